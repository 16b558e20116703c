/*
 * A small `ej32 run --stats` on the public API alone, for comparing the library with the command.
 * Its arguments are pairs, obeyed in order: --ram N, --image FILE, --load FILE, -e TEXT, --file
 * FILE, and --save FILE for the end of the run.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/ej32.h"

static bool transmit(void *context, uint8_t byte)
{
    return putchar(byte) != EOF;
}

static void report(void *context, const char *line)
{
    fprintf(stderr, "%s\n", line);
}

static bool obey(struct ej32 *machine, const char *option, const char *value)
{
    if (strcmp(option, "--ram") == 0) {
        return ej32_set_ram_size(machine, (uint32_t)strtoul(value, NULL, 0)) &&
               ej32_load_forth(machine);
    }
    if (strcmp(option, "--image") == 0) {
        return ej32_load_image(machine, value) && ej32_set_arguments(machine, value, 0, NULL);
    }
    if (strcmp(option, "--load") == 0) {
        return ej32_load_snapshot(machine, value);
    }
    if (strcmp(option, "-e") == 0) {
        return ej32_add_line(machine, value);
    }
    return ej32_add_file(machine, value) && ej32_set_arguments(machine, value, 0, NULL);
}

static int run(struct ej32 *machine)
{
    ej32_end_input(machine);
    enum ej32_stop stop = EJ32_SLEEPING;
    while (stop == EJ32_SLEEPING) {
        stop = ej32_run(machine, EJ32_FOREVER);
    }
    if (stop == EJ32_FAILED) {
        fprintf(stderr, "ej32: %s\n", ej32_error(machine));
    }
    fprintf(stderr, "cycles %" PRIu64 "\n", ej32_get(machine, EJ32_CYCLE));
    if (stop == EJ32_ILLEGAL) {
        return 3;
    }
    return stop == EJ32_FAILED ? 1 : (int)ej32_get(machine, EJ32_EXIT_STATUS);
}

int main(int argc, char **argv)
{
    struct ej32 *const machine = ej32_create();
    ej32_set_callbacks(machine, &(struct ej32_callbacks){.transmit = transmit, .report = report});
    const char *save = NULL;
    bool ready = ej32_load_forth(machine);
    for (int i = 1; ready && i + 1 < argc; i += 2) {
        if (strcmp(argv[i], "--save") == 0) {
            save = argv[i + 1];
        } else {
            ready = obey(machine, argv[i], argv[i + 1]);
        }
    }
    int status = ready ? run(machine) : 2;
    if (!ready || (save != NULL && !ej32_save_snapshot(machine, save))) {
        fprintf(stderr, "ej32: %s\n", ej32_error(machine));
        status = 2;
    }
    ej32_destroy(machine);
    return status;
}
