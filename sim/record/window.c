#include "record/window.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

static bool parse_address(const char *text, uint32_t *address)
{
    const size_t prefix = text[0] == '$' ? 1 : strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
    if (prefix == 0 || !isxdigit((unsigned char)text[prefix])) {
        return false;
    }
    char *end = NULL;
    const unsigned long value = strtoul(text + prefix, &end, 16);
    *address = (uint32_t)value;
    return *end == '\0' && value < RAM_SIZE_MAX;
}

/* The name is looked up anew each time, because the run itself may define the word. */
static bool at_trigger(const struct window *window)
{
    const struct machine *const machine = window->machine;
    const uint32_t address = machine->meters.instruction_address;
    if (!machine_at_instruction_start(machine)) {
        return false;
    }
    if (window->has_trigger_address) {
        return address == window->trigger_address;
    }
    names_scan(window->names, machine->ram, machine->config.ram_size);
    const struct word *const word = names_at(window->names, address);
    return word != NULL && word->start == address &&
           strcasecmp(word->name, window->limits.trigger) == 0;
}

static bool pass_clock(void *context, const struct clock_record *record)
{
    struct window *const window = context;
    window->has_clocks = true;
    window->observer.from = record->cycle + 1;
    if (window->observer.from == window->observer.until && window->sink.end != NULL) {
        window->sink.end(window->sink.context);
    }
    return window->sink.clock(window->sink.context, record);
}

static void open_if_due(struct window *window)
{
    const struct window_limits *const limits = &window->limits;
    const uint64_t cycle = window->machine->cycle;
    if (cycle < limits->from || cycle >= limits->until ||
        (limits->trigger != NULL && !at_trigger(window))) {
        return;
    }
    window->opened = true;
    window->observer.clock = pass_clock;
    window->observer.from = cycle;
    if (limits->span < limits->until - cycle) {
        window->observer.until = cycle + limits->span;
    }
    window->sink.begin(window->sink.context);
}

static bool await_opening(void *context, const struct clock_record *record)
{
    (void)record;
    open_if_due(context);
    return true;
}

void window_attach(struct window *window, struct session *session, struct window_limits limits,
                   struct names *names, struct window_sink sink)
{
    /* Observers hear of a clock when it is over, so the wait starts one clock early. */
    *window = (struct window){
        .observer = {.clock = await_opening,
                     .context = window,
                     .from = limits.from > 0 ? limits.from - 1 : 0,
                     .until = limits.until},
        .limits = limits,
        .sink = sink,
        .machine = session->engine->machine,
        .names = names,
    };
    window->has_trigger_address =
        limits.trigger != NULL && parse_address(limits.trigger, &window->trigger_address);
    open_if_due(window);
    session_add_observer(session, &window->observer);
}
