#include "verify/parallel/stretch.h"

#include <stdlib.h>
#include <string.h>

struct event {
    uint64_t cycle;
    struct inputs inputs;
    bool is_tick;
    struct pins pins;
};

/* A line follows it in the buffer, with its NUL. */
struct held_output {
    uint64_t cycle;
    uint32_t line_size; /* 0 for a byte */
    uint32_t byte;
};

void stretch_destroy(struct stretch *stretch)
{
    free(stretch->start);
    free(stretch->end);
    buffer_free(&stretch->events);
    buffer_free(&stretch->output);
    free(stretch);
}

void stretch_note_event(struct stretch *stretch, const struct machine *machine,
                        const struct pins *pins)
{
    const struct event event = {machine->cycle, machine->inputs, pins != NULL,
                                pins != NULL ? *pins : idle_pins};
    buffer_append(&stretch->events, &event, sizeof event);
}

/* STOP_PORT says that the run has left the leader's path, since every such clock was logged. */
static enum stop run_until(struct engine *engine, uint64_t cycle)
{
    const enum stop stop = engine->ops->run(engine, cycle);
    return stop == STOP_PORT && engine->machine->cycle == cycle ? STOP_LIMIT : stop;
}

enum stop stretch_replay(const struct stretch *stretch, struct engine *engine)
{
    enum stop stop = STOP_LIMIT;
    for (size_t offset = 0; offset < stretch->events.size && stop == STOP_LIMIT;
         offset += sizeof(struct event)) {
        struct event event;
        memcpy(&event, stretch->events.bytes + offset, sizeof event);
        stop = run_until(engine, event.cycle);
        if (stop == STOP_LIMIT) {
            struct clock_record record;
            engine->machine->inputs = event.inputs;
            stop = event.is_tick ? engine->ops->tick(engine, &event.pins, &record) : STOP_LIMIT;
        }
    }
    return stop == STOP_LIMIT ? run_until(engine, stretch->end_cycle) : stop;
}

void stretch_hold_output(struct stretch *stretch, uint64_t cycle, uint8_t byte, const char *line)
{
    const struct held_output held = {cycle, line != NULL ? (uint32_t)strlen(line) + 1 : 0, byte};
    buffer_append(&stretch->output, &held, sizeof held);
    if (line != NULL) {
        buffer_append(&stretch->output, line, held.line_size);
    }
}

bool stretch_release_output(struct stretch *stretch, uint64_t until, struct host_output output)
{
    bool written = true;
    for (size_t offset = 0; offset < stretch->output.size && written;) {
        struct held_output held;
        memcpy(&held, stretch->output.bytes + offset, sizeof held);
        offset += sizeof held;
        if (held.cycle < until && held.line_size > 0) {
            output.report(output.context, (const char *)stretch->output.bytes + offset);
        } else if (held.cycle < until) {
            written = output.put(output.context, (uint8_t)held.byte);
        }
        offset += held.line_size;
    }
    buffer_truncate(&stretch->output, 0);
    return written;
}
