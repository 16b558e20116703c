/*
 * The clocks in which the core serves its stacks or takes a trap, while the instruction waits.
 * The rules and their order are those of "Stacks in RAM" in docs/isa.md.
 */
#ifndef EJ32_ENGINE_MODEL_SERVICE_H
#define EJ32_ENGINE_MODEL_SERVICE_H

#include "engine/model/model.h"
#include "engine/model/model_clock.h"
#include "isa/stack_effect.h"

/* `trap` itself must get through, whatever the mask says. */
ALWAYS_INLINE bool may_trap(const struct machine *machine, uint8_t code, uint8_t mask_bit)
{
    return (machine->control.trap_mask & mask_bit) != 0 && code != OP_TRAP;
}

/* Local 31 can never be resident. */
ALWAYS_INLINE enum service service_for_local(const struct machine *machine, uint32_t p,
                                             uint32_t resident)
{
    const uint8_t operand = machine->ram[p & (machine->config.ram_size - 1)];
    const uint32_t number = operand & STACK_MASK;
    if (number < resident) {
        return SERVICE_ACCEPT_LOCAL;
    }
    return number == MAX_RESIDENT ? SERVICE_REFUSE_LOCAL : SERVICE_FILL_RETURN;
}

ALWAYS_INLINE enum service service_for_stacks(const struct machine *machine,
                                              const struct registers *registers)
{
    const struct control *const control = &machine->control;
    const struct stack_effect effect = isa_stack_effect(registers->code);
    const uint32_t data = cells_resident(&control->data, registers->sp);
    const uint32_t returns = cells_resident(&control->returns, registers->rp);

    if (control->flush_data) {
        return data > 0 ? SERVICE_SPILL_DATA : SERVICE_END_DATA_FLUSH;
    }
    if (control->flush_returns) {
        return returns > 0 ? SERVICE_SPILL_RETURN : SERVICE_END_RETURN_FLUSH;
    }
    if (data < effect.data.in) {
        return SERVICE_FILL_DATA;
    }
    if (data + stack_use_room(effect.data) > MAX_RESIDENT) {
        return SERVICE_SPILL_DATA;
    }
    if (returns < effect.returns.in) {
        return SERVICE_FILL_RETURN;
    }
    if (isa_names_local(registers->code) && cells_spilled(&control->returns) != 0 &&
        !registers->local_checked) {
        return service_for_local(machine, registers->p, returns);
    }
    if (returns + stack_use_room(effect.returns) > MAX_RESIDENT) {
        return SERVICE_SPILL_RETURN;
    }
    return SERVICE_NONE;
}

ALWAYS_INLINE enum service next_service(const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    if (registers->transfer != TRANSFER_NONE) {
        return SERVICE_TRANSFER;
    }
    if (!registers_before_first_step(registers) || registers->code == OP_NOP) {
        return SERVICE_NONE;
    }
    if (registers->irq && may_trap(machine, registers->code, TRAP_ON_INTERRUPT)) {
        return SERVICE_INTERRUPT;
    }
    return machine->control.spilling ? service_for_stacks(machine, registers) : SERVICE_NONE;
}

/* The instruction has not begun, so `trap` saves its address and `reti` runs it again. */
ALWAYS_INLINE void raise_trap(const struct clock *c, enum trap_cause cause)
{
    c->machine->control.trap_cause = (uint8_t)cause;
    c->now->code = OP_TRAP;
    c->now->p = c->was->p - 1;
    c->now->local_checked = false;
}

ALWAYS_INLINE void start_spill(const struct clock *c, const struct stack_area *area,
                               enum transfer transfer, enum trap_cause overflow)
{
    if (area->pointer >= area->ceiling && may_trap(c->machine, c->was->code, TRAP_ON_OVERFLOW)) {
        raise_trap(c, overflow);
    } else {
        c->now->transfer = (uint8_t)transfer;
    }
}

ALWAYS_INLINE void start_fill(const struct clock *c, struct stack_area *area,
                              enum transfer transfer, enum trap_cause underflow)
{
    if (area->pointer == area->floor && may_trap(c->machine, c->was->code, TRAP_ON_UNDERFLOW)) {
        raise_trap(c, underflow);
    } else {
        area->pointer = (area->pointer - CELL_BYTES) & STACK_POINTER_BITS;
        c->now->transfer = (uint8_t)transfer;
    }
}

/* Moves one byte between RAM and the cell of the ring that belongs at the area's pointer. */
ALWAYS_INLINE void transfer_byte(const struct clock *c)
{
    const uint8_t transfer = c->was->transfer;
    const bool is_data = transfer_is_data(transfer);
    struct stack_area *const area =
        is_data ? &c->machine->control.data : &c->machine->control.returns;
    const uint32_t index = (area->pointer / CELL_BYTES + 1) & STACK_MASK;
    const uint32_t cell = is_data ? c->machine->data_stack[index] : c->machine->return_stack[index];
    const uint32_t position = 8U * (CELL_BYTES - 1U - c->was->transfer_byte);
    const uint32_t filled = (cell & ~(0xffU << position)) | (uint32_t)c->d << position;

    if (transfer_is_spill(transfer)) {
        write_bus(c, cell >> position);
    } else if (is_data) {
        write_data_stack(c, index, filled);
    } else {
        write_return_stack(c, index, filled);
    }

    c->now->transfer_byte = (c->was->transfer_byte + 1U) % CELL_BYTES;
    if (c->now->transfer_byte == 0) {
        c->now->transfer = TRANSFER_NONE;
        if (transfer_is_spill(transfer)) {
            area->pointer = (area->pointer + CELL_BYTES) & STACK_POINTER_BITS;
        }
    }
}

ALWAYS_INLINE void serve(const struct clock *c, enum service service)
{
    struct control *const control = &c->machine->control;
    c->record->stalled = true;
    switch (service) {
    case SERVICE_TRANSFER:
        transfer_byte(c);
        break;
    case SERVICE_INTERRUPT:
        raise_trap(c, CAUSE_INTERRUPT);
        break;
    case SERVICE_SPILL_DATA:
        start_spill(c, &control->data, TRANSFER_SPILL_DATA, CAUSE_DATA_OVERFLOW);
        break;
    case SERVICE_FILL_DATA:
        start_fill(c, &control->data, TRANSFER_FILL_DATA, CAUSE_DATA_UNDERFLOW);
        break;
    case SERVICE_SPILL_RETURN:
        start_spill(c, &control->returns, TRANSFER_SPILL_RETURN, CAUSE_RETURN_OVERFLOW);
        break;
    case SERVICE_FILL_RETURN:
        start_fill(c, &control->returns, TRANSFER_FILL_RETURN, CAUSE_RETURN_UNDERFLOW);
        break;
    case SERVICE_END_DATA_FLUSH:
        control->flush_data = false;
        break;
    case SERVICE_END_RETURN_FLUSH:
        control->flush_returns = false;
        break;
    case SERVICE_ACCEPT_LOCAL:
        c->now->local_checked = true;
        break;
    case SERVICE_REFUSE_LOCAL:
        raise_trap(c, CAUSE_RETURN_UNDERFLOW);
        break;
    case SERVICE_NONE:
        break;
    }
}

#endif
