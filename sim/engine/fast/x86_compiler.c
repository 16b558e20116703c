/*
 * A tree is laid out as its root's block, then its side blocks and hot exits, then the cold code.
 * A cold exit only hands its temporaries to the interpreter, which takes it and counts it.
 */
#include "engine/fast/x86_compiler.h"

#include "base/buffer.h"
#include "engine/fast/interpreter.h"
#include "engine/fast/x86_registers.h"

enum {
    ENTRY_ALIGNMENT = 16
};

/* A jump whose target has yet to be compiled. */
struct branch {
    uint8_t *jump_ends[2];         /* the second may be NULL */
    const struct operation *guard; /* NULL for a load that wraps, which goes on after its jump */
    struct x86_assignment assignment;
};

struct compiler {
    struct x86_code *code;
    const struct cache *cache;
    const struct x86_routines *routines;
    const struct root *root;
    const uint8_t *entry;
    const uint8_t *after_margins; /* the entry for a loop that has left the margins as they were */
    struct x86_allocator allocator;
    struct buffer branches;
};

static void add_branch(struct compiler *compiler, const struct operation *guard, uint8_t *jump_end,
                       uint8_t *second_jump_end)
{
    struct branch branch = {.guard = guard, .assignment = compiler->allocator.assignment};
    branch.jump_ends[0] = jump_end;
    branch.jump_ends[1] = second_jump_end;
    compiler->code->failed |= !buffer_append(&compiler->branches, &branch, sizeof branch);
}

static void fail_if(struct compiler *compiler, const struct operation *guard,
                    enum x86_condition condition)
{
    add_branch(compiler, guard, x86_jump(compiler->code, condition, NULL), NULL);
}

static struct x86_operand cell_of(uint32_t area, int32_t index)
{
    struct x86_operand cell =
        area == AREA_REGISTERS ? X86_IN_CONTEXT(registers) : x86_at(X86_TOP(area), 0);
    cell.displacement += index * (int32_t)sizeof(uint32_t);
    return cell;
}

/* It checks only what the blocks before it on the path have not. */
static void compile_enter(struct compiler *compiler, const struct operation *guard)
{
    struct x86_code *const code = compiler->code;
    const struct block *const block = block_starting_with(guard);
    const struct block *const entered = block_entered_before(block->fork);
    uint8_t *lacks_margins = NULL;
    if (!margins_cover(entered != NULL ? entered->margins : 0, block->margins)) {
        x86_move_number(code, X86_BITS_64, x86_in(RAX), 0U - block->margins);
        x86_instruction(code, X86_ADD | X86_BITS_64, RAX, X86_IN_CONTEXT(margins));
        x86_instruction(code, X86_TEST | X86_BITS_64, RAX, X86_IN_CONTEXT(margin_signs));
        lacks_margins = x86_jump(code, X86_IF_UNEQUAL, NULL);
    }
    if (block->fork == NULL) {
        compiler->after_margins = code->next;
    }
    if (entered == NULL || entered->clocks < block->clocks) {
        x86_with_number(code, X86_CMP, x86_in(X86_CLOCKS_LEFT), block->clocks);
        add_branch(compiler, guard, x86_jump(code, X86_IF_LESS, NULL), lacks_margins);
    } else if (lacks_margins != NULL) {
        add_branch(compiler, guard, lacks_margins, NULL);
    }
}

/* Most ranges have one value, lack one, or reach an end of the signed numbers. */
static void compile_within(struct compiler *compiler, const struct operation *guard)
{
    struct value x = {0, guard->x};
    const uint32_t lowest = 0U - guard->x_offset;
    uint32_t bound = lowest + guard->y_offset;
    enum x86_condition fails = X86_IF_ABOVE;
    if (guard->y_offset == 0) {
        fails = X86_IF_UNEQUAL;
    } else if (guard->y_offset == UINT32_MAX - 1) {
        bound++;
        fails = X86_IF_EQUAL;
    } else if (lowest == (uint32_t)INT32_MIN) {
        fails = X86_IF_GREATER;
    } else if (bound == INT32_MAX) {
        bound = lowest;
        fails = X86_IF_LESS;
    } else {
        x = x_of(guard);
        bound = guard->y_offset;
    }
    x86_with_number(compiler->code, X86_CMP, x86_as_operand(&compiler->allocator, x, RAX), bound);
    fail_if(compiler, guard, fails);
}

