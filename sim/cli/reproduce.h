/* A command that makes the same run again, even when the input came down a pipe. */
#ifndef EJ32_CLI_REPRODUCE_H
#define EJ32_CLI_REPRODUCE_H

#include "cli/run.h"

struct reproduction {
    struct host *host;
    struct port port; /* the one that we stand in front of */
    bool input_is_whole_file;
    bool input_overflowed;
    struct buffer input; /* what the guest has taken from stdin */
};

/* Call before the first clock. */
void reproduction_start(struct reproduction *reproduction, struct run *run);

/* On stderr. Long input from a pipe is left in a temporary file for the command to read. */
void reproduction_print(struct reproduction *reproduction, const struct run *run);

void reproduction_release(struct reproduction *reproduction);

#endif
