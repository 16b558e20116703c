#include "translation/flow.h"

#include <ctype.h>

#include "classes.h"
#include "input/bytecode.h"
#include "input/descriptor.h"

enum {
    CELL_LIMIT = 4096, /* locals and stack together */
    TRACKED_CLASS_LIMIT = 64,
    KIND_NONE = 0,
    KIND_ANY = '?',
};

struct state {
    uint64_t initialized; /* a bit for each of flow.classes */
    uint32_t depth;
    struct value cells[]; /* the locals, then the stack */
};

/* What is kept for a bytecode that a branch or an exception can reach. */
struct target {
    bool exists;
    bool has_changed;
    struct state *state; /* NULL until it is reached */
};

struct data_flow {
    struct linker *linker;
    const struct method *method;
    size_t state_size;
    struct target *targets;
    struct list classes; /* those that the method may initialize */
    struct state *now;
    struct state *spare;
    bool is_live;
};

static const struct value zero = {.kind = 'I', .facts = FACT_CONSTANT | FACT_NOT_NEGATIVE};

static uint32_t cells_in_use(const struct data_flow *flow, const struct state *state)
{
    return flow->method->local_count + state->depth;
}

/* --- The stack and the locals --- */

static void push_cell(struct data_flow *flow, struct value value)
{
    if (flow->now->depth == flow->method->stack_size) {
        fail_damaged(flow->linker, "the operand stack overflows");
    }
    flow->now->cells[cells_in_use(flow, flow->now)] = value;
    flow->now->depth++;
}

static struct value pop_cell(struct data_flow *flow)
{
    if (flow->now->depth == 0) {
        fail_damaged(flow->linker, "the operand stack underflows");
    }
    flow->now->depth--;
    return flow->now->cells[cells_in_use(flow, flow->now)];
}

static bool is_wide(char kind)
{
    return kind == 'J' || kind == 'D';
}

static char high_kind(char kind)
{
    return (char)tolower(kind);
}

static void check_kind(const struct data_flow *flow, struct value value, char kind)
{
    if (value.kind != kind && value.kind != KIND_ANY) {
        fail_damaged(flow->linker, "an instruction is given a value of the wrong type");
    }
}

static void push(struct data_flow *flow, struct value value)
{
    if (value.kind != 'V') {
        push_cell(flow, value);
    }
    if (is_wide(value.kind)) {
        push_cell(flow, (struct value){.kind = high_kind(value.kind)});
    }
}

static struct value pop(struct data_flow *flow, char kind)
{
    if (is_wide(kind)) {
        check_kind(flow, pop_cell(flow), high_kind(kind));
    }
    const struct value value = pop_cell(flow);
    check_kind(flow, value, kind);
    return value;
}

static struct value load(const struct data_flow *flow, int32_t local, char kind)
{
    struct value value = flow->now->cells[local];
    check_kind(flow, value, kind);
    if (is_wide(kind)) {
        check_kind(flow, flow->now->cells[local + 1], high_kind(kind));
    }
    value.kind = kind;
    value.copy_of = (uint16_t)(local + 1);
    return value;
}

static void store_cell(struct data_flow *flow, int32_t local, struct value value)
{
    value.copy_of = 0;
    flow->now->cells[local] = value;
    for (uint32_t i = 0; i < cells_in_use(flow, flow->now); i++) {
        struct value *const cell = &flow->now->cells[i];
        cell->copy_of = cell->copy_of == local + 1 ? 0 : cell->copy_of;
        cell->length_of = cell->length_of == local + 1 ? 0 : cell->length_of;
        cell->index_of = cell->index_of == local + 1 ? 0 : cell->index_of;
    }
}

static void store(struct data_flow *flow, int32_t local, struct value value)
{
    store_cell(flow, local, value);
    if (is_wide(value.kind)) {
        store_cell(flow, local + 1, (struct value){.kind = high_kind(value.kind)});
    }
}