static void compile_comparison(struct compiler *compiler, const struct operation *guard,
                               enum x86_condition fails)
{
    const enum x86_register x = x86_in_register(&compiler->allocator, x_of(guard), RAX);
    const struct x86_operand y = x86_as_operand(&compiler->allocator, y_of(guard), RCX);
    x86_instruction(compiler->code, X86_CMP, x, y);
    fail_if(compiler, guard, fails);
}

static uint32_t width_of(uint32_t size)
{
    return size == 1 ? X86_BITS_8 : size == 2 ? X86_BITS_16 : 0;
}

/* Between the host's byte order and the guest's. */
static void reverse_bytes(struct x86_code *code, enum x86_register reg, uint32_t size)
{
    if (size == 2) {
        x86_shift(code, X86_ROL, X86_BITS_16, reg, 8);
    } else if (size == 4) {
        x86_byte_swap(code, reg);
    }
}

/* The bytes of RAM at an address that is masked as the machine does. It may use rax. */
static struct x86_operand masked_address(struct compiler *compiler, struct value address)
{
    const uint32_t mask = compiler->routines->ram_size - 1;
    if (is_constant(address)) {
        return x86_at(X86_RAM, (int32_t)(address.offset & mask));
    }
    x86_move_value(&compiler->allocator, RAX, address);
    x86_with_number(compiler->code, X86_AND, x86_in(RAX), mask);
    return x86_indexed(X86_RAM, RAX, 0, 0);
}

static void compile_load(struct compiler *compiler, struct value address, uint32_t size,
                         enum x86_register result)
{
    struct x86_code *const code = compiler->code;
    const uint32_t last = compiler->routines->ram_size - size;
    struct x86_operand bytes = x86_indexed(X86_RAM, RAX, 0, 0);
    if (size == 1 || (is_constant(address) && address.offset <= last)) {
        bytes = masked_address(compiler, address);
    } else {
        x86_move_value(&compiler->allocator, RAX, address);
        x86_with_number(code, X86_CMP, x86_in(RAX), last);
        fail_if(compiler, NULL, X86_IF_ABOVE);
    }
    x86_instruction(code,
                    size == 1   ? X86_MOVZX_8
                    : size == 2 ? X86_MOVZX_16
                                : X86_MOV,
                    result, bytes);
    reverse_bytes(code, result, size);
}

static void compile_store(struct compiler *compiler, const struct operation *store, uint32_t size)
{
    struct x86_code *const code = compiler->code;
    const struct x86_operand bytes = masked_address(compiler, x_of(store));
    struct x86_operand marks = bytes;
    marks.base = X86_CACHE;
    marks.displacement += (int32_t)offsetof(struct cache, marks);
    x86_with_number(code, X86_CMP | width_of(size), marks, 0);
    fail_if(compiler, store, X86_IF_UNEQUAL);

    const struct value value = y_of(store);
    if (is_constant(value)) {
        const uint32_t reversed = __builtin_bswap32(value.offset << 8 * (WIDEST_ACCESS - size));
        x86_move_number(code, width_of(size), bytes, reversed);
    } else if (size == 1) {
        x86_instruction(code, X86_STORE_8, x86_in_register(&compiler->allocator, value, RCX),
                        bytes);
    } else {
        x86_move_value(&compiler->allocator, RCX, value);
        reverse_bytes(code, RCX, size);
        x86_instruction(code, X86_STORE | width_of(size), RCX, bytes);
    }
}

static void compile_call_to_interpreter(struct compiler *compiler, const struct operation *guard)
{
    struct x86_code *const code = compiler->code;
    x86_send_all_home(&compiler->allocator);
    x86_instruction(code, X86_MOV | X86_BITS_64, RDI, x86_in(X86_CACHE));
    x86_move_number(code, X86_BITS_64, x86_in(RSI), (uintptr_t)guard);
    x86_move_number(code, X86_BITS_64, x86_in(RAX), (uintptr_t)interpreter_check);
    x86_unary(code, X86_CALL, x86_in(RAX));
    x86_instruction(code, X86_TEST_8, RAX, x86_in(RAX));
    fail_if(compiler, guard, X86_IF_EQUAL);
}

