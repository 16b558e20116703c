/* A trace in the making: the machine's state in terms of the cells as they were at the root. */
#ifndef EJ32_ENGINE_FAST_SKETCH_H
#define EJ32_ENGINE_FAST_SKETCH_H

#include "engine/fast/cache.h"

struct sketch {
    struct cache *cache;
    struct root *root;
    struct anchor *anchor;
    const struct exit *fork; /* that it grows from, or NULL */
    struct operation *first;
    struct operation *next;
    uint32_t hot_exit; /* the countdown for new exits */

    struct value state[STATE_CELL_COUNT];
    struct value pc;
    struct value less_left;
    struct value less_right;
    uint32_t written_data; /* a bit for each stack slot that may differ from its cell */
    uint32_t written_returns;
    uint32_t sp;
    uint32_t rp;
    uint32_t clocks;
    uint32_t instructions;
    uint32_t next_temporary;
    uint32_t forks;
};

static inline struct value constant(uint32_t number)
{
    return (struct value){number, CELL_ZERO};
}

static inline bool is_constant(struct value value)
{
    return value.cell == CELL_ZERO;
}

static inline struct value plus(struct value value, uint32_t number)
{
    return (struct value){value.offset + number, value.cell};
}

void sketch_start_at_root(struct sketch *sketch, struct cache *cache, struct root *root);
void sketch_start_at_exit(struct sketch *sketch, struct cache *cache, const struct exit *exit);

/* The result of an arithmetic operation or a load. An earlier one is reused if it can be. */
struct value sketch_compute(struct sketch *sketch, enum operation_kind kind, struct value x,
                            struct value y);

/* Adds a guard, which leaves with the present state if it fails; or none, if it cannot fail. */
void sketch_guard(struct sketch *sketch, enum operation_kind kind, struct value x, struct value y,
                  enum exit_kind exit_kind);

/* The reply to a call. The trace leaves to the model, with the present state, if there is none. */
struct value sketch_call_host(struct sketch *sketch, struct value function, struct value argument);

/* Ends the trace with the present state, and returns its first operation. */
const struct operation *sketch_finish(struct sketch *sketch, uint32_t threaded_bytes);

#endif
