#include "engine/fast/translate.h"

#include "engine/arithmetic.h"

static struct value top(const struct sketch *sketch)
{
    return sketch->state[CELL_T];
}

static struct value second(const struct sketch *sketch)
{
    return sketch->state[CELL_DATA_STACK + sketch->sp];
}

static void set_second(struct sketch *sketch, struct value value)
{
    sketch->state[CELL_DATA_STACK + sketch->sp] = value;
    sketch->written_data |= 1U << sketch->sp;
}

static struct value local(const struct sketch *sketch, uint32_t number)
{
    return sketch->state[CELL_RETURN_STACK + ((sketch->rp - number) & STACK_MASK)];
}

static void set_local(struct sketch *sketch, uint32_t number, struct value value)
{
    const uint32_t slot = (sketch->rp - number) & STACK_MASK;
    sketch->state[CELL_RETURN_STACK + slot] = value;
    sketch->written_returns |= 1U << slot;
}

static void push(struct sketch *sketch, struct value value)
{
    sketch->sp = (sketch->sp + 1) & STACK_MASK;
    set_second(sketch, top(sketch));
    sketch->state[CELL_T] = value;
}

static struct value pop(struct sketch *sketch)
{
    const struct value value = top(sketch);
    sketch->state[CELL_T] = second(sketch);
    sketch->sp = (sketch->sp - 1) & STACK_MASK;
    return value;
}

static void push_return(struct sketch *sketch, struct value value)
{
    sketch->rp = (sketch->rp + 1) & STACK_MASK;
    set_local(sketch, 0, value);
}

static struct value pop_return(struct sketch *sketch)
{
    const struct value value = local(sketch, 0);
    sketch->rp = (sketch->rp - 1) & STACK_MASK;
    return value;
}

static void swap(struct sketch *sketch)
{
    const struct value old_second = second(sketch);
    set_second(sketch, top(sketch));
    sketch->state[CELL_T] = old_second;
}

static struct value bare(struct value value)
{
    return (struct value){0, value.cell};
}

static struct value sum(struct sketch *sketch, struct value x, struct value y)
{
    const struct value cells = is_constant(x)   ? bare(y)
                               : is_constant(y) ? bare(x)
                                                : sketch_compute(sketch, DO_ADD, bare(x), bare(y));
    return plus(cells, x.offset + y.offset);
}

static struct value difference(struct sketch *sketch, struct value x, struct value y)
{
    const struct value cells = x.cell == y.cell ? constant(0)
                               : is_constant(y)
                                   ? bare(x)
                                   : sketch_compute(sketch, DO_SUBTRACT, bare(x), bare(y));
    return plus(cells, x.offset - y.offset);
}

static struct value calculate(struct sketch *sketch, uint8_t code, struct value x, struct value y)
{
    static const uint8_t kinds[OPCODE_COUNT] = {
        [OP_IMUL] = DO_MULTIPLY,
        [OP_IDIV] = DO_DIVIDE,
        [OP_IREM] = DO_REMAINDER,
        [OP_IAND] = DO_AND,
        [OP_IOR] = DO_OR,
        [OP_IXOR] = DO_XOR,
        [OP_ISHL] = DO_SHIFT_LEFT,
        [OP_ISHR] = DO_SHIFT_SIGNED,
        [OP_IUSHR] = DO_SHIFT_RIGHT,
    };
    if (is_constant(x) && is_constant(y)) {
        return constant(arithmetic(code, x.offset, y.offset));
    }
    if (code == OP_IADD) {
        return sum(sketch, x, y);
    }
    if (code == OP_ISUB) {
        return difference(sketch, x, y);
    }
    if (code == OP_ISHL && is_constant(y)) {
        /* With the offset outside, neighbouring elements of an array share the shift. */
        return plus(sketch_compute(sketch, DO_SHIFT_LEFT, bare(x), y),
                    arithmetic(code, x.offset, y.offset));
    }
    return sketch_compute(sketch, kinds[code], x, y);
}

static uint32_t access_size(uint8_t code)
{
    switch (code) {
    case OP_IALOAD:
    case OP_IASTORE:
        return 4;
    case OP_SALOAD:
    case OP_SASTORE:
        return 2;
    default:
        return 1;
    }
}

static struct value load(struct sketch *sketch, struct value address, uint32_t size)
{
    const enum operation_kind kind = size == 1 ? DO_LOAD_1 : size == 2 ? DO_LOAD_2 : DO_LOAD_4;
    return sketch_compute(sketch, kind, address, constant(0));
}

static void require(struct sketch *sketch, struct value value, uint32_t number)
{
    sketch_guard(sketch, DO_EQUAL, value, constant(number), EXIT_TO_MODEL);
}

