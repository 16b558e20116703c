#include "engine/fast/sketch.h"

#include "engine/fast/execute.h"

enum {
    REUSE_DISTANCE = 24 /* how many operations back to look for the same one */
};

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

static uint32_t bytes_loaded(uint32_t kind)
{
    return kind == DO_LOAD_1 ? 1 : kind == DO_LOAD_2 ? 2 : kind == DO_LOAD_4 ? 4 : 0;
}

static uint32_t bytes_stored(uint32_t kind)
{
    return kind == DO_STORE_1 ? 1 : kind == DO_STORE_2 ? 2 : kind == DO_STORE_4 ? 4 : 0;
}

static bool may_overwrite(const struct sketch *sketch, const struct operation *store,
                          struct value address, uint32_t size)
{
    const uint32_t stored = bytes_stored(store->kind);
    const uint32_t mask = sketch->cache->config.ram_size - 1;
    return size > 0 && stored > 0 &&
           (store->x != address.cell || ((store->x_offset - address.offset) & mask) < size ||
            ((address.offset - store->x_offset) & mask) < stored);
}

/* An earlier operation that is the same, or that has stored the cell which this one loads. */
static const struct operation *find_earlier(const struct sketch *sketch, enum operation_kind kind,
                                            struct value x, struct value y)
{
    const struct operation *each = sketch->next;
    while (each > sketch->first && sketch->next - each < REUSE_DISTANCE) {
        each--;
        if (each->x == x.cell && each->x_offset == x.offset &&
            ((each->kind == kind && each->y == y.cell && each->y_offset == y.offset) ||
             (each->kind == DO_STORE_4 && kind == DO_LOAD_4))) {
            return each;
        }
        if (may_overwrite(sketch, each, x, bytes_loaded(kind))) {
            break;
        }
    }
    return NULL;
}

static struct operation *add_operation(struct sketch *sketch, enum operation_kind kind,
                                       struct value x, struct value y)
{
    *sketch->next = (struct operation){.kind = (uint8_t)kind,
                                       .x = x.cell,
                                       .x_offset = x.offset,
                                       .y = y.cell,
                                       .y_offset = y.offset};
    return sketch->next++;
}

struct value sketch_compute(struct sketch *sketch, enum operation_kind kind, struct value x,
                            struct value y)
{
    const struct operation *const earlier = find_earlier(sketch, kind, x, y);
    if (earlier != NULL) {
        return earlier->kind == kind ? (struct value){0, earlier->result}
                                     : (struct value){earlier->y_offset, earlier->y};
    }
    struct operation *const operation = add_operation(sketch, kind, x, y);
    operation->result = (uint8_t)sketch->next_temporary++;
    return (struct value){0, operation->result};
}

/* A guard has just held on the model, so one that does not depend on any cell always holds. */
static bool always_holds(const struct sketch *sketch, enum operation_kind kind, struct value x,
                         struct value y)
{
    switch (kind) {
    case DO_EQUAL:
    case DO_UNEQUAL:
        return x.cell == y.cell || find_earlier(sketch, kind, x, y) != NULL;
    case DO_LESS:
    case DO_NOT_LESS:
        return (is_constant(x) && is_constant(y)) || find_earlier(sketch, kind, x, y) != NULL;
    case DO_UNWATCHED:
        return is_constant(x);
    default:
        return false;
    }
}

void sketch_guard(struct sketch *sketch, enum operation_kind kind, struct value x, struct value y,
                  enum exit_kind exit_kind)
{
    if (kind == DO_EQUAL || kind == DO_UNEQUAL) {
        y.offset -= x.offset;
        x.offset = 0;
    }
    if (always_holds(sketch, kind, x, y)) {
        return;
    }
    struct operation *const guard = add_operation(sketch, kind, x, y);
    struct exit *const exit = add_exit(sketch, &sketch->cache->exits, exit_kind);
    exit->guard = guard;
    exit->countdown = sketch->hot_exit;
    guard->failure = (int32_t)((uint8_t *)exit - (uint8_t *)guard);
}

const struct operation *sketch_finish(struct sketch *sketch)
{
    struct arena *const arena = &sketch->cache->operations;
    choose_handlers(sketch->first, sketch->next);
    arena->next = (uint8_t *)sketch->next;
    add_exit(sketch, arena, EXIT_DIRECT);
    return sketch->first;
}
