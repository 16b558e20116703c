/* What each instruction does to a sketch. */
#ifndef EJ32_ENGINE_FAST_TRANSLATE_H
#define EJ32_ENGINE_FAST_TRANSLATE_H

#include "engine/fast/sketch.h"

enum {
    TEMPORARIES_PER_INSTRUCTION = 2 /* at most */
};

/* An instruction as the model met it. */
struct sighting {
    uint32_t pc;
    uint32_t size;
    uint32_t operand;
    uint32_t clocks;
    uint32_t t; /* these three decide which way a branch goes */
    uint32_t s;
    uint32_t r;
    uint8_t code;
    bool operand_varies; /* the program rewrites this literal or goto, so it is read each time */
};

/* The instruction must be one that recorder.c accepts. */
void translate(struct sketch *sketch, const struct sighting *seen);

#endif
