/*
 * What the simulator measures beside the hardware's own state. Every engine keeps these exactly,
 * so statistics, stack warnings and "which instruction is this" cost no slower mode.
 */
#ifndef EJ32_ENGINE_METERS_H
#define EJ32_ENGINE_METERS_H

#include "isa/isa.h"

/* The greatest depths that lose nothing without spilling. The data stack also has t. */
enum {
    DATA_STACK_CAPACITY = STACK_DEPTH + 1,
    RETURN_STACK_CAPACITY = STACK_DEPTH
};

struct stack_meter {
    int64_t depth; /* the stack pointer without its wrap, and so with any spilled cells */
    int64_t high;  /* the greatest depth so far */
    uint32_t overflow_address; /* the instruction that first took `high` past the capacity */
};

struct meters {
    uint64_t instructions;        /* opcodes fetched */
    uint64_t instruction_cycle;   /* the first clock of the instruction in progress */
    uint32_t instruction_address; /* masked to the RAM size */
    uint8_t instruction_code;     /* unlike `code`, it stays during a closing nop */
    struct stack_meter data;
    struct stack_meter returns;
};

static inline void stack_meter_set(struct stack_meter *meter, int64_t depth, int64_t capacity,
                                   uint32_t instruction_address)
{
    meter->depth = depth;
    if (depth > meter->high) {
        if (meter->high <= capacity && depth > capacity) {
            meter->overflow_address = instruction_address;
        }
        meter->high = depth;
    }
}

/* The depth once the pointer, which moves by at most one in a clock, has come to `pointer`. */
static inline int64_t stack_meter_follow(const struct stack_meter *meter, uint8_t pointer)
{
    return meter->depth + ((pointer - meter->depth + 1) & STACK_MASK) - 1;
}

/* Call after clock number `cycle` has fetched `code` from `address`. */
static inline void meters_note_fetch(struct meters *meters, uint64_t cycle, uint32_t address,
                                     uint8_t code)
{
    meters->instructions++;
    meters->instruction_cycle = cycle + 1;
    meters->instruction_address = address;
    meters->instruction_code = code;
}

#endif
