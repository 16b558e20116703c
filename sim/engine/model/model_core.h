/* Clocks, instructions and the loop over them, made of the steps. Each use inlines its own copy. */
#ifndef EJ32_ENGINE_MODEL_CORE_H
#define EJ32_ENGINE_MODEL_CORE_H

#include "engine/model/model.h"
#include "engine/model/model_opcodes.h"
#include "engine/model/model_service.h"
#include "engine/model/model_steps.h"
#include "engine/watches.h"
#include "isa/stack_effect.h"

typedef void step_function(const struct clock *c);

/* What a loop over instructions keeps in the host's registers. */
struct core {
    struct machine *machine;
    uint64_t cycle;

    /* The other registers are the same between any two instructions. */
    uint32_t p;
    uint32_t a;
    uint32_t t;
    uint32_t code;
    uint32_t sp;
    uint32_t rp;
    bool less;
    bool local_checked;

    uint32_t ram_mask;
    uint32_t data_base; /* sp and rp with no cell resident */
    uint32_t return_base;
    uint32_t resident_mask; /* 0 while spilling is off, so that every check passes */
    bool checks_locals;
};

ALWAYS_INLINE struct registers registers_of(const struct core *core)
{
    const struct registers *const at_first = &core->machine->registers;
    return (struct registers){
        .p = core->p,
        .a = core->a,
        .t = core->t,
        .code = (uint8_t)core->code,
        .sp = (uint8_t)core->sp,
        .rp = (uint8_t)core->rp,
        .less = core->less,
        .local_checked = core->local_checked,
        .inptr = at_first->inptr,
        .outptr = at_first->outptr,
        .state = at_first->state,
        .irq = at_first->irq,
    };
}

ALWAYS_INLINE void set_registers(struct core *core, const struct registers *registers)
{
    core->p = registers->p;
    core->a = registers->a;
    core->t = registers->t;
    core->code = registers->code;
    core->sp = registers->sp;
    core->rp = registers->rp;
    core->less = registers->less;
    core->local_checked = registers->local_checked;
}

/* Call again after a stack's pointer has moved. */
ALWAYS_INLINE void find_stack_bases(struct core *core)
{
    const struct control *const control = &core->machine->control;
    core->data_base = control->data.pointer / CELL_BYTES;
    core->return_base = control->returns.pointer / CELL_BYTES;
    core->checks_locals = control->spilling && cells_spilled(&control->returns) != 0;
}

ALWAYS_INLINE struct core core_of(struct machine *machine)
{
    struct core core = {
        .machine = machine,
        .cycle = machine->cycle,
        .ram_mask = machine->config.ram_size - 1,
        .resident_mask = machine->control.spilling ? STACK_MASK : 0,
    };
    set_registers(&core, &machine->registers);
    find_stack_bases(&core);
    return core;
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
    return (uses_data && !ring_is_ready(core, core->sp - core->data_base, effect.data)) ||
           (uses_returns && !ring_is_ready(core, core->rp - core->return_base, effect.returns)) ||
           (isa_names_local(code) && core->checks_locals && !core->local_checked);
}

/* Each user of the loop defines this. It sees every clock, before the meters note a fetch. */
ALWAYS_INLINE void keep_clock(void *context, const struct clock *c);

/* One clock with no pins. True if it fetched the next opcode. */
ALWAYS_INLINE bool inner_clock(struct core *core, struct registers *now, step_function *step,
                               void *context)
{
    const struct registers was = *now;
    struct clock_record record;
    const struct clock clock =
        begin_clock(core->machine, &idle_pins, &was, now,
                    (was.address_from_a ? was.a : was.p) & core->ram_mask, core->cycle++, &record);
    if (isa_names_local(was.code)) {
        now->local_checked = false;
    }
    if (was.code == OP_NOP) {
        fetch(&clock);
    } else {
        step(&clock);
    }
    keep_clock(context, &clock);
    end_clock(&clock);
    return record.fetch;
}

/* The clocks of one instruction. Unrolled, so that the compiler knows each one's phase. */
ALWAYS_INLINE void run_instruction(struct core *core, uint8_t code, step_function *step,
                                   void *context)
{
    struct registers now = registers_of(core);
    now.code = code;
    if (code == OP_IDIV || code == OP_IREM) {
        /* Bounded, so that a faulty step is a mismatch, and cannot overrun a forecast. */
        for (int clock = 0; clock < LONGEST_INSTRUCTION; clock++) {
            if (inner_clock(core, &now, step, context)) {
                break;
            }
        }
    } else {
#pragma GCC unroll MAX_PHASES
        for (int clock = 0; clock < MAX_PHASES; clock++) {
            if (inner_clock(core, &now, step, context)) {
                break;
            }
        }
    }
    set_registers(core, &now);
}

