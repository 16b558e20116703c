#include "engine/fast/execute.h"

#include <assert.h>
#include <stddef.h>

#include "engine/fast/operations.h"

/* clang-format off */
#define FOR_EACH_MOVE_COUNT(X)                                                                     \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16)
/* The preprocessor cannot use a list within itself, so here it is again. */
#define FOR_EACH_FIRST_OF_PAIR(X) \
    X(WITHIN) X(EQUAL) X(UNEQUAL) X(LESS) X(NOT_LESS) X(LOAD_1) X(LOAD_2) X(LOAD_4) \
    X(STORE_1) X(STORE_4) X(SHIFT_LEFT) X(ADD) X(SUBTRACT) X(MULTIPLY) X(AND) X(OR)
/* The chain, the most frequent first. The tests for a blend and an exit come between the lists. */
#define FOR_EACH_EARLY_LINK(X) X(WITHIN) X(LOAD_1) X(LOAD_4)
#define FOR_EACH_MIDDLE_LINK(X) X(STORE_4) X(LESS) X(STORE_1)
#define FOR_EACH_LATE_LINK(X) \
    X(EQUAL) X(NOT_LESS) X(UNEQUAL) X(HOST) X(SHIFT_RIGHT) X(LOAD_2) X(SHIFT_LEFT) X(STORE_2) \
    X(SHIFT_SIGNED) X(DIVIDE) X(REMAINDER) X(UNWATCHED)
#define FOR_EACH_LINK(X) FOR_EACH_EARLY_LINK(X) FOR_EACH_MIDDLE_LINK(X) FOR_EACH_LATE_LINK(X)
/* clang-format on */

/* The variants of a handler. */
enum {
    CHAINED,
    ALONE,
    PAIRED, /* plus the kind of the next operation */
    VARIANTS = PAIRED + COMMON_OPERATION_KINDS,
    ANY_EXIT = 17, /* below this, an exit's variant is its number of moves */
};

#define HANDLER(kind, variant) ((kind) + KIND_LIMIT * (variant))

static_assert((int)DO_EXIT < KIND_LIMIT && ANY_EXIT < VARIANTS, "every handler has a number");

#define ONE_BYTE(name) 0,
static_assert(sizeof((char[]){FOR_EACH_LINK(ONE_BYTE)}) + BLEND_KINDS == OPERATION_KINDS,
              "the chain has a link for every operation");

struct progress {
    int64_t clocks_left;
    uint64_t instructions;
    struct exit *exit;
};

static uint64_t place_after(const struct cache *cache, const struct exit *exit)
{
    const uint32_t pc = exit->kind == EXIT_COMPUTED ? cache->cells[CELL_PC] : exit->pc;
    return place_of(pc, exit->sp, exit->rp);
}

