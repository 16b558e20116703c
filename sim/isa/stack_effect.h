/* Each opcode's effect on the stacks. It is all inline, and folds away for a constant opcode. */
#ifndef EJ32_ISA_STACK_EFFECT_H
#define EJ32_ISA_STACK_EFFECT_H

#include "isa/isa.h"

/* How many cells an instruction takes from a stack, and how many it leaves in their place. */
struct stack_use {
    uint8_t in;
    uint8_t out;
};

struct stack_effect {
    struct stack_use data;
    struct stack_use returns;
};

/* All zero for an illegal opcode. */
static inline struct stack_effect isa_stack_effect(uint8_t code)
{
    static const struct stack_effect effects[OPCODE_COUNT] = {
#define OPCODE(constant, code, name, operand, flow, in, out, return_in, return_out, ...)           \
    [constant] = {{in, out}, {return_in, return_out}},
#include "isa/opcodes.def"
#undef OPCODE
    };
    return effects[code];
}

/* The cells by which the stack grows. */
static inline uint32_t stack_use_room(struct stack_use use)
{
    return use.out > use.in ? (uint32_t)(use.out - use.in) : 0;
}

#endif