/* The guards that leave to the model do so before the instruction has changed anything. */
static void guard_instruction(struct sketch *sketch, const struct sighting *seen)
{
    const uint32_t size = access_size(seen->code);
    switch (seen->code) {
    case OP_IALOAD:
    case OP_SALOAD:
    case OP_BALOAD:
        if (sketch->cache->has_read_watches) {
            sketch_guard(sketch, DO_UNWATCHED, top(sketch), constant(size), EXIT_TO_MODEL);
        }
        break;
    case OP_IASTORE:
    case OP_SASTORE:
    case OP_BASTORE:
        sketch_guard(sketch,
                     size == 1   ? DO_STORE_1
                     : size == 2 ? DO_STORE_2
                                 : DO_STORE_4,
                     second(sketch), top(sketch), EXIT_TO_MODEL);
        break;
    case OP_HOST:
        sketch->state[CELL_T] = sketch_call_host(sketch, top(sketch), second(sketch));
        break;
    case OP_SETSP:
    case OP_SETRP:
        require(sketch, top(sketch), seen->t);
        require(sketch,
                (struct value){0, seen->code == OP_SETSP ? CELL_DATA_WRAPPED : CELL_RETURN_WRAPPED},
                0);
        break;
    default:
        break;
    }
}

/* Guards that the test of x against y, named by its opcode against zero, turns out as it did. */
static void guard_test(struct sketch *sketch, uint32_t test, bool passed, struct value x,
                       struct value y)
{
    const bool equality = test == OP_IFEQ || test == OP_IFNE;
    const bool mirrored = test == OP_IFGT || test == OP_IFLE;
    const bool holds = passed == (test == OP_IFEQ || test == OP_IFLT || test == OP_IFGT);
    const enum operation_kind kind =
        equality ? (holds ? DO_EQUAL : DO_UNEQUAL) : (holds ? DO_LESS : DO_NOT_LESS);
    sketch_guard(sketch, kind, mirrored ? y : x, mirrored ? x : y, EXIT_DIRECT);
}

static void follow_branch(struct sketch *sketch, const struct sighting *seen, bool taken)
{
    sketch->pc = constant(taken ? seen->operand : seen->pc + seen->size);
    sketch->state[CELL_A] = constant(taken ? 0 : seen->operand >> 8);
}

static void translate_branch(struct sketch *sketch, const struct sighting *seen)
{
    const bool compares = seen->code >= OP_IF_ICMPEQ;
    const uint32_t test = compares ? seen->code - (uint32_t)(OP_IF_ICMPEQ - OP_IFEQ) : seen->code;
    const struct value y = compares ? pop(sketch) : constant(0);
    const struct value x = pop(sketch);
    const int32_t seen_x = (int32_t)(compares ? seen->s : seen->t);
    const int32_t seen_y = (int32_t)(compares ? seen->t : 0);
    const bool taken = passes(test, seen_x < seen_y, seen_x == seen_y);
    if (compares) {
        sketch->less_left = x;
        sketch->less_right = y;
    }
    follow_branch(sketch, seen, !taken);
    guard_test(sketch, test, taken, x, y);
    follow_branch(sketch, seen, taken);
}

static void follow_donext(struct sketch *sketch, const struct sighting *seen, uint32_t rp,
                          struct value count, bool taken)
{
    sketch->rp = rp;
    set_local(sketch, 0, taken ? plus(count, UINT32_MAX) : count);
    sketch->rp = taken ? rp : rp - 1;
    sketch->pc = constant(taken ? seen->operand : seen->pc + seen->size);
}

static void translate_donext(struct sketch *sketch, const struct sighting *seen)
{
    const uint32_t rp = sketch->rp;
    const struct value count = local(sketch, 0);
    const bool taken = seen->r != 0;
    sketch->state[CELL_A] = constant(seen->operand >> 8);
    follow_donext(sketch, seen, rp, count, !taken);
    guard_test(sketch, OP_IFNE, taken, count, constant(0));
    follow_donext(sketch, seen, rp, count, taken);
}

static void translate_transfer(struct sketch *sketch, const struct sighting *seen)
{
    if (seen->operand_varies) {
        sketch->state[CELL_A] = load(sketch, constant(seen->pc + 1), 1);
        sketch->pc = load(sketch, constant(seen->pc + 1), 2);
        return;
    }
    switch (seen->code) {
    case OP_RETURN:
        sketch->pc = pop_return(sketch);
        return;
    case OP_RET:
        sketch->pc = local(sketch, seen->operand);
        return;
    case OP_INVOKEVIRTUAL:
        push_return(sketch, sketch->pc);
        break;
    case OP_JSR:
        push(sketch, sketch->pc);
        break;
    default:
        break;
    }
    sketch->state[CELL_A] = constant(seen->code == OP_INVOKEVIRTUAL ? 0 : seen->operand >> 8);
    sketch->pc = constant(seen->operand);
}

