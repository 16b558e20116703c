/* The options that every command which runs a machine takes. */
#include <stdlib.h>

#include "base/array.h"
#include "base/file.h"
#include "cli/features.h"
#include "cli/pace.h"
#include "image/image.h"

#define FIELD(name) offsetof(struct run_options, name)

/* The lists have room for every word of the command line. */
static bool add_file(void *settings, const char *value, struct error *error)
{
    (void)error;
    struct run_options *const options = settings;
    options->script[options->script_count++] = (struct script_item){true, value};
    return true;
}

static bool add_line(void *settings, const char *value, struct error *error)
{
    (void)error;
    struct run_options *const options = settings;
    options->script[options->script_count++] = (struct script_item){false, value};
    return true;
}

static bool add_grant(void *settings, const char *value, struct error *error)
{
    (void)error;
    struct run_options *const options = settings;
    options->grants[options->grant_count++] = value;
    return true;
}

static bool set_clock_rate(void *settings, const char *value, struct error *error)
{
    struct run_options *const options = settings;
    return pace_parse_rate(value, &options->clock_rate, error);
}

static const struct option_spec machine_options[] = {
    {"--image", "FILE", "memory image; the default is the built-in Forth", .kind = OPTION_INPUT,
     .offset = FIELD(image)},
    {"--map", "FILE", "names for the image; the default is a .map beside it", .kind = OPTION_INPUT,
     .offset = FIELD(map)},
    {"--engine", "model|rtl|fast|lockstep", "what runs the machine; results never depend on it",
     .kind = OPTION_CHOICE, .offset = FIELD(engine)},
    {"--io", "uart|buffer", "where get and put go; the default is uart", .kind = OPTION_CHOICE,
     .offset = FIELD(io)},
    {"--divider", "parallel|serial", "serial stalls idiv and irem as the FPGA build does",
     .kind = OPTION_CHOICE, .offset = FIELD(divider)},
};

static const struct option_spec input_options[] = {
    {"FILE", NULL, "input for the guest; Forth source for the built-in image",
     .kind = OPTION_CUSTOM, .apply = add_file},
    {"-e", "TEXT", "one line of input, taken in order with the FILEs", .kind = OPTION_CUSTOM,
     .apply = add_line},
    {"-i", NULL, "go on to stdin after the FILEs and -e", .kind = OPTION_FLAG,
     .offset = FIELD(interactive)},
    {"--allow", "FOLDER", "let the guest's file words reach this folder too", .kind = OPTION_CUSTOM,
     .apply = add_grant},
};

static const struct option_spec console_options[] = {
    {"--uart", "stdio|pty", "pty makes a serial port for picocom or screen", .kind = OPTION_CHOICE,
     .offset = FIELD(uart)},
    {"--clock-rate", "HZ", "run no faster than this, for example 12MHz", .kind = OPTION_CUSTOM,
     .apply = set_clock_rate},
};

static const struct option_spec ending_options[] = {
    {"--cycles", "N", "stop after N more clocks, with exit 0", .kind = OPTION_NUMBER,
     .offset = FIELD(cycles)},
    {"--max-cycles", "N", "a watchdog: reaching N clocks since power-up is exit 4",
     .kind = OPTION_NUMBER, .offset = FIELD(max_cycles)},
    {"--stats", NULL, "print clocks, instructions and stack depths on stderr", .kind = OPTION_FLAG,
     .offset = FIELD(stats)},
    {"--dump-ram", "FILE", "write RAM as .mif, .hex, .coe or .bin", .kind = OPTION_OUTPUT,
     .offset = FIELD(dump_ram)},
};

static bool create_groups(struct run *run, size_t *count)
{
    struct run_options *const options = &run->options;
    const size_t words = (size_t)run->invocation.argc + 1;
    *options = (struct run_options){
        .engine = OPTION_UNSET,
        .io = OPTION_UNSET,
        .divider = OPTION_UNSET,
        .cycles = NO_CYCLE_LIMIT,
        .max_cycles = NO_CYCLE_LIMIT,
        .script = calloc(words, sizeof *options->script),
        .grants = calloc(words, sizeof *options->grants),
    };
    if (options->script == NULL || options->grants == NULL) {
        return error_set(&run->error, "out of memory");
    }

    struct option_group *const groups = run->groups;
    groups[(*count)++] = run->plan->options;
    groups[(*count)++] =
        (struct option_group){"Input", input_options, ARRAY_LENGTH(input_options), options};
    groups[(*count)++] =
        (struct option_group){"Machine", machine_options, ARRAY_LENGTH(machine_options), options};
    if (run->plan->drive == NULL) {
        groups[(*count)++] = (struct option_group){"Console", console_options,
                                                   ARRAY_LENGTH(console_options), options};
    }
    groups[(*count)++] = (struct option_group){"End of the run", ending_options,
                                               ARRAY_LENGTH(ending_options), options};
    return features_create(run, count);
}

static bool check_options(struct run *run)
{
    const struct run_options *const options = &run->options;
    for (size_t i = 0; i < options->script_count; i++) {
        const struct script_item *const item = &options->script[i];
        if (item->is_file &&
            !options_protect_input(&run->invocation.line, item->text, &run->error)) {
            return false;
        }
    }
    if (!options_protect_input(&run->invocation.line, "/dev/stdin", &run->error) ||
        !options_protect_stdout(&run->invocation.line, &run->error)) {
        return false;
    }
    return options->dump_ram == NULL || (image_check_extension(options->dump_ram, &run->error) &&
                                         file_check_writable(options->dump_ram, &run->error));
}

bool run_parse(struct run *run, const struct run_plan *plan, int argc, char **argv, int *status)
{
    *run = (struct run){.plan = plan, .invocation = {.argc = argc, .argv = argv}};
    size_t group_count = 0;
    if (create_groups(run, &group_count)) {
        if (!command_parse(&run->invocation, plan->command, run->groups, group_count, status)) {
            run_close(run, STOP_LIMIT);
            return false;
        }
        if (check_options(run)) {
            return true;
        }
    }
    *status = run_close(run, STOP_FAILED);
    return false;
}
