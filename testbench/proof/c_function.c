#include "c_function.h"

#include <stdlib.h>
#include <string.h>

#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>
#include <llvm-c/Target.h>

#include "base/array.h"
#include "c_intrinsics.h"

#include <llvm/Config/llvm-config.h>

#if LLVM_VERSION_MAJOR >= 15
#define ARRAY_ELEMENT LLVMGetAggregateElement
#else
#define ARRAY_ELEMENT LLVMGetElementAsConstant
#endif

enum {
    MAX_BLOCKS = 4096,
    TABLE_SIZE = 1 << 16 /* of values, and well above their number */
};

struct c_function {
    LLVMValueRef code;
    LLVMTargetDataRef layout;
    LLVMBasicBlockRef blocks[MAX_BLOCKS]; /* each before all that lead to it */
    size_t block_count;
};

/* What is known of an instruction's result, a parameter or a global. A block has its guard. */
struct value {
    const void *key;
    term number;
    struct pointer *pointer;
};

struct run {
    const struct c_function *function;
    struct value *values;
    term guard; /* of the block in hand */
    term fault;
};

static _Noreturn void refuse(LLVMValueRef value)
{
    give_up("cannot translate this part of the model:\n%s", LLVMPrintValueToString(value));
}

/* A block that is met again while its successors are still being listed closes a loop. */
static void list_block(struct c_function *function, LLVMBasicBlockRef block,
                       LLVMBasicBlockRef *path, size_t depth)
{
    for (size_t i = 0; i < function->block_count; i++) {
        if (function->blocks[i] == block) {
            return;
        }
    }
    for (size_t i = 0; i < depth; i++) {
        if (path[i] == block) {
            give_up("a clock of the model has a loop, which the proof cannot follow");
        }
    }
    path[depth] = block;
    LLVMValueRef last = LLVMGetBasicBlockTerminator(block);
    for (unsigned i = 0; i < LLVMGetNumSuccessors(last); i++) {
        list_block(function, LLVMGetSuccessor(last, i), path, depth + 1);
    }
    function->blocks[function->block_count++] = block;
}

const struct c_function *c_function_read(const char *path, const char *name)
{
    LLVMMemoryBufferRef file = NULL;
    LLVMModuleRef module = NULL;
    char *message = NULL;
    if (LLVMCreateMemoryBufferWithContentsOfFile(path, &file, &message)) {
        give_up("cannot read %s: %s", path, message);
    }
    struct c_function *const function = calloc(1, sizeof *function);
    if (function == NULL || LLVMParseBitcode2(file, &module)) {
        give_up("cannot read the bitcode in %s", path);
    }
    function->code = LLVMGetNamedFunction(module, name);
    function->layout = LLVMGetModuleDataLayout(module);
    if (function->code == NULL || LLVMCountBasicBlocks(function->code) > MAX_BLOCKS) {
        give_up("%s has no function %s of a size that can be translated", path, name);
    }
    LLVMBasicBlockRef path_so_far[MAX_BLOCKS];
    list_block(function, LLVMGetEntryBasicBlock(function->code), path_so_far, 0);
    return function;
}

/* Makes an empty entry if there is none. */
static struct value *entry(const struct run *run, const void *key)
{
    size_t slot = (uintptr_t)key / sizeof(void *) % TABLE_SIZE;
    while (run->values[slot].key != NULL && run->values[slot].key != key) {
        slot = (slot + 1) % TABLE_SIZE;
    }
    run->values[slot].key = key;
    return &run->values[slot];
}

static struct pointer *keep_pointer(struct pointer pointer)
{
    struct pointer *const kept = problem_allocate(sizeof *kept);
    *kept = pointer;
    return kept;
}

static bool is_pointer(LLVMValueRef value)
{
    return LLVMGetTypeKind(LLVMTypeOf(value)) == LLVMPointerTypeKind;
}

static uint32_t bits_of(LLVMValueRef value)
{
    if (LLVMGetTypeKind(LLVMTypeOf(value)) != LLVMIntegerTypeKind) {
        refuse(value);
    }
    return LLVMGetIntTypeWidth(LLVMTypeOf(value));
}

static size_t size_of(const struct run *run, LLVMTypeRef type)
{
    return LLVMABISizeOfType(run->function->layout, type);
}

static term number_of(const struct run *run, LLVMValueRef value)
{
    if (LLVMIsAConstantInt(value) && bits_of(value) <= 64) {
        return constant(LLVMConstIntGetZExtValue(value), bits_of(value));
    }
    if (LLVMIsUndef(value)) {
        return variable("undefined", bits_of(value));
    }
    if (entry(run, value)->number == NULL) {
        refuse(value);
    }
    return entry(run, value)->number;
}

