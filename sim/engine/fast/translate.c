#include "engine/fast/translate.h"

#include "engine/arithmetic.h"

static struct value get_register(struct builder *builder, int32_t index)
{
    return builder_get(builder, AREA_REGISTERS, index);
}

static void set_register(struct builder *builder, int32_t index, struct value value)
{
    builder_set(builder, AREA_REGISTERS, index, value);
}

static struct value top(struct builder *builder)
{
    return get_register(builder, REGISTER_T);
}

static void set_top(struct builder *builder, struct value value)
{
    set_register(builder, REGISTER_T, value);
}

static void set_a(struct builder *builder, struct value value)
{
    set_register(builder, REGISTER_A, value);
}

static struct value second(struct builder *builder)
{
    return builder_get(builder, AREA_DATA, 0);
}

static struct value local(struct builder *builder, uint32_t number)
{
    return builder_get(builder, AREA_RETURN, -(int32_t)(number & STACK_MASK));
}

static void set_local(struct builder *builder, uint32_t number, struct value value)
{
    builder_set(builder, AREA_RETURN, -(int32_t)(number & STACK_MASK), value);
}

static void grow(struct builder *builder, enum area stack, int32_t cells)
{
    builder->progress.growth[stack] = (int8_t)(builder->progress.growth[stack] + cells);
}

static void push(struct builder *builder, struct value value)
{
    builder_set(builder, AREA_DATA, 1, top(builder));
    grow(builder, AREA_DATA, 1);
    set_top(builder, value);
}

static struct value pop(struct builder *builder)
{
    const struct value value = top(builder);
    set_top(builder, second(builder));
    grow(builder, AREA_DATA, -1);
    return value;
}

static void push_return(struct builder *builder, struct value value)
{
    grow(builder, AREA_RETURN, 1);
    set_local(builder, 0, value);
}

static struct value pop_return(struct builder *builder)
{
    const struct value value = local(builder, 0);
    grow(builder, AREA_RETURN, -1);
    return value;
}

static void swap(struct builder *builder)
{
    const struct value old_second = second(builder);
    builder_set(builder, AREA_DATA, 0, top(builder));
    set_top(builder, old_second);
}

static struct value bare(struct value value)
{
    return (struct value){0, value.temporary};
}

static struct value sum(struct builder *builder, struct value x, struct value y)
{
    const struct value varying = is_constant(x) ? bare(y)
                                 : is_constant(y)
                                     ? bare(x)
                                     : builder_compute(builder, DO_ADD, bare(x), bare(y));
    return plus(varying, x.offset + y.offset);
}

static struct value difference(struct builder *builder, struct value x, struct value y)
{
    const struct value varying = x.temporary == y.temporary ? constant(0)
                                 : is_constant(y)
                                     ? bare(x)
                                     : builder_compute(builder, DO_SUBTRACT, bare(x), bare(y));
    return plus(varying, x.offset - y.offset);
}

static struct value calculate(struct builder *builder, uint8_t code, struct value x, struct value y)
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
        return sum(builder, x, y);
    }
    if (code == OP_ISUB) {
        return difference(builder, x, y);
    }
    if (is_constant(x) &&
        (code == OP_IMUL || code == OP_IAND || code == OP_IOR || code == OP_IXOR)) {
        return builder_compute(builder, kinds[code], y, x);
    }
    if (code == OP_ISHL && is_constant(y)) {
        /* With the offset outside, neighbouring elements of an array share the shift. */
        return plus(builder_compute(builder, DO_SHIFT_LEFT, bare(x), y),
                    arithmetic(code, x.offset, y.offset));
    }
    return builder_compute(builder, kinds[code], x, y);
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

static struct value load(struct builder *builder, struct value address, uint32_t size)
{
    const enum operation_kind kind = size == 1 ? DO_LOAD_1 : size == 2 ? DO_LOAD_2 : DO_LOAD_4;
    return builder_compute(builder, kind, address, constant(0));
}

static void expect(struct builder *builder, struct value value, uint32_t number)
{
    builder_guard(builder, DO_EQUAL, value, constant(number), EXIT_RETRY);
}

static struct value slot_of(struct builder *builder, struct value number)
{
    return builder_compute(builder, DO_AND, number, constant(STACK_MASK));
}

/* Its low five bits are sp or rp. */
static struct value position(struct builder *builder, enum area stack)
{
    return plus(builder_compute(builder, DO_POSITION, constant(stack), constant(0)),
                (uint32_t)builder->progress.growth[stack]);
}

