#include "engine/model.h"

/* One clock in the making. Steps read `was` and write `now`, as registers on one edge do. */
struct clock {
    struct machine *machine;
    const struct registers *was;
    struct registers *now;
    struct clock_record *record;
    uint32_t s;
    uint32_t r;
    uint8_t d;
};

static void write_data_stack(const struct clock *c, uint32_t index, uint32_t value)
{
    c->machine->data_stack[index & STACK_MASK] = value;
    c->record->data_write = (struct stack_write){value, index & STACK_MASK, true};
}

static void write_return_stack(const struct clock *c, uint32_t index, uint32_t value)
{
    c->machine->return_stack[index & STACK_MASK] = value;
    c->record->return_write = (struct stack_write){value, index & STACK_MASK, true};
}

static uint32_t local(const struct clock *c, uint32_t number)
{
    return c->machine->return_stack[(c->was->rp - number) & STACK_MASK];
}

static void push(const struct clock *c, uint32_t value)
{
    c->now->sp = (c->was->sp + 1U) & STACK_MASK;
    write_data_stack(c, c->now->sp, c->was->t);
    c->now->t = value;
}

static void nip(const struct clock *c)
{
    c->now->sp = (c->was->sp - 1U) & STACK_MASK;
}

static void drop(const struct clock *c)
{
    c->now->t = c->s;
    nip(c);
}

static void exchange(const struct clock *c)
{
    write_data_stack(c, c->was->sp, c->was->t);
    c->now->t = c->s;
}

static void rpush(const struct clock *c, uint32_t value)
{
    c->now->rp = (c->was->rp + 1U) & STACK_MASK;
    write_return_stack(c, c->now->rp, value);
}

static void rdrop(const struct clock *c)
{
    c->now->rp = (c->was->rp - 1U) & STACK_MASK;
}

static void write_bus(const struct clock *c, uint32_t value)
{
    c->machine->ram[c->record->addr] = (uint8_t)value;
    c->record->data = (uint8_t)value;
    c->record->we = true;
}

static void shift(const struct clock *c)
{
    c->now->t = c->was->t << 8 | c->d;
}

static void address(const struct clock *c, uint32_t a)
{
    c->now->a = a;
    c->now->address_from_a = true;
}

static void fetch(const struct clock *c)
{
    c->now->code = c->d;
    c->now->p = c->was->p + 1;
    c->now->phase = 0;
    c->record->fetch = true;
}

static void hold(const struct clock *c)
{
    c->now->phase = (uint8_t)(c->was->phase + 1);
}

static void next(const struct clock *c)
{
    c->now->p = c->was->p + 1;
    hold(c);
}

static void jump(const struct clock *c, uint32_t target)
{
    c->now->p = target;
    hold(c);
}

static void bubble(const struct clock *c)
{
    c->now->code = OP_NOP;
    c->now->phase = 0;
}

static uint32_t operand_word(const struct clock *c)
{
    return c->was->a << 8 | c->d;
}

static uint32_t divide(uint8_t code, uint32_t s, uint32_t t)
{
    if (t == 0) {
        return code == OP_IDIV ? UINT32_MAX : s;
    }
    if (t == UINT32_MAX) { /* C leaves INT32_MIN / -1 undefined */
        return code == OP_IDIV ? 0U - s : 0;
    }
    return (uint32_t)(code == OP_IDIV ? (int32_t)s / (int32_t)t : (int32_t)s % (int32_t)t);
}

static uint32_t arithmetic(uint8_t code, uint32_t s, uint32_t t)
{
    switch (code) {
    case OP_IADD:
        return s + t;
    case OP_ISUB:
        return s - t;
    case OP_IMUL:
        return s * t;
    case OP_IAND:
        return s & t;
    case OP_IOR:
        return s | t;
    case OP_IXOR:
        return s ^ t;
    case OP_ISHL:
        return s << (t & 31);
    case OP_ISHR:
        return (uint32_t)((int32_t)s >> (t & 31));
    case OP_IUSHR:
        return s >> (t & 31);
    default:
        return divide(code, s, t);
    }
}

/* `test` is the opcode of the same comparison against zero. */
static bool passes(uint32_t test, bool less, bool equal)
{
    switch (test) {
    case OP_IFEQ:
        return equal;
    case OP_IFNE:
        return !equal;
    case OP_IFLT:
        return less;
    case OP_IFGE:
        return !less;
    case OP_IFGT:
        return !less && !equal;
    default:
        return less || equal;
    }
}