/* Each pattern takes the cells a, b, c and d, a on top, and gives them back from left to right. */
static void shuffle(struct data_flow *flow, const struct bytecode *bytecode)
{
    static const struct {
        uint32_t inputs;
        const char *outputs;
    } patterns[] = {{1, ""},     {2, ""},      {1, "aa"},     {2, "aba"}, {3, "acba"},
                    {2, "baba"}, {3, "bacba"}, {4, "badcba"}, {2, "ab"}};
    struct value cells[4] = {0};
    for (uint32_t i = 0; i < patterns[bytecode->opcode - JVM_pop].inputs; i++) {
        cells[i] = pop_cell(flow);
    }
    for (const char *next = patterns[bytecode->opcode - JVM_pop].outputs; *next != '\0'; next++) {
        push_cell(flow, cells[*next - 'a']);
    }
}

/* --- Facts --- */

/* What is learnt of a copy of a local holds for the local, and for its other copies. */
static void learn(const struct data_flow *flow, struct state *state, struct value subject,
                  int facts, uint16_t index_of)
{
    for (uint32_t i = 0; i < cells_in_use(flow, state) && subject.copy_of != 0; i++) {
        struct value *const cell = &state->cells[i];
        if (i + 1 == subject.copy_of || cell->copy_of == subject.copy_of) {
            cell->facts |= (uint8_t)facts;
            cell->index_of = index_of != 0 ? index_of : cell->index_of;
        }
    }
}

static void learn_order(const struct data_flow *flow, struct state *state, struct value lesser,
                        struct value greater, bool is_strict)
{
    const bool has_room = is_strict || (greater.facts & FACT_BELOW_MAXIMUM);
    learn(flow, state, lesser, has_room ? FACT_BELOW_MAXIMUM : 0,
          is_strict && greater.length_of != 0 ? greater.length_of : greater.index_of);
    learn(flow, state, greater, lesser.facts & FACT_NOT_NEGATIVE, 0);
}

/* Conditions come in pairs, each the opposite of the other: eq ne, lt ge, gt le. */
static void learn_outcome(const struct data_flow *flow, struct state *state,
                          const struct bytecode *branch, const struct value *operands,
                          bool is_taken)
{
    if (branch->opcode == (is_taken ? JVM_ifnonnull : JVM_ifnull)) {
        learn(flow, state, operands[0], FACT_NOT_NULL, 0);
    } else if (is_between(branch, JVM_ifeq, JVM_if_icmple)) {
        const int condition = JVM_ifeq + (((branch->opcode - JVM_ifeq) % 6) ^ !is_taken);
        const struct value right = branch->opcode <= JVM_ifle ? zero : operands[1];
        if (condition == JVM_iflt || condition == JVM_ifle) {
            learn_order(flow, state, operands[0], right, condition == JVM_iflt);
        } else if (condition == JVM_ifgt || condition == JVM_ifge) {
            learn_order(flow, state, right, operands[0], condition == JVM_ifgt);
        }
    }
}

static struct value constant_value(int32_t constant)
{
    const int facts = FACT_CONSTANT | (constant >= 0 ? FACT_NOT_NEGATIVE : 0) |
                      (constant < INT32_MAX ? FACT_BELOW_MAXIMUM : 0);
    return (struct value){.kind = 'I', .facts = (uint8_t)facts, .constant = constant};
}

static struct value stepped_value(struct value value, int64_t step)
{
    struct value result = {.kind = 'I'};
    if ((value.facts & FACT_NOT_NEGATIVE) && step == 1 && (value.facts & FACT_BELOW_MAXIMUM)) {
        result.facts = FACT_NOT_NEGATIVE;
    } else if ((value.facts & FACT_NOT_NEGATIVE) && step < 0) {
        result.facts = FACT_BELOW_MAXIMUM;
        result.index_of = value.length_of != 0 ? value.length_of : value.index_of;
    }
    return result;
}

static struct value result_of(const struct bytecode *bytecode, const struct value *operands)
{
    struct value result = {.kind = *bytecode_info[bytecode->opcode].outputs};
    const bool right_is_constant = (operands[1].facts & FACT_CONSTANT) != 0;
    switch (bytecode->opcode) {
    case JVM_sipush:
        return constant_value(bytecode->operand);
    case JVM_iadd:
        return right_is_constant ? stepped_value(operands[0], operands[1].constant) : result;
    case JVM_isub:
        return right_is_constant ? stepped_value(operands[0], -(int64_t)operands[1].constant)
                                 : result;
    case JVM_iand:
        result.facts = (operands[0].facts | operands[1].facts) & FACT_NOT_NEGATIVE;
        return result;
    case JVM_iushr:
        result.facts =
            right_is_constant && (operands[1].constant & 31) != 0 ? FACT_NOT_NEGATIVE : 0;
        return result;
    case JVM_arraylength:
        result.length_of = operands[0].copy_of;
        /* fall through */
    case JVM_caload:
    case JVM_i2c:
        result.facts = FACT_NOT_NEGATIVE;
        return result;
    case JVM_new:
    case JVM_anewarray:
        result.facts = FACT_NOT_NULL;
        return result;
    case JVM_checkcast:
        return operands[0];
    default:
        return result;
    }
}

