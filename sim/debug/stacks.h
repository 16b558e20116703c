/* The whole of each stack: its top in t and the ring, and the rest where it was spilled in RAM. */
#ifndef EJ32_DEBUG_STACKS_H
#define EJ32_DEBUG_STACKS_H

#include "engine/machine.h"

enum stack_kind {
    DATA_STACK,
    RETURN_STACK
};

enum item_place {
    ITEM_IN_T,
    ITEM_IN_RING,
    ITEM_IN_RAM
};

struct stack_item {
    uint32_t value;
    enum item_place place;
    uint32_t where; /* the slot of the ring, or the address */
};

/* From the top, a stack has its resident items, then the spilled ones, then the stale slots. */
struct stack_extent {
    int64_t depth;    /* without spilling, it may be more than is left, or negative */
    uint32_t live;    /* items whose values are still there */
    uint32_t spilled; /* how many of those are in RAM */
    uint32_t all;     /* with the stale slots */
};

struct stack_extent stack_extent(const struct machine *machine, enum stack_kind kind);

/* Item 0 is the top. Those from `all` on go round the ring again. */
struct stack_item stack_item(const struct machine *machine, enum stack_kind kind, uint32_t item);

#endif
