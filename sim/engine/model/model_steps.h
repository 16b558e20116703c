/* Each clock of each instruction, as in docs/isa.md. model_opcodes.h says which opcode is which. */
#ifndef EJ32_ENGINE_MODEL_STEPS_H
#define EJ32_ENGINE_MODEL_STEPS_H

#include "engine/arithmetic.h"
#include "engine/model/model_clock.h"
#include "isa/stack_effect.h"

ALWAYS_INLINE void step_constant(const struct clock *c)
{
    push(c, c->was->code == OP_ACONST_NULL ? 0 : (uint32_t)(c->was->code - OP_ICONST_0));
    fetch(c);
}

ALWAYS_INLINE void step_literal(const struct clock *c)
{
    const uint8_t size = c->was->code == OP_BIPUSH ? 1 : c->was->code == OP_SIPUSH ? 2 : 4;
    if (c->was->phase == 0) {
        push(c, c->d);
        next(c);
    } else if (c->was->phase < size) {
        shift(c);
        next(c);
    } else {
        fetch(c);
    }
}

ALWAYS_INLINE void step_iload_n(const struct clock *c)
{
    push(c, local(c, c->was->code - (uint32_t)OP_ILOAD_0));
    fetch(c);
}

ALWAYS_INLINE void step_istore_n(const struct clock *c)
{
    write_return_stack(c, (uint32_t)(c->was->rp - (c->was->code - OP_ISTORE_0)), c->was->t);
    drop(c);
    fetch(c);
}

/* iload, istore, return and ret */
ALWAYS_INLINE void step_local(const struct clock *c)
{
    if (c->was->phase > 0) {
        fetch(c);
    } else if (c->was->code == OP_ILOAD) {
        push(c, local(c, c->d));
        next(c);
    } else if (c->was->code == OP_ISTORE) {
        write_return_stack(c, (uint32_t)(c->was->rp - c->d), c->was->t);
        drop(c);
        next(c);
    } else if (c->was->code == OP_RETURN) {
        jump(c, c->r);
        rdrop(c);
    } else {
        jump(c, local(c, c->d));
    }
}

ALWAYS_INLINE void step_iinc(const struct clock *c)
{
    if (c->was->phase == 0) {
        c->now->a = c->d;
        next(c);
    } else if (c->was->phase == 1) {
        const uint32_t signed_d = (c->d ^ 0x80U) - 0x80U;
        write_return_stack(c, c->was->rp - c->was->a, local(c, c->was->a) + signed_d);
        next(c);
    } else {
        fetch(c);
    }
}

/* iaload and saload */
ALWAYS_INLINE void step_load(const struct clock *c)
{
    const uint8_t size = c->was->code == OP_IALOAD ? 4 : 2;
    const uint8_t phase = c->was->phase;
    if (phase == 0) {
        address(c, c->was->t);
        hold(c);
    } else if (phase == 1) {
        c->now->t = c->d;
        address(c, c->was->a + 1);
        hold(c);
    } else if (phase < size) {
        shift(c);
        address(c, c->was->a + 1);
        hold(c);
    } else if (phase == size) {
        shift(c);
        hold(c);
    } else {
        fetch(c);
    }
}

ALWAYS_INLINE void step_baload(const struct clock *c)
{
    if (c->was->phase == 0) {
        address(c, c->was->t);
        c->now->p = c->was->p - 1;
        hold(c);
    } else {
        c->now->t = c->d;
        c->now->code = OP_NOP;
        next(c);
    }
}

/* iastore and sastore */
ALWAYS_INLINE void step_store(const struct clock *c)
{
    const uint8_t size = c->was->code == OP_IASTORE ? 4 : 2;
    const uint8_t phase = c->was->phase;
    if (phase == 0) {
        address(c, c->s);
        nip(c);
        hold(c);
    } else if (phase < size) {
        write_bus(c, c->was->t >> 8 * (size - phase));
        address(c, c->was->a + 1);
        hold(c);
    } else if (phase == size) {
        write_bus(c, c->was->t);
        drop(c);
        if (c->was->code == OP_IASTORE) {
            hold(c);
        } else {
            bubble(c);
        }
    } else {
        fetch(c);
    }
}

