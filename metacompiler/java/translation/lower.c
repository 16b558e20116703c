/*
 * From bytecode to the core's instructions, one at a time. The operand stack is the data stack. A
 * bytecode that the core has is kept; one that it lacks, such as ladd, is the Forth word (ladd) in
 * bytecodes.fs, unless it is named below.
 */
#include "translation/lower.h"

#include "classes.h"
#include "dispatch.h"
#include "forth.h"
#include "input/bytecode.h"
#include "input/descriptor.h"
#include "reach.h"
#include "translation/frame.h"
#include "translation/lowering.h"
#include "translation/resolve.h"

enum {
    LARGEST_REPEATED_EXIT = 4 /* cells; the returns of a larger frame share their code */
};

static void lower_local(struct lowering *lowering)
{
    const struct bytecode *const bytecode = lowering->bytecode;
    const uint32_t first = (uint32_t)bytecode->operand;
    const uint32_t count = locals_touched(bytecode);
    for (uint32_t i = 0; i < count; i++) {
        if (bytecode->opcode <= JVM_aload) {
            emit_load(lowering->emitter, first + i);
        } else {
            emit_store(lowering->emitter, first + count - 1 - i);
        }
    }
}

static void lower_division(struct lowering *lowering)
{
    const struct value divisor = flow_operand(lowering->flow, 0);
    if (lowering->is_checked && ((divisor.facts & FACT_CONSTANT) == 0 || divisor.constant == 0)) {
        emit(lowering->emitter, OP_DUP);
        emit_fault_branch(lowering, OP_IFEQ, "Faults.divisionByZero", (struct held_cell){0});
    }
    emit(lowering->emitter, lowering->bytecode->opcode);
}

static uint8_t branch_opcode(uint8_t opcode)
{
    switch (opcode) {
    case JVM_if_acmpeq:
        return OP_IF_ICMPEQ;
    case JVM_if_acmpne:
        return OP_IF_ICMPNE;
    case JVM_ifnull:
        return OP_IFEQ;
    case JVM_ifnonnull:
        return OP_IFNE;
    default:
        return opcode;
    }
}

static void lower_switch(struct lowering *lowering)
{
    const struct bytecode *const bytecode = lowering->bytecode;
    struct symbol *const otherwise = &lowering->labels[bytecode->target];
    struct list ranges = {0};
    int64_t next_key = INT32_MIN;
    for (uint32_t i = 0; i < bytecode->case_count; i++) {
        const struct switch_case next = bytecode->cases[i];
        if (next.key > next_key) {
            add_key_range(lowering->linker, &ranges, (int32_t)next_key, otherwise);
        }
        add_key_range(lowering->linker, &ranges, next.key, &lowering->labels[next.target]);
        next_key = (int64_t)next.key + 1;
    }
    if (next_key <= INT32_MAX) {
        add_key_range(lowering->linker, &ranges, (int32_t)next_key, otherwise);
    }
    emit_search(lowering->emitter, &ranges);
}

static void lower_return(struct lowering *lowering)
{
    struct emitter *const emitter = lowering->emitter;
    const uint32_t result_cells = type_cells(lowering->method->signature.result);
    for (uint32_t depth = flow_depth(lowering->flow); depth > result_cells; depth--) {
        if (result_cells == 2) {
            emit_word(emitter, "(rot)");
        } else if (result_cells == 1) {
            emit(emitter, OP_SWAP);
        }
        emit(emitter, OP_POP);
    }
    if (lowering->exit != NULL) {
        emit_branch(emitter, OP_GOTO, lowering->exit);
        return;
    }
    if (lowering->method->frame->size > LARGEST_REPEATED_EXIT) {
        lowering->exit = NEW(lowering->linker, struct symbol);
        emit_label(emitter, lowering->exit);
    }
    emit_frame_exit(emitter);
}

static void lower_virtual_call(struct lowering *lowering)
{
    const struct bytecode *const bytecode = lowering->bytecode;
    const uint32_t depth = bytecode->callee->signature.cell_count;
    const struct value receiver = flow_operand(lowering->flow, depth);

    /* A receiver that is costly to reach is checked by the routine that dispatches on it. */
    const bool is_buried = depth > 0 && receiver.copy_of == 0;
    if (!is_buried) {
        emit_null_check(lowering, receiver, depth);
    }
    const bool checks_null =
        is_buried && lowering->is_checked && (receiver.facts & FACT_NOT_NULL) == 0;
    emit_call(lowering->emitter,
              reach_virtual(lowering->linker, bytecode->class, bytecode->callee, checks_null));
}

static void lower_direct_call(struct lowering *lowering)
{
    struct method *const callee = lowering->bytecode->callee;
    const uint32_t depth = callee->signature.cell_count;
    if (is_static(callee)) {
        emit_initialization(lowering, callee->owner);
    } else {
        emit_null_check(lowering, flow_operand(lowering->flow, depth), depth);
    }
    if (callee->owner->super == NULL && same(callee->name, "<init>")) {
        emit_drop(lowering->emitter);
    } else {
        emit_call_or_copy(lowering->emitter, reach_method(lowering->linker, callee));
    }
}

