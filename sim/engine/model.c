#include "engine/model.h"

#include "engine/model_core.h"
#include "engine/traps.h"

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

ALWAYS_INLINE bool stores_to_marked(const struct core *core, uint8_t code, const uint8_t *marks)
{
    const struct machine *const machine = core->machine;
    const struct data_access access =
        data_access_of(code, core->registers.t, machine->data_stack[core->registers.sp]);
    return access.writes && marks_of_access(marks, machine->config.ram_size, access) != 0;
}

ALWAYS_INLINE bool may_jump(uint8_t code)
{
    return (code >= OP_IFEQ && code <= OP_RET) || code == OP_RETURN || code == OP_INVOKEVIRTUAL ||
           code == OP_DONEXT;
}

/*
 * Takes each instruction that starts before `limit`, up to one that stops the machine or uses the
 * port. With `to_jump` it also ends as model_run_to_jump does.
 */
ALWAYS_INLINE void run_instructions(struct machine *machine, uint64_t limit, bool to_jump,
                                    const uint8_t *marks)
{
    struct core core = {machine, machine->registers, machine->cycle};
    while (core.cycle < limit) {
        switch (core.registers.code) {
#define RUN(opcode, step)                                                                          \
    case opcode:                                                                                   \
        if (to_jump && stores_to_marked(&core, opcode, marks)) {                                   \
            limit = 0;                                                                             \
            break;                                                                                 \
        }                                                                                          \
        run_instruction(&core, opcode, step, NULL, NULL);                                          \
        limit = to_jump && may_jump(opcode) ? 0 : limit;                                           \
        break;
            FOR_EACH_INNER_OPCODE(RUN)
#undef RUN
        default:
            limit = 0;
            break;
        }
    }
    machine->registers = core.registers;
    machine->cycle = core.cycle;
}

static void run_freely(struct machine *machine, uint64_t limit)
{
    run_instructions(machine, limit, false, NULL);
}

void model_instruction(struct machine *machine)
{
    run_freely(machine, machine->cycle + 1);
}

void model_run_to_jump(struct machine *machine, uint64_t limit, const uint8_t *marks)
{
    run_instructions(machine, limit, true, marks);
}

/* The clocks that leave or enter an instruction part of the way through are ticked. */
enum stop model_run(struct machine *machine, uint64_t until)
{
    const struct pins unused = {0};
    struct clock_record record;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        if (model_between_instructions(machine) && until - machine->cycle > LONGEST_INSTRUCTION) {
            run_freely(machine, until - LONGEST_INSTRUCTION);
        }
        if (code_uses_port(machine->registers.code)) {
            return STOP_PORT;
        }
        stop = model_tick(machine, &unused, &record);
    }
    return stop;
}
