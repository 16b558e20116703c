#include "cli/stepper/stepper.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/stepper/arguments.h"
#include "guest/dictionary.h"

struct stepper *stepper_create(const struct stepper_config *config, struct error *error)
{
    struct stepper *const stepper = calloc(1, sizeof *stepper);
    if (stepper == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    const struct machine *const machine = config->session->engine->machine;
    stepper->config = *config;
    stepper->machine = machine;
    stepper->names = config->debugger.names;
    stepper->host = config->debugger.host;
    stepper->out = config->out;
    stepper->first_free_address = dictionary_find_ends(machine->ram, machine->config.ram_size).top;
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        stepper->shown[field] = field_read(machine, field);
    }
    stepper->debugger = debugger_create(config->session, &config->debugger, error);
    if (stepper->debugger == NULL) {
        free(stepper);
        return NULL;
    }
    return stepper;
}

void stepper_destroy(struct stepper *stepper)
{
    if (stepper != NULL) {
        debugger_destroy(stepper->debugger);
        buffer_free(&stepper->words_to_come);
        free(stepper);
    }
}

struct debugger *stepper_debugger(const struct stepper *stepper)
{
    return stepper->debugger;
}

bool stepper_saw_mismatch(const struct stepper *stepper)
{
    return stepper->saw_mismatch;
}

void stepper_expect_source(struct stepper *stepper, const char *text)
{
    static const char space[] = " \t\r\n";
    bool is_name = false;
    for (text += strspn(text, space); *text != '\0'; text += strspn(text, space)) {
        const size_t length = strcspn(text, space);
        if (is_name && length < WORD_NAME_SIZE) {
            buffer_printf(&stepper->words_to_come, " %.*s ", (int)length, text);
        }
        is_name = length == 1 && text[0] == ':';
        text += length;
    }
}

static bool put_guest_byte(void *context, uint8_t byte)
{
    struct stepper *const stepper = context;
    stepper->mid_line = byte != '\n';
    return fputc(byte, stepper->config.guest_out) != EOF;
}

static void print_error(struct stepper *stepper, const char *prefix, const char *message)
{
    end_guest_line(stepper);
    fflush(stepper->out);
    fprintf(stepper->config.errors, "%s%s\n", prefix, message);
}

static void report_for_guest(void *context, const char *line)
{
    print_error(context, "", line);
}

void stepper_take_host(struct stepper *stepper)
{
    struct host_manner *const manner = host_manner(stepper->host);
    manner->edits_lines = false;
    manner->ctrl_d_ends = false;
    host_set_output(stepper->host, (struct host_output){put_guest_byte, report_for_guest, stepper});
}

/* The manual's simulator is Forth, and so has the address first: "1a0 G". */
static const struct stepper_command *take_postfix_command(struct arguments *arguments)
{
    if (!has_more(arguments) || strchr("MPG", arguments->rest[0]) == NULL ||
        arguments->rest[1 + strspn(arguments->rest + 1, " \t")] != '\0') {
        return NULL;
    }
    return command_find(take_word(arguments));
}

static bool interpret(struct stepper *stepper, struct arguments *arguments)
{
    if (!has_more(arguments)) {
        if (stepper->has_last_step) {
            repeat_last_step(stepper);
        }
        return true;
    }
    struct arguments first = *arguments;
    const char *const name = take_word(arguments);
    if (name[0] == '#' || strcmp(name, "\\") == 0) {
        return true;
    }
    const struct stepper_command *command = command_find(name);
    if (command != NULL) {
        return command->run(stepper, arguments);
    }
    command = take_postfix_command(arguments);
    return command != NULL ? command->run(stepper, &first) : refuse_command(stepper, name);
}

enum stepper_outcome stepper_execute(struct stepper *stepper, const char *line)
{
    char *const copy = strdup(line);
    struct arguments arguments = {copy};
    stepper->outcome = STEPPER_GO_ON;
    names_scan(stepper->names, stepper->machine->ram, stepper->machine->config.ram_size);
    breakpoints_resolve(debugger_breakpoints(stepper->debugger), stepper->names);
    if (copy == NULL) {
        print_error(stepper, "error: ", "out of memory");
    } else if (!interpret(stepper, &arguments)) {
        print_error(stepper, "error: ", stepper->error.message);
    }
    free(copy);
    return stepper->outcome;
}
