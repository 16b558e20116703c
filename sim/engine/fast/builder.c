#include "engine/fast/builder.h"

#include "engine/fast/interpreter.h"
#include "engine/fast/reuse.h"

enum {
    OPERATIONS_PER_STEP = 12, /* at most, in one instruction, spill or fill */
    MOST_PATH_CLOCKS = 60000,
};

static struct symbolic_cell *cell_at(struct builder *builder, enum area area, int32_t from_root)
{
    return &builder->cells[area][CELL_REACH + from_root];
}

static int32_t index_from_root(const struct builder *builder, enum area area, int32_t index)
{
    return area == AREA_REGISTERS ? index : builder->progress.growth[area] + index;
}

static struct operation operation_on(enum operation_kind kind, struct value x, struct value y)
{
    return (struct operation){.handler = (uint16_t)kind,
                              .x = x.temporary,
                              .x_offset = x.offset,
                              .y = y.temporary,
                              .y_offset = y.offset};
}

static struct value add_operation(struct builder *builder, struct operation operation)
{
    operation.outcome = builder->progress.next_temporary++;
    *builder->next++ = operation;
    return (struct value){0, result_of(&operation)};
}

struct value builder_get(struct builder *builder, enum area area, int32_t index)
{
    const int32_t from_root = index_from_root(builder, area, index);
    struct symbolic_cell *const cell = cell_at(builder, area, from_root);
    if (!cell->is_known) {
        cell->value = add_operation(
            builder, operation_on(DO_READ, constant(area), constant((uint32_t)from_root)));
        cell->as_read = cell->value.temporary;
        cell->is_known = true;
    }
    return cell->value;
}

static void set_cell(struct builder *builder, enum area area, int32_t from_root, struct value value)
{
    struct symbolic_cell *const cell = cell_at(builder, area, from_root);
    cell->value = value;
    cell->is_known = true;
    if (!cell->is_listed) {
        cell->is_listed = true;
        builder->written[builder->written_count].area = (uint8_t)area;
        builder->written[builder->written_count++].index = (int8_t)from_root;
    }
}

void builder_set(struct builder *builder, enum area area, int32_t index, struct value value)
{
    set_cell(builder, area, index_from_root(builder, area, index), value);
}

void builder_forget(struct builder *builder, enum area stack, int32_t index)
{
    cell_at(builder, stack, index_from_root(builder, stack, index))->is_known = false;
}

/* How a stack's margins have changed since the root. */
static struct margin margin_change(const struct progress *progress, enum area stack)
{
    const int32_t resident = progress->growth[stack] - progress->spills[stack];
    return (struct margin){resident, -resident, -progress->growth[stack]};
}

static void raise_to(int32_t *need, int32_t least)
{
    *need = least > *need ? least : *need;
}

void builder_need(struct builder *builder, enum area stack, struct margin margin)
{
    const struct margin change = margin_change(&builder->progress, stack);
    raise_to(&builder->needs[stack].resident, margin.resident - change.resident);
    raise_to(&builder->needs[stack].vacant, margin.vacant - change.vacant);
    raise_to(&builder->needs[stack].headroom, margin.headroom - change.headroom);
}

static bool has_changed(const struct symbolic_cell *cell)
{
    return cell->is_known && (cell->as_read == TEMPORARY_ZERO || cell->value.offset != 0 ||
                              cell->value.temporary != cell->as_read);
}

static struct exit *add_exit(struct builder *builder, struct arena *arena, enum exit_kind kind)
{
    const struct margin changes[STACK_COUNT] = {margin_change(&builder->progress, AREA_DATA),
                                                margin_change(&builder->progress, AREA_RETURN)};
    struct exit *const exit = (struct exit *)arena->next;
    *exit = (struct exit){
        .kind = (uint8_t)kind,
        .countdown = builder->cache->tuning->hot_exit,
        .wait = builder->cache->tuning->hot_exit,
        .pc = builder->pc,
        .margin_change = margins_pack(changes),
        .progress = builder->progress,
        .block = builder->block,
    };
    for (uint32_t i = 0; i < builder->written_count; i++) {
        const uint8_t area = builder->written[i].area;
        const int8_t index = builder->written[i].index;
        const struct symbolic_cell *const cell = cell_at(builder, area, index);
        if (has_changed(cell)) {
            exit->moves[exit->move_count++] =
                (struct move){cell->value.offset, cell->value.temporary, area, index};
        }
    }
    exit->handler = interpreter_handler_for_exit(exit->move_count);
    arena->next = (uint8_t *)&exit->moves[exit->move_count];
    return exit;
}

static struct operation *add_guard(struct builder *builder, struct operation operation,
                                   enum exit_kind exit_kind)
{
    struct operation *const guard = builder->next++;
    struct exit *const exit = add_exit(builder, &builder->cache->exits, exit_kind);
    *guard = operation;
    exit->guard = guard;
    guard_lead_to(guard, exit);
    return guard;
}

static void start(struct builder *builder, struct cache *cache, struct root *root)
{
    struct block *const block = (struct block *)cache->blocks.next;
    *block = (struct block){.root = root};
    *builder = (struct builder){.cache = cache, .block = block, .next = block->operations};
}

static void add_entry_guard(struct builder *builder)
{
    add_guard(builder, operation_on(DO_ENTER, constant(0), constant(0)), EXIT_RETRY);
}

void builder_start_at_root(struct builder *builder, struct cache *cache, struct root *root)
{
    start(builder, cache, root);
    builder->pc = constant(root->pc);
    builder->progress.next_temporary = TEMPORARY_ZERO + 1;
    add_entry_guard(builder);
}