static void compile_guard(struct compiler *compiler, const struct operation *guard)
{
    switch (kind_of(guard)) {
    case DO_ENTER:
        compile_enter(compiler, guard);
        break;
    case DO_WITHIN:
        compile_within(compiler, guard);
        break;
    case DO_EQUAL:
        compile_comparison(compiler, guard, X86_IF_UNEQUAL);
        break;
    case DO_UNEQUAL:
        compile_comparison(compiler, guard, X86_IF_EQUAL);
        break;
    case DO_LESS:
        compile_comparison(compiler, guard, X86_IF_NOT_LESS);
        break;
    case DO_NOT_LESS:
        compile_comparison(compiler, guard, X86_IF_LESS);
        break;
    case DO_STORE_1:
        compile_store(compiler, guard, 1);
        break;
    case DO_STORE_2:
        compile_store(compiler, guard, 2);
        break;
    case DO_STORE_4:
        compile_store(compiler, guard, 4);
        break;
    default:
        compile_call_to_interpreter(compiler, guard);
        break;
    }
}

static void compile_arithmetic(struct compiler *compiler, const struct operation *operation,
                               enum x86_opcode opcode, enum x86_register result)
{
    struct x86_code *const code = compiler->code;
    const struct x86_allocator *const allocator = &compiler->allocator;
    const struct value x = x_of(operation);
    const struct value y = y_of(operation);
    if (!is_constant(y)) {
        const struct x86_operand operand = x86_as_operand(allocator, y, RCX);
        x86_move_value(allocator, result, x);
        x86_instruction(code, opcode, result, operand);
    } else if (opcode == X86_IMUL) {
        x86_multiply_number(code, result, x86_as_operand(allocator, x, RAX), y.offset);
    } else {
        x86_move_value(allocator, result, x);
        x86_with_number(code, opcode, x86_in(result), y.offset);
    }
}

static void compile_shift(struct compiler *compiler, const struct operation *operation,
                          enum x86_shift shift, enum x86_register result)
{
    const struct value distance = y_of(operation);
    x86_move_value(&compiler->allocator, result, x_of(operation));
    if (is_constant(distance)) {
        x86_shift(compiler->code, shift, 0, result, distance.offset & 31);
    } else {
        x86_move_value(&compiler->allocator, RCX, distance);
        x86_shift_by_cl(compiler->code, shift, result);
    }
}

/* By a multiplication, as in Granlund and Montgomery (1994). The quotient is left in eax. */
static void divide_by_constant(struct compiler *compiler, struct value dividend, uint32_t divisor)
{
    struct x86_code *const code = compiler->code;
    const uint32_t shift = 63U - (uint32_t)__builtin_clz(divisor - 1);
    x86_instruction(code, X86_MOVSXD, RAX, x86_as_operand(&compiler->allocator, dividend, RAX));
    x86_move_number(code, X86_BITS_64, x86_in(RCX), (UINT64_C(1) << shift) / divisor + 1);
    x86_instruction(code, X86_IMUL | X86_BITS_64, RCX, x86_in(RAX));
    x86_shift(code, X86_SAR, X86_BITS_64, RCX, shift);
    x86_shift(code, X86_SHR, 0, RAX, 31);
    x86_instruction(code, X86_ADD, RAX, x86_in(RCX));
}

static void compile_division(struct compiler *compiler, const struct operation *operation,
                             enum x86_register result)
{
    struct x86_code *const code = compiler->code;
    const struct value divisor = y_of(operation);
    const bool wants_quotient = kind_of(operation) == DO_DIVIDE;
    if (!is_constant(divisor) || (int32_t)divisor.offset < 2) {
        x86_move_value(&compiler->allocator, RAX, x_of(operation));
        x86_move_value(&compiler->allocator, RCX, divisor);
        x86_call(code, compiler->routines->divide);
        x86_instruction(code, X86_MOV, result, x86_in(wants_quotient ? RAX : RCX));
        return;
    }
    divide_by_constant(compiler, x_of(operation), divisor.offset);
    if (wants_quotient) {
        x86_instruction(code, X86_MOV, result, x86_in(RAX));
    } else {
        x86_multiply_number(code, RAX, x86_in(RAX), divisor.offset);
        x86_move_value(&compiler->allocator, result, x_of(operation));
        x86_instruction(code, X86_SUB, result, x86_in(RAX));
    }
}

