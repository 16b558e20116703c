#include "engine/fast/sketch.h"

#include "engine/fast/execute.h"
#include "engine/fast/reuse.h"

static void start(struct sketch *sketch, struct cache *cache, struct root *root)
{
    struct operation *const first = (struct operation *)cache->operations.next;
    *sketch = (struct sketch){.cache = cache, .root = root, .first = first, .next = first};
    for (uint32_t cell = 0; cell < STATE_CELL_COUNT; cell++) {
        sketch->state[cell].cell = (uint8_t)cell;
    }
}

void sketch_start_at_root(struct sketch *sketch, struct cache *cache, struct root *root)
{
    start(sketch, cache, root);
    sketch->pc = constant((uint32_t)root->place);
    sketch->sp = root->place >> 32 & STACK_MASK;
    sketch->rp = root->place >> 40 & STACK_MASK;
    sketch->less_left = constant(0);
    sketch->less_right = (struct value){0, CELL_LESS};
    sketch->next_temporary = CELL_FIRST_TEMPORARY;
}

void sketch_start_at_exit(struct sketch *sketch, struct cache *cache, const struct exit *exit)
{
    start(sketch, cache, exit->root);
    sketch->fork = exit;
    for (const struct move *move = exit->moves; move < exit->moves + exit->move_count; move++) {
        sketch->state[move->to] = (struct value){move->offset, move->from};
        if (move->to < CELL_RETURN_STACK) {
            sketch->written_data |= 1U << move->to;
        } else if (move->to < CELL_T) {
            sketch->written_returns |= 1U << (move->to - CELL_RETURN_STACK);
        }
    }
    sketch->pc = exit->kind == EXIT_COMPUTED ? sketch->state[CELL_PC] : constant(exit->pc);
    sketch->sp = exit->sp;
    sketch->rp = exit->rp;
    sketch->less_left = exit->less_left;
    sketch->less_right = exit->less_right;
    sketch->clocks = exit->clocks;
    sketch->instructions = exit->instructions;
    sketch->next_temporary = exit->next_temporary;
    sketch->forks = exit->forks + 1U;
}

static void add_move(struct exit *exit, uint32_t cell, struct value value)
{
    if (value.cell != cell || value.offset != 0) {
        exit->moves[exit->move_count++] = (struct move){value.offset, value.cell, (uint8_t)cell};
    }
}

static void add_stack_moves(struct exit *exit, const struct sketch *sketch, uint32_t first_cell,
                            uint32_t written)
{
    for (; written != 0; written &= written - 1) {
        const uint32_t cell = first_cell + (uint32_t)__builtin_ctz(written);
        add_move(exit, cell, sketch->state[cell]);
    }
}

static struct exit *add_exit(const struct sketch *sketch, struct arena *arena, enum exit_kind kind)
{
    struct exit *const exit = (struct exit *)arena->next;
    *exit = (struct exit){
        .target = &sketch->cache->nowhere,
        .clocks = (uint16_t)sketch->clocks,
        .instructions = (uint16_t)sketch->instructions,
        .less_left = sketch->less_left,
        .less_right = sketch->less_right,
        .pc = sketch->pc.offset,
        .sp = (uint8_t)sketch->sp,
        .rp = (uint8_t)sketch->rp,
        .kind = (uint8_t)(is_constant(sketch->pc) ? kind : EXIT_COMPUTED),
        .root = sketch->root,
        .next_temporary = (uint16_t)sketch->next_temporary,
        .forks = (uint8_t)sketch->forks,
    };
    add_stack_moves(exit, sketch, CELL_DATA_STACK, sketch->written_data);
    add_stack_moves(exit, sketch, CELL_RETURN_STACK, sketch->written_returns);
    add_move(exit, CELL_T, sketch->state[CELL_T]);
    add_move(exit, CELL_A, sketch->state[CELL_A]);
    if (exit->kind == EXIT_COMPUTED) {
        add_move(exit, CELL_PC, sketch->pc);
    }
    exit->handler = handler_for_exit(exit->move_count);
    arena->next = (uint8_t *)&exit->moves[exit->move_count];
    return exit;
}

static struct operation operation_on(enum operation_kind kind, struct value x, struct value y)
{
    return (struct operation){.handler = (uint16_t)kind,
                              .x = x.cell,
                              .x_offset = x.offset,
                              .y = y.cell,
                              .y_offset = y.offset};
}

struct value sketch_compute(struct sketch *sketch, enum operation_kind kind, struct value x,
                            struct value y)
{
    struct operation operation = operation_on(kind, x, y);
    struct value result;
    if (!reuse_result(sketch, &operation, &result)) {
        operation.outcome = (int32_t)sketch->next_temporary++;
        *sketch->next++ = operation;
        result = (struct value){0, result_of(&operation)};
    }
    return result;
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

/* A guard has just held on the model, so one that does not depend on any cell always holds. */
static bool always_holds(const struct sketch *sketch, const struct operation *guard)
{
    switch (kind_of(guard)) {
    case DO_EQUAL:
    case DO_UNEQUAL:
        return guard->x == guard->y || guard_is_implied(sketch, guard);
    case DO_WITHIN:
    case DO_UNWATCHED:
    case DO_LESS:
    case DO_NOT_LESS:
        return (guard->x == CELL_ZERO && guard->y == CELL_ZERO) || guard_is_implied(sketch, guard);
    default:
        return false;
    }
}

void sketch_guard(struct sketch *sketch, enum operation_kind kind, struct value x, struct value y,
                  enum exit_kind exit_kind)
{
    struct operation *const guard = sketch->next;
    *guard = simplest_guard(kind, x, y);
    if (always_holds(sketch, guard)) {
        return;
    }
    struct exit *const exit = add_exit(sketch, &sketch->cache->exits, exit_kind);
    exit->guard = guard;
    exit->fork = sketch->fork;
    exit->earlier_operations = (uint16_t)(guard - sketch->first);
    exit->countdown = sketch->hot_exit;
    exit->wait = sketch->hot_exit;
    guard_lead_to(guard, exit);
    sketch->next++;
}

struct value sketch_call_host(struct sketch *sketch, struct value function, struct value argument)
{
    struct operation *const call = sketch->next;
    sketch_guard(sketch, DO_HOST, function, argument, EXIT_TO_MODEL);
    call->outcome += (int32_t)sketch->next_temporary++;
    return (struct value){0, result_of(call)};
}

const struct operation *sketch_finish(struct sketch *sketch, uint32_t threaded_bytes)
{
    struct arena *const arena = &sketch->cache->operations;

    /* A loop that fits in one trace has few jumps to predict, however large the program is. */
    const bool loops = sketch->root->place == place_of(sketch->pc.offset, sketch->sp, sketch->rp);
    if (loops || arena->next - arena->start < threaded_bytes) {
        thread_operations(sketch->first, sketch->next);
    }
    arena->next = (uint8_t *)sketch->next;
    add_exit(sketch, arena, EXIT_DIRECT);
    return sketch->first;
}
