/* The command table as a whole: look-up, help and completion. */
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/suggest.h"
#include "cli/stepper/arguments.h"

enum {
    USAGE_COLUMN = 28
};

static const struct command_group *const groups[] = {
    &moving_commands, &stopping_commands, &showing_commands, &changing_commands, &session_commands,
};

const struct stepper_command *command_at(size_t index)
{
    for (size_t i = 0; i < ARRAY_LENGTH(groups); i++) {
        if (index < groups[i]->count) {
            return &groups[i]->commands[index];
        }
        index -= groups[i]->count;
    }
    return NULL;
}

/* Case tells the manual's C and S from the usual c and s. */
static bool has_alias(const struct stepper_command *command, const char *name)
{
    const size_t length = strlen(name);
    for (const char *alias = command->aliases; *alias != '\0'; alias += strspn(alias, " ")) {
        const size_t alias_length = strcspn(alias, " ");
        if (alias_length == length &&
            (length == 1 ? alias[0] == name[0] : strncasecmp(alias, name, length) == 0)) {
            return true;
        }
        alias += alias_length;
    }
    return false;
}

const struct stepper_command *command_find(const char *name)
{
    const struct stepper_command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL; i++) {
        if (strcasecmp(command->name, name) == 0 || has_alias(command, name)) {
            break;
        }
    }
    return command;
}

bool refuse_command(struct stepper *stepper, const char *name)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; command_at(i) != NULL; i++) {
        suggestion_offer(&suggestion, command_at(i)->name);
    }
    if (suggestion.best != NULL) {
        return error_set(&stepper->error, "unknown command '%.80s'; did you mean '%s'?", name,
                         suggestion.best);
    }
    return error_set(&stepper->error,
                     "unknown command '%.80s'; 'help' lists them, and 'type TEXT' talks to Forth",
                     name);
}

static void print_summary(const struct stepper_command *command, FILE *out)
{
    const int width = fprintf(out, "  %s %s", command->name, command->usage);
    fprintf(out, "%*s%s", width < USAGE_COLUMN ? USAGE_COLUMN - width : 1, "", command->summary);
    if (command->aliases[0] != '\0') {
        fprintf(out, " (%s)", command->aliases);
    }
    fputc('\n', out);
}

static void print_overview(FILE *out)
{
    for (size_t i = 0; i < ARRAY_LENGTH(groups); i++) {
        fprintf(out, "%s:\n", groups[i]->title);
        for (size_t j = 0; j < groups[i]->count; j++) {
            print_summary(&groups[i]->commands[j], out);
        }
    }
    fputs("\nEnter repeats the last step, and Ctrl-C stops a long one. N and LEN are decimal.\n"
          "ADDR is a word, word+3, @t for the address in a register, or hex: 1a0, $1a0, 0x1a0.\n"
          "A word named like a number wins, so write $add for the address.\n",
          out);
}

static bool help(struct stepper *stepper, struct arguments *arguments)
{
    const char *const name = take_word(arguments);
    if (name == NULL) {
        print_overview(stepper->out);
        return true;
    }
    const struct stepper_command *const command = command_find(name);
    if (command == NULL) {
        return refuse_command(stepper, name);
    }
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    print_summary(command, stepper->out);
    if (command->details != NULL) {
        fprintf(stepper->out, "\n%s", command->details);
    }
    return true;
}

static bool resume(struct stepper *stepper, struct arguments *arguments)
{
    if (!stepper->config.can_resume) {
        return error_set(&stepper->error, "there is no terminal to hand over; use 'type' and "
                                          "'continue'");
    }
    if (stepper->machine->registers.state != STATE_RUNNING) {
        return error_set(&stepper->error, "the machine has stopped; go back, jump or reset first");
    }
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    stepper->outcome = STEPPER_RESUME;
    return true;
}

static bool quit(struct stepper *stepper, struct arguments *arguments)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    stepper->outcome = STEPPER_QUIT;
    return true;
}

static const struct stepper_command commands[] = {
    {"resume", "forth", "", "give the keyboard to the guest",
     "The machine runs as under `ej32 run` until a breakpoint, or until you press Ctrl-\\.\n",
     resume},
    {"help", "h ?", "[COMMAND]", "list the commands, or explain one", NULL, help},
    {"quit", "q bye exit", "", "end the run", NULL, quit},
};

const struct command_group session_commands = {"Session", commands, ARRAY_LENGTH(commands)};

static const char *opcode_candidate(size_t index)
{
    if (index >= OPCODE_COUNT) {
        return NULL;
    }
    return isa_info((uint8_t)index) != NULL ? isa_name((uint8_t)index) : isa_name(OP_NOP);
}

static bool follows(const char *line, size_t word_start, const char *keyword)
{
    const size_t length = strlen(keyword);
    return word_start >= length && strncasecmp(line + word_start - length, keyword, length) == 0;
}

const char *stepper_candidate(struct stepper *stepper, const char *line, size_t word_start,
                              size_t index)
{
    if (strspn(line, " ") >= word_start || follows(line, word_start, "help ")) {
        return command_at(index) != NULL ? command_at(index)->name : NULL;
    }
    if (follows(line, word_start, " opcode ")) {
        return opcode_candidate(index);
    }
    if (follows(line, word_start, "set ") || follows(line, word_start, " if ")) {
        return index < FIELD_COUNT ? field_info((enum field)index)->name : NULL;
    }
    return index < names_count(stepper->names) ? names_get(stepper->names, index)->name : NULL;
}
