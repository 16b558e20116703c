#include "cli/run_options.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/file.h"
#include "base/pace.h"
#include "cli/image_options.h"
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

static bool set_ram_size(void *settings, const char *value, struct error *error)
{
    struct run_options *const options = settings;
    return options_parse_ram_size(value, &options->ram_size, error);
}

static const struct option_spec machine_options[] = {
    {"--image", "FILE", "memory image; the default is the built-in Forth", .kind = OPTION_INPUT,
     .offset = FIELD(image)},
    {"--map", "FILE", "names for the image; the default is a .map beside it", .kind = OPTION_INPUT,
     .offset = FIELD(map)},
    {"--ram", "SIZE", "more RAM than the image has: a power of two up to 16M",
     .kind = OPTION_CUSTOM, .apply = set_ram_size},
    {"--engine", "model|rtl|fast|lockstep", "what runs the machine; results never depend on it",
     .kind = OPTION_CHOICE, .offset = FIELD(engine)},
    {"--io", "uart|buffer", "where get and put go; the default is uart", .kind = OPTION_CHOICE,
     .offset = FIELD(io)},
    {"--divider", "parallel|serial", "serial stalls idiv and irem as the FPGA build does",
     .kind = OPTION_CHOICE, .offset = FIELD(divider)},
    {"--no-rescue", NULL, "let a Forth image of release 0.1 run on after a stack has wrapped",
     .kind = OPTION_FLAG, .offset = FIELD(allows_wraps)},
};

static const struct option_spec input_options[] = {
    {"FILE", NULL, "Forth source; a .java, .class or .jar program; or input for an --image",
     .kind = OPTION_CUSTOM, .apply = add_file},
    {"-e", "TEXT", "one line of input, taken in order with the FILEs", .kind = OPTION_CUSTOM,
     .apply = add_line},
    {"-i", NULL, "go on to stdin after the FILEs and -e", .kind = OPTION_FLAG,
     .offset = FIELD(interactive)},
    {"--allow", "FOLDER", "let the guest's file words reach this folder too", .kind = OPTION_CUSTOM,
     .apply = add_grant},
    {"--", "ARG...", "after a FILE: arguments for the program", .kind = OPTION_REST,
     .offset = FIELD(arguments)},
};

static const struct option_spec console_options[] = {
    {"--uart", "stdio|pty", "pty makes a serial port for picocom or screen", .kind = OPTION_CHOICE,
     .offset = FIELD(uart)},
    {"--send-ctrl-c", NULL, "at a terminal, Ctrl-C is a byte for the guest; Ctrl-D leaves",
     .kind = OPTION_FLAG, .offset = FIELD(sends_ctrl_c)},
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

bool run_options_init(struct run_options *options, int argc, struct error *error)
{
    const size_t words = (size_t)argc + 1;
    *options = (struct run_options){
        .engine = OPTION_UNSET,
        .io = OPTION_UNSET,
        .divider = OPTION_UNSET,
        .cycles = NO_CYCLE_LIMIT,
        .max_cycles = NO_CYCLE_LIMIT,
        .script = calloc(words, sizeof *options->script),
        .grants = calloc(words, sizeof *options->grants),
    };
    return (options->script != NULL && options->grants != NULL) ||
           error_set(error, "out of memory");
}

void run_options_free(struct run_options *options)
{
    free(options->script);
    free(options->grants);
}

size_t run_options_list(struct run_options *options, bool has_console, struct option_group *groups)
{
    size_t count = 0;
    groups[count++] =
        (struct option_group){"Input", input_options, ARRAY_LENGTH(input_options), options};
    groups[count++] =
        (struct option_group){"Machine", machine_options, ARRAY_LENGTH(machine_options), options};
    groups[count++] = image_options_for_reading(&options->image_layout);
    if (has_console) {
        groups[count++] = (struct option_group){"Console", console_options,
                                                ARRAY_LENGTH(console_options), options};
    }
    groups[count++] = (struct option_group){"End of the run", ending_options,
                                            ARRAY_LENGTH(ending_options), options};
    return count;
}

bool run_options_check(const struct run_options *options, const struct command_line *line,
                       struct error *error)
{
    for (size_t i = 0; i < options->script_count; i++) {
        const struct script_item *const item = &options->script[i];
        if (item->is_file && !options_protect_input(line, item->text, error)) {
            return false;
        }
    }
    if (!options_protect_input(line, "/dev/stdin", error) || !options_protect_stdout(line, error)) {
        return false;
    }
    if (!image_options_check(&options->image_layout, options->image, error)) {
        return false;
    }
    return options->dump_ram == NULL || (image_check_extension(options->dump_ram, error) &&
                                         file_check_writable(options->dump_ram, error));
}

bool run_options_fit(const struct run_options *options, const struct machine_config *config,
                     struct error *error)
{
    if (options->ram_size != 0 && options->ram_size < config->ram_size) {
        return error_set(error, "--ram is less than the %" PRIu32 "K that %s needs",
                         config->ram_size / 1024,
                         options->image != NULL ? options->image : "the program");
    }
    if (config->io == IO_BUFFER && options->script_count > 0) {
        return error_set(error, "in buffer mode the input lies in RAM, so -e and FILE would go "
                                "unread; use ej32-meta --place 0x1000=FILE, or --io uart");
    }
    return true;
}
