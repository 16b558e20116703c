/*
 * Checks and handlers. Neither costs more than a branch until something is thrown: a failed check
 * calls Faults.java from the end of the method, and Unwinder.java finds the landing in a table.
 */
#include "classes.h"
#include "dispatch.h"
#include "forth.h"
#include "input/bytecode.h"
#include "reach.h"
#include "translation/frame.h"
#include "translation/liveness.h"
#include "translation/lowering.h"

struct fault {
    struct symbol label;
    struct routine *thrower;
    struct held_cell argument;
    struct operation context;
};

/* The code that tries one sequence of handlers. */
struct landing {
    struct symbol label;
    uint32_t index; /* of a bytecode that has those handlers */
};

static bool only_releases_monitor(const struct method *method, const struct handler *handler)
{
    static const uint8_t opcodes[] = {JVM_astore, JVM_aload, JVM_monitorexit, JVM_aload,
                                      JVM_athrow};
    if (handler->class_name != NULL || handler->target + sizeof opcodes > method->bytecodes.count) {
        return false;
    }
    for (uint32_t i = 0; i < sizeof opcodes; i++) {
        if (bytecode_at(method, handler->target + i)->opcode != opcodes[i]) {
            return false;
        }
    }
    return bytecode_at(method, handler->target)->operand ==
           bytecode_at(method, handler->target + 3)->operand;
}

void drop_monitor_handlers(struct method *method)
{
    size_t kept = 0;
    FOR_EACH (struct handler, handler, method->handlers) {
        if (!only_releases_monitor(method, handler)) {
            method->handlers.items[kept++] = handler;
        }
    }
    method->handlers.count = kept;
}

static bool covers(const struct handler *handler, uint32_t index)
{
    return index >= handler->start && index < handler->end;
}

static bool have_same_handlers(const struct method *method, uint32_t first, uint32_t second)
{
    FOR_EACH (const struct handler, handler, method->handlers) {
        if (covers(handler, first) != covers(handler, second)) {
            return false;
        }
    }
    return true;
}

struct symbol *landing_for(struct lowering *lowering, uint32_t index)
{
    if (have_same_handlers(lowering->method, index, UINT32_MAX)) {
        return NULL;
    }
    FOR_EACH (struct landing, landing, lowering->landings) {
        if (have_same_handlers(lowering->method, index, landing->index)) {
            return &landing->label;
        }
    }
    struct landing *const landing = NEW(lowering->linker, struct landing);
    landing->index = index;
    list_add(lowering->linker, &lowering->landings, landing);
    return &landing->label;
}

static bool may_hold_reference(const struct method *method, uint32_t local)
{
    FOR_EACH (const struct bytecode, bytecode, method->bytecodes) {
        if ((bytecode->opcode == JVM_astore || bytecode->opcode == JVM_aload) &&
            (uint32_t)bytecode->operand == local) {
            return true;
        }
    }
    return false;
}

static bool catches_exhaustion(struct lowering *lowering)
{
    FOR_EACH (const struct handler, handler, lowering->method->handlers) {
        if (handler->target == lowering->index && handler->class_name != NULL &&
            is_subtype(load_class(lowering->linker, "java/lang/OutOfMemoryError"),
                       load_class(lowering->linker, handler->class_name))) {
            return true;
        }
    }
    return false;
}

void emit_release_of_dead_locals(struct lowering *lowering)
{
    const struct method *const method = lowering->method;
    if (!lowering->is_checked || !catches_exhaustion(lowering)) {
        return;
    }
    for (uint32_t local = 0; local < method->local_count; local++) {
        if (method->frame->places[local] != NO_PLACE &&
            !is_local_live(lowering->linker, method, lowering->index, local) &&
            may_hold_reference(method, local)) {
            emit_number(lowering->emitter, 0);
            emit_store(lowering->emitter, local);
        }
    }
}

static bool are_alike(const struct fault *one, const struct fault *other)
{
    return one->thrower == other->thrower && one->argument.where == other->argument.where &&
           one->argument.number == other->argument.number &&
           one->context.line == other->context.line &&
           one->context.landing == other->context.landing &&
           one->context.frame_size == other->context.frame_size;
}

void emit_fault_branch(struct lowering *lowering, uint8_t opcode, const char *thrower,
                       struct held_cell argument)
{
    struct fault *const fault = NEW(lowering->linker, struct fault);
    fault->thrower = reach_runtime(lowering->linker, thrower);
    fault->argument = argument;
    fault->context = lowering->emitter->context;
    fault->context.source = NULL;
    FOR_EACH (struct fault, earlier, lowering->faults) {
        if (are_alike(earlier, fault)) {
            emit_branch(lowering->emitter, opcode, &earlier->label);
            return;
        }
    }
    list_add(lowering->linker, &lowering->faults, fault);
    emit_branch(lowering->emitter, opcode, &fault->label);
}

void emit_null_check(struct lowering *lowering, struct value value, uint32_t depth)
{
    if (!lowering->is_checked || (value.facts & FACT_NOT_NULL)) {
        return;
    }
    if (depth > 0 && value.copy_of != 0) {
        emit_load(lowering->emitter, value.copy_of - 1U);
    } else {
        emit_pick(lowering->emitter, depth);
    }
    emit_fault_branch(lowering, OP_IFEQ, "Faults.nullPointer", (struct held_cell){0});
}

static void emit_fault(struct lowering *lowering, struct fault *fault)
{
    struct emitter *const emitter = lowering->emitter;
    emitter->context = fault->context;
    emit_label(emitter, &fault->label);
    emit_held(emitter, fault->argument);

    /* The unwinder expects just the frame under a return address. */
    while (emitter->context.frame_size > lowering->method->frame->size) {
        emit(emitter, OP_POPR);
        emit(emitter, OP_POP);
    }
    emit_call(emitter, fault->thrower);
}

/* ( i*x exception -- exception ) */
static void emit_landing(struct lowering *lowering, struct landing *landing)
{
    struct linker *const linker = lowering->linker;
    struct emitter *const emitter = lowering->emitter;
    const struct method *const method = lowering->method;
    linker->place.line = bytecode_at(method, landing->index)->line;
    emitter->context =
        (struct operation){.line = linker->place.line, .frame_size = method->frame->size};
    emit_label(emitter, &landing->label);
    emit_load(emitter, method->local_count);
    emit_word(emitter, "(cut-data)");
    FOR_EACH (const struct handler, handler, method->handlers) {
        if (!covers(handler, landing->index)) {
            continue;
        }
        struct symbol *const target = &lowering->labels[handler->target];
        if (handler->class_name == NULL || same(handler->class_name, "java/lang/Throwable")) {
            emit_branch(emitter, OP_GOTO, target);
            return;
        }
        emit(emitter, OP_DUP);
        emit_call(emitter, dispatch_instance_test(linker, load_class(linker, handler->class_name)));
        emit_branch(emitter, OP_IFNE, target);
    }
    emit_call(emitter, reach_runtime(linker, "Unwinder.raise"));
}

void emit_out_of_line_code(struct lowering *lowering)
{
    FOR_EACH (struct fault, fault, lowering->faults) {
        emit_fault(lowering, fault);
    }
    FOR_EACH (struct landing, landing, lowering->landings) {
        emit_landing(lowering, landing);
    }
}