/* setsp and setrp must move the pointer as far as they did, and the depth with it. */
static void guard_pointer_move(struct builder *builder, enum area stack, int32_t growth)
{
    builder_guard(builder, DO_EQUAL, get_register(builder, REGISTER_WRAPPED + (int32_t)stack),
                  constant(0), EXIT_TO_MODEL);
    const struct value distance = difference(builder, top(builder), position(builder, stack));
    expect(builder, slot_of(builder, distance), (uint32_t)growth & STACK_MASK);
}

static void guard_local_check(struct builder *builder, bool checked)
{
    builder_guard(builder, checked ? DO_UNEQUAL : DO_EQUAL,
                  get_register(builder, pointer_register(AREA_RETURN)),
                  get_register(builder, REGISTER_FIRST_PORT + IO_RETURN_FLOOR), EXIT_RETRY);
}

/* These guards leave before the instruction has changed anything. */
static void guard_instruction(struct builder *builder, const struct executed *seen)
{
    const uint32_t size = access_size(seen->code);
    switch (seen->code) {
    case OP_IALOAD:
    case OP_SALOAD:
    case OP_BALOAD:
        if (builder->cache->has_read_watches) {
            builder_guard(builder, DO_UNWATCHED, top(builder), constant(size), EXIT_TO_MODEL);
        }
        break;
    case OP_IASTORE:
    case OP_SASTORE:
    case OP_BASTORE:
        builder_guard(builder,
                      size == 1   ? DO_STORE_1
                      : size == 2 ? DO_STORE_2
                                  : DO_STORE_4,
                      second(builder), top(builder), EXIT_TO_MODEL);
        break;
    case OP_HOST:
        set_top(builder, builder_call_host(builder, top(builder), second(builder)));
        break;
    case OP_SETSP:
        guard_pointer_move(builder, AREA_DATA, seen->growth[AREA_DATA]);
        break;
    case OP_SETRP:
        guard_pointer_move(builder, AREA_RETURN, seen->growth[AREA_RETURN]);
        break;
    case OP_IOLOAD:
        expect(builder, top(builder), seen->t);
        break;
    default:
        if (isa_names_local(seen->code) && builder->block->root->spilling) {
            guard_local_check(builder, seen->checked_local);
        }
        break;
    }
}

/* Guards that the test of x against y, named by its opcode against zero, turns out as it did. */
static void guard_test(struct builder *builder, uint32_t test, bool passed, struct value x,
                       struct value y)
{
    const bool equality = test == OP_IFEQ || test == OP_IFNE;
    const bool mirrored = test == OP_IFGT || test == OP_IFLE;
    const bool holds = passed == (test == OP_IFEQ || test == OP_IFLT || test == OP_IFGT);
    const enum operation_kind kind =
        equality ? (holds ? DO_EQUAL : DO_UNEQUAL) : (holds ? DO_LESS : DO_NOT_LESS);
    builder_guard(builder, kind, mirrored ? y : x, mirrored ? x : y, EXIT_JUMP);
}

static void follow_branch(struct builder *builder, const struct executed *seen, bool taken)
{
    builder->pc = constant(taken ? seen->operand : seen->pc + seen->size);
    set_a(builder, constant(taken ? 0 : seen->operand >> 8));
}

static void translate_branch(struct builder *builder, const struct executed *seen)
{
    const bool compares = seen->code >= OP_IF_ICMPEQ;
    const uint32_t test = compares ? seen->code - (uint32_t)(OP_IF_ICMPEQ - OP_IFEQ) : seen->code;
    const struct value y = compares ? pop(builder) : constant(0);
    const struct value x = pop(builder);
    const int32_t seen_x = (int32_t)(compares ? seen->s : seen->t);
    const int32_t seen_y = (int32_t)(compares ? seen->t : 0);
    const bool taken = passes(test, seen_x < seen_y, seen_x == seen_y);
    if (compares) {
        set_register(builder, REGISTER_LESS_LEFT, x);
        set_register(builder, REGISTER_LESS_RIGHT, y);
    }
    follow_branch(builder, seen, !taken);
    guard_test(builder, test, taken, x, y);
    follow_branch(builder, seen, taken);
}

/* The count is on top of the return stack. */
static void follow_donext(struct builder *builder, const struct executed *seen, struct value count,
                          bool taken)
{
    set_local(builder, 0, taken ? plus(count, UINT32_MAX) : count);
    grow(builder, AREA_RETURN, taken ? 0 : -1);
    builder->pc = constant(taken ? seen->operand : seen->pc + seen->size);
}

static void translate_donext(struct builder *builder, const struct executed *seen)
{
    const struct value count = local(builder, 0);
    const bool taken = seen->r != 0;
    set_a(builder, constant(seen->operand >> 8));
    follow_donext(builder, seen, count, !taken);
    guard_test(builder, OP_IFNE, taken, count, constant(0));
    grow(builder, AREA_RETURN, taken ? 1 : 0);
    follow_donext(builder, seen, count, taken);
}