ALWAYS_INLINE void step_bastore(const struct clock *c)
{
    if (c->was->phase == 0) {
        address(c, c->s);
        nip(c);
        c->now->p = c->was->p - 1;
        hold(c);
    } else {
        write_bus(c, c->was->t);
        drop(c);
        c->now->p = c->was->p + 1;
        bubble(c);
    }
}

ALWAYS_INLINE void step_pop2(const struct clock *c)
{
    drop(c);
    if (c->was->phase == 0) {
        hold(c);
    } else {
        fetch(c);
    }
}

ALWAYS_INLINE void step_dup_x1(const struct clock *c)
{
    if (c->was->phase == 0) {
        c->now->a = c->was->t;
        exchange(c);
        hold(c);
    } else {
        push(c, c->was->a);
        fetch(c);
    }
}

ALWAYS_INLINE void step_dup_x2(const struct clock *c)
{
    if (c->was->phase == 0) {
        c->now->a = c->s;
        nip(c);
        hold(c);
    } else if (c->was->phase == 1) {
        exchange(c);
        hold(c);
    } else if (c->was->phase == 2) {
        push(c, c->was->a);
        c->now->a = c->s;
        hold(c);
    } else {
        push(c, c->was->a);
        fetch(c);
    }
}

ALWAYS_INLINE void step_dup2(const struct clock *c)
{
    if (c->was->phase == 0 || c->was->phase == 2) {
        c->now->a = c->s;
        hold(c);
    } else if (c->was->phase == 1) {
        push(c, c->was->a);
        hold(c);
    } else {
        push(c, c->was->a);
        fetch(c);
    }
}

ALWAYS_INLINE void step_arithmetic(const struct clock *c)
{
    c->now->t = arithmetic(c->was->code, c->s, c->was->t);
    if (isa_stack_effect(c->was->code).data.in == 2) {
        nip(c);
    }
    fetch(c);
}

ALWAYS_INLINE void step_divide(const struct clock *c)
{
    if (c->machine->config.divider == DIVIDER_SERIAL &&
        c->was->divide_wait < DIVIDER_STALL_CLOCKS) {
        c->now->divide_wait = (uint8_t)(c->was->divide_wait + 1);
        c->record->stalled = true;
    } else {
        c->now->divide_wait = 0;
        step_arithmetic(c);
    }
}

ALWAYS_INLINE void step_branch(const struct clock *c)
{
    const struct registers *const was = c->was;
    const bool compares = was->code >= OP_IF_ICMPEQ;
    if (was->phase == 0) {
        c->now->a = c->d;
        if (compares) {
            c->now->less = (int32_t)c->s < (int32_t)was->t;
            c->now->t = c->s - was->t;
            nip(c);
        }
        next(c);
    } else if (was->phase == 1) {
        const uint32_t test = compares ? was->code - (uint32_t)(OP_IF_ICMPEQ - OP_IFEQ) : was->code;
        if (passes(test, compares ? was->less : (int32_t)was->t < 0, was->t == 0)) {
            jump(c, operand_word(c));
            c->now->a = 0;
        } else {
            next(c);
        }
    } else {
        drop(c);
        fetch(c);
    }
}

/* goto, jsr, invokevirtual and donext */
ALWAYS_INLINE void step_jump(const struct clock *c)
{
    const uint8_t code = c->was->code;
    if (c->was->phase == 0) {
        if (code == OP_INVOKEVIRTUAL) {
            rpush(c, c->was->p + 2);
        } else if (code == OP_JSR) {
            push(c, c->was->p + 2);
        }
        c->now->a = c->d;
        next(c);
    } else if (c->was->phase > 1) {
        fetch(c);
    } else if (code == OP_DONEXT && c->r == 0) {
        rdrop(c);
        next(c);
    } else {
        if (code == OP_DONEXT) {
            write_return_stack(c, c->was->rp, c->r - 1);
        } else if (code == OP_INVOKEVIRTUAL) {
            c->now->a = 0;
        }
        jump(c, operand_word(c));
    }
}