static const struct class *class_to_initialize(const struct bytecode *bytecode)
{
    switch (bytecode->opcode) {
    case JVM_getstatic:
    case JVM_putstatic:
        return bytecode->field->owner;
    case JVM_invokestatic:
        return bytecode->callee->owner;
    case JVM_new:
        return bytecode->class;
    default:
        return NULL;
    }
}

static uint64_t class_bit(const struct data_flow *flow, const struct class *class)
{
    for (size_t i = 0; i < flow->classes.count && i < TRACKED_CLASS_LIMIT; i++) {
        if (flow->classes.items[i] == class) {
            return UINT64_C(1) << i;
        }
    }
    return 0;
}

/* --- Edges --- */

static bool meet(struct value *value, struct value other)
{
    const struct value old = *value;
    if (value->kind != other.kind && other.kind != KIND_ANY) {
        value->kind = (char)(value->kind == KIND_ANY ? other.kind : KIND_NONE);
    }
    value->facts &=
        other.facts & (value->constant == other.constant ? UINT8_MAX : UINT8_MAX - FACT_CONSTANT);
    value->copy_of = value->copy_of == other.copy_of ? value->copy_of : 0;
    value->length_of = value->length_of == other.length_of ? value->length_of : 0;
    value->index_of = value->index_of == other.index_of ? value->index_of : 0;
    return old.kind != value->kind || old.facts != value->facts || old.copy_of != value->copy_of ||
           old.length_of != value->length_of || old.index_of != value->index_of;
}

static void flow_into(struct data_flow *flow, uint32_t index, const struct state *state)
{
    struct target *const target = &flow->targets[index];
    if (target->state == NULL) {
        target->state =
            memcpy(allocate(flow->linker, 1, flow->state_size), state, flow->state_size);
        target->has_changed = true;
        return;
    }
    if (target->state->depth != state->depth) {
        fail_damaged(flow->linker, "two paths meet with operand stacks of different depths");
    }
    target->has_changed |= (target->state->initialized & ~state->initialized) != 0;
    target->state->initialized &= state->initialized;
    for (uint32_t i = 0; i < cells_in_use(flow, state); i++) {
        target->has_changed |= meet(&target->state->cells[i], state->cells[i]);
    }
}

static struct state *copy_of_now(struct data_flow *flow)
{
    return memcpy(flow->spare, flow->now, flow->state_size);
}

static void flow_into_handlers(struct data_flow *flow, uint32_t index)
{
    FOR_EACH (const struct handler, handler, flow->method->handlers) {
        if (index >= handler->start && index < handler->end) {
            if (flow->method->stack_size == 0) {
                fail_damaged(flow->linker, "the operand stack has no room for an exception");
            }
            struct state *const state = copy_of_now(flow);
            state->depth = 1;
            state->cells[flow->method->local_count] =
                (struct value){.kind = 'A', .facts = FACT_NOT_NULL};
            flow_into(flow, handler->target, state);
        }
    }
}

static void flow_into_targets(struct data_flow *flow, const struct bytecode *bytecode,
                              const struct value *operands)
{
    struct state *const taken = copy_of_now(flow);
    learn_outcome(flow, taken, bytecode, operands, true);
    learn_outcome(flow, flow->now, bytecode, operands, false);
    flow_into(flow, bytecode->target, taken);
    for (uint32_t i = 0; i < bytecode->case_count; i++) {
        flow_into(flow, bytecode->cases[i].target, taken);
    }

    /* A subroutine comes back here, and may have changed any local. */
    if (bytecode->opcode == JVM_jsr) {
        pop_cell(flow);
        for (uint32_t i = 0; i < cells_in_use(flow, flow->now); i++) {
            flow->now->cells[i] = (struct value){.kind = KIND_ANY};
        }
    }
}

/* --- Instructions --- */