static void translate_jump(struct builder *builder, const struct executed *seen)
{
    if (seen->operand_varies) {
        set_a(builder, load(builder, constant(seen->pc + 1), 1));
        builder->pc = load(builder, constant(seen->pc + 1), 2);
        return;
    }
    switch (seen->code) {
    case OP_RETURN:
        builder->pc = pop_return(builder);
        return;
    case OP_RET:
        builder->pc = local(builder, seen->operand);
        return;
    case OP_INVOKEVIRTUAL:
        push_return(builder, builder->pc);
        break;
    case OP_JSR:
        push(builder, builder->pc);
        break;
    default:
        break;
    }
    set_a(builder, constant(seen->code == OP_INVOKEVIRTUAL ? 0 : seen->operand >> 8));
    builder->pc = constant(seen->operand);
}

/* The shuffles that go through a. */
static void translate_shuffle(struct builder *builder, uint8_t code)
{
    const struct value old_top = top(builder);
    const struct value old_second = second(builder);
    if (code == OP_DUP_X1) {
        swap(builder);
    } else if (code == OP_DUP_X2) {
        pop(builder);
        set_top(builder, old_top);
        swap(builder);
        push(builder, old_second);
    } else {
        push(builder, old_second);
    }
    push(builder, old_top);
    set_a(builder, old_top);
}

static void translate_plain(struct builder *builder, const struct executed *seen)
{
    const uint8_t code = seen->code;
    switch (code) {
    case OP_NOP:
        break;
    case OP_ACONST_NULL:
        push(builder, constant(0));
        break;
    case OP_ICONST_M1 ... OP_ICONST_5:
        push(builder, constant((uint32_t)(code - OP_ICONST_0)));
        break;
    case OP_BIPUSH:
    case OP_SIPUSH:
    case OP_LDI:
        push(builder, seen->operand_varies ? load(builder, constant(seen->pc + 1), seen->size - 1)
                                           : constant(seen->operand));
        break;
    case OP_ILOAD:
    case OP_ILOAD_0 ... OP_ILOAD_3:
        push(builder,
             local(builder, code == OP_ILOAD ? seen->operand : code - (uint32_t)OP_ILOAD_0));
        break;
    case OP_ISTORE:
    case OP_ISTORE_0 ... OP_ISTORE_3:
        set_local(builder, code == OP_ISTORE ? seen->operand : code - (uint32_t)OP_ISTORE_0,
                  pop(builder));
        break;
    case OP_IINC: {
        const uint32_t number = seen->operand >> 8;
        const uint32_t step = ((seen->operand & 0xffU) ^ 0x80U) - 0x80U;
        set_local(builder, number, plus(local(builder, number), step));
        set_a(builder, constant(number));
        break;
    }
    case OP_IALOAD:
    case OP_SALOAD:
    case OP_BALOAD:
        set_a(builder, plus(top(builder), access_size(code) - 1));
        set_top(builder, load(builder, top(builder), access_size(code)));
        break;
    case OP_IASTORE:
    case OP_SASTORE:
    case OP_BASTORE:
        pop(builder);
        set_a(builder, plus(pop(builder), access_size(code) - 1));
        break;
    case OP_POP2:
        pop(builder);
        /* fall through */
    case OP_POP:
        pop(builder);
        break;
    case OP_DUP:
        push(builder, top(builder));
        break;
    case OP_DUP_X1:
    case OP_DUP_X2:
    case OP_DUP2:
        translate_shuffle(builder, code);
        break;
    case OP_HOST: { /* its guard has left the reply in t */
        const struct value reply = pop(builder);
        set_top(builder, reply);
        break;
    }
    case OP_SWAP:
        swap(builder);
        break;
    case OP_INEG:
        set_top(builder, difference(builder, constant(0), top(builder)));
        break;
    case OP_POPR:
        push(builder, pop_return(builder));
        break;
    case OP_PUSHR:
        push_return(builder, pop(builder));
        break;
    case OP_DUPR:
        push(builder, local(builder, 0));
        break;
    case OP_GETSP:
    case OP_GETRP:
        push(builder,
             slot_of(builder, position(builder, code == OP_GETSP ? AREA_DATA : AREA_RETURN)));
        break;
    case OP_SETSP:
        grow(builder, AREA_DATA, seen->growth[AREA_DATA]);
        break;
    case OP_SETRP:
        grow(builder, AREA_RETURN, seen->growth[AREA_RETURN]);
        pop(builder);
        break;
    case OP_IOLOAD:
        set_a(builder, constant(seen->t));
        set_top(builder, get_register(builder, REGISTER_FIRST_PORT + (int32_t)seen->t));
        break;
    default: {
        const struct value y = pop(builder);
        set_top(builder, calculate(builder, code, top(builder), y));
        break;
    }
    }
}

