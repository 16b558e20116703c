/*
 * The commands of `ej32`. Each is the file sim/cli/commands/NAME.c, which defines
 * `const struct command NAME_command`, and has a place in the list in main.c.
 */
#ifndef EJ32_CLI_COMMAND_H
#define EJ32_CLI_COMMAND_H

#include "base/options.h"

enum exit_status {
    EXIT_OK = 0,
    EXIT_DIFFERENT = 1, /* also a script's uncaught error */
    EXIT_USAGE = 2,     /* also a file that cannot be read or written */
    EXIT_ILLEGAL = 3,
    EXIT_WATCHDOG = 4,
};

struct command {
    const char *name;
    const char *usage; /* this and the next three are as in struct command_line */
    const char *summary;
    const char *details;
    const char *examples;
    int (*main)(int argc, char **argv); /* argv[0] is the command's name; main checks stdout */
};

/* The arguments of a command, and what they are read into. */
struct invocation {
    int argc;
    char **argv;
    char name[32];
    struct command_line line;
};

/* Returns false, with the exit status, after --help, --version or a usage error. */
bool command_parse(struct invocation *invocation, const struct command *command,
                   const struct option_group *groups, size_t group_count, int *status);

/* Prints "ej32: MESSAGE" on stderr, and returns EXIT_USAGE. */
int command_fail(const struct error *error);

#endif