static void step_field(struct data_flow *flow, const struct bytecode *bytecode)
{
    const struct field *const field = bytecode->field;
    const char kind = type_kind(field->type);
    const bool is_store = bytecode->opcode == JVM_putstatic || bytecode->opcode == JVM_putfield;
    if (is_store) {
        pop(flow, kind);
    }
    if (bytecode->opcode >= JVM_getfield) {
        learn(flow, flow->now, pop(flow, 'A'), FACT_NOT_NULL, 0);
    }
    if (!is_store) {
        push(flow,
             (struct value){.kind = kind, .facts = field->is_preallocated ? FACT_NOT_NULL : 0});
    }
}

static void step_call(struct data_flow *flow, const struct bytecode *bytecode)
{
    const struct method *const callee = bytecode->callee;
    const struct list *const parameters = &callee->signature.parameters;
    for (size_t i = parameters->count; i-- > 0;) {
        pop(flow, type_kind(parameters->items[i]));
    }
    if (!is_static(callee)) {
        learn(flow, flow->now, pop(flow, 'A'), FACT_NOT_NULL, 0);
    }
    push(flow, (struct value){.kind = type_kind(callee->signature.result),
                              .facts = bytecode->gives_no_null ? FACT_NOT_NULL : 0});
}

static struct value pooled_value(const struct constant *constant)
{
    switch (constant->tag) {
    case CONSTANT_LONG:
        return (struct value){.kind = 'J'};
    case CONSTANT_FLOAT:
        return (struct value){.kind = 'F'};
    case CONSTANT_DOUBLE:
        return (struct value){.kind = 'D'};
    default:
        return (struct value){.kind = 'A', .facts = FACT_NOT_NULL};
    }
}

/* For those whose inputs and outputs are in the table. */
static void step_plain(struct data_flow *flow, const struct bytecode *bytecode)
{
    const struct bytecode_info *const info = &bytecode_info[bytecode->opcode];
    struct value operands[3] = {0};
    for (size_t i = strlen(info->inputs); i-- > 0;) {
        operands[i] = pop(flow, info->inputs[i]);
    }
    if (*info->outputs != '\0') {
        push(flow, result_of(bytecode, operands));
    }
    if (starts_with(info->inputs, "AI")) {
        learn(flow, flow->now, operands[0], FACT_NOT_NULL, 0);
        learn(flow, flow->now, operands[1], FACT_NOT_NEGATIVE | FACT_BELOW_MAXIMUM,
              operands[0].copy_of);
    } else if (bytecode->opcode == JVM_arraylength || bytecode->opcode == JVM_monitorenter) {
        learn(flow, flow->now, operands[0], FACT_NOT_NULL, 0);
    } else if (has_target(bytecode)) {
        flow_into_targets(flow, bytecode, operands);
    } else if (is_between(bytecode, JVM_ireturn, JVM_return) &&
               type_kind(flow->method->signature.result) != (*info->inputs ? *info->inputs : 'V')) {
        fail_damaged(flow->linker, "%s does not fit the method's type", info->name);
    }
}

static void step(struct data_flow *flow, uint32_t index)
{
    const struct bytecode *const bytecode = bytecode_at(flow->method, index);
    const struct bytecode_info *const info = &bytecode_info[bytecode->opcode];
    flow->linker->place.line = bytecode->line;
    flow_into_handlers(flow, index);
    flow->now->initialized |= class_bit(flow, class_to_initialize(bytecode));

    if (is_between(bytecode, JVM_iload, JVM_aload)) {
        push(flow, load(flow, bytecode->operand, *info->outputs));
    } else if (is_between(bytecode, JVM_istore, JVM_astore)) {
        store(flow, bytecode->operand, pop(flow, *info->inputs));
    } else if (bytecode->opcode == JVM_iinc) {
        store(flow, bytecode->operand,
              stepped_value(load(flow, bytecode->operand, 'I'), bytecode->step));
    } else if (bytecode->opcode == JVM_ldc) {
        push(flow, pooled_value(bytecode->constant));
    } else if (is_between(bytecode, JVM_pop, JVM_swap)) {
        shuffle(flow, bytecode);
    } else if (bytecode->field != NULL) {
        step_field(flow, bytecode);
    } else if (bytecode->callee != NULL) {
        step_call(flow, bytecode);
    } else if (bytecode->opcode == JVM_multianewarray) {
        for (int32_t i = 0; i < bytecode->operand; i++) {
            pop(flow, 'I');
        }
        push(flow, (struct value){.kind = 'A', .facts = FACT_NOT_NULL});
    } else {
        step_plain(flow, bytecode);
    }

    flow->is_live = falls_through(bytecode);
    if (flow->is_live && index + 1 == flow->method->bytecodes.count) {
        fail_damaged(flow->linker, "the code runs on past its end");
    }
}

