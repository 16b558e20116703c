#include "code.h"

struct routine *routine_create(struct linker *linker, const char *name)
{
    struct routine *const routine = NEW(linker, struct routine);
    routine->name = name;
    routine->entry.routine = routine;
    return routine;
}

struct emitter emitter_for(struct linker *linker, struct routine *routine)
{
    routine->operations.count = 0;
    routine->entry.alias = NULL;
    return (struct emitter){.linker = linker, .routine = routine};
}

static struct operation *add_operation(struct emitter *emitter, enum operation_kind kind)
{
    struct operation *const operation = NEW(emitter->linker, struct operation);
    *operation = emitter->context;
    operation->kind = kind;
    list_add(emitter->linker, &emitter->routine->operations, operation);
    return operation;
}

static struct operation *add_instruction(struct emitter *emitter, uint8_t opcode)
{
    struct operation *const operation = add_operation(emitter, OPERATION_INSTRUCTION);
    operation->opcode = opcode;
    operation->size = 1 + isa_operand_size(isa_info(opcode)->operand);
    emitter->context.frame_size += opcode == OP_PUSHR;
    emitter->context.frame_size -= opcode == OP_POPR && emitter->context.frame_size > 0;
    return operation;
}

void emit(struct emitter *emitter, uint8_t opcode)
{
    add_instruction(emitter, opcode);
}

void emit_with(struct emitter *emitter, uint8_t opcode, uint32_t operand)
{
    add_instruction(emitter, opcode)->operand = operand;
}

void emit_branch(struct emitter *emitter, uint8_t opcode, struct symbol *target)
{
    add_instruction(emitter, opcode)->symbol = target;
}

void emit_call(struct emitter *emitter, struct routine *routine)
{
    emit_branch(emitter, OP_INVOKEVIRTUAL, &routine->entry);
}

void emit_jump(struct emitter *emitter, struct routine *routine)
{
    emit_branch(emitter, OP_GOTO, &routine->entry);
}

void emit_label(struct emitter *emitter, struct symbol *label)
{
    add_operation(emitter, OPERATION_LABEL)->symbol = label;
}

void emit_number(struct emitter *emitter, int32_t number)
{
    if (number >= -1 && number <= 5) {
        emit(emitter, (uint8_t)(OP_ICONST_0 + number));
    } else if (number > 0 && number <= UINT16_MAX) {
        emit_with(emitter, number <= UINT8_MAX ? OP_BIPUSH : OP_SIPUSH, (uint32_t)number);
    } else if (number < 0 && number >= -UINT16_MAX) {
        emit_number(emitter, -number);
        emit(emitter, OP_INEG);
    } else {
        emit_with(emitter, OP_LDI, (uint32_t)number);
    }
}

void emit_symbol(struct emitter *emitter, struct symbol *symbol)
{
    add_operation(emitter, OPERATION_PUSH_SYMBOL)->symbol = symbol;
}

void emit_add(struct emitter *emitter, int32_t number)
{
    if (number != 0) {
        emit_number(emitter, number);
        emit(emitter, OP_IADD);
    }
}

static bool only_pushes(const struct operation *operation)
{
    const uint8_t opcode = operation->opcode;
    return operation->kind == OPERATION_INSTRUCTION &&
           ((opcode >= OP_ACONST_NULL && opcode <= OP_ILOAD_3) || opcode == OP_LDI ||
            opcode == OP_DUP);
}

void emit_drop(struct emitter *emitter)
{
    struct list *const operations = &emitter->routine->operations;
    if (operations->count > 0 && only_pushes(operations->items[operations->count - 1])) {
        operations->count--;
    } else {
        emit(emitter, OP_POP);
    }
}

void emit_pick(struct emitter *emitter, uint32_t depth)
{
    if (depth == 1) {
        emit(emitter, OP_SWAP);
        emit(emitter, OP_DUP_X1);
        return;
    }
    if (depth == 0) {
        emit(emitter, OP_DUP);
        return;
    }
    emit(emitter, OP_PUSHR);
    emit_pick(emitter, depth - 1);
    emit(emitter, OP_POPR);
    emit(emitter, OP_SWAP);
}

void add_key_range(struct linker *linker, struct list *ranges, int32_t first, struct symbol *target)
{
    const struct key_range *const last =
        ranges->count > 0 ? ranges->items[ranges->count - 1] : NULL;
    if (last == NULL || last->target != target) {
        struct key_range *const range = NEW(linker, struct key_range);
        *range = (struct key_range){first, target};
        list_add(linker, ranges, range);
    }
}

static void emit_choice(struct emitter *emitter, uint8_t opcode, int32_t key, struct symbol *taken,
                        struct symbol *otherwise)
{
    emit_number(emitter, key);
    emit_branch(emitter, opcode, taken);
    emit_branch(emitter, OP_GOTO, otherwise);
}

static void search_among(struct emitter *emitter, void *const *ranges, size_t count)
{
    const struct key_range *const first = ranges[0];
    const struct key_range *const middle = ranges[count / 2];
    const struct key_range *const last = ranges[count - 1];
    if (count == 1) {
        emit(emitter, OP_POP);
        emit_branch(emitter, OP_GOTO, first->target);
    } else if (count == 2) {
        emit_choice(emitter, OP_IF_ICMPLT, last->first, first->target, last->target);
    } else if (count == 3 && first->target == last->target && middle->first + 1 == last->first) {
        emit_choice(emitter, OP_IF_ICMPEQ, middle->first, middle->target, first->target);
    } else {
        struct symbol *const upper_half = NEW(emitter->linker, struct symbol);
        emit(emitter, OP_DUP);
        emit_number(emitter, middle->first);
        emit_branch(emitter, OP_IF_ICMPGE, upper_half);
        search_among(emitter, ranges, count / 2);
        emit_label(emitter, upper_half);
        search_among(emitter, ranges + count / 2, count - count / 2);
    }
}

void emit_search(struct emitter *emitter, const struct list *ranges)
{
    search_among(emitter, ranges->items, ranges->count);
}

const struct symbol *final_symbol(const struct symbol *symbol)
{
    return symbol->alias != NULL ? symbol->alias : symbol;
}