/* One clock in which the instruction waits. */
ALWAYS_INLINE void service_clock(struct core *core, struct registers *now, enum service service,
                                 uint32_t bus_address, void *context)
{
    const struct registers was = *now;
    struct clock_record record;
    const struct clock clock = begin_clock(core->machine, &idle_pins, &was, now,
                                           bus_address & core->ram_mask, core->cycle++, &record);
    serve(&clock, service);
    keep_clock(context, &clock);
}

/* A whole spill or fill. False, with nothing done, if it might trap or would store to a mark. */
ALWAYS_INLINE bool run_transfer(struct core *core, enum service service, const uint8_t *marks,
                                void *context)
{
    const struct machine *const machine = core->machine;
    const bool is_data = service_moves_data(service);
    const bool spills = service_spills(service);
    const struct stack_area *const area =
        is_data ? &machine->control.data : &machine->control.returns;
    const struct data_access cell = {area->pointer, CELL_BYTES, spills};
    if ((spills ? area->pointer >= area->ceiling : area->pointer == area->floor) ||
        (spills && marks != NULL && marks_of_access(marks, machine->config.ram_size, cell) != 0)) {
        return false;
    }

    struct registers now = registers_of(core);
    service_clock(core, &now, service, now.p, context);
#pragma GCC unroll CELL_BYTES
    for (uint32_t byte = 0; byte < CELL_BYTES; byte++) {
        service_clock(core, &now, SERVICE_TRANSFER, area->pointer + byte, context);
    }
    find_stack_bases(core);
    return true;
}

/* The first thing that the instruction waits for. False leaves that to model_tick. */
ALWAYS_INLINE bool run_service(struct core *core, const uint8_t *marks, void *context)
{
    struct registers now = registers_of(core);
    switch (service_for_stacks(core->machine, &now)) {
    case SERVICE_SPILL_DATA:
        return run_transfer(core, SERVICE_SPILL_DATA, marks, context);
    case SERVICE_FILL_DATA:
        return run_transfer(core, SERVICE_FILL_DATA, marks, context);
    case SERVICE_SPILL_RETURN:
        return run_transfer(core, SERVICE_SPILL_RETURN, marks, context);
    case SERVICE_FILL_RETURN:
        return run_transfer(core, SERVICE_FILL_RETURN, marks, context);
    case SERVICE_ACCEPT_LOCAL:
        service_clock(core, &now, SERVICE_ACCEPT_LOCAL, now.p, context);
        set_registers(core, &now);
        return true;
    default:
        return false;
    }
}

ALWAYS_INLINE bool stores_to_marked(const struct core *core, uint8_t code, const uint8_t *marks)
{
    const struct machine *const machine = core->machine;
    const struct data_access access = data_access_of(code, core->t, machine->data_stack[core->sp]);
    return access.writes && marks != NULL &&
           marks_of_access(marks, machine->config.ram_size, access) != 0;
}

/* Whether an instruction that took p from `from` to `to` has led to a word or to a loop's head. */
ALWAYS_INLINE bool leads_to_entry(uint8_t code, uint32_t from, uint32_t to)
{
    const bool branches = (code >= OP_IFEQ && code <= OP_GOTO) || code == OP_DONEXT;
    return code == OP_INVOKEVIRTUAL || code == OP_JSR || code == OP_RET || (branches && to <= from);
}

/*
 * Takes each instruction that starts before `limit`, with its spills and fills, up to one that
 * needs model_tick: one that is not in FOR_EACH_INNER_OPCODE, that may trap, or that might not end
 * while all is quiet. That one may have waited already. `to_entry` and `marks`, which may be NULL,
 * end it as they do model_run_to_entry.
 */
ALWAYS_INLINE void run_instructions(struct machine *machine, uint64_t limit, bool to_entry,
                                    const uint8_t *marks, void *context)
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
        const uint32_t from = core.p;
        switch (core.code) {
#define RUN(opcode, step)                                                                          \
    case opcode:                                                                                   \
        if (UNLIKELY(stacks_need_service(&core, opcode))) {                                        \
            break;                                                                                 \
        }                                                                                          \
        if (stores_to_marked(&core, opcode, marks)) {                                              \
            goto stop;                                                                             \
        }                                                                                          \
        run_instruction(&core, opcode, step, context);                                             \
        if (to_entry && leads_to_entry(opcode, from, core.p)) {                                    \
            goto stop;                                                                             \
        }                                                                                          \
        continue;
            FOR_EACH_INNER_OPCODE(RUN)
#undef RUN
        default:
            goto stop;
        }
        if (core.cycle + TRANSFER_CLOCKS >= limit || !run_service(&core, marks, context)) {
            break;
        }
    }
stop:
    machine->registers = registers_of(&core);
    machine->cycle = core.cycle;
}

#endif