static void enter_target(struct data_flow *flow, uint32_t index)
{
    struct target *const target = &flow->targets[index];
    flow->is_live = target->state != NULL;
    if (flow->is_live) {
        memcpy(flow->now, target->state, flow->state_size);
    }
    target->has_changed = false;
}

static void follow_from(struct data_flow *flow, uint32_t index)
{
    enter_target(flow, index);
    do {
        step(flow, index++);
    } while (flow->is_live && !flow->targets[index].exists);
    if (flow->is_live) {
        flow_into(flow, index, flow->now);
    }
}

static void survey(struct data_flow *flow)
{
    flow->targets[0].exists = true;
    FOR_EACH (const struct handler, handler, flow->method->handlers) {
        flow->targets[handler->target].exists = true;
    }
    FOR_EACH (const struct bytecode, bytecode, flow->method->bytecodes) {
        flow->targets[bytecode->target].exists |= has_target(bytecode);
        for (uint32_t i = 0; i < bytecode->case_count; i++) {
            flow->targets[bytecode->cases[i].target].exists = true;
        }
        const struct class *const class = class_to_initialize(bytecode);
        if (class != NULL && !list_has(&flow->classes, class)) {
            list_add(flow->linker, &flow->classes, (void *)class);
        }
    }
}

static void receive_arguments(struct data_flow *flow)
{
    const struct method *const method = flow->method;
    if (argument_cells(method) > method->local_count) {
        fail_damaged(flow->linker, "there are too few locals for the arguments");
    }
    int32_t local = 0;
    if (!is_static(method)) {
        store(flow, local++, (struct value){.kind = 'A', .facts = FACT_NOT_NULL});
    }
    FOR_EACH (const char, type, method->signature.parameters) {
        store(flow, local, (struct value){.kind = type_kind(type)});
        local += (int32_t)type_cells(type);
    }
    flow_into(flow, 0, flow->now);
}

struct data_flow *flow_analyze(struct linker *linker, const struct method *method)
{
    const uint32_t cell_count = method->local_count + method->stack_size;
    if (cell_count > CELL_LIMIT) {
        fail_link(linker, "the method has more than %d cells of locals and operands", CELL_LIMIT);
    }
    struct data_flow *const flow = NEW(linker, struct data_flow);
    flow->linker = linker;
    flow->method = method;
    flow->state_size = sizeof(struct state) + cell_count * sizeof(struct value);
    flow->targets = allocate(linker, method->bytecodes.count, sizeof *flow->targets);
    flow->now = allocate(linker, 1, flow->state_size);
    flow->spare = allocate(linker, 1, flow->state_size);
    survey(flow);
    receive_arguments(flow);
    for (bool is_settled = false; !is_settled;) {
        is_settled = true;
        for (uint32_t i = 0; i < method->bytecodes.count; i++) {
            if (flow->targets[i].has_changed) {
                follow_from(flow, i);
                is_settled = false;
            }
        }
    }
    flow->is_live = false;
    return flow;
}

bool flow_is_target(const struct data_flow *flow, uint32_t index)
{
    return flow->targets[index].exists;
}

bool flow_visit(struct data_flow *flow, uint32_t index)
{
    if (flow->targets[index].exists) {
        enter_target(flow, index);
    } else if (flow->is_live) {
        step(flow, index - 1);
    }
    return flow->is_live;
}

uint32_t flow_depth(const struct data_flow *flow)
{
    return flow->now->depth;
}

struct value flow_operand(const struct data_flow *flow, uint32_t cells_above)
{
    return flow->now->cells[cells_in_use(flow, flow->now) - 1 - cells_above];
}

bool flow_must_initialize(const struct data_flow *flow, const struct bytecode *bytecode)
{
    return (flow->now->initialized & class_bit(flow, class_to_initialize(bytecode))) == 0;
}
