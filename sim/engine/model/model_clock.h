/*
 * The words of docs/isa.md's notation, for model_steps.h.
 *
 * Everything is inlined, so that where the opcode and phase are constants a step shrinks to a few
 * host instructions on registers, and a record that nobody reads costs nothing.
 */
#ifndef EJ32_ENGINE_MODEL_CLOCK_H
#define EJ32_ENGINE_MODEL_CLOCK_H

#include "base/inline.h"
#include "engine/machine.h"

/* One clock in the making. Steps read `was` and write `now`, as registers on one edge do. */
struct clock {
    struct machine *machine; /* for its RAM, stacks, ports and config */
    const struct pins *pins;
    const struct registers *was;
    struct registers *now;
    struct clock_record *record;
    uint32_t s;
    uint32_t r;
    uint8_t d;
};

/* Opens the record, and makes the clock's one read, at an address within the RAM. */
ALWAYS_INLINE struct clock begin_clock(struct machine *machine, const struct pins *pins,
                                       const struct registers *was, struct registers *now,
                                       uint32_t addr, uint64_t cycle, struct clock_record *record)
{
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

/* The meters follow each move of a stack pointer. */
ALWAYS_INLINE void set_data_depth(const struct clock *c, int64_t depth)
{
    struct meters *const meters = &c->machine->meters;
    stack_meter_set(&meters->data, depth, DATA_STACK_CAPACITY, meters->instruction_address);
}

ALWAYS_INLINE void set_return_depth(const struct clock *c, int64_t depth)
{
    struct meters *const meters = &c->machine->meters;
    stack_meter_set(&meters->returns, depth, RETURN_STACK_CAPACITY, meters->instruction_address);
}

ALWAYS_INLINE void write_data_stack(const struct clock *c, uint32_t index, uint32_t value)
{
    c->machine->data_stack[index & STACK_MASK] = value;
    c->record->data_write = (struct stack_write){value, index & STACK_MASK, true};
}

ALWAYS_INLINE void write_return_stack(const struct clock *c, uint32_t index, uint32_t value)
{
    c->machine->return_stack[index & STACK_MASK] = value;
    c->record->return_write = (struct stack_write){value, index & STACK_MASK, true};
}

ALWAYS_INLINE uint32_t local(const struct clock *c, uint32_t number)
{
    return c->machine->return_stack[(c->was->rp - number) & STACK_MASK];
}

ALWAYS_INLINE void push(const struct clock *c, uint32_t value)
{
    c->now->sp = (c->was->sp + 1U) & STACK_MASK;
    write_data_stack(c, c->now->sp, c->was->t);
    c->now->t = value;
    set_data_depth(c, c->machine->meters.data.depth + 1);
}

ALWAYS_INLINE void nip(const struct clock *c)
{
    c->now->sp = (c->was->sp - 1U) & STACK_MASK;
    c->machine->meters.data.depth--;
}

ALWAYS_INLINE void drop(const struct clock *c)
{
    c->now->t = c->s;
    nip(c);
}

ALWAYS_INLINE void exchange(const struct clock *c)
{
    write_data_stack(c, c->was->sp, c->was->t);
    c->now->t = c->s;
}

ALWAYS_INLINE void rpush(const struct clock *c, uint32_t value)
{
    c->now->rp = (c->was->rp + 1U) & STACK_MASK;
    write_return_stack(c, c->now->rp, value);
    set_return_depth(c, c->machine->meters.returns.depth + 1);
}

ALWAYS_INLINE void rdrop(const struct clock *c)
{
    c->now->rp = (c->was->rp - 1U) & STACK_MASK;
    c->machine->meters.returns.depth--;
}

ALWAYS_INLINE void write_bus(const struct clock *c, uint32_t value)
{
    c->machine->ram[c->record->addr] = (uint8_t)value;
    c->record->data = (uint8_t)value;
    c->record->we = true;
}

/* The built-in ports always are. For any other this makes the request on the device bus. */
ALWAYS_INLINE bool port_is_ready(const struct clock *c, enum bus_request request)
{
    const uint16_t port = (uint16_t)c->was->a;
    if (port < IO_FIRST_BUS_PORT) {
        return true;
    }
    const bool ready = !c->pins->bus_wait;
    c->record->bus = (struct bus_activity){
        .write_data = request == BUS_WRITE ? c->was->t : 0,
        .reply = request == BUS_READ && ready ? c->pins->bus_reply : 0,
        .port = port,
        .request = (uint8_t)request,
        .ready = ready,
    };
    return ready;
}

ALWAYS_INLINE uint32_t read_port(const struct clock *c)
{
    const uint16_t port = (uint16_t)c->was->a;
    return port < IO_FIRST_BUS_PORT ? machine_read_port(c->machine, port) : c->pins->bus_reply;
}

/* The devices take their writes as they tick, at the end of the clock. */
ALWAYS_INLINE void write_port(const struct clock *c, uint32_t value)
{
    control_write(&c->machine->control, (uint16_t)c->was->a, value);
    machine_measure_areas(c->machine);
}

ALWAYS_INLINE void shift(const struct clock *c)
{
    c->now->t = c->was->t << 8 | c->d;
}

ALWAYS_INLINE void address(const struct clock *c, uint32_t a)
{
    c->now->a = a;
    c->now->address_from_a = true;
}

ALWAYS_INLINE void fetch(const struct clock *c)
{
    c->now->code = c->d;
    c->now->p = c->was->p + 1;
    c->now->phase = 0;
    c->record->fetch = true;
}

ALWAYS_INLINE void hold(const struct clock *c)
{
    c->now->phase = (uint8_t)(c->was->phase + 1);
}

ALWAYS_INLINE void next(const struct clock *c)
{
    c->now->p = c->was->p + 1;
    hold(c);
}

ALWAYS_INLINE void jump(const struct clock *c, uint32_t target)
{
    c->now->p = target;
    hold(c);
}

ALWAYS_INLINE void bubble(const struct clock *c)
{
    c->now->code = OP_NOP;
    c->now->phase = 0;
}

ALWAYS_INLINE uint32_t operand_word(const struct clock *c)
{
    return c->was->a << 8 | c->d;
}

#endif
