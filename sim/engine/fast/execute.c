#include "engine/fast/execute.h"

#include "engine/fast/interpreter.h"

enum {
    MOST_RETRIES = 40,      /* on one path; a stack that spills may need one for each margin */
    EXIT_COST_CLOCKS = 100, /* what the interpreter would run in the time that it takes an exit */
};

static bool may_grow(const struct cache *cache, const struct exit *exit)
{
    const struct block *const block = exit->block;
    if (exit->is_hot || exit->kind == EXIT_TO_MODEL || cache_is_crowded(cache)) {
        return false;
    }
    if (exit->kind == EXIT_RETRY) {
        return block->retries < MOST_RETRIES && !exit_lacked_time(cache, exit);
    }
    return block->forks < cache->tuning->most_forks &&
           block->root->operation_count < cache->tuning->most_tree_operations;
}

/* Native code takes a hot jump by itself. Any other exit comes here whether or not it is compiled.
 */
static void note_hot_exit(struct cache *cache, struct native *native, struct exit *exit)
{
    const struct block *const block = exit->block;
    const bool was_interpreted =
        exit->kind == EXIT_JUMP ||
        !cache_has_native_code(cache, (uint32_t)(block->root - cache->roots));
    exit->is_hot |= exit->kind == EXIT_JUMP;
    exit->countdown = exit->wait;
    if (was_interpreted) {
        native_note_heat(native, cache, block->root,
                         (uint64_t)exit->wait * (exit->progress.clocks + EXIT_COST_CLOCKS));
    }
}

static struct exit *run_trees(struct cache *cache, struct native *native, uint32_t root)
{
    const bool spilling = cache->roots[root].spilling;
    struct exit *exit = NULL;
    while (cache->roots[root].block != NULL) {
        const void *next = cache->roots[root].block->operations;
        if (cache_has_native_code(cache, root)) {
            next = native_run(native, cache, root);
        }
        exit = next != NULL ? interpreter_run(cache, next, spilling) : NULL;
        if (exit != NULL && exit->countdown == 0) {
            if (may_grow(cache, exit)) {
                break;
            }
            note_hot_exit(cache, native, exit);
        }
        if (exit != NULL && exit->kind != EXIT_JUMP) {
            break;
        }
        root = cache_find(cache, spilling, cache->context.pc);
    }
    return exit;
}

struct exit *execute(struct cache *cache, struct native *native, struct machine *machine,
                     uint32_t root, uint64_t until)
{
    context_load(&cache->context, machine, until);
    struct exit *const exit = run_trees(cache, native, root);
    context_store(&cache->context, machine, exit != NULL ? exit->progress.service_clocks : 0);
    return exit;
}
