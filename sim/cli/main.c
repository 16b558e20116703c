#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/suggest.h"
#include "cli/command.h"
#include "host/console/signals.h"

extern const struct command run_command, cosim_command, debug_command, panel_command, view_command,
    diff_command, stress_command, disasm_command, convert_command, isa_command;

/* In the order of --help. */
static const struct command *const commands[] = {
    &run_command,  &cosim_command,  &debug_command,  &panel_command,   &view_command,
    &diff_command, &stress_command, &disasm_command, &convert_command, &isa_command,
    NULL,
};

static void print_overview(void)
{
    puts("Usage: ej32 [COMMAND] [OPTIONS] [FILE...]\n\n"
         "Simulate the eJ32, a Forth CPU that runs Java bytecodes, clock by clock.\n\n"
         "Commands:");
    for (size_t i = 0; commands[i] != NULL; i++) {
        printf("  %-9s %s\n", commands[i]->name, commands[i]->summary);
    }
    puts("\nWith no command, ej32 does `run`. `ej32 COMMAND --help` gives a command's options.\n\n"
         "Examples:\n"
         "  ej32\n"
         "  ej32 run -e '2 3 + .'\n"
         "  ej32 cosim program.fs");
}

static const struct command *find_command(const char *name, struct error *error)
{
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; commands[i] != NULL; i++) {
        suggestion_offer(&suggestion, commands[i]->name);
    }
    if (suggestion.best != NULL) {
        error_set(error, "unknown command '%s'; did you mean '%s'?", name, suggestion.best);
    } else {
        error_set(error, "unknown command '%s'; 'ej32 --help' lists them", name);
    }
    return NULL;
}

static int print_help(const char *name)
{
    if (name == NULL) {
        print_overview();
        return EXIT_OK;
    }
    struct error error;
    const struct command *const command = find_command(name, &error);
    char *arguments[] = {"help", "--help", NULL};
    return command != NULL ? command->main(2, arguments) : command_fail(&error);
}

/* Whether the first word is something that `run` takes, and so not a mistyped command. */
static bool belongs_to_run(const char *word)
{
    return word[0] == '-' || strpbrk(word, "./") != NULL || access(word, F_OK) == 0;
}

static int dispatch(int argc, char **argv)
{
    const char *const first = argc > 1 ? argv[1] : "-";
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
        return print_help(argv[2]);
    }
    struct error error;
    const struct command *const command = find_command(first, &error);
    if (command != NULL) {
        return command->main(argc - 1, argv + 1);
    }
    return belongs_to_run(first) ? run_command.main(argc, argv) : command_fail(&error);
}

int main(int argc, char **argv)
{
    /* A write past the file size limit should fail like any other, not kill the program. */
    signal(SIGXFSZ, SIG_IGN);

    int status = dispatch(argc, argv);
    if ((fflush(stdout) != 0 || ferror(stdout)) && signals_pending() == 0) {
        struct error error;
        error_set_errno(&error, "cannot write the output");
        status = command_fail(&error);
    }
    signals_obey();
    return status;
}
