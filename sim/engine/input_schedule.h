/* Levels for the GPIO inputs, planned by clock number, so that every replay meets them again. */
#ifndef EJ32_ENGINE_INPUT_SCHEDULE_H
#define EJ32_ENGINE_INPUT_SCHEDULE_H

#include "engine/machine.h"

struct input_change {
    uint64_t cycle; /* the first clock that sees it */
    uint16_t gpio;
};

/* A zeroed struct is empty. */
struct input_schedule {
    const struct input_change *changes; /* by clock, and at most one for each */
    size_t count;
};

/* How many changes come before clock `cycle`. */
static inline size_t input_schedule_count_before(const struct input_schedule *schedule,
                                                 uint64_t cycle)
{
    size_t low = 0;
    for (size_t high = schedule->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (schedule->changes[middle].cycle < cycle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Makes the change that is due, if any. Returns the clock of the next one, or `until` if sooner. */
static inline uint64_t input_schedule_apply(const struct input_schedule *schedule,
                                            struct machine *machine, uint64_t until)
{
    size_t next = input_schedule_count_before(schedule, machine->cycle);
    if (next < schedule->count && schedule->changes[next].cycle == machine->cycle) {
        machine->inputs.gpio = schedule->changes[next++].gpio;
    }
    const bool is_sooner = next < schedule->count && schedule->changes[next].cycle < until;
    return is_sooner ? schedule->changes[next].cycle : until;
}

#endif
