/*
 * Translated code. A block is a superblock: one path through the program, with one entry and many
 * exits, as operations on temporaries that are each written once.
 *
 * Operations write only temporaries and RAM. The registers and stacks change all at once, at an
 * exit. Stack cells are named by their distance from the top as the tree's root found it, so a
 * block serves at any depth.
 */
#ifndef EJ32_ENGINE_FAST_BLOCK_H
#define EJ32_ENGINE_FAST_BLOCK_H

#include <stddef.h>

#include "base/inline.h"
#include "engine/fast/context.h"

/* A temporary plus a constant. Constants, and adding them, therefore cost no operation. */
struct value {
    uint32_t offset;
    uint8_t temporary;
};

static inline struct value constant(uint32_t number)
{
    return (struct value){number, TEMPORARY_ZERO};
}

static inline bool is_constant(struct value value)
{
    return value.temporary == TEMPORARY_ZERO;
}

static inline struct value plus(struct value value, uint32_t number)
{
    return (struct value){value.offset + number, value.temporary};
}

/* clang-format off */
/* The interpreter has one handler for any two common operations in a row. */
#define FOR_EACH_COMMON_OPERATION(X, with) \
    X(READ, with) X(WITHIN, with) X(EQUAL, with) X(UNEQUAL, with) X(LESS, with) X(NOT_LESS, with) \
    X(LOAD_1, with) X(LOAD_4, with) X(STORE_1, with) X(STORE_4, with) \
    X(SHIFT_LEFT, with) X(ADD, with) X(SUBTRACT, with) X(MULTIPLY, with) X(AND, with) X(OR, with)
#define FOR_EACH_OPERATION(X, with) \
    FOR_EACH_COMMON_OPERATION(X, with) \
    X(XOR, with) X(SHIFT_SIGNED, with) X(SHIFT_RIGHT, with) X(DIVIDE, with) X(REMAINDER, with) \
    X(LOAD_2, with) X(STORE_2, with) X(ENTER, with) X(POSITION, with) X(HOST, with) \
    X(UNWATCHED, with)
/* clang-format on */

/*
 * Most operations work on two values, x and y. A load reads RAM at x, and a store writes y there.
 *
 *   READ       cell number y of area x
 *   POSITION   a number whose low five bits are the pointer of stack x
 *
 * The others are guards: the block goes on only if they hold, and else takes their exit.
 *
 *   ENTER      the block's margins and clocks are there. Every block starts with this
 *   WITHIN     x is at most y, unsigned. Any comparison with a constant becomes this
 *   EQUAL, UNEQUAL, LESS, NOT_LESS
 *   STORE_n    the bytes are not marked; see cache.h
 *   HOST       the host answers function x and argument y at once. The result is its reply
 *   UNWATCHED  the y bytes at x have no read watch
 */
enum operation_kind {
#define NAME(kind, prefix) prefix##kind,
    FOR_EACH_OPERATION(NAME, DO_)
#undef NAME
};

enum {
    COMMON_OPERATION_KINDS = DO_OR + 1,
    DO_EXIT = DO_UNWATCHED + 1,
    KIND_LIMIT = 32,
};

/* Kept to 16 bytes, since a large program outgrows the processor's caches. */
struct operation {
    uint16_t handler; /* its kind, plus KIND_LIMIT times a variant that the interpreter chooses */
    uint8_t x;
    uint8_t y;
    uint32_t x_offset;
    uint32_t y_offset;
    int32_t outcome; /* the result's temporary in the low byte; above that, where a guard leads */
};

struct move {
    uint32_t offset;
    uint8_t temporary;
    uint8_t area;
    int8_t index;
};

enum exit_kind {
    EXIT_JUMP,     /* to the instruction at `pc` */
    EXIT_RETRY,    /* the block does not suit that instruction this time, but another may */
    EXIT_TO_MODEL, /* that instruction must run on the model */
};

/* How far a path has come from its root. */
struct progress {
    uint16_t clocks;
    uint16_t instructions;
    int8_t growth[STACK_COUNT];
    int8_t spills[STACK_COUNT]; /* less the fills */
    uint8_t service_clocks;     /* of spills and fills for an instruction that has yet to run */
    uint8_t next_temporary;
};

