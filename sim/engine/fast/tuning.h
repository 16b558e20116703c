/* When the fast engine translates, and how much. No result depends on any of it. */
#ifndef EJ32_ENGINE_FAST_TUNING_H
#define EJ32_ENGINE_FAST_TUNING_H

#include <stdint.h>

struct tuning {
    uint32_t hot_root; /* the visits that earn an address a block */
    uint32_t hot_exit; /* the same for an exit and a side block */

    /* In clocks. */
    uint32_t unrolled_loop; /* a path goes round its root's loop until it is this long */
    uint32_t short_path;    /* from the root; then a block ends at any root or loop's head */
    uint32_t long_path;     /* and then at any jump */

    uint32_t most_forks;           /* side blocks on one path, apart from retries */
    uint32_t most_tree_operations; /* then the tree grows only retries */
    uint32_t cache_bytes;          /* for blocks, and as much again for exits; under 15 MiB */
    uint32_t threshold_step_bytes; /* of blocks; each such amount adds hot_root to the visits */

    /* Clocks in the interpreter that pay for native code. */
    uint32_t heat_per_operation; /* of a tree */
    uint32_t heat_per_batch;     /* of trees, which share a system call */
    uint32_t native_bytes;

    /* Times, as the clocks that the model would run in them. */
    uint32_t entry_cost;     /* of going into translated code and back */
    uint32_t most_time_lost; /* against the model, before the engine backs off */
    uint32_t back_off;       /* the clocks that are then left to the model alone */
};

#endif
