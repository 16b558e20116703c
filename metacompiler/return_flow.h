/*
 * What a definition does to the return stack. firmware/kernel/return-flow.fs has the same rules.
 *
 * A word's reach is how many cells of its callers' return stack it touches: 0 for most words, and 1
 * for `: skip r> drop ;`. A word of reach 0 that calls only such words is plain, and cannot tell a
 * jump from a call.
 */
#ifndef EJ32_METACOMPILER_RETURN_FLOW_H
#define EJ32_METACOMPILER_RETURN_FLOW_H

#include "state.h"

/* The reach that a caller must reckon with: 0 only for a plain word. */
uint8_t flow_reach_of(const struct symbol *word);

void flow_follow_opcode(struct compiler *compiler, uint8_t opcode, uint32_t operand);
void flow_follow_call(struct compiler *compiler, const struct symbol *callee);

/* Another path meets the present one. If their depths differ, no own cell is counted on. */
void flow_join(struct compiler *compiler, struct return_flow other);

#endif