/* The shuffles that go through a. */
static void translate_shuffle(struct sketch *sketch, uint8_t code)
{
    const struct value old_top = top(sketch);
    const struct value old_second = second(sketch);
    if (code == OP_DUP_X1) {
        swap(sketch);
    } else if (code == OP_DUP_X2) {
        pop(sketch);
        sketch->state[CELL_T] = old_top;
        swap(sketch);
        push(sketch, old_second);
    } else {
        push(sketch, old_second);
    }
    push(sketch, old_top);
    sketch->state[CELL_A] = old_top;
}

static void translate_plain(struct sketch *sketch, const struct sighting *seen)
{
    const uint8_t code = seen->code;
    struct value *const t = &sketch->state[CELL_T];
    switch (code) {
    case OP_NOP:
        break;
    case OP_ACONST_NULL:
        push(sketch, constant(0));
        break;
    case OP_ICONST_M1 ... OP_ICONST_5:
        push(sketch, constant((uint32_t)(code - OP_ICONST_0)));
        break;
    case OP_BIPUSH:
    case OP_SIPUSH:
    case OP_LDI:
        push(sketch, seen->operand_varies ? load(sketch, constant(seen->pc + 1), seen->size - 1)
                                          : constant(seen->operand));
        break;
    case OP_ILOAD:
    case OP_ILOAD_0 ... OP_ILOAD_3:
        push(sketch, local(sketch, code == OP_ILOAD ? seen->operand : code - (uint32_t)OP_ILOAD_0));
        break;
    case OP_ISTORE:
    case OP_ISTORE_0 ... OP_ISTORE_3:
        set_local(sketch, code == OP_ISTORE ? seen->operand : code - (uint32_t)OP_ISTORE_0,
                  pop(sketch));
        break;
    case OP_IINC: {
        const uint32_t number = seen->operand >> 8;
        const uint32_t step = ((seen->operand & 0xffU) ^ 0x80U) - 0x80U;
        set_local(sketch, number, plus(local(sketch, number), step));
        sketch->state[CELL_A] = constant(number);
        break;
    }
    case OP_IALOAD:
    case OP_SALOAD:
    case OP_BALOAD:
        sketch->state[CELL_A] = plus(*t, access_size(code) - 1);
        *t = load(sketch, *t, access_size(code));
        break;
    case OP_IASTORE:
    case OP_SASTORE:
    case OP_BASTORE:
        pop(sketch);
        sketch->state[CELL_A] = plus(pop(sketch), access_size(code) - 1);
        break;
    case OP_POP2:
        pop(sketch);
        /* fall through */
    case OP_POP:
        pop(sketch);
        break;
    case OP_DUP:
        push(sketch, *t);
        break;
    case OP_DUP_X1:
    case OP_DUP_X2:
    case OP_DUP2:
        translate_shuffle(sketch, code);
        break;
    case OP_HOST: { /* its guard has left the reply in t */
        const struct value reply = pop(sketch);
        *t = reply;
        break;
    }
    case OP_SWAP:
        swap(sketch);
        break;
    case OP_INEG:
        *t = difference(sketch, constant(0), *t);
        break;
    case OP_POPR:
        push(sketch, pop_return(sketch));
        break;
    case OP_PUSHR:
        push_return(sketch, pop(sketch));
        break;
    case OP_DUPR:
        push(sketch, local(sketch, 0));
        break;
    case OP_GETSP:
    case OP_GETRP:
        push(sketch, constant(code == OP_GETSP ? sketch->sp : sketch->rp));
        break;
    case OP_SETSP:
        sketch->sp = seen->t & STACK_MASK;
        break;
    case OP_SETRP:
        sketch->rp = seen->t & STACK_MASK;
        pop(sketch);
        break;
    default: {
        const struct value y = pop(sketch);
        *t = calculate(sketch, code, *t, y);
        break;
    }
    }
}

void translate(struct sketch *sketch, const struct sighting *seen)
{
    guard_instruction(sketch, seen);
    sketch->pc = constant(seen->pc + seen->size);
    sketch->clocks += seen->clocks;
    sketch->instructions++;

    if (seen->code == OP_DONEXT) {
        translate_donext(sketch, seen);
    } else if (seen->code >= OP_IFEQ && seen->code <= OP_IF_ICMPLE) {
        translate_branch(sketch, seen);
    } else if (isa_info(seen->code)->flow != FLOW_ON) {
        translate_transfer(sketch, seen);
    } else {
        translate_plain(sketch, seen);
    }
}
