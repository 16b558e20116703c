#include "engine/fast/interpreter.h"

#include "engine/fast/operations.h"

/* clang-format off */
#define FOR_EACH_MOVE_COUNT(X)                                                                     \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16)
/* The preprocessor cannot use a list within itself, so here are the common operations again. */
#define FOR_EACH_FIRST_OF_PAIR(X) \
    X(READ) X(WITHIN) X(EQUAL) X(UNEQUAL) X(LESS) X(NOT_LESS) X(LOAD_1) X(LOAD_4) \
    X(STORE_1) X(STORE_4) X(SHIFT_LEFT) X(ADD) X(SUBTRACT) X(MULTIPLY) X(AND) X(OR)
/* clang-format on */

/* The variants of a handler. */
enum {
    ALONE,
    PAIRED,        /* plus the kind of the next operation */
    ANY_EXIT = 17, /* below this, an exit's variant is its number of moves */
    VARIANTS,
};

#define HANDLER(kind, variant) ((kind) + KIND_LIMIT * (variant))

_Static_assert((int)DO_EXIT < KIND_LIMIT && PAIRED + COMMON_OPERATION_KINDS <= VARIANTS,
               "every handler has a number");

void interpreter_thread(struct block *block)
{
    const struct operation *const end = &block->operations[block->operation_count];
    for (struct operation *each = block->operations; each + 1 < end; each++) {
        const uint32_t kind = kind_of(each);
        const uint32_t next_kind = kind_of(each + 1);
        if (kind < COMMON_OPERATION_KINDS && next_kind < COMMON_OPERATION_KINDS) {
            each++->handler = (uint16_t)HANDLER(kind, PAIRED + next_kind);
        }
    }
}

uint16_t interpreter_handler_for_exit(uint32_t move_count)
{
    return (uint16_t)HANDLER(DO_EXIT, move_count < ANY_EXIT ? move_count : ANY_EXIT);
}

/* Makes an exit's changes to the context, and returns the address that it leads to. */
ALWAYS_INLINE uint32_t commit(struct context *context, uint32_t **areas, const struct exit *exit,
                              uint32_t move_count)
{
#pragma GCC unroll 16
    for (uint32_t i = 0; i < move_count; i++) {
        const struct move *const move = &exit->moves[i];
        areas[move->area][move->index] = context->temporaries[move->temporary] + move->offset;
    }
    areas[AREA_DATA] += exit->progress.growth[AREA_DATA];
    areas[AREA_RETURN] += exit->progress.growth[AREA_RETURN];
    context->margins += exit->margin_change;
    context->clocks_left -= exit->progress.clocks;
    context->instructions += exit->progress.instructions;
    return context->temporaries[exit->pc.temporary] + exit->pc.offset;
}

#define DISPATCH()                                                                                 \
    do {                                                                                           \
        goto *handlers[handler_at(next)];                                                          \
    } while (0)

#define PERFORM(kind, index)                                                                       \
    if (UNLIKELY(!perform(space, &next[index], DO_##kind))) {                                      \
        next = on_failure(&next[index]);                                                           \
        DISPATCH();                                                                                \
    }

#define SINGLE_ENTRY(kind, unused) [HANDLER(DO_##kind, ALONE)] = &&do_##kind,
#define SINGLE_HANDLER(kind, unused)                                                               \
    do_##kind : PERFORM(kind, 0) next++;                                                           \
    DISPATCH();

#define PAIR_ENTRY(second, first)                                                                  \
    [HANDLER(DO_##first, PAIRED + DO_##second)] = &&do_##first##_##second,
#define PAIR_ENTRIES(first) FOR_EACH_COMMON_OPERATION(PAIR_ENTRY, first)
#define PAIR_HANDLER(second, first)                                                                \
    do_##first##_##second : PERFORM(first, 0) PERFORM(second, 1) next += 2;                        \
    DISPATCH();
#define PAIR_HANDLERS(first) FOR_EACH_COMMON_OPERATION(PAIR_HANDLER, first)

#define TAKE_EXIT(move_count)                                                                      \
    exit = (struct exit *)next;                                                                    \
    pc = commit(context, areas, exit, move_count);                                                 \
    root = cache_find(cache, spilling, pc);                                                        \
    if (UNLIKELY(--exit->countdown == 0 || exit->kind != EXIT_JUMP ||                              \
                 cache->roots[root].block == NULL || cache_has_native_code(cache, root))) {        \
        goto leave;                                                                                \
    }                                                                                              \
    next = cache->roots[root].block->operations;                                                   \
    DISPATCH();

#define EXIT_ENTRY(move_count)   [HANDLER(DO_EXIT, move_count)] = &&do_exit_##move_count,
#define EXIT_HANDLER(move_count) do_exit_##move_count : TAKE_EXIT(move_count)

struct exit *interpreter_run(struct cache *cache, const void *start, bool spilling)
{
    /* clang-format off */
    static const void *const handlers[VARIANTS * KIND_LIMIT] = {
        FOR_EACH_OPERATION(SINGLE_ENTRY, _)
        FOR_EACH_FIRST_OF_PAIR(PAIR_ENTRIES)
        FOR_EACH_MOVE_COUNT(EXIT_ENTRY)
        [HANDLER(DO_EXIT, ANY_EXIT)] = &&do_any_exit,
    };
    /* clang-format on */

    struct context *const context = &cache->context;
    uint32_t *areas[AREA_COUNT] = {context->tops[AREA_DATA], context->tops[AREA_RETURN],
                                   context->registers};
    const struct workspace space = {cache, areas, context->ram, cache->config.ram_size - 1};
    const struct operation *next = start;
    struct exit *exit = NULL;
    uint32_t pc = 0;
    uint32_t root = 0;
    DISPATCH();

    FOR_EACH_OPERATION(SINGLE_HANDLER, _)
    FOR_EACH_FIRST_OF_PAIR(PAIR_HANDLERS)
    FOR_EACH_MOVE_COUNT(EXIT_HANDLER)
do_any_exit:
    TAKE_EXIT(exit->move_count)

leave:
    context->tops[AREA_DATA] = areas[AREA_DATA];
    context->tops[AREA_RETURN] = areas[AREA_RETURN];
    context->pc = pc;
    return exit;
}

bool interpreter_check(struct cache *cache, const struct operation *guard)
{
    const struct workspace space = {cache, NULL, NULL, cache->config.ram_size - 1};
    return kind_of(guard) == DO_HOST ? perform(space, guard, DO_HOST)
                                     : perform(space, guard, DO_UNWATCHED);
}
