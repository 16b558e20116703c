#include "tool.h"

#include <signal.h>
#include <stdlib.h>

#include "base/file.h"

bool tool_start(const struct command_line *line, int argc, char **argv, int *status)
{
    signal(SIGXFSZ, SIG_IGN); /* so that a write past the size limit fails like any other */
    struct error error;
    const enum options_result result = options_parse(line, argc, argv, &error);
    if (result == OPTIONS_HELP) {
        options_print_help(line, stdout);
    } else if (result == OPTIONS_VERSION) {
        printf("%s %s\n", line->name, EJ32_VERSION);
    }
    bool has_failed = result == OPTIONS_ERROR;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_set_errno(&error, "cannot write to standard output");
        has_failed = true;
    }
    if (has_failed) {
        fprintf(stderr, "%s: %s\n", line->name, error.message);
    }
    *status = has_failed ? EXIT_USAGE : EXIT_SUCCESS;
    return result == OPTIONS_OK && !has_failed;
}

bool tool_write_text(const char *path, struct buffer *text, struct error *error)
{
    const bool written = text->failed ? error_set(error, "%s: out of memory", path)
                                      : file_replace(path, text->bytes, text->size, error);
    buffer_free(text);
    return written;
}
