/* Clocks, instructions and the loop over them, made of the steps. Each use inlines its own copy. */
#ifndef EJ32_ENGINE_MODEL_CORE_H
#define EJ32_ENGINE_MODEL_CORE_H

#include "engine/model/model.h"
#include "engine/model/model_opcodes.h"
#include "engine/model/model_steps.h"
#include "engine/watches.h"
#include "isa/stack_effect.h"

/* Opens the record, and makes the clock's one read. */
ALWAYS_INLINE struct clock begin_clock(struct machine *machine, const struct pins *pins,
                                       const struct registers *was, struct registers *now,
                                       uint32_t bus_address, uint64_t cycle,
                                       struct clock_record *record)
{
    const uint32_t addr = bus_address & (machine->config.ram_size - 1);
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

/* What a loop over instructions keeps in the host's registers. */
struct core {
    struct machine *machine;
    struct registers registers;
    uint64_t cycle;
    uint32_t data_base; /* sp and rp with no cell resident */
    uint32_t return_base;
    uint32_t resident_mask; /* 0 while spilling is off, so that every check passes */
    bool checks_locals;
};

ALWAYS_INLINE struct core core_of(struct machine *machine)
{
    const struct control *const control = &machine->control;
    return (struct core){
        .machine = machine,
        .registers = machine->registers,
        .cycle = machine->cycle,
        .data_base = control->data.pointer / CELL_BYTES,
        .return_base = control->returns.pointer / CELL_BYTES,
        .resident_mask = control->spilling ? STACK_MASK : 0,
        .checks_locals = control->spilling && cells_spilled(&control->returns) != 0,
    };
}

/* One comparison does for both limits, since too few cells wrap round to too many. */
ALWAYS_INLINE bool ring_is_ready(const struct core *core, uint32_t above_base, struct stack_use use)
{
    return ((above_base - use.in) & core->resident_mask) <=
           MAX_RESIDENT - use.in - stack_use_room(use);
}

ALWAYS_INLINE bool stacks_need_service(const struct core *core, uint8_t code)
{
    const struct stack_effect effect = isa_stack_effect(code);
    const bool uses_data = effect.data.in + effect.data.out > 0;
    const bool uses_returns = effect.returns.in + effect.returns.out > 0;
    const struct registers *const registers = &core->registers;
    return (uses_data && !ring_is_ready(core, registers->sp - core->data_base, effect.data)) ||
           (uses_returns &&
            !ring_is_ready(core, registers->rp - core->return_base, effect.returns)) ||
           (isa_names_local(code) && core->checks_locals);
}

/* Sees a clock when it has ended. Like a step it is a constant, so it is inlined. */
typedef void clock_keeper(void *context, const struct clock *c);

/* One clock with no pins. `keep` may be NULL. True if it fetched the next opcode. */
ALWAYS_INLINE bool inner_clock(struct core *core, step_function *step, clock_keeper *keep,
                               void *context)
{
    const struct registers was = core->registers;
    struct clock_record record;
    const struct clock clock =
        begin_clock(core->machine, &idle_pins, &was, &core->registers,
                    was.address_from_a ? was.a : was.p, core->cycle++, &record);
    if (was.code == OP_NOP) {
        fetch(&clock);
    } else {
        step(&clock);
    }
    end_clock(&clock);
    if (keep != NULL) {
        keep(context, &clock);
    }
    return record.fetch;
}

/* The clocks of one instruction. Unrolled, so that the compiler knows each one's phase. */
ALWAYS_INLINE void run_instruction(struct core *core, uint8_t code, step_function *step,
                                   clock_keeper *keep, void *context)
{
    core->registers.code = code;
    core->registers.phase = 0;
    core->registers.address_from_a = false;
    if (code == OP_IDIV || code == OP_IREM) {
        /* Bounded, so that a faulty step is a mismatch, and cannot overrun a forecast. */
        for (int clock = 0; clock < LONGEST_INSTRUCTION; clock++) {
            if (inner_clock(core, step, keep, context)) {
                break;
            }
        }
        return;
    }
#pragma GCC unroll MAX_PHASES
    for (int clock = 0; clock < MAX_PHASES; clock++) {
        if (inner_clock(core, step, keep, context)) {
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

/* Whether an instruction that took p from `from` to `to` has led to a word or to a loop's head. */
ALWAYS_INLINE bool leads_to_entry(uint8_t code, uint32_t from, uint32_t to)
{
    const bool branches = (code >= OP_IFEQ && code <= OP_GOTO) || code == OP_DONEXT;
    return code == OP_INVOKEVIRTUAL || code == OP_JSR || code == OP_RET || (branches && to <= from);
}

/*
 * Takes each instruction that starts before `limit`, up to one that needs model_tick: one that is
 * not in FOR_EACH_INNER_OPCODE, that needs a spill or a fill, or that might not end while all is
 * quiet. `to_entry` and `marks`, which may be NULL, end it as they do model_run_to_entry.
 */
ALWAYS_INLINE void run_instructions(struct machine *machine, uint64_t limit, bool to_entry,
                                    const uint8_t *marks, clock_keeper *keep, void *context)
{
    const uint64_t quiet_until = model_quiet_until(machine);
    const uint64_t longest =
        machine->config.divider == DIVIDER_SERIAL ? LONGEST_INSTRUCTION : MAX_PHASES;
    if (quiet_until - machine->cycle <= longest) {
        return;
    }
    limit = limit < quiet_until - longest ? limit : quiet_until - longest;

    struct core core = core_of(machine);
    while (core.cycle < limit) {
        const uint32_t from = core.registers.p;
        switch (core.registers.code) {
#define RUN(opcode, step)                                                                          \
    case opcode:                                                                                   \
        if (UNLIKELY(stacks_need_service(&core, opcode)) ||                                        \
            (marks != NULL && stores_to_marked(&core, opcode, marks))) {                           \
            limit = 0;                                                                             \
            break;                                                                                 \
        }                                                                                          \
        run_instruction(&core, opcode, step, keep, context);                                       \
        limit = to_entry && leads_to_entry(opcode, from, core.registers.p) ? 0 : limit;            \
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

#endif