/* All that has happened since the root. It is run like an operation. */
struct exit {
    uint16_t handler;
    uint8_t move_count;
    uint8_t kind;
    uint32_t countdown; /* to growing a side block, or to counting towards native code */
    struct value pc;
    uint64_t margin_change;
    struct progress progress;
    bool is_hot;   /* it is taken often, and grows no side block */
    uint32_t wait; /* what the countdown started from */
    struct block *block;
    struct operation *guard; /* NULL at the end of a block */
    struct move moves[];
};

/* A side block goes on from a hot exit of another block, in that exit's place. */
struct block {
    struct root *root;
    struct exit *fork;         /* NULL for the root's own block */
    struct code_range *ranges; /* the bytes that it was made from, newest first */
    uint64_t margins;          /* that the path needs at the root, up to this block's end */
    uint16_t clocks;           /* the same */
    uint16_t operation_count;
    uint8_t forks; /* between the root and here */
    uint8_t retries;
    _Alignas(struct exit) struct operation operations[]; /* and then its last exit */
};

/* Where a tree of blocks starts, or may. */
struct root {
    struct block *block;
    uint64_t heat; /* clocks in the interpreter since the tree was last compiled */
    uint32_t visits;
    uint32_t operation_count; /* in the whole tree */
    uint32_t native_bytes;
    uint16_t pc;
    bool spilling;    /* code runs differently with spilling on, so it has a root for each case */
    uint8_t setbacks; /* translations that failed or were dropped; each doubles the wait */
    bool refused;     /* its first instruction had to run on the model */
    bool is_queued;   /* for native code */
};

enum {
    OUTCOME_SHIFT = 8,
    OUTCOME_STEP = 4, /* in bytes */
};

ALWAYS_INLINE enum operation_kind kind_of(const struct operation *operation)
{
    return (enum operation_kind)(operation->handler % KIND_LIMIT);
}

ALWAYS_INLINE struct value x_of(const struct operation *operation)
{
    return (struct value){operation->x_offset, operation->x};
}

ALWAYS_INLINE struct value y_of(const struct operation *operation)
{
    return (struct value){operation->y_offset, operation->y};
}

ALWAYS_INLINE uint8_t result_of(const struct operation *operation)
{
    return (uint8_t)operation->outcome;
}

static inline uint32_t bytes_loaded(enum operation_kind kind)
{
    return kind == DO_LOAD_1 ? 1 : kind == DO_LOAD_2 ? 2 : kind == DO_LOAD_4 ? 4 : 0;
}

ALWAYS_INLINE bool is_guard(const struct operation *operation)
{
    return operation->outcome >> OUTCOME_SHIFT != 0;
}

/* An exit, or the first operation of a side block. */
ALWAYS_INLINE const void *on_failure(const struct operation *guard)
{
    return (const char *)guard + (ptrdiff_t)(guard->outcome >> OUTCOME_SHIFT) * OUTCOME_STEP;
}

static inline void guard_lead_to(struct operation *guard, const void *exit_or_operation)
{
    const ptrdiff_t steps = ((const char *)exit_or_operation - (const char *)guard) / OUTCOME_STEP;
    guard->outcome = (int32_t)steps * (1 << OUTCOME_SHIFT) + result_of(guard);
}

ALWAYS_INLINE uint16_t handler_at(const void *exit_or_operation)
{
    _Static_assert(offsetof(struct operation, handler) == 0 && offsetof(struct exit, handler) == 0,
                   "both begin with their handler");
    return *(const uint16_t *)exit_or_operation;
}

ALWAYS_INLINE const struct block *block_starting_with(const void *operation)
{
    return (const struct block *)((const char *)operation - offsetof(struct block, operations));
}

/* NULL if none has grown. */
static inline const struct block *side_block_of(const struct operation *guard)
{
    const void *const next = on_failure(guard);
    return handler_at(next) % KIND_LIMIT == DO_EXIT ? NULL : block_starting_with(next);
}

static inline const struct exit *exit_of(const struct operation *guard)
{
    const struct block *const side = side_block_of(guard);
    return side != NULL ? side->fork : on_failure(guard);
}

static inline const struct exit *last_exit_of(const struct block *block)
{
    return (const struct exit *)&block->operations[block->operation_count];
}

/* The block whose ENTER held last on the way to an exit; NULL if none has, or for no exit. */
static inline const struct block *block_entered_before(const struct exit *exit)
{
    while (exit != NULL && exit->guard == exit->block->operations) {
        exit = exit->block->fork;
    }
    return exit != NULL ? exit->block : NULL;
}

#endif
