#include "cli/reproduce.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/shell_word.h"
#include "cli/run_console.h"
#include "host/console/console.h"

enum {
    LONGEST_INLINE_INPUT = 200,
    LONGEST_KEPT_INPUT = 16 * 1024 * 1024,
};

static void keep(struct reproduction *reproduction, const uint8_t *bytes, size_t count)
{
    if (reproduction->input.size + count > LONGEST_KEPT_INPUT ||
        !buffer_append(&reproduction->input, bytes, count)) {
        reproduction->input_overflowed = true;
    }
}

static enum port_status answer(void *context, const struct port_request *request, uint32_t *reply)
{
    struct reproduction *const reproduction = context;
    struct host *const host = reproduction->host;
    const struct queue *const typed = host_typed(host);
    const size_t waiting = queue_length(typed);
    const enum port_status status =
        reproduction->port.answer(reproduction->port.context, request, reply);

    const size_t taken = waiting - queue_length(typed);
    const bool took_edited_byte = request->question == PORT_RX_TAKE && status == PORT_ANSWERED &&
                                  host_manner(host)->edits_lines && !host_in_script(host);
    if (taken > 0) {
        keep(reproduction, queue_bytes(typed) - taken, taken);
    } else if (took_edited_byte) {
        const uint8_t byte = (uint8_t)*reply;
        keep(reproduction, &byte, 1);
    }
    return status;
}

static bool reads_console(const struct run *run)
{
    return run->plan->drive == NULL && run_reads_input(run);
}

void reproduction_start(struct reproduction *reproduction, struct run *run)
{
    if (reads_console(run)) {
        reproduction->host = run->simulator.host;
        reproduction->port = run->simulator.session.port;
        reproduction->input_is_whole_file = lseek(STDIN_FILENO, 0, SEEK_CUR) == 0;
        run->simulator.session.port = (struct port){.answer = answer, .context = reproduction};
    }
}

/* A pipe, a terminal and a here-document have no name to read them by again. */
static bool find_input_file(char path[PATH_MAX])
{
    struct stat opened;
    struct stat named;
    return fstat(STDIN_FILENO, &opened) == 0 && S_ISREG(opened.st_mode) &&
           realpath("/proc/self/fd/0", path) != NULL && stat(path, &named) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

static bool save_input(const struct buffer *input, char path[PATH_MAX])
{
    struct error ignored;
    snprintf(path, PATH_MAX, "%s/ej32-input-XXXXXX", temporary_folder());
    const int fd = mkstemp(path);
    if (fd < 0) {
        return false;
    }
    close(fd);
    const bool saved = file_replace(path, input->bytes, input->size, &ignored);
    if (!saved) {
        unlink(path);
    }
    return saved;
}

static void print_printf(const struct buffer *input)
{
    fputs("printf '", stderr);
    for (size_t i = 0; i < input->size; i++) {
        const uint8_t byte = input->bytes[i];
        if (byte == '\n') {
            fputs("\\n", stderr);
        } else if (byte < ' ' || byte > '~' || strchr("'\\%", byte) || (i == 0 && byte == '-')) {
            fprintf(stderr, "\\%03o", byte);
        } else {
            fputc(byte, stderr);
        }
    }
    fputs("' | ", stderr);
}

/* The input that came through a serial port now comes from stdin. */
static void print_command(const struct run *run)
{
    shell_word_print(program_invocation_name, stderr);
    fprintf(stderr, " %s", run->plan->command->name);
    if (run->options.uart == CONSOLE_PTY && run->has_script) {
        fputs(" -i", stderr);
    }
    for (int i = 1; i < run->invocation.argc; i++) {
        const char *const word = run->invocation.argv[i];
        if (run->options.uart == CONSOLE_PTY && strncmp(word, "--uart", strlen("--uart")) == 0) {
            i += strchr(word, '=') == NULL;
        } else {
            fputc(' ', stderr);
            shell_word_print(word, stderr);
        }
    }
}

/* The guest may have polled the next byte, so the rest of its line belongs to the input too. */
static void keep_rest_of_line(struct reproduction *reproduction)
{
    const struct queue *const typed = host_typed(reproduction->host);
    const uint8_t *const bytes = queue_bytes(typed);
    const uint8_t *const end = memchr(bytes, '\n', queue_length(typed));
    keep(reproduction, bytes, end != NULL ? (size_t)(end - bytes) + 1 : queue_length(typed));
}

/* False if the input could not be kept. */
static bool print_command_with_input(struct reproduction *reproduction, const struct run *run)
{
    char path[PATH_MAX] = "/dev/null";
    const struct buffer *const input = &reproduction->input;
    keep_rest_of_line(reproduction);
    if (run->options.uart == CONSOLE_PTY || !reproduction->input_is_whole_file ||
        !find_input_file(path)) {
        if (input->size > 0 && input->size <= LONGEST_INLINE_INPUT) {
            print_printf(input);
            print_command(run);
            return true;
        }
        snprintf(path, sizeof path, "/dev/null");
        if (input->size > 0 && (reproduction->input_overflowed || !save_input(input, path))) {
            print_command(run);
            return false;
        }
    }
    print_command(run);
    fputs(" < ", stderr);
    shell_word_print(path, stderr);
    return true;
}

void reproduction_print(struct reproduction *reproduction, const struct run *run)
{
    const char *caveat = "";
    fputs("\nTo reproduce it:\n  ", stderr);
    if (reproduction->host == NULL) {
        print_command(run);
        caveat = run->plan->drive != NULL ? "Then give it the same commands and keys.\n" : "";
    } else if (!print_command_with_input(reproduction, run)) {
        caveat = "Give it the same input, which could not be kept.\n";
    } else if (host_manner(run->simulator.host)->live) {
        caveat = "The input was typed, so the same difference may come at another clock.\n";
    }
    fprintf(stderr, "\n%s", caveat);
}

void reproduction_release(struct reproduction *reproduction)
{
    buffer_free(&reproduction->input);
}
