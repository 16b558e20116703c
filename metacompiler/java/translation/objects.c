/* Constants, fields, array elements and allocation. */
#include "classes.h"
#include "forth.h"
#include "initialization.h"
#include "input/bytecode.h"
#include "input/descriptor.h"
#include "reach.h"
#include "translation/frame.h"
#include "translation/lowering.h"

void emit_constant(struct lowering *lowering, const struct constant *constant)
{
    struct linker *const linker = lowering->linker;
    struct emitter *const emitter = lowering->emitter;
    if (constant->tag == CONSTANT_STRING) {
        emit_symbol(emitter, reach_string(linker, constant->text));
    } else if (constant->tag == CONSTANT_CLASS) {
        emit_symbol(emitter, reach_class_object(linker, load_class(linker, constant->text)));
    } else {
        emit_number(emitter, (int32_t)constant->bits);
    }
    if (constant->tag == CONSTANT_LONG || constant->tag == CONSTANT_DOUBLE) {
        emit_number(emitter, (int32_t)(constant->bits >> 32));
    }
}

void emit_initialization(struct lowering *lowering, struct class *class)
{
    if (may_need_initializing(lowering->linker, class, lowering->method) &&
        flow_must_initialize(lowering->flow, lowering->bytecode)) {
        emit_call(lowering->emitter, reach_initializer(lowering->linker, class));
    }
}

/* A boolean is loaded as a byte, but is then most often just tested. */
static bool next_ignores_sign(const struct lowering *lowering)
{
    const struct bytecode *const next = bytecode_at(lowering->method, lowering->index + 1);
    return next->opcode == JVM_ifeq || next->opcode == JVM_ifne;
}

/* ( address -- x ) */
static void emit_fetch(struct lowering *lowering, const char *type)
{
    struct emitter *const emitter = lowering->emitter;
    const uint32_t size = type_size(type);
    if (size > CELL_SIZE) {
        emit_word(emitter, "(long@)");
        return;
    }
    emit(emitter, size == 1 ? OP_BALOAD : size == 2 ? OP_SALOAD : OP_IALOAD);
    if ((*type == 'B' || *type == 'S') && !next_ignores_sign(lowering)) {
        emit_word(emitter, size == 1 ? "(i2b)" : "(i2s)");
    }
}

static uint8_t store_opcode(const char *type)
{
    return type_size(type) == 1 ? OP_BASTORE : type_size(type) == 2 ? OP_SASTORE : OP_IASTORE;
}

/* ( x address -- ) */
static void emit_put(struct emitter *emitter, const char *type)
{
    if (type_size(type) > CELL_SIZE) {
        emit_word(emitter, "(long!)");
    } else {
        emit(emitter, OP_SWAP);
        emit(emitter, store_opcode(type));
    }
}

void lower_static_field(struct lowering *lowering)
{
    struct linker *const linker = lowering->linker;
    struct emitter *const emitter = lowering->emitter;
    struct field *const field = lowering->bytecode->field;
    const bool is_layout = same(field->owner->name, "ej32/runtime/Layout");
    emit_initialization(lowering, field->owner);
    if (lowering->bytecode->opcode == JVM_putstatic) {
        if (field->constant != NULL || field->is_preallocated || is_layout) {
            fail_link(linker, "%s.%s is a constant", field->owner->java_name, field->name);
        }
        emit_symbol(emitter, reach_static(linker, field));
        emit_put(emitter, field->type);
    } else if (field->constant != NULL) {
        emit_constant(lowering, field->constant);
    } else if (is_layout) {
        emit_symbol(emitter, reach_layout(linker, field->name));
    } else {
        emit_symbol(emitter, reach_static(linker, field));
        if (!field->is_preallocated) {
            emit_fetch(lowering, field->type);
        }
    }
}

void lower_instance_field(struct lowering *lowering)
{
    struct emitter *const emitter = lowering->emitter;
    const struct field *const field = lowering->bytecode->field;
    const bool is_store = lowering->bytecode->opcode == JVM_putfield;
    const uint32_t depth = is_store ? type_cells(field->type) : 0;
    if (depth == 2) {
        emit_word(emitter, "(rot)");
    } else if (depth == 1) {
        emit(emitter, OP_SWAP);
    }
    emit_null_check(lowering, flow_operand(lowering->flow, depth), 0);
    emit_add(emitter, (int32_t)field->offset);
    if (is_store) {
        emit_put(emitter, field->type);
    } else {
        emit_fetch(lowering, field->type);
    }
}

/* Takes `value` from the top of the data stack. */
static struct held_cell hold(struct lowering *lowering, struct value value)
{
    struct emitter *const emitter = lowering->emitter;
    if (value.facts & FACT_CONSTANT) {
        emit_drop(emitter);
        return (struct held_cell){HELD_CONSTANT, value.constant};
    }
    if (value.copy_of != 0 && frame_is_near(lowering->method->frame, value.copy_of - 1U)) {
        emit_drop(emitter);
        return (struct held_cell){HELD_IN_LOCAL, value.copy_of - 1};
    }
    emit(emitter, OP_PUSHR);
    return (struct held_cell){HELD_ON_RETURN_STACK, (int32_t)emitter->context.frame_size};
}

