/* When the fast engine translates, and how much. No result depends on any of it. */
#ifndef EJ32_ENGINE_FAST_TUNING_H
#define EJ32_ENGINE_FAST_TUNING_H

#include <stdint.h>

struct tuning {
    uint32_t hot_root;       /* the visits that earn a place a trace */
    uint32_t hot_exit;       /* the same for a side trace */
    uint32_t short_path;     /* clocks from the root, after which a trace may end at another */
    uint32_t long_path;      /* and after which it ends at any jump */
    uint32_t most_forks;     /* side traces on one path */
    uint32_t cache_bytes;    /* for operations, and as much again for exits; under 31 MiB */
    uint32_t threaded_bytes; /* of operations; then only loops are; see execute.h */
    uint32_t choosy_bytes;   /* each such amount of operations raises the visits by hot_root */
    uint32_t patience;       /* the time that may be lost against the model, in its clocks */
    uint32_t rest;           /* the clocks that are then left to the model alone */
};

#endif