static term operand(const struct run *run, LLVMValueRef instruction, unsigned index)
{
    return number_of(run, LLVMGetOperand(instruction, index));
}

static void lay_out(const struct run *run, struct object *object, size_t offset, LLVMValueRef data)
{
    LLVMTypeRef type = LLVMTypeOf(data);
    if (LLVMIsNull(data)) {
        for (size_t i = 0; i < size_of(run, type); i++) {
            object_set(object, offset + i, 1, constant(0, 8));
        }
    } else if (LLVMGetTypeKind(type) == LLVMStructTypeKind) {
        for (unsigned i = 0; i < LLVMCountStructElementTypes(type); i++) {
            lay_out(run, object, offset + LLVMOffsetOfElement(run->function->layout, type, i),
                    LLVMGetOperand(data, i));
        }
    } else if (LLVMGetTypeKind(type) == LLVMArrayTypeKind) {
        const size_t stride = size_of(run, LLVMGetElementType(type));
        for (unsigned i = 0; i * stride < size_of(run, type); i++) {
            lay_out(run, object, offset + i * stride,
                    LLVMIsAConstantDataArray(data) ? ARRAY_ELEMENT(data, i)
                                                   : LLVMGetOperand(data, i));
        }
    } else {
        object_set(object, offset, size_of(run, type), number_of(run, data));
    }
}

static struct pointer make_pointer(const struct run *run, LLVMValueRef value);

static const struct pointer *pointer_of(const struct run *run, LLVMValueRef value)
{
    struct value *const known = entry(run, value);
    if (known->pointer == NULL) {
        known->pointer = keep_pointer(make_pointer(run, value));
    }
    return known->pointer;
}

static struct pointer element_pointer(const struct run *run, LLVMValueRef value)
{
    struct pointer pointer = *pointer_of(run, LLVMGetOperand(value, 0));
    LLVMTypeRef type = LLVMGetGEPSourceElementType(value);
    for (unsigned i = 1; i < (unsigned)LLVMGetNumOperands(value); i++) {
        if (i > 1 && LLVMGetTypeKind(type) == LLVMStructTypeKind) {
            const unsigned member = (unsigned)LLVMConstIntGetZExtValue(LLVMGetOperand(value, i));
            const uint64_t offset = LLVMOffsetOfElement(run->function->layout, type, member);
            pointer = pointer_step(&pointer, constant(offset, 64), 1);
            type = LLVMStructGetTypeAtIndex(type, member);
        } else {
            const term index = operand(run, value, i);
            type = i > 1 ? LLVMGetElementType(type) : type;
            pointer = pointer_step(&pointer, width_of(index) < 64 ? extend_sign(index, 64) : index,
                                   size_of(run, type));
        }
    }
    return pointer;
}

/* The condition under which control goes from one block straight to another. */
static term edge_guard(const struct run *run, LLVMBasicBlockRef from, LLVMBasicBlockRef to)
{
    const term guard = entry(run, from)->number;
    LLVMValueRef last = LLVMGetBasicBlockTerminator(from);
    if (guard == NULL || is_false(guard)) {
        return constant(0, 1);
    }
    if (LLVMGetNumSuccessors(last) == 1) {
        return guard;
    }
    if (LLVMIsABranchInst(last)) {
        const term condition = number_of(run, LLVMGetCondition(last));
        return apply(AND, guard,
                     choose(condition, constant(LLVMGetSuccessor(last, 0) == to, 1),
                            constant(LLVMGetSuccessor(last, 1) == to, 1)));
    }
    if (!LLVMIsASwitchInst(last)) {
        refuse(last);
    }
    const term chosen = operand(run, last, 0);
    const bool is_default = LLVMGetSwitchDefaultDest(last) == to;
    term listed = constant(0, 1); /* the cases that go there or, for the default, elsewhere */
    for (unsigned i = 1; i < LLVMGetNumSuccessors(last); i++) {
        if ((LLVMGetSuccessor(last, i) == to) != is_default) {
            listed = apply(OR, listed, apply(EQUAL, chosen, operand(run, last, 2 * i)));
        }
    }
    return apply(AND, guard, is_default ? invert(listed) : listed);
}

static term incoming_guard(const struct run *run, LLVMValueRef phi, unsigned index)
{
    return edge_guard(run, LLVMGetIncomingBlock(phi, index), LLVMGetInstructionParent(phi));
}

