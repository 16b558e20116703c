#include "engine/model.h"

#include "engine/model_opcodes.h"
#include "engine/model_steps.h"
#include "engine/traps.h"

/* Opens the record, and makes the clock's one read. */
ALWAYS_INLINE struct clock begin_clock(struct machine *machine, const struct pins *pins,
                                       const struct registers *was, struct registers *now,
                                       uint64_t cycle, struct clock_record *record)
{
    const uint32_t addr = (was->address_from_a ? was->a : was->p) & (machine->config.ram_size - 1);
    const uint32_t s = machine->data_stack[was->sp];
    const uint32_t r = machine->return_stack[was->rp];
    const uint8_t d = machine->ram[addr];
    *record = (struct clock_record){
        .cycle = cycle, .before = *was, .s = s, .r = r, .addr = addr, .data = d};
    now->address_from_a = false;
    return (struct clock){machine, pins, was, now, record, s, r, d};
}

ALWAYS_INLINE void end_clock(const struct clock *c)
{
    if (c->record->fetch) {
        meters_note_fetch(&c->machine->meters, c->record->cycle, c->record->addr, c->d);
    }
}

typedef void step_function(const struct clock *c);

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

/* What model_run keeps in the host's registers. */
struct core {
    struct machine *machine;
    struct registers registers;
    uint64_t cycle;
};

/* One clock, with no pins and no record. True if it fetched the next opcode. */
ALWAYS_INLINE bool quiet_clock(struct core *core, step_function *step)
{
    static const struct pins no_pins;
    const struct registers was = core->registers;
    struct clock_record record;
    const struct clock clock =
        begin_clock(core->machine, &no_pins, &was, &core->registers, core->cycle++, &record);
    if (was.code == OP_NOP) {
        fetch(&clock);
    } else {
        step(&clock);
    }
    end_clock(&clock);
    return record.fetch;
}

/* The clocks of one instruction. Unrolled, so that the compiler knows each one's phase. */
ALWAYS_INLINE void run_instruction(struct core *core, uint8_t code, step_function *step)
{
    core->registers.code = code;
    core->registers.phase = 0;
    core->registers.address_from_a = false;
    if (code == OP_IDIV || code == OP_IREM) {
        while (!quiet_clock(core, step)) {
        }
        return;
    }
#pragma GCC unroll MAX_PHASES
    for (int clock = 0; clock < MAX_PHASES; clock++) {
        if (quiet_clock(core, step)) {
            return;
        }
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
        run_instruction(&core, opcode, step);                                                      \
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
