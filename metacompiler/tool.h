/* What the command lines of ej32-meta and ej32-java share. */
#ifndef EJ32_METACOMPILER_TOOL_H
#define EJ32_METACOMPILER_TOOL_H

#include "base/buffer.h"
#include "base/options.h"

enum {
    EXIT_USAGE = 2
};

/* False if nothing is left to do, as after --help or bad usage; `status` is then the exit status.
 */
bool tool_start(const struct command_line *line, int argc, char **argv, int *status);

/* Frees the text. */
bool tool_write_text(const char *path, struct buffer *text, struct error *error);

#endif