ALWAYS_INLINE uint16_t handler_at(const void *operation_or_exit)
{
    static_assert(offsetof(struct operation, handler) == 0 && offsetof(struct exit, handler) == 0,
                  "both begin with their handler");
    return *(const uint16_t *)operation_or_exit;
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

#define SINGLE_ENTRIES(kind, unused)                                                               \
    [HANDLER(DO_##kind, CHAINED)] = &&do_chain, [HANDLER(DO_##kind, ALONE)] = &&do_##kind,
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

/* The empty asm keeps the compiler from turning the tests into a jump table. */
#define CHAIN_LINK(name)                                                                           \
    if (kind == DO_##name) {                                                                       \
        PERFORM(name, 0) next++;                                                                   \
        continue;                                                                                  \
    }                                                                                              \
    __asm__ volatile("" : "+r"(kind));

#define TAKE_EXIT(move_count)                                                                      \
    exit = (struct exit *)next;                                                                    \
    commit(cache->cells, exit, move_count);                                                        \
    clocks_left -= exit->clocks;                                                                   \
    instructions += exit->instructions;                                                            \
    if (UNLIKELY(--exit->countdown == 0)) {                                                        \
        goto leave;                                                                                \
    }                                                                                              \
    if (UNLIKELY(exit->target->longest > clocks_left)) {                                           \
        goto find_target;                                                                          \
    }                                                                                              \
    next = exit->target->trace;                                                                    \
    DISPATCH();

#define EXIT_ENTRY(move_count)   [HANDLER(DO_EXIT, move_count)] = &&do_exit_##move_count,
#define EXIT_HANDLER(move_count) do_exit_##move_count : TAKE_EXIT(move_count)

static __attribute__((noinline)) void interpret(struct cache *cache, struct machine *machine,
                                                const struct operation *trace,
                                                struct progress *progress)
{
    /* clang-format off */
    static const void *const handlers[VARIANTS * KIND_LIMIT] = {
        FOR_EACH_OPERATION(SINGLE_ENTRIES, _)
        FOR_EACH_FIRST_OF_PAIR(PAIR_ENTRIES)
        FOR_EACH_MOVE_COUNT(EXIT_ENTRY)
        [HANDLER(DO_EXIT, ANY_EXIT)] = &&do_any_exit,
    };
    /* clang-format on */

    const struct workspace space = {cache, machine->ram, machine->config.ram_size - 1};
    const struct operation *next = trace;
    int64_t clocks_left = progress->clocks_left;
    uint64_t instructions = 0;
    struct exit *exit = NULL;
    DISPATCH();

    FOR_EACH_OPERATION(SINGLE_HANDLER, _)
    FOR_EACH_FIRST_OF_PAIR(PAIR_HANDLERS)
    FOR_EACH_MOVE_COUNT(EXIT_HANDLER)
do_chain:
    for (;;) {
        uint32_t kind = handler_at(next);
        FOR_EACH_EARLY_LINK(CHAIN_LINK)
        if (is_blend(kind)) {
            perform_blend(space, next++, kind);
            continue;
        }
        FOR_EACH_MIDDLE_LINK(CHAIN_LINK)
        if (kind >= DO_EXIT) {
            DISPATCH();
        }
        FOR_EACH_LATE_LINK(CHAIN_LINK)
    }
do_any_exit:
    TAKE_EXIT(exit->move_count)

find_target:
    if (exit->kind != EXIT_TO_MODEL) {
        struct root *const target = cache_find(cache, place_after(cache, exit));
        if (target != NULL && exit->kind == EXIT_DIRECT) {
            exit->target = target;
        }
        if (target != NULL && target->longest <= clocks_left) {
            next = target->trace;
            DISPATCH();
        }
    }
leave:
    progress->clocks_left = clocks_left;
    progress->instructions = instructions;
    progress->exit = exit;
}

void thread_operations(struct operation *first, const struct operation *end)
{
    for (struct operation *each = first; each < end; each++) {
        const uint32_t kind = kind_of(each);
        const uint32_t next_kind = each + 1 < end ? kind_of(each + 1) : DO_EXIT;
        if (kind < COMMON_OPERATION_KINDS && next_kind < COMMON_OPERATION_KINDS) {
            each->handler = (uint16_t)HANDLER(kind, PAIRED + next_kind);
            each++;
        } else {
            each->handler = (uint16_t)HANDLER(kind, ALONE);
        }
    }
}

uint16_t handler_for_exit(uint32_t move_count)
{
    return (uint16_t)HANDLER(DO_EXIT, move_count < ANY_EXIT ? move_count : ANY_EXIT);
}

static void load_cells(uint32_t *cells, const struct machine *machine)
{
    memcpy(&cells[CELL_DATA_STACK], machine->data_stack, sizeof machine->data_stack);
    memcpy(&cells[CELL_RETURN_STACK], machine->return_stack, sizeof machine->return_stack);
    cells[CELL_T] = machine->registers.t;
    cells[CELL_A] = machine->registers.a;
    cells[CELL_LESS] = machine->registers.less;
    cells[CELL_DATA_WRAPPED] = machine->meters.data.depth != machine->registers.sp;
    cells[CELL_RETURN_WRAPPED] = machine->meters.returns.depth != machine->registers.rp;
}

static void store_cells(const struct cache *cache, struct machine *machine, const struct exit *exit)
{
    struct registers *const registers = &machine->registers;
    memcpy(machine->data_stack, &cache->cells[CELL_DATA_STACK], sizeof machine->data_stack);
    memcpy(machine->return_stack, &cache->cells[CELL_RETURN_STACK], sizeof machine->return_stack);
    machine->meters.data.depth += exit->sp - registers->sp;
    machine->meters.returns.depth += exit->rp - registers->rp;
    registers->sp = exit->sp;
    registers->rp = exit->rp;
    registers->t = cache->cells[CELL_T];
    registers->a = cache->cells[CELL_A];
    registers->less = cache->cells[CELL_LESS] != 0;
}

struct exit *execute(struct cache *cache, struct machine *machine, const struct root *root,
                     uint64_t until)
{
    const uint32_t mask = machine->config.ram_size - 1;
    const uint64_t allowed = until - machine->cycle;
    const int64_t clocks = allowed < UNTRANSLATED ? (int64_t)allowed : UNTRANSLATED - 1;
    struct progress progress = {.clocks_left = clocks};
    load_cells(cache->cells, machine);
    interpret(cache, machine, root->trace, &progress);

    if (progress.instructions > 0) {
        const uint32_t pc = (uint32_t)place_after(cache, progress.exit);
        store_cells(cache, machine, progress.exit);
        machine->cycle += (uint64_t)(clocks - progress.clocks_left);
        machine->registers.p = pc + 1;
        machine->registers.code = machine->ram[pc & mask];
        machine->meters.instructions += progress.instructions - 1;
        meters_note_fetch(&machine->meters, machine->cycle - 1, pc & mask, machine->registers.code);
    }
    return progress.exit;
}