ALWAYS_INLINE void step_get(const struct clock *c)
{
    const bool buffered = c->machine->config.io == IO_BUFFER;
    if (c->was->phase == 1) {
        c->record->rx_take = true;
        c->record->rx_data = buffered ? c->d : c->pins->rx_data;
        c->now->t = c->record->rx_data;
        c->now->inptr += buffered;
        bubble(c);
    } else if (buffered || c->pins->rx_valid) {
        push(c, c->was->t);
        if (buffered) {
            address(c, c->was->inptr);
        }
        hold(c);
    } else {
        c->record->stalled = true;
    }
}

ALWAYS_INLINE void step_put(const struct clock *c)
{
    const bool buffered = c->machine->config.io == IO_BUFFER;
    if (c->was->phase == 1) {
        c->record->tx_send = true;
        c->record->tx_data = (uint8_t)c->was->t;
        if (buffered) {
            write_bus(c, c->was->t);
            c->now->outptr++;
        }
        drop(c);
        bubble(c);
    } else if (buffered || c->pins->tx_ready) {
        if (buffered) {
            address(c, c->was->outptr);
        }
        hold(c);
    } else {
        c->record->stalled = true;
    }
}

ALWAYS_INLINE void step_clocks(const struct clock *c)
{
    if (c->was->phase == 0) {
        push(c, (uint32_t)c->record->cycle);
        c->now->a = (uint32_t)(c->record->cycle >> 32);
        hold(c);
    } else {
        push(c, c->was->a);
        fetch(c);
    }
}

ALWAYS_INLINE void step_one_clock(const struct clock *c)
{
    const struct registers *const was = c->was;
    switch (was->code) {
    case OP_POP:
        drop(c);
        break;
    case OP_DUP:
        push(c, was->t);
        break;
    case OP_SWAP:
        exchange(c);
        break;
    case OP_POPR:
        push(c, c->r);
        rdrop(c);
        break;
    case OP_PUSHR:
        rpush(c, was->t);
        drop(c);
        break;
    case OP_DUPR:
        push(c, c->r);
        break;
    case OP_GETSP:
        push(c, was->sp);
        break;
    case OP_GETRP:
        push(c, was->rp);
        break;
    case OP_SETSP:
        c->now->sp = was->t & STACK_MASK;
        set_data_depth(c, machine_data_depth(c->machine, c->now->sp));
        break;
    case OP_SETRP:
        c->now->rp = was->t & STACK_MASK;
        set_return_depth(c, machine_return_depth(c->machine, c->now->rp));
        drop(c);
        break;
    case OP_POLL:
        push(c, c->machine->config.io == IO_BUFFER || c->pins->rx_valid ? UINT32_MAX : 0);
        break;
    case OP_HOST:
        c->now->t = c->pins->host_reply;
        nip(c);
        break;
    default: /* nop */
        break;
    }
    fetch(c);
}

ALWAYS_INLINE void step_ioload(const struct clock *c)
{
    if (c->was->phase == 0) {
        c->now->a = c->was->t;
        hold(c);
    } else if (port_is_ready(c, BUS_READ)) {
        c->now->t = read_port(c);
        fetch(c);
    } else {
        c->record->stalled = true;
    }
}

ALWAYS_INLINE void step_iostore(const struct clock *c)
{
    if (c->was->phase == 0) {
        c->now->a = c->was->t;
        drop(c);
        hold(c);
    } else if (port_is_ready(c, BUS_WRITE)) {
        drop(c);
        write_port(c, c->was->t);
        fetch(c);
    } else {
        c->record->stalled = true;
    }
}

ALWAYS_INLINE void step_trap(const struct clock *c)
{
    struct control *const control = &c->machine->control;
    if (c->was->phase == 0) {
        rpush(c, c->was->p);
        jump(c, control->trap_vector);
        control->trap_saved_mask = control->trap_mask;
        control->trap_mask = 0;
    } else {
        fetch(c);
    }
}

ALWAYS_INLINE void step_reti(const struct clock *c)
{
    struct control *const control = &c->machine->control;
    if (c->was->phase == 0) {
        jump(c, c->r);
        rdrop(c);
        control->trap_mask = control->trap_saved_mask;
    } else {
        fetch(c);
    }
}

/* ext and halt */
ALWAYS_INLINE void step_halt(const struct clock *c)
{
    c->now->state = STATE_HALTED;
}

ALWAYS_INLINE void step_illegal(const struct clock *c)
{
    c->now->state = STATE_ILLEGAL;
}

#endif