static void step_literal(const struct clock *c, uint8_t size)
{
    if (c->was->phase == size) {
        fetch(c);
        return;
    }
    if (c->was->phase == 0) {
        push(c, c->d);
    } else {
        shift(c);
    }
    next(c);
}

static void step_load(const struct clock *c, uint8_t size)
{
    const uint8_t phase = c->was->phase;
    if (phase > size) {
        fetch(c);
        return;
    }
    if (phase == 1) {
        c->now->t = c->d;
    } else if (phase > 1) {
        shift(c);
    }
    if (phase < size) {
        address(c, phase == 0 ? c->was->t : c->was->a + 1);
    }
    hold(c);
}

static void step_store(const struct clock *c, uint8_t size)
{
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

static void step_baload(const struct clock *c)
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

static void step_branch(const struct clock *c)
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
static void step_transfer(const struct clock *c)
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

static void step_get(const struct clock *c, const struct pins *pins)
{
    const bool buffered = c->machine->config.io == IO_BUFFER;
    if (c->was->phase == 1) {
        c->record->rx_take = true;
        c->record->rx_data = buffered ? c->d : pins->rx_data;
        c->now->t = c->record->rx_data;
        c->now->inptr += buffered;
        bubble(c);
    } else if (buffered || pins->rx_valid) {
        push(c, c->was->t);
        if (buffered) {
            address(c, c->was->inptr);
        }
        hold(c);
    } else {
        c->record->stalled = true;
    }
}

static void step_put(const struct clock *c, const struct pins *pins)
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
    } else if (buffered || pins->tx_ready) {
        if (buffered) {
            address(c, c->was->outptr);
        }
        hold(c);
    } else {
        c->record->stalled = true;
    }
}

static bool divider_stalls(const struct clock *c)
{
    c->record->stalled =
        c->machine->config.divider == DIVIDER_SERIAL && c->was->divide_wait < DIVIDER_STALL_CLOCKS;
    c->now->divide_wait = c->record->stalled ? (uint8_t)(c->was->divide_wait + 1) : 0;
    return c->record->stalled;
}

/* The instructions that end in a plain FETCH after one step. */
static void step_two_clock(const struct clock *c)
{
    if (c->was->phase == 1) {
        fetch(c);
        return;
    }
    switch (c->was->code) {
    case OP_ILOAD:
        push(c, local(c, c->d));
        next(c);
        break;
    case OP_ISTORE:
        write_return_stack(c, (uint32_t)(c->was->rp - c->d), c->was->t);
        drop(c);
        next(c);
        break;
    case OP_RETURN:
        jump(c, c->r);
        rdrop(c);
        break;
    default:
        jump(c, local(c, c->d));
        break;
    }
}

static void step_iinc(const struct clock *c)
{
    if (c->was->phase == 2) {
        fetch(c);
        return;
    }
    if (c->was->phase == 0) {
        c->now->a = c->d;
    } else {
        const uint32_t signed_d = (c->d ^ 0x80U) - 0x80U;
        write_return_stack(c, c->was->rp - c->was->a, local(c, c->was->a) + signed_d);
    }
    next(c);
}

/* The shuffles that take several clocks, and `clocks`: all but pop2 end by pushing a. */
static void step_shuffle(const struct clock *c)
{
    const struct registers *const was = c->was;
    if (was->phase + 1 == isa_info(was->code)->clocks) {
        if (was->code == OP_POP2) {
            drop(c);
        } else {
            push(c, was->a);
        }
        fetch(c);
        return;
    }
    switch (was->code << 3 | was->phase) {
    case OP_POP2 << 3:
        drop(c);
        break;
    case OP_DUP_X1 << 3:
        c->now->a = was->t;
        exchange(c);
        break;
    case OP_DUP_X2 << 3:
        c->now->a = c->s;
        nip(c);
        break;
    case OP_DUP_X2 << 3 | 1:
        exchange(c);
        break;
    case OP_DUP_X2 << 3 | 2:
        push(c, was->a);
        c->now->a = c->s;
        break;
    case OP_DUP2 << 3 | 1:
        push(c, was->a);
        break;
    case OP_CLOCKS << 3:
        push(c, (uint32_t)c->machine->cycle);
        c->now->a = (uint32_t)(c->machine->cycle >> 32);
        break;
    default:
        c->now->a = c->s;
        break;
    }
    hold(c);
}