/* Pointers depend on no memory, so each is worked out when it is first needed. */
static struct pointer make_pointer(const struct run *run, LLVMValueRef value)
{
    if (LLVMIsAGlobalVariable(value) && LLVMIsGlobalConstant(value)) {
        LLVMValueRef data = LLVMGetInitializer(value);
        struct object *const table = object_create(size_of(run, LLVMTypeOf(data)));
        lay_out(run, table, 0, data);
        return pointer_to(table);
    }
    struct pointer either = {0};
    switch (LLVMIsAConstantExpr(value) ? LLVMGetConstOpcode(value)
                                       : LLVMGetInstructionOpcode(value)) {
    case LLVMAlloca:
        return pointer_to(object_create(size_of(run, LLVMGetAllocatedType(value))));
    case LLVMBitCast:
        return *pointer_of(run, LLVMGetOperand(value, 0));
    case LLVMGetElementPtr:
        return element_pointer(run, value);
    case LLVMSelect:
        pointer_merge(&either, operand(run, value, 0), pointer_of(run, LLVMGetOperand(value, 1)));
        pointer_merge(&either, invert(operand(run, value, 0)),
                      pointer_of(run, LLVMGetOperand(value, 2)));
        return either;
    case LLVMPHI:
        for (unsigned i = 0; i < LLVMCountIncoming(value); i++) {
            const term guard = incoming_guard(run, value, i);
            if (!is_false(guard)) {
                pointer_merge(&either, guard, pointer_of(run, LLVMGetIncomingValue(value, i)));
            }
        }
        return either;
    default:
        refuse(value);
    }
}

static term merge_numbers(const struct run *run, LLVMValueRef phi)
{
    term merged = NULL;
    for (unsigned i = 0; i < LLVMCountIncoming(phi); i++) {
        const term guard = incoming_guard(run, phi, i);
        if (!is_false(guard)) {
            const term number = number_of(run, LLVMGetIncomingValue(phi, i));
            merged = merged != NULL ? choose(guard, number, merged) : number;
        }
    }
    return merged;
}

static term compare(LLVMIntPredicate predicate, term left, term right)
{
    const enum operation less = predicate >= LLVMIntSGT ? LESS : BELOW;
    switch (predicate) {
    case LLVMIntEQ:
        return apply(EQUAL, left, right);
    case LLVMIntNE:
        return invert(apply(EQUAL, left, right));
    case LLVMIntULT:
    case LLVMIntSLT:
        return apply(less, left, right);
    case LLVMIntUGT:
    case LLVMIntSGT:
        return apply(less, right, left);
    case LLVMIntULE:
    case LLVMIntSLE:
        return invert(apply(less, right, left));
    default:
        return invert(apply(less, left, right));
    }
}

static term divide(struct run *run, LLVMOpcode opcode, term dividend, term divisor)
{
    const bool is_signed = opcode == LLVMSDiv || opcode == LLVMSRem;
    term undefined = equals(divisor, 0);
    if (is_signed) {
        const uint64_t most_negative = UINT64_C(1) << (width_of(dividend) - 1);
        undefined = apply(OR, undefined,
                          apply(AND, equals(dividend, most_negative), equals(invert(divisor), 0)));
    }
    run->fault = apply(OR, run->fault, apply(AND, run->guard, undefined));
    const struct division division =
        (is_signed ? divide_signed : divide_unsigned)(dividend, divisor);
    return opcode == LLVMSDiv || opcode == LLVMUDiv ? division.quotient : division.remainder;
}

static term calculate(struct run *run, LLVMValueRef instruction)
{
    static const struct {
        LLVMOpcode opcode;
        enum operation operation;
    } plain[] = {
        {LLVMAdd, ADD},          {LLVMSub, SUBTRACT},
        {LLVMAnd, AND},          {LLVMOr, OR},
        {LLVMXor, XOR},          {LLVMShl, SHIFT_LEFT},
        {LLVMLShr, SHIFT_RIGHT}, {LLVMAShr, SHIFT_RIGHT_SIGNED},
    };
    const LLVMOpcode opcode = LLVMGetInstructionOpcode(instruction);
    if (LLVMGetNumOperands(instruction) != 2) {
        refuse(instruction);
    }
    const term left = operand(run, instruction, 0);
    const term right = operand(run, instruction, 1);
    for (size_t i = 0; i < ARRAY_LENGTH(plain); i++) {
        if (plain[i].opcode == opcode) {
            return apply(plain[i].operation, left, right);
        }
    }
    if (opcode == LLVMSDiv || opcode == LLVMSRem || opcode == LLVMUDiv || opcode == LLVMURem) {
        return divide(run, opcode, left, right);
    }
    if (opcode == LLVMICmp) {
        return compare(LLVMGetICmpPredicate(instruction), left, right);
    }
    if (opcode != LLVMMul) {
        refuse(instruction);
    }
    return multiply(left, right);
}

static const char *callee_of(LLVMValueRef call)
{
    size_t length = 0;
    return LLVMGetValueName2(LLVMGetCalledValue(call), &length);
}

static bool calls(LLVMValueRef call, const char *prefix)
{
    return strncmp(callee_of(call), prefix, strlen(prefix)) == 0;
}

