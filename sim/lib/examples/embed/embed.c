/* Two machines side by side: the second resumes a snapshot of the first, on another engine. */
#include <ej32.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool show_byte(void *stream, uint8_t byte)
{
    return fputc(byte, stream) != EOF;
}

static void require(struct ej32 *machine, bool succeeded)
{
    if (!succeeded) {
        fprintf(stderr, "embed: %s\n", machine != NULL ? ej32_error(machine) : "out of memory");
        exit(EXIT_FAILURE);
    }
}

static struct ej32 *create(enum ej32_engine engine)
{
    struct ej32 *const machine = ej32_create();
    require(machine, machine != NULL && ej32_set_engine(machine, engine));
    ej32_set_callbacks(machine, &(struct ej32_callbacks){.context = stdout, .transmit = show_byte});
    return machine;
}

/* Types a line, and runs until the Forth wants the next one. */
static void enter(struct ej32 *machine, const char *line)
{
    require(machine, ej32_type(machine, line, strlen(line)));
    ej32_run(machine, EJ32_FOREVER);
}

int main(int argc, char **argv)
{
    const bool use_rtl = argc > 1 && strcmp(argv[1], "rtl") == 0;
    struct ej32 *const first = create(EJ32_ENGINE_FAST);
    struct ej32 *const second = create(use_rtl ? EJ32_ENGINE_RTL : EJ32_ENGINE_MODEL);

    require(first, ej32_load_forth(first));
    enter(first, ": square dup * ;\n");

    void *snapshot = NULL;
    size_t size = 0;
    require(first, ej32_take_snapshot(first, &snapshot, &size));
    require(second, ej32_restore_snapshot(second, snapshot, size));
    free(snapshot);

    enter(first, "7 square . cr\n");
    enter(second, "12 square . cr\n");

    uint32_t address = 0;
    char text[EJ32_TEXT_SIZE];
    require(second, ej32_find_word(second, "square", &address));
    ej32_disassemble(second, address, text);
    printf("square begins with %s\n", text);
    printf("%" PRIu64 " clocks\n", ej32_get(second, EJ32_CYCLE));

    ej32_destroy(first);
    ej32_destroy(second);
    return EXIT_SUCCESS;
}
