/* Makes traces by following the model, which moves the machine on as it would have anyway. */
#ifndef EJ32_ENGINE_FAST_RECORDER_H
#define EJ32_ENGINE_FAST_RECORDER_H

#include "engine/fast/cache.h"
#include "engine/fast/tuning.h"

struct recorder {
    struct machine *machine;
    struct cache *cache;
    const struct tuning *tuning;
    uint64_t until; /* the machine goes no further */
};

/* The machine must be at the root, or have just left by the exit, and the cache must have room. */
void record_root(const struct recorder *recorder, struct root *root);
void record_side_trace(const struct recorder *recorder, struct exit *exit);

#endif