void emit_held(struct emitter *emitter, struct held_cell cell)
{
    switch (cell.where) {
    case HELD_NOTHING:
        break;
    case HELD_CONSTANT:
        emit_number(emitter, cell.number);
        break;
    case HELD_IN_LOCAL:
        emit_load(emitter, (uint32_t)cell.number);
        break;
    case HELD_ON_RETURN_STACK:
        emit_return_cell(emitter, emitter->context.frame_size - (uint32_t)cell.number);
        break;
    }
}

/* For the last time. */
static void release(struct emitter *emitter, struct held_cell cell)
{
    if (cell.where == HELD_ON_RETURN_STACK) {
        emit(emitter, OP_POPR);
    } else {
        emit_held(emitter, cell);
    }
}

static bool is_below_length(struct value array, struct value index)
{
    return index.index_of != 0 && index.index_of == array.copy_of;
}

/* ( array index -- address ) Null has a length of 0, so no index fits it. */
static void emit_element_address(struct lowering *lowering, struct value array, struct value index,
                                 uint32_t size)
{
    struct emitter *const emitter = lowering->emitter;
    const bool checks_sign = lowering->is_checked && (index.facts & FACT_NOT_NEGATIVE) == 0;
    const bool checks_length = lowering->is_checked && !is_below_length(array, index);
    if (checks_sign || checks_length || (index.facts & FACT_CONSTANT)) {
        const struct held_cell held = hold(lowering, index);
        if (checks_sign) {
            emit_held(emitter, held);
            emit_fault_branch(lowering, OP_IFLT, "Faults.badIndex", held);
        }
        if (checks_length) {
            emit(emitter, OP_DUP);
            emit(emitter, OP_IALOAD);
            emit_held(emitter, held);
            emit_fault_branch(lowering, OP_IF_ICMPLE, "Faults.badIndex", held);
        }
        if (held.where == HELD_CONSTANT) {
            emit_add(emitter, (int32_t)(ELEMENTS_OFFSET + (uint32_t)held.number * size));
            return;
        }
        release(emitter, held);
    }
    if (size > 1) {
        emit_number(emitter, (int32_t)size);
        emit(emitter, OP_IMUL);
    }
    emit(emitter, OP_IADD);
    emit_add(emitter, ELEMENTS_OFFSET);
}

/* In line where that is worth its bytes; otherwise a Forth word does it. */
void lower_element(struct lowering *lowering)
{
    static const char *const types[] = {"I", "J", "F", "D", "L", "B", "C", "S"};
    struct emitter *const emitter = lowering->emitter;
    const uint8_t opcode = lowering->bytecode->opcode;
    const bool is_store = opcode >= JVM_iastore;
    const char *const type = types[opcode - (is_store ? JVM_iastore : JVM_iaload)];
    const uint32_t depth = is_store ? type_cells(type) : 0;
    const struct value index = flow_operand(lowering->flow, depth);
    const struct value array = flow_operand(lowering->flow, depth + 1);

    const bool is_worth_it = lowering->is_in_loop || is_below_length(array, index);
    if (depth == 2 || (lowering->is_checked && (opcode == JVM_aastore || !is_worth_it))) {
        emit_bytecode_word(emitter, opcode);
    } else if (is_store) {
        const struct held_cell value = hold(lowering, flow_operand(lowering->flow, 0));
        emit_element_address(lowering, array, index, type_size(type));
        release(emitter, value);
        emit(emitter, store_opcode(type));
    } else {
        emit_element_address(lowering, array, index, type_size(type));
        emit_fetch(lowering, type);
    }
}

/* ( count ... -- array ) The counts go into an int[], the last one first. */
static void emit_arrays(struct lowering *lowering)
{
    struct linker *const linker = lowering->linker;
    struct emitter *const emitter = lowering->emitter;
    const int32_t dimensions = lowering->bytecode->operand;
    emit_number(emitter, dimensions);
    emit_symbol(emitter, reach_instance(linker, load_class(linker, "[I")));
    emit_call(emitter, reach_runtime(linker, "Heap.newArray"));
    struct class *class = lowering->bytecode->class;
    for (int32_t i = dimensions; i-- > 0; class = class->element) {
        reach_instance(linker, class);
        emit_number(emitter, i);
        emit_call(emitter, reach_runtime(linker, "Heap.withCount"));
    }
    emit_symbol(emitter, &lowering->bytecode->class->number);
    emit_call(emitter, reach_runtime(linker, "Heap.newArrays"));
}

void lower_allocation(struct lowering *lowering)
{
    struct linker *const linker = lowering->linker;
    struct emitter *const emitter = lowering->emitter;
    struct class *const class = lowering->bytecode->class;
    if (lowering->bytecode->opcode == JVM_multianewarray) {
        emit_arrays(lowering);
    } else if (lowering->bytecode->opcode == JVM_anewarray) {
        emit_symbol(emitter, reach_instance(linker, class));
        emit_call(emitter, reach_runtime(linker, "Heap.newArray"));
    } else if (*class->name == '[') {
        fail_damaged(linker, "new cannot make an array");
    } else {
        emit_initialization(lowering, class);
        emit_symbol(emitter, reach_instance(linker, class));
        emit_number(emitter, (int32_t)size_in_heap(class));
        emit_call(emitter, reach_runtime(linker, "Heap.allocate"));
    }
}
