#include "engine/model/model.h"

#include "engine/model/model_core.h"

ALWAYS_INLINE enum stop recorded_clock(struct machine *machine, const struct pins *pins,
                                       struct clock_record *record, uint8_t code,
                                       step_function *step)
{
    struct registers was = machine->registers;
    was.code = code; /* as it is, but now a constant */
    const struct clock clock =
        begin_clock(machine, pins, &was, &machine->registers, machine->cycle++, record);
    step(&clock);
    end_clock(&clock);
    return stop_for_state(machine->registers.state);
}

enum stop model_tick(struct machine *machine, const struct pins *pins, struct clock_record *record)
{
    switch (machine->registers.code) {
#define TICK(opcode, step)                                                                         \
    case opcode:                                                                                   \
        return recorded_clock(machine, pins, record, opcode, step);
        FOR_EACH_INNER_OPCODE(TICK)
        FOR_EACH_PORT_OPCODE(TICK)
#undef TICK
    default:
        return recorded_clock(machine, pins, record, machine->registers.code, step_stop);
    }
}

static void run_freely(struct machine *machine, uint64_t limit)
{
    run_instructions(machine, limit, false, NULL, NULL, NULL);
}

void model_instruction(struct machine *machine)
{
    run_freely(machine, machine->cycle + 1);
}

void model_run_to_entry(struct machine *machine, uint64_t limit, const uint8_t *marks)
{
    run_instructions(machine, limit, true, marks, NULL, NULL);
}

/* The clocks that leave or enter an instruction part of the way through are ticked. */
enum stop model_run(struct machine *machine, uint64_t until)
{
    struct clock_record record;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        if (model_between_instructions(machine) && until - machine->cycle > LONGEST_INSTRUCTION) {
            run_freely(machine, until - LONGEST_INSTRUCTION);
        }
        if (code_uses_port(machine->registers.code)) {
            return STOP_PORT;
        }
        stop = model_tick(machine, &idle_pins, &record);
    }
    return stop;
}