static void step_one_clock(const struct clock *c, const struct pins *pins)
{
    const struct registers *const was = c->was;
    switch (was->code) {
    case OP_NOP:
        break;
    case OP_ACONST_NULL:
        push(c, 0);
        break;
    case OP_ICONST_M1 ... OP_ICONST_5:
        push(c, (uint32_t)(was->code - OP_ICONST_0));
        break;
    case OP_ILOAD_0 ... OP_ILOAD_3:
        push(c, local(c, was->code - (uint32_t)OP_ILOAD_0));
        break;
    case OP_ISTORE_0 ... OP_ISTORE_3:
        write_return_stack(c, (uint32_t)(was->rp - (was->code - OP_ISTORE_0)), was->t);
        drop(c);
        break;
    case OP_POP:
        drop(c);
        break;
    case OP_DUP:
        push(c, was->t);
        break;
    case OP_SWAP:
        exchange(c);
        break;
    case OP_INEG:
        c->now->t = 0U - was->t;
        break;
    case OP_IDIV:
    case OP_IREM:
        if (divider_stalls(c)) {
            return;
        }
        /* fall through */
    case OP_IADD:
    case OP_ISUB:
    case OP_IMUL:
    case OP_IAND:
    case OP_IOR:
    case OP_IXOR:
    case OP_ISHL:
    case OP_ISHR:
    case OP_IUSHR:
        c->now->t = arithmetic(was->code, c->s, was->t);
        nip(c);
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
        break;
    case OP_SETRP:
        c->now->rp = was->t & STACK_MASK;
        drop(c);
        break;
    case OP_POLL:
        push(c, c->machine->config.io == IO_BUFFER || pins->rx_valid ? UINT32_MAX : 0);
        break;
    case OP_HOST:
        c->now->t = pins->host_reply;
        nip(c);
        break;
    case OP_EXT:
    case OP_HALT:
        c->now->state = STATE_HALTED;
        return;
    default:
        c->now->state = STATE_ILLEGAL;
        return;
    }
    fetch(c);
}

static void step(const struct clock *c, const struct pins *pins)
{
    switch (c->was->code) {
    case OP_BIPUSH:
        step_literal(c, 1);
        break;
    case OP_SIPUSH:
        step_literal(c, 2);
        break;
    case OP_LDI:
        step_literal(c, 4);
        break;
    case OP_IALOAD:
        step_load(c, 4);
        break;
    case OP_SALOAD:
        step_load(c, 2);
        break;
    case OP_BALOAD:
        step_baload(c);
        break;
    case OP_IASTORE:
        step_store(c, 4);
        break;
    case OP_SASTORE:
        step_store(c, 2);
        break;
    case OP_BASTORE:
        step_store(c, 1);
        c->now->p = c->was->phase == 0 ? c->was->p - 1 : c->was->p + 1;
        break;
    case OP_IFEQ ... OP_IF_ICMPLE:
        step_branch(c);
        break;
    case OP_GOTO:
    case OP_JSR:
    case OP_INVOKEVIRTUAL:
    case OP_DONEXT:
        step_transfer(c);
        break;
    case OP_ILOAD:
    case OP_ISTORE:
    case OP_RETURN:
    case OP_RET:
        step_two_clock(c);
        break;
    case OP_POP2:
    case OP_DUP_X1:
    case OP_DUP_X2:
    case OP_DUP2:
    case OP_CLOCKS:
        step_shuffle(c);
        break;
    case OP_IINC:
        step_iinc(c);
        break;
    case OP_GET:
        step_get(c, pins);
        break;
    case OP_PUT:
        step_put(c, pins);
        break;
    default:
        step_one_clock(c, pins);
        break;
    }
}

enum stop model_tick(struct machine *machine, const struct pins *pins, struct clock_record *record)
{
    struct registers *const now = &machine->registers;
    const uint32_t addr = (now->address_from_a ? now->a : now->p) & (machine->config.ram_size - 1);
    *record = (struct clock_record){
        .cycle = machine->cycle,
        .before = *now,
        .s = machine->data_stack[now->sp],
        .r = machine->return_stack[now->rp],
        .addr = addr,
        .data = machine->ram[addr],
    };
    const struct clock clock = {machine,   &record->before, now,         record,
                                record->s, record->r,       record->data};

    now->address_from_a = false;
    step(&clock, pins);

    meters_note_stacks(&machine->meters, record->before.code, now->sp, now->rp);
    if (record->fetch) {
        meters_note_fetch(&machine->meters, machine->cycle, addr, now->code);
    }
    machine->cycle++;
    return stop_for_state(now->state);
}

enum stop model_run(struct machine *machine, uint64_t until)
{
    const struct pins unused = {0};
    struct clock_record record;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        if (code_uses_port(machine->registers.code)) {
            return STOP_PORT;
        }
        stop = model_tick(machine, &unused, &record);
    }
    return stop;
}