static bool lower_by_range(struct lowering *lowering)
{
    const struct bytecode *const bytecode = lowering->bytecode;
    if (is_between(bytecode, JVM_iload, JVM_aload) ||
        is_between(bytecode, JVM_istore, JVM_astore)) {
        lower_local(lowering);
    } else if (is_between(bytecode, JVM_iaload, JVM_saload) ||
               is_between(bytecode, JVM_iastore, JVM_sastore)) {
        lower_element(lowering);
    } else if (bytecode_info[bytecode->opcode].operands == OPERANDS_BRANCH) {
        emit_branch(lowering->emitter, branch_opcode(bytecode->opcode),
                    &lowering->labels[bytecode->target]);
    } else if (is_between(bytecode, JVM_ireturn, JVM_return)) {
        lower_return(lowering);
    } else {
        return false;
    }
    return true;
}

static void lower_bytecode(struct lowering *lowering)
{
    struct linker *const linker = lowering->linker;
    struct emitter *const emitter = lowering->emitter;
    const struct bytecode *const bytecode = lowering->bytecode;
    if (lower_by_range(lowering)) {
        return;
    }
    switch (bytecode->opcode) {
    case JVM_sipush:
        emit_number(emitter, bytecode->operand);
        break;
    case JVM_ldc:
        emit_constant(lowering, bytecode->constant);
        break;
    case JVM_iinc:
        emit_increment(emitter, (uint32_t)bytecode->operand, bytecode->step);
        break;
    case JVM_ret:
        emit_subroutine_return(emitter, (uint32_t)bytecode->operand);
        break;
    case JVM_idiv:
    case JVM_irem:
        lower_division(lowering);
        break;
    case JVM_lookupswitch:
        lower_switch(lowering);
        break;
    case JVM_getstatic:
    case JVM_putstatic:
        lower_static_field(lowering);
        break;
    case JVM_getfield:
    case JVM_putfield:
        lower_instance_field(lowering);
        break;
    case JVM_invokevirtual:
    case JVM_invokeinterface:
        lower_virtual_call(lowering);
        break;
    case JVM_invokespecial:
    case JVM_invokestatic:
        lower_direct_call(lowering);
        break;
    case JVM_new:
    case JVM_anewarray:
    case JVM_multianewarray:
        lower_allocation(lowering);
        break;
    case JVM_arraylength:
        emit_null_check(lowering, flow_operand(lowering->flow, 0), 0);
        emit(emitter, OP_IALOAD);
        break;
    case JVM_athrow:
        emit_call(emitter, reach_runtime(linker, "Unwinder.raise"));
        break;
    case JVM_checkcast:
        if (lowering->is_checked) {
            emit_call(emitter, dispatch_cast(linker, bytecode->class));
        }
        break;
    case JVM_instanceof:
        emit_call(emitter, dispatch_instance_test(linker, bytecode->class));
        break;
    case JVM_monitorenter:
        emit_null_check(lowering, flow_operand(lowering->flow, 0), 0);
        /* fall through */
    case JVM_monitorexit:
        emit_drop(emitter);
        break;
    default:
        if (isa_info(bytecode->opcode) != NULL) {
            emit(emitter, bytecode->opcode);
        } else {
            emit_bytecode_word(emitter, bytecode->opcode);
        }
    }
}

/* How many backward branches jump over each bytecode. */
static uint32_t *find_loop_depths(struct linker *linker, const struct method *method)
{
    uint32_t *const depths = allocate(linker, method->bytecodes.count + 1, sizeof *depths);
    FOR_EACH (const struct bytecode, bytecode, method->bytecodes) {
        if (has_target(bytecode) && bytecode->target <= bytecode_index) {
            depths[bytecode->target]++;
            depths[bytecode_index + 1]--;
        }
    }
    for (size_t i = 1; i < method->bytecodes.count; i++) {
        depths[i] += depths[i - 1];
    }
    return depths;
}

static void lower_body(struct lowering *lowering, const uint32_t *loop_depths)
{
    const struct method *const method = lowering->method;
    for (uint32_t i = 0; i < method->bytecodes.count; i++) {
        if (!flow_visit(lowering->flow, i)) {
            continue;
        }
        lowering->index = i;
        lowering->bytecode = bytecode_at(method, i);
        lowering->is_in_loop = loop_depths[i] > 0;
        lowering->linker->place.line = lowering->bytecode->line;
        lowering->emitter->context = (struct operation){.source = lowering->bytecode,
                                                        .line = lowering->bytecode->line,
                                                        .landing = landing_for(lowering, i),
                                                        .frame_size = method->frame->size};
        if (flow_is_target(lowering->flow, i)) {
            emit_label(lowering->emitter, &lowering->labels[i]);
            emit_release_of_dead_locals(lowering);
        }
        lower_bytecode(lowering);
    }
}

void lower_method(struct linker *linker, struct method *method)
{
    if (method->host == NULL) {
        bytecode_decode(linker, method);
    }
    drop_monitor_handlers(method);
    resolve_references(linker, method);
    const uint32_t *const loop_depths = find_loop_depths(linker, method);
    struct emitter emitter = emitter_for(linker, method->routine);
    struct lowering lowering = {
        .linker = linker,
        .method = method,
        .emitter = &emitter,
        .flow = flow_analyze(linker, method),
        .is_checked = !is_runtime(method->owner),
        .labels = allocate(linker, method->bytecodes.count, sizeof(struct symbol)),
    };
    method->frame = frame_plan(linker, method, loop_depths);

    /* The entry has no line, so that a breakpoint on the first finds the locals in place. */
    emit_frame_entry(&emitter);
    lower_body(&lowering, loop_depths);
    emit_out_of_line_code(&lowering);
}
