/*
 * A block in the making. The builder keeps the machine's state symbolically, as values, and adds
 * operations only for what cannot be worked out in advance.
 */
#ifndef EJ32_ENGINE_FAST_BUILDER_H
#define EJ32_ENGINE_FAST_BUILDER_H

#include "engine/fast/cache.h"

enum {
    MOST_GROWTH = STACK_DEPTH - 2, /* of a stack, either way, since the root */
    CELL_REACH = 2 * STACK_DEPTH,  /* so every cell of a window is this near to the root's top */
};

struct symbolic_cell {
    struct value value;
    uint8_t as_read; /* the temporary that holds what it had at the root, or TEMPORARY_ZERO */
    bool is_known;
    bool is_listed; /* in `written` */
};

struct builder {
    struct cache *cache;
    struct block *block;
    struct operation *next;

    struct value pc;
    struct progress progress;
    struct margin needs[STACK_COUNT]; /* at the root */

    struct symbolic_cell cells[AREA_COUNT][2 * CELL_REACH];
    struct {
        uint8_t area;
        int8_t index;
    } written[AREA_COUNT * 2 * CELL_REACH];
    uint32_t written_count;
};

void builder_start_at_root(struct builder *builder, struct cache *cache, struct root *root);
void builder_start_at_exit(struct builder *builder, struct cache *cache, struct exit *exit);

/* Whether one more instruction, spill or fill is sure to fit. */
bool builder_has_room(const struct builder *builder);

/* A stack's cells are counted from its present top, downwards as -1, -2 and so on. */
struct value builder_get(struct builder *builder, enum area area, int32_t index);
void builder_set(struct builder *builder, enum area area, int32_t index, struct value value);

/* For a cell that leaves its stack's window. */
void builder_forget(struct builder *builder, enum area stack, int32_t index);

/* Lets the block run only when, at this point, the stack has these margins. */
void builder_need(struct builder *builder, enum area stack, struct margin margin);

/* The result of an operation that is no guard. An earlier one is reused if it can be. */
struct value builder_compute(struct builder *builder, enum operation_kind kind, struct value x,
                             struct value y);

/* Adds a guard, which leaves with the present state if it fails; or none, if it cannot fail. */
void builder_guard(struct builder *builder, enum operation_kind kind, struct value x,
                   struct value y, enum exit_kind exit_kind);

/* The reply to a call. The block leaves to the model, with the present state, if there is none. */
struct value builder_call_host(struct builder *builder, struct value function,
                               struct value argument);

/* Ends the block with the present state, and hangs it on its root or its fork. */
void builder_finish(struct builder *builder);

void builder_abandon(struct builder *builder);

#endif
