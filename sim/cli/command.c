#include "cli/command.h"

bool command_parse(struct invocation *invocation, const struct command *command,
                   const struct option_group *groups, size_t group_count, int *status)
{
    snprintf(invocation->name, sizeof invocation->name, "ej32 %s", command->name);
    invocation->line = (struct command_line){
        .name = invocation->name,
        .usage = command->usage,
        .summary = command->summary,
        .details = command->details,
        .examples = command->examples,
        .groups = groups,
        .group_count = group_count,
    };

    struct error error;
    *status = EXIT_OK;
    switch (options_parse(&invocation->line, invocation->argc, invocation->argv, &error)) {
    case OPTIONS_OK:
        return true;
    case OPTIONS_HELP:
        options_print_help(&invocation->line, stdout);
        break;
    case OPTIONS_VERSION:
        puts("ej32 " EJ32_VERSION);
        break;
    case OPTIONS_ERROR:
        *status = command_fail(&error);
        break;
    }
    return false;
}

int command_fail(const struct error *error)
{
    fprintf(stderr, "ej32: %s\n", error->message);
    return EXIT_USAGE;
}