bool translate_knows(uint8_t code)
{
    /* clang-format off */
    switch (code) {
    case OP_NOP: case OP_ACONST_NULL: case OP_ICONST_M1 ... OP_ICONST_5:
    case OP_BIPUSH: case OP_SIPUSH: case OP_LDI:
    case OP_ILOAD: case OP_ILOAD_0 ... OP_ILOAD_3: case OP_IINC:
    case OP_ISTORE: case OP_ISTORE_0 ... OP_ISTORE_3:
    case OP_IALOAD: case OP_SALOAD: case OP_BALOAD:
    case OP_IASTORE: case OP_SASTORE: case OP_BASTORE:
    case OP_POP: case OP_POP2: case OP_DUP: case OP_DUP_X1: case OP_DUP_X2: case OP_DUP2:
    case OP_SWAP: case OP_POPR: case OP_PUSHR: case OP_DUPR:
    case OP_IADD: case OP_ISUB: case OP_IMUL: case OP_IDIV: case OP_IREM: case OP_INEG:
    case OP_ISHL: case OP_ISHR: case OP_IUSHR: case OP_IAND: case OP_IOR: case OP_IXOR:
    case OP_IFEQ ... OP_IF_ICMPLE: case OP_DONEXT:
    case OP_GOTO: case OP_JSR: case OP_RET: case OP_RETURN: case OP_INVOKEVIRTUAL:
    case OP_GETSP: case OP_GETRP: case OP_SETSP: case OP_SETRP: case OP_HOST: case OP_IOLOAD:
        return true;
    default:
        return false;
    }
    /* clang-format on */
}

void translate_instruction(struct builder *builder, const struct executed *seen)
{
    guard_instruction(builder, seen);
    builder->pc = constant(seen->pc + seen->size);
    builder->progress.clocks = (uint16_t)(builder->progress.clocks + seen->clocks);
    builder->progress.instructions++;
    builder->progress.service_clocks = 0;

    if (seen->code == OP_DONEXT) {
        translate_donext(builder, seen);
    } else if (seen->code >= OP_IFEQ && seen->code <= OP_IF_ICMPLE) {
        translate_branch(builder, seen);
    } else if (isa_info(seen->code)->flow != FLOW_ON) {
        translate_jump(builder, seen);
    } else {
        translate_plain(builder, seen);
    }
}

/* A transfer happens only with this many cells resident. Returns the stack's POINTER. */
static struct value begin_transfer(struct builder *builder, enum area stack, int32_t resident)
{
    builder_need(builder, stack, (struct margin){resident, MAX_RESIDENT - resident, 0});
    return get_register(builder, pointer_register(stack));
}

/* The cell that enters the window is the same slot of the ring as the one that leaves it. */
static void end_transfer(struct builder *builder, enum area stack, int32_t leaving, int32_t spills)
{
    builder_set(builder, stack, leaving + spills * STACK_DEPTH,
                builder_get(builder, stack, leaving));
    builder_forget(builder, stack, leaving);
    const struct value pointer = get_register(builder, pointer_register(stack));
    set_register(builder, pointer_register(stack), plus(pointer, (uint32_t)(spills * CELL_BYTES)));

    struct progress *const progress = &builder->progress;
    progress->spills[stack] = (int8_t)(progress->spills[stack] + spills);
    progress->clocks += TRANSFER_CLOCKS;
    progress->service_clocks += TRANSFER_CLOCKS;
}

void translate_spill(struct builder *builder, enum area stack, int32_t resident)
{
    const struct value pointer = begin_transfer(builder, stack, resident);
    const struct value limit = get_register(builder, REGISTER_SPILL_LIMIT + (int32_t)stack);
    builder_guard(builder, DO_LESS, pointer, limit, EXIT_TO_MODEL);
    builder_guard(builder, DO_STORE_4, pointer, builder_get(builder, stack, 1 - resident),
                  EXIT_TO_MODEL);
    end_transfer(builder, stack, -resident, 1);
}

void translate_fill(struct builder *builder, enum area stack, int32_t resident)
{
    const struct value pointer = begin_transfer(builder, stack, resident);
    const struct value limit = get_register(builder, REGISTER_FILL_LIMIT + (int32_t)stack);
    builder_guard(builder, DO_LESS, limit, pointer, EXIT_TO_MODEL);
    builder_set(builder, stack, -resident,
                load(builder, plus(pointer, 0U - CELL_BYTES), CELL_BYTES));
    end_transfer(builder, stack, MAX_RESIDENT - resident, -1);
}
