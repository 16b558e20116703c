/* What a front end says about a machine that stands between two clocks. */
#ifndef EJ32_DEBUG_DESCRIBE_H
#define EJ32_DEBUG_DESCRIBE_H

#include "engine/machine.h"

/* The index of the next clock among the instruction's steps. A closing nop is the last of them. */
uint32_t describe_step_index(const struct machine *machine);

/* What the next clock does if it does not stall, in UTF-8: "a←t, bus→a". */
const char *describe_step(const struct machine *machine);

/* How many items of the data stack are live: t, S[sp], S[sp-1] and so on. */
uint32_t data_stack_live_count(const struct machine *machine);

/* Item 0 is the top. */
uint32_t data_stack_item(const struct machine *machine, uint32_t item);
uint32_t return_stack_item(const struct machine *machine, uint32_t item);

#endif