/* memset and memcpy, of a constant size */
static void fill_bytes(struct run *run, LLVMValueRef call)
{
    uint64_t size = 0;
    if (!is_constant(operand(run, call, 2), &size)) {
        refuse(call);
    }
    for (uint64_t i = 0; i < size; i++) {
        const term offset = constant(i, 64);
        term byte = NULL;
        if (calls(call, "llvm.memset.")) {
            byte = operand(run, call, 1);
        } else {
            const struct pointer from =
                pointer_step(pointer_of(run, LLVMGetOperand(call, 1)), offset, 1);
            byte = pointer_load(&from, 1, run->guard, &run->fault);
        }
        const struct pointer to = pointer_step(pointer_of(run, LLVMGetOperand(call, 0)), offset, 1);
        pointer_store(&to, byte, run->guard, &run->fault);
    }
}

static term call_intrinsic(struct run *run, LLVMValueRef call)
{
    if (calls(call, "llvm.memset.") || calls(call, "llvm.memcpy.")) {
        fill_bytes(run, call);
        return NULL;
    }
    if (calls(call, "llvm.lifetime.") || calls(call, "llvm.experimental.noalias.")) {
        return NULL;
    }
    const unsigned count = LLVMGetNumArgOperands(call);
    term operands[INTRINSIC_OPERANDS] = {NULL};
    if (!calls(call, "llvm.") || count > INTRINSIC_OPERANDS) {
        refuse(call);
    }
    for (unsigned i = 0; i < count; i++) {
        operands[i] = operand(run, call, i);
    }
    const term result = intrinsic_result(callee_of(call), operands);
    if (result == NULL) {
        refuse(call);
    }
    return result;
}

/* Returns its result, or NULL if it has none. */
static term execute(struct run *run, LLVMValueRef instruction)
{
    switch (LLVMGetInstructionOpcode(instruction)) {
    case LLVMLoad:
        return resize(pointer_load(pointer_of(run, LLVMGetOperand(instruction, 0)),
                                   (bits_of(instruction) + 7) / 8, run->guard, &run->fault),
                      bits_of(instruction));
    case LLVMStore: {
        const term value = operand(run, instruction, 0);
        pointer_store(pointer_of(run, LLVMGetOperand(instruction, 1)),
                      resize(value, (width_of(value) + 7) / 8 * 8), run->guard, &run->fault);
        return NULL;
    }
    case LLVMTrunc:
    case LLVMZExt:
    case LLVMFreeze:
        return resize(operand(run, instruction, 0), bits_of(instruction));
    case LLVMSExt:
        return extend_sign(operand(run, instruction, 0), bits_of(instruction));
    case LLVMSelect: {
        const term if_true = operand(run, instruction, 1);
        return choose(operand(run, instruction, 0), if_true, operand(run, instruction, 2));
    }
    case LLVMPHI:
        return merge_numbers(run, instruction);
    case LLVMCall:
        return call_intrinsic(run, instruction);
    case LLVMUnreachable:
        run->fault = apply(OR, run->fault, run->guard);
        return NULL;
    case LLVMBr:
    case LLVMSwitch:
    case LLVMRet:
        return NULL;
    default:
        return calculate(run, instruction);
    }
}

static void run_block(struct run *run, LLVMBasicBlockRef block)
{
    for (LLVMValueRef instruction = LLVMGetFirstInstruction(block); instruction != NULL;
         instruction = LLVMGetNextInstruction(instruction)) {
        if (!is_pointer(instruction)) {
            const term result = execute(run, instruction);
            entry(run, instruction)->number = result;
        }
    }
    LLVMValueRef last = LLVMGetBasicBlockTerminator(block);
    for (unsigned i = 0; i < LLVMGetNumSuccessors(last); i++) {
        LLVMBasicBlockRef next = LLVMGetSuccessor(last, i);
        term *const guard = &entry(run, next)->number;
        const term edge = edge_guard(run, block, next);
        *guard = *guard != NULL && *guard != edge ? apply(OR, *guard, edge) : edge;
    }
}

term c_function_run(const struct c_function *function, struct object *const objects[])
{
    struct run run = {function, problem_allocate(TABLE_SIZE * sizeof(struct value)), NULL,
                      constant(0, 1)};
    for (unsigned i = 0; i < LLVMCountParams(function->code); i++) {
        entry(&run, LLVMGetParam(function->code, i))->pointer =
            keep_pointer(pointer_to(objects[i]));
    }
    entry(&run, LLVMGetEntryBasicBlock(function->code))->number = constant(1, 1);
    for (size_t i = function->block_count; i-- > 0;) {
        run.guard = entry(&run, function->blocks[i])->number;
        if (run.guard != NULL && !is_false(run.guard)) {
            run_block(&run, function->blocks[i]);
        }
    }
    return run.fault;
}
