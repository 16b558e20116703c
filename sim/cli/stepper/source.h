/* Source files, for showing the lines that a map names. */
#ifndef EJ32_CLI_STEPPER_SOURCE_H
#define EJ32_CLI_STEPPER_SOURCE_H

#include "cli/stepper/stepper.h"

/* Replaces `text`. False for a pipe or a device too, since reading it could block or take input. */
bool source_read(const char *path, struct buffer *text);

/* With `context` lines on each side; with 0, only its text. False if it is not at hand. */
bool print_source(const struct stepper *stepper, struct source_line line, uint32_t context);

#endif
