/* The clock model: one call is one clock, over plain state. */
#ifndef EJ32_ENGINE_MODEL_H
#define EJ32_ENGINE_MODEL_H

#include "engine/engine.h"

enum {
    LONGEST_INSTRUCTION = DIVIDER_STALL_CLOCKS + 1 /* in clocks, of those that use no port */
};

/* The `tick`, `run` and `forecast` of engine.h, for callers that need no struct engine. */
enum stop model_tick(struct machine *machine, const struct pins *pins, struct clock_record *record);
enum stop model_run(struct machine *machine, uint64_t until);
void model_forecast(struct machine *machine, uint64_t until, struct forecast *forecast);

/* Whether the next clock is an instruction's first step, and not its closing nop or a stall. */
static inline bool model_between_instructions(const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    return machine_at_instruction_start(machine) && registers->phase == 0 &&
           !registers->address_from_a && registers->divide_wait == 0;
}

/* From between instructions, runs the next one unless it stops the machine or uses the port. */
void model_instruction(struct machine *machine);

/*
 * The same for each instruction that starts before clock `limit`, up to and including a call or a
 * jump backwards. It stops short of a store to any byte whose entry in `marks` is not 0.
 */
void model_run_to_entry(struct machine *machine, uint64_t limit, const uint8_t *marks);

#endif
