/* Makes a block by following the model. The machine really runs, and goes on from where it ends. */
#ifndef EJ32_ENGINE_FAST_RECORDER_H
#define EJ32_ENGINE_FAST_RECORDER_H

#include "engine/fast/cache.h"

struct recorder {
    struct machine *machine;
    struct cache *cache; /* it must have room */
    uint64_t until;      /* no later than the devices' next event */
};

/* Whether enough clocks are left that a block made now would not be cut short. */
bool recorder_has_time(const struct recorder *recorder);

/* The machine stands at the root, or has just taken the exit. */
void record_root(const struct recorder *recorder, struct root *root);
void record_side_block(const struct recorder *recorder, struct exit *exit);

#endif