static void compile_position(struct x86_code *code, enum area stack, enum x86_register result)
{
    x86_instruction(code, X86_LEA, result,
                    x86_at(X86_TOP(stack), -(int32_t)offsetof(struct cache, context.cells)));
    x86_instruction(code, X86_SUB, result, x86_in(X86_CACHE));
    x86_shift(code, X86_SHR, 0, result, 2);
}

static void compile_computation(struct compiler *compiler, const struct operation *operation)
{
    static const enum x86_opcode opcodes[] = {
        [DO_ADD] = X86_ADD, [DO_SUBTRACT] = X86_SUB, [DO_MULTIPLY] = X86_IMUL,
        [DO_AND] = X86_AND, [DO_OR] = X86_OR,        [DO_XOR] = X86_XOR,
    };
    const enum x86_register result = x86_allocate(&compiler->allocator, operation);
    const enum operation_kind kind = kind_of(operation);
    switch (kind) {
    case DO_READ:
        x86_instruction(compiler->code, X86_MOV, result,
                        cell_of(operation->x_offset, (int32_t)operation->y_offset));
        break;
    case DO_POSITION:
        compile_position(compiler->code, operation->x_offset, result);
        break;
    case DO_LOAD_1:
    case DO_LOAD_2:
    case DO_LOAD_4:
        compile_load(compiler, x_of(operation), bytes_loaded(kind), result);
        break;
    case DO_SHIFT_LEFT:
        compile_shift(compiler, operation, X86_SHL, result);
        break;
    case DO_SHIFT_SIGNED:
        compile_shift(compiler, operation, X86_SAR, result);
        break;
    case DO_SHIFT_RIGHT:
        compile_shift(compiler, operation, X86_SHR, result);
        break;
    case DO_DIVIDE:
    case DO_REMAINDER:
        compile_division(compiler, operation, result);
        break;
    default:
        compile_arithmetic(compiler, operation, opcodes[kind], result);
        break;
    }
    compiler->allocator.assignment.holds[result] = result_of(operation);
}

/* Through the table of entries, so that a tree which is compiled again needs no patches. */
static void compile_jump_to_root(struct compiler *compiler, struct value pc)
{
    struct x86_code *const code = compiler->code;
    const bool spilling = compiler->root->spilling;
    const int32_t entries = (int32_t)offsetof(struct cache, native_entries);
    const uint32_t root = is_constant(pc) ? cache_find(compiler->cache, spilling, pc.offset) : 0;
    x86_move_value(&compiler->allocator, RCX, pc);
    if (root != 0) {
        x86_unary(code, X86_JMP, x86_at(X86_CACHE, entries + (int32_t)(root * sizeof(void *))));
        return;
    }
    const size_t roots =
        offsetof(struct cache, root_at) + (spilling ? sizeof compiler->cache->root_at[0] : 0);
    x86_with_number(code, X86_CMP, x86_in(RCX), CODE_SPACE_SIZE - 1);
    x86_jump(code, X86_IF_ABOVE, compiler->routines->leave_at_pc);
    x86_instruction(code, X86_MOVZX_16, RAX, x86_indexed(X86_CACHE, RCX, 1, (int32_t)roots));
    x86_unary(code, X86_JMP, x86_indexed(X86_CACHE, RAX, 3, entries));
}

