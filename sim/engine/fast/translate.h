/* What each instruction, spill and fill does to the builder's symbolic state. */
#ifndef EJ32_ENGINE_FAST_TRANSLATE_H
#define EJ32_ENGINE_FAST_TRANSLATE_H

#include "engine/fast/builder.h"

/* An instruction as the model ran it. */
struct executed {
    uint32_t pc;
    uint32_t size;
    uint32_t operand;
    uint32_t clocks;
    uint32_t t; /* these three, from before it, decide which way a branch goes */
    uint32_t s;
    uint32_t r;
    int32_t growth[STACK_COUNT];
    uint8_t code;
    bool operand_varies; /* the program rewrites this literal or goto, so it is read each time */
    bool checked_local;  /* some return cell was spilled, so it took a clock to check its operand */
};

/* Any other opcode, such as a newly added one, runs on the model. */
bool translate_knows(uint8_t code);

void translate_instruction(struct builder *builder, const struct executed *seen);

/* `resident` is the count of such cells before the transfer. */
void translate_spill(struct builder *builder, enum area stack, int32_t resident);
void translate_fill(struct builder *builder, enum area stack, int32_t resident);

#endif
