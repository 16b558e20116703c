/*
 * Translated code. A trace is one path through the program, as operations on an array of cells.
 *
 * It is made for one value of each stack pointer, so every stack slot is a fixed cell. Operations
 * write only temporary cells and RAM. The registers and stacks change all at once, at an exit.
 */
#ifndef EJ32_ENGINE_FAST_TRACE_H
#define EJ32_ENGINE_FAST_TRACE_H

#include <stddef.h>

#include "base/inline.h"
#include "isa/isa.h"

enum cell {
    CELL_DATA_STACK = 0,
    CELL_RETURN_STACK = STACK_DEPTH,
    CELL_T = 2 * STACK_DEPTH,
    CELL_A,
    CELL_PC, /* the address of the next opcode, after an exit that has to compute it */
    STATE_CELL_COUNT,
    CELL_LESS = STATE_CELL_COUNT,
    CELL_ZERO,
    CELL_DATA_WRAPPED, /* 1 if the stack's depth differs from its pointer */
    CELL_RETURN_WRAPPED,
    CELL_FIRST_TEMPORARY,
    CELL_COUNT = 256
};

/* A cell plus a constant. Constants, and adding them, therefore cost no operation. */
struct value {
    uint32_t offset;
    uint8_t cell;
};

/* clang-format off */
/* Two common operations in a row share one handler. ADD to XOR stay together, for is_blend. */
#define FOR_EACH_COMMON_OPERATION(X, with) \
    X(WITHIN, with) X(EQUAL, with) X(UNEQUAL, with) X(LESS, with) X(NOT_LESS, with) \
    X(LOAD_1, with) X(LOAD_2, with) X(LOAD_4, with) X(STORE_1, with) X(STORE_4, with) \
    X(SHIFT_LEFT, with) X(ADD, with) X(SUBTRACT, with) X(MULTIPLY, with) X(AND, with) X(OR, with)
#define FOR_EACH_OPERATION(X, with) \
    FOR_EACH_COMMON_OPERATION(X, with) \
    X(XOR, with) X(SHIFT_SIGNED, with) X(SHIFT_RIGHT, with) X(DIVIDE, with) X(REMAINDER, with) \
    X(STORE_2, with) X(HOST, with) X(UNWATCHED, with)
/* clang-format on */

/*
 * A load reads at x, and a store writes y at x. Stores, comparisons and UNWATCHED (no read watch on
 * the y bytes at x) are guards: the trace goes on only if they hold. Any comparison with a constant
 * becomes WITHIN, which asks whether x is at most y, unsigned. HOST is both a guard, that the host
 * answers function x and argument y at once, and the source of its reply.
 */
enum operation_kind {
#define NAME(kind, prefix) prefix##kind,
    FOR_EACH_OPERATION(NAME, DO_)
#undef NAME
};

enum {
    COMMON_OPERATION_KINDS = DO_OR + 1,
    OPERATION_KINDS = DO_UNWATCHED + 1,
    DO_EXIT = OPERATION_KINDS
};

/*
 * How an operation or an exit is run: its kind, plus KIND_LIMIT times a variant that execute.c
 * chooses. Variant 0 is an operation that is chained.
 */
enum {
    KIND_LIMIT = 32
};

/* Kept to 16 bytes, since a large program outgrows the processor's caches. */
struct operation {
    uint16_t handler;
    uint8_t x;
    uint8_t y;
    uint32_t x_offset;
    uint32_t y_offset;
    int32_t outcome; /* the result's cell in the low byte, and above that where a guard leads */
};

enum {
    OUTCOME_SHIFT = 8,
    TRACE_ALIGNMENT = 8, /* of operations and exits */
};

ALWAYS_INLINE enum operation_kind kind_of(const struct operation *operation)
{
    return (enum operation_kind)(operation->handler % KIND_LIMIT);
}

ALWAYS_INLINE uint8_t result_of(const struct operation *operation)
{
    return (uint8_t)operation->outcome;
}

/* An exit, or another trace. */
ALWAYS_INLINE const struct operation *on_failure(const struct operation *guard)
{
    const ptrdiff_t steps = guard->outcome >> OUTCOME_SHIFT;
    return (const struct operation *)((const char *)guard + steps * TRACE_ALIGNMENT);
}

static inline void guard_lead_to(struct operation *guard, const void *exit_or_trace)
{
    const ptrdiff_t steps = ((const char *)exit_or_trace - (const char *)guard) / TRACE_ALIGNMENT;
    guard->outcome = (int32_t)steps * (1 << OUTCOME_SHIFT) + result_of(guard);
}

/* A place in the program: the address of an opcode, and both stack pointers. */
static inline uint64_t place_of(uint32_t pc, uint32_t sp, uint32_t rp)
{
    return (uint64_t)(rp << 8 | sp) << 32 | pc;
}

enum {
    UNTRANSLATED = INT32_MAX /* more clocks than are ever run at a stretch */
};

/* Where a trace starts, or may. Side traces grow from its hot exits, and make it a tree. */
struct root {
    const struct operation *trace;
    int64_t longest; /* the clocks of its longest path, or UNTRANSLATED */
    uint64_t place;
    struct root *next_in_bucket;
    uint32_t visits;
    uint8_t setbacks; /* translations that failed or were dropped; each doubles the wait */
    bool refused;     /* its first instruction had to run on the model */
};

struct move {
    uint32_t offset;
    uint8_t from;
    uint8_t to;
};

enum exit_kind {
    EXIT_DIRECT,
    EXIT_COMPUTED, /* to CELL_PC */
    EXIT_TO_MODEL, /* the next instruction must run on the model */
};

/* All that has happened since the root. It is run like an operation. */
struct exit {
    uint16_t handler;
    uint16_t clocks;
    uint16_t instructions;
    uint8_t move_count;
    uint8_t kind;
    struct root *target;    /* untranslated unless this exit is direct and has been taken */
    struct value less_left; /* the latch is whether this is less than less_right */
    struct value less_right;
    uint32_t countdown; /* to growing a side trace */

    uint32_t pc;
    struct root *root;
    struct operation *guard;     /* NULL at the end of a trace */
    const struct exit *fork;     /* the one that this exit's trace grew from, or NULL */
    uint32_t wait;               /* what the countdown started from */
    uint16_t earlier_operations; /* in that trace, before the guard */
    uint16_t next_temporary;
    uint8_t sp;
    uint8_t rp;
    uint8_t forks;                                 /* the side traces between the root and here */
    _Alignas(TRACE_ALIGNMENT) struct move moves[]; /* so that whatever follows them is aligned */
};

#endif