static void compile_hot_exit(struct compiler *compiler, const struct exit *exit)
{
    struct x86_code *const code = compiler->code;
    for (const struct move *move = exit->moves; move < exit->moves + exit->move_count; move++) {
        const struct value value = {move->offset, move->temporary};
        const struct x86_operand cell = cell_of(move->area, move->index);
        if (is_constant(value)) {
            x86_move_number(code, 0, cell, value.offset);
        } else {
            x86_instruction(code, X86_STORE, x86_in_register(&compiler->allocator, value, RAX),
                            cell);
        }
    }
    for (enum area stack = 0; stack < STACK_COUNT; stack++) {
        if (exit->progress.growth[stack] != 0) {
            x86_with_number(code, X86_ADD | X86_BITS_64, x86_in(X86_TOP(stack)),
                            (uint32_t)(exit->progress.growth[stack] * CELL_BYTES));
        }
    }
    if (exit->margin_change != 0) {
        x86_move_number(code, X86_BITS_64, x86_in(RAX), exit->margin_change);
        x86_instruction(code, X86_ADD_TO_OPERAND | X86_BITS_64, RAX, X86_IN_CONTEXT(margins));
    }
    x86_with_number(code, X86_SUB, x86_in(X86_CLOCKS_LEFT), exit->progress.clocks);
    x86_with_number(code, X86_ADD | X86_BITS_64, X86_IN_CONTEXT(instructions),
                    exit->progress.instructions);

    if (!is_constant(exit->pc) || exit->pc.offset != compiler->root->pc) {
        compile_jump_to_root(compiler, exit->pc);
        return;
    }
    const bool margins_hold = exit->margin_change == 0 &&
                              margins_cover(exit->block->margins, compiler->root->block->margins);
    x86_jump(code, X86_ALWAYS, margins_hold ? compiler->after_margins : compiler->entry);
}

static void compile_cold_exit(struct compiler *compiler, const struct exit *exit)
{
    x86_send_home_for(&compiler->allocator, exit);
    x86_move_number(compiler->code, 0, x86_in(RAX),
                    (uint64_t)((const char *)exit - (const char *)compiler->cache));
    x86_jump(compiler->code, X86_ALWAYS, compiler->routines->leave);
}

static void compile_exit(struct compiler *compiler, const struct exit *exit)
{
    if (exit->is_hot && exit->kind == EXIT_JUMP) {
        compile_hot_exit(compiler, exit);
    } else {
        compile_cold_exit(compiler, exit);
    }
}

static void compile_block(struct compiler *compiler, const struct block *block)
{
    x86_allocator_scan(&compiler->allocator, block);
    for (uint32_t i = 0; i < block->operation_count; i++) {
        const struct operation *const operation = &block->operations[i];
        compiler->allocator.now = i + 1;
        if (is_guard(operation)) {
            compile_guard(compiler, operation);
        } else {
            compile_computation(compiler, operation);
        }
    }
    compile_exit(compiler, last_exit_of(block));
}

static bool is_cold(const struct branch *branch)
{
    return branch->guard == NULL ||
           (side_block_of(branch->guard) == NULL && !exit_of(branch->guard)->is_hot);
}

/* The list grows as side blocks are compiled. */
static void compile_branches(struct compiler *compiler, bool cold)
{
    struct x86_code *const code = compiler->code;
    for (size_t i = 0; i < compiler->branches.size / sizeof(struct branch) && !code->failed; i++) {
        const struct branch branch = ((const struct branch *)compiler->branches.bytes)[i];
        if (is_cold(&branch) != cold) {
            continue;
        }
        x86_land(code, branch.jump_ends[0]);
        if (branch.jump_ends[1] != NULL) {
            x86_land(code, branch.jump_ends[1]);
        }
        compiler->allocator.assignment = branch.assignment;
        if (branch.guard == NULL) {
            x86_call(code, compiler->routines->wrap_load);
            x86_jump(code, X86_ALWAYS, branch.jump_ends[0]);
        } else if (side_block_of(branch.guard) != NULL) {
            compile_block(compiler, side_block_of(branch.guard));
        } else {
            compile_exit(compiler, exit_of(branch.guard));
        }
    }
}

const uint8_t *x86_compile_tree(struct x86_code *code, const struct cache *cache,
                                const struct x86_routines *routines, const struct root *root)
{
    while ((uintptr_t)code->next % ENTRY_ALIGNMENT != 0 && !code->failed) {
        x86_plain(code, X86_INT3, RAX);
    }
    struct compiler compiler = {
        .code = code,
        .cache = cache,
        .routines = routines,
        .root = root,
        .entry = code->next,
        .allocator = {.code = code},
    };
    compile_block(&compiler, root->block);
    compile_branches(&compiler, false);
    compile_branches(&compiler, true);
    buffer_free(&compiler.branches);
    return compiler.entry;
}
