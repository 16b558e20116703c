/* --gpio-in and --gpio-out. */
#include "base/array.h"
#include "base/file.h"
#include "cli/features.h"
#include "record/gpio_file.h"

struct gpio {
    const char *in_path;
    const char *out_path;
    struct buffer changes;
    struct gpio_writer writer;
};

static const struct option_spec options[] = {
    {"--gpio-in", "FILE", "lines of CLOCK VALUE, decimal and hex: the pins from that clock on",
     OPTION_INPUT, .offset = offsetof(struct gpio, in_path)},
    {"--gpio-out", "FILE", "write such a line for each change of the driven pins", OPTION_OUTPUT,
     .offset = offsetof(struct gpio, out_path)},
};

static bool prepare(void *state, struct run *run, struct error *error)
{
    struct gpio *const gpio = state;
    (void)run;
    return (gpio->in_path == NULL || gpio_file_read(gpio->in_path, &gpio->changes, error)) &&
           (gpio->out_path == NULL || file_check_writable(gpio->out_path, error));
}

static bool start(void *state, struct run *run, struct error *error)
{
    struct gpio *const gpio = state;
    struct session *const session = &run->simulator.session;
    struct machine *const machine = run->simulator.machine;
    session->schedule = (struct input_schedule){(const void *)gpio->changes.bytes,
                                                gpio->changes.size / sizeof(struct input_change)};

    /* A snapshot may start after some of the changes. */
    const size_t past = input_schedule_count_before(&session->schedule, machine->cycle);
    if (past > 0) {
        machine->inputs.gpio = session->schedule.changes[past - 1].gpio;
    }
    return gpio->out_path == NULL ||
           gpio_writer_open(&gpio->writer, gpio->out_path, session, error);
}

static bool finish(void *state, struct run *run, struct error *error)
{
    struct gpio *const gpio = state;
    (void)run;
    return gpio->out_path == NULL || gpio_writer_close(&gpio->writer, error);
}

static void release(void *state)
{
    struct gpio *const gpio = state;
    buffer_free(&gpio->changes);
}

const struct feature gpio_feature = {
    .title = "Pins",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct gpio),
    .prepare = prepare,
    .start = start,
    .finish = finish,
    .release = release,
};