void builder_start_at_exit(struct builder *builder, struct cache *cache, struct exit *exit)
{
    const struct block *const parent = exit->block;
    const bool retries = exit->kind == EXIT_RETRY;
    start(builder, cache, parent->root);
    builder->block->fork = exit;
    builder->block->forks = (uint8_t)(parent->forks + !retries);
    builder->block->retries = (uint8_t)(parent->retries + retries);
    builder->pc = exit->pc;
    builder->progress = exit->progress;
    for (const struct move *move = exit->moves; move < exit->moves + exit->move_count; move++) {
        set_cell(builder, move->area, move->index, (struct value){move->offset, move->temporary});
    }
    const struct block *const entered = block_entered_before(exit);
    for (enum area stack = 0; entered != NULL && stack < STACK_COUNT; stack++) {
        builder->needs[stack] = margins_unpack(entered->margins, stack);
    }
    add_entry_guard(builder);
}

bool builder_has_room(const struct builder *builder)
{
    const struct block *const block = builder->block;
    const struct progress *const progress = &builder->progress;
    const uint32_t inherited = block->fork != NULL ? block->fork->progress.instructions : 0;
    return builder->next - block->operations + OPERATIONS_PER_STEP <= BLOCK_OPERATION_LIMIT &&
           progress->next_temporary + OPERATIONS_PER_STEP < TEMPORARY_COUNT &&
           progress->instructions - inherited < BLOCK_INSTRUCTION_LIMIT - 1 &&
           progress->clocks < MOST_PATH_CLOCKS;
}

struct value builder_compute(struct builder *builder, enum operation_kind kind, struct value x,
                             struct value y)
{
    const struct operation operation = operation_on(kind, x, y);
    struct value result;
    return reuse_result(builder, &operation, &result) ? result : add_operation(builder, operation);
}

/* Whether x is one of the values from `lowest` up to `highest`, which may wrap. */
static struct operation within(struct value x, uint32_t lowest, uint32_t highest)
{
    return operation_on(DO_WITHIN, plus(x, 0U - lowest), constant(highest - lowest));
}

/* The comparison is known to hold for some value, so no range is empty. */
static struct operation simplest_guard(enum operation_kind kind, struct value x, struct value y)
{
    const uint32_t least = (uint32_t)INT32_MIN;
    const uint32_t greatest = INT32_MAX;
    const bool mirrored = is_constant(x);
    const struct value varying = mirrored ? y : x;
    const uint32_t bound = mirrored ? x.offset : y.offset;
    const bool has_bound = is_constant(x) || is_constant(y);
    if (kind == DO_EQUAL || kind == DO_UNEQUAL) {
        return !has_bound ? operation_on(kind, plus(x, 0U - x.offset), plus(y, 0U - x.offset))
               : kind == DO_EQUAL ? within(varying, bound, bound)
                                  : within(varying, bound + 1, bound - 1);
    }
    if (has_bound && kind == DO_LESS) {
        return mirrored ? within(varying, bound + 1, greatest) : within(varying, least, bound - 1);
    }
    if (has_bound && kind == DO_NOT_LESS) {
        return mirrored ? within(varying, least, bound) : within(varying, bound, greatest);
    }
    return operation_on(kind, x, y);
}

/* A guard has just held on the model, so one that does not depend on any temporary always holds. */
static bool always_holds(const struct builder *builder, const struct operation *guard)
{
    switch (kind_of(guard)) {
    case DO_EQUAL:
    case DO_UNEQUAL:
        return guard->x == guard->y || guard_is_implied(builder, guard);
    case DO_WITHIN:
    case DO_UNWATCHED:
    case DO_LESS:
    case DO_NOT_LESS:
        return (guard->x == TEMPORARY_ZERO && guard->y == TEMPORARY_ZERO) ||
               guard_is_implied(builder, guard);
    default:
        return false;
    }
}

void builder_guard(struct builder *builder, enum operation_kind kind, struct value x,
                   struct value y, enum exit_kind exit_kind)
{
    const struct operation guard = simplest_guard(kind, x, y);
    if (!always_holds(builder, &guard)) {
        add_guard(builder, guard, exit_kind);
    }
}

struct value builder_call_host(struct builder *builder, struct value function,
                               struct value argument)
{
    struct operation *const call =
        add_guard(builder, operation_on(DO_HOST, function, argument), EXIT_TO_MODEL);
    call->outcome += builder->progress.next_temporary++;
    return (struct value){0, result_of(call)};
}

void builder_finish(struct builder *builder)
{
    struct block *const block = builder->block;
    block->margins = margins_pack(builder->needs);
    block->clocks = builder->progress.clocks;
    block->operation_count = (uint16_t)(builder->next - block->operations);
    interpreter_thread(block);

    struct arena *const arena = &builder->cache->blocks;
    arena->next = (uint8_t *)builder->next;
    struct exit *const exit =
        add_exit(builder, arena, builder->progress.service_clocks > 0 ? EXIT_TO_MODEL : EXIT_JUMP);
    exit->is_hot = true;

    block->root->operation_count += block->operation_count + exit->move_count;
    if (block->fork == NULL) {
        block->root->block = block;
    } else {
        guard_lead_to(block->fork->guard, block->operations);
    }
}

void builder_abandon(struct builder *builder)
{
    cache_release(builder->cache, builder->block);
    builder->cache->exits.next = (uint8_t *)exit_of(builder->block->operations);
}
