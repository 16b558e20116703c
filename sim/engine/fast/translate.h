/* What each instruction does to a sketch. */
#ifndef EJ32_ENGINE_FAST_TRANSLATE_H
#define EJ32_ENGINE_FAST_TRANSLATE_H

#include "engine/fast/sketch.h"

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
    bool operand_varies; /* the program rewrites this literal, so it is loaded each time */
};

/* The instruction must be one that recorder.c accepts. It takes at most one temporary cell. */
void translate(struct sketch *sketch, const struct sighting *seen);

#endif
