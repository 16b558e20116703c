/* The files that a command line names, handed to a linker. Source is compiled on the way. */
#ifndef EJ32_JAVA_INPUTS_H
#define EJ32_JAVA_INPUTS_H

#include "linker.h"

enum {
    INPUT_LIMIT = 4096
};

struct inputs {
    const char *paths[INPUT_LIMIT];
    size_t count;
};

/* Fails for a path that is of no known kind. */
bool inputs_add(struct inputs *inputs, const char *path, struct error *error);

/* Returns an exit status. After a failure, `error` is empty if javac has given the cause. */
int inputs_link(const struct inputs *inputs, const char *library, struct linker *linker,
                struct error *error);

#endif
