/* Cuts a run into slices short enough to stay responsive, and holds it to a clock rate if asked. */
#ifndef EJ32_BASE_PACE_H
#define EJ32_BASE_PACE_H

#include <stdint.h>

#include "base/error.h"

struct pace {
    uint64_t rate;  /* clocks a second, or 0 for as fast as can be */
    uint64_t slice; /* clocks to run next */
    uint64_t start_time;
    uint64_t start_cycle;
    uint64_t slice_time;
};

/* The value of --clock-rate. */
bool pace_parse_rate(const char *value, uint64_t *rate, struct error *error);

void pace_init(struct pace *pace, uint64_t rate, uint64_t cycle);

/* After a wait that is not the machine's own time. */
void pace_restart(struct pace *pace, uint64_t cycle);

/* After a whole slice: fits the next one to the engine's speed. */
void pace_adapt(struct pace *pace);

/* The nanoseconds until clock `cycle` is due. */
uint64_t pace_delay(const struct pace *pace, uint64_t cycle);

#endif
