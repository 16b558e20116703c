/*
 * The fast engine: a just-in-time compiler of hot paths, with the clock model for all the rest.
 *
 * Cold code runs on the model, while the engine counts visits to each called word and each loop's
 * head. At a hot one it follows the model for some hundreds of clocks, and records that path as a
 * block of simple operations, with a guard wherever the path could differ. A guard that often fails
 * grows a side block, which makes a tree. Trees are first interpreted, and the hottest are compiled
 * to native code. Every exit restores the exact machine, so the model can take over at any of them.
 *
 * Read in this order:
 *
 *   engine.c       runs cold code on the model, and decides what is hot and when to back off
 *   context.h      the machine's state as translated code sees it
 *   block.h        operations, exits, blocks and roots
 *   recorder.c     follows the model along a hot path, and decides where the block ends
 *   translate.c    what each instruction, spill and fill does, symbolically
 *   builder.c      the symbolic state, and the operations and exits that it needs
 *   reuse.c        common subexpressions and redundant guards
 *   cache.c        keeps the blocks, and drops those whose code has changed
 *   execute.c      passes from tree to tree, and between the two back ends
 *   interpreter.c  the portable back end, with operations.h
 *   native.c       the native back end, with x86_compiler.c and its helpers
 */
#include <stdlib.h>
#include <string.h>

#include "engine/fast/execute.h"
#include "engine/fast/fast.h"
#include "engine/fast/recorder.h"
#include "engine/model/model.h"
#include "engine/watches.h"

enum {
    WARM_UP_CLOCKS = 200 * 1000, /* on the model, before there is any cache */
    TURN_COST = 6, /* the clocks that the model runs in the time of one turn of run_mixed */
};

struct fast_engine {
    struct engine engine;
    const struct tuning *tuning;
    struct cache *cache;        /* NULL while warming up, which is all that a short run does */
    uint64_t model_clocks_left; /* of the warm-up, or of backing off */
    uint64_t time_lost;         /* against the model, in its clocks, and not yet made good */
    bool missed_writes;         /* the model has run alone since the cache was last checked */
    struct native native;
    uint64_t translated_clocks;
    const struct watches *watches;
    bool watches_changed;
};

/* What may come next. */
enum next {
    NEXT_ANYTHING,        /* a block may start here */
    NEXT_IN_LINE,         /* the model goes on to the next call or jump backwards */
    NEXT_TO_DEADLINE,     /* too few clocks are left for a block, so the model runs them */
    NEXT_ONE_INSTRUCTION, /* the model runs one, and then a block may start */
};

static void destroy(struct engine *engine)
{
    native_free(&((struct fast_engine *)engine)->native);
    cache_destroy(((struct fast_engine *)engine)->cache);
    free(engine);
}

static enum stop tick(struct engine *engine, const struct pins *pins, struct clock_record *record)
{
    struct cache *const cache = ((struct fast_engine *)engine)->cache;
    const enum stop stop = model_tick(engine->machine, pins, record);
    if (record->we && cache != NULL) {
        cache_note_write(cache, record->addr);
    }
    return stop;
}

static void tick_without_pins(struct fast_engine *fast)
{
    struct clock_record record;
    tick(&fast->engine, &idle_pins, &record);
}

/* One instruction on the model, or its first clock if it halts or may outlast the run. */
static void run_one_instruction(struct fast_engine *fast, uint64_t until)
{
    struct machine *const machine = fast->engine.machine;
    const uint64_t cycle = machine->cycle;
    if (until - cycle >= LONGEST_INSTRUCTION && fast->cache != NULL) {
        const struct data_access access = next_data_access(machine);
        for (uint32_t i = 0; access.writes && i < access.size; i++) {
            cache_note_write(fast->cache, (access.address + i) & (machine->config.ram_size - 1));
        }
        model_instruction(machine);
    }
    if (machine->cycle == cycle) {
        tick_without_pins(fast);
    }
}

static enum next run_in_line(struct fast_engine *fast, uint64_t until)
{
    struct machine *const machine = fast->engine.machine;
    const uint64_t cycle = machine->cycle;
    if (fast->watches == NULL && fast->cache != NULL && until - cycle > LONGEST_INSTRUCTION) {
        model_run_to_entry(machine, until - LONGEST_INSTRUCTION, fast->cache->marks);
    }
    if (machine->cycle != cycle) {
        return NEXT_ANYTHING;
    }
    const struct opcode_info *const info = isa_info(machine->registers.code);
    run_one_instruction(fast, until);
    return info != NULL && info->flow != FLOW_ON ? NEXT_ANYTHING : NEXT_IN_LINE;
}

/* It ends at whatever needs a tick, which is usually the deadline. */
static enum next run_to_deadline(struct fast_engine *fast, uint64_t until)
{
    const uint64_t cycle = fast->engine.machine->cycle;
    const enum next next = run_in_line(fast, until);
    return fast->engine.machine->cycle - cycle > MAX_PHASES ? NEXT_TO_DEADLINE : next;
}

static enum next run_translated(struct fast_engine *fast, uint32_t root,
                                const struct recorder *recorder)
{
    struct machine *const machine = fast->engine.machine;
    const uint64_t cycle = machine->cycle;
    struct exit *const exit = execute(fast->cache, &fast->native, machine, root, recorder->until);
    fast->translated_clocks += machine->cycle - cycle;
    fast->time_lost += fast->tuning->entry_cost;
    if (exit == NULL) {
        return NEXT_ANYTHING;
    }
    if (exit_lacked_time(fast->cache, exit)) {
        return NEXT_TO_DEADLINE;
    }
    if (exit->countdown == 0) {
        exit->countdown = 1;
        if (recorder_has_time(recorder)) {
            record_side_block(recorder, exit);
            return NEXT_ANYTHING;
        }
    }
    return exit->kind == EXIT_TO_MODEL ? NEXT_ONE_INSTRUCTION
           : exit->is_hot              ? NEXT_ANYTHING
                                       : NEXT_IN_LINE;
}

/* In a large program the last blocks to be made are those that repay their making least. */
static uint64_t visits_needed(const struct cache *cache, const struct root *root)
{
    const struct tuning *const tuning = cache->tuning;
    const uint32_t made = (uint32_t)(cache->blocks.next - cache->blocks.start);
    return (uint64_t)tuning->hot_root * (1 + made / tuning->threshold_step_bytes) << root->setbacks;
}

/* Runs the tree that starts here, or counts a visit towards making one. */
static enum next visit(struct fast_engine *fast, uint64_t until)
{
    struct machine *const machine = fast->engine.machine;
    struct cache *const cache = fast->cache;
    const uint64_t quiet_until = model_quiet_until(machine);
    if (quiet_until == machine->cycle || !context_can_hold(machine)) {
        return NEXT_IN_LINE;
    }
    if (!cache_has_room(cache)) {
        cache_clear(cache);
    }

    const struct recorder recorder = {machine, cache, quiet_until < until ? quiet_until : until};
    const uint32_t pc = machine->registers.p - 1;
    const uint32_t index = cache_find(cache, machine->control.spilling, pc);
    if (cache->roots[index].block != NULL) {
        return run_translated(fast, index, &recorder);
    }
    struct root *const root =
        index != 0 ? &cache->roots[index] : cache_add_root(cache, machine->control.spilling, pc);
    if (root->visits < visits_needed(cache, root)) {
        root->visits++;
    }
    if (root->visits >= visits_needed(cache, root) && recorder_has_time(&recorder)) {
        record_root(&recorder, root);
        return root->refused ? NEXT_ONE_INSTRUCTION : NEXT_ANYTHING;
    }
    return root->refused ? NEXT_ONE_INSTRUCTION : NEXT_IN_LINE;
}

/* Translation may not pay, as in a loop that wraps a stack. Then it is time to back off. */
static bool falls_behind(struct fast_engine *fast, uint64_t clocks)
{
    const uint64_t lost = fast->time_lost + TURN_COST;
    fast->time_lost = lost > clocks ? lost - clocks : 0;
    return fast->time_lost > fast->tuning->most_time_lost && fast->watches == NULL;
}

/* May return STOP_LIMIT early, to back off. */
static enum stop run_mixed(struct fast_engine *fast, uint64_t until)
{
    struct machine *const machine = fast->engine.machine;
    const struct registers *const registers = &machine->registers;
    enum next next = NEXT_ANYTHING;
    while (registers->state == STATE_RUNNING && machine->cycle < until) {
        const uint64_t cycle = machine->cycle;
        const bool between = model_between_instructions(machine);
        if (between && fast->watches != NULL && watches_catch(fast->watches, machine)) {
            return STOP_WATCH;
        }
        if (machine_uses_port(machine)) {
            return STOP_PORT;
        }
        if (!between) {
            tick_without_pins(fast);
        } else if (next == NEXT_ANYTHING && fast->cache != NULL) {
            next = visit(fast, until);
        } else if (next == NEXT_IN_LINE) {
            next = run_in_line(fast, until);
        } else if (next == NEXT_TO_DEADLINE) {
            next = run_to_deadline(fast, until);
        } else {
            run_one_instruction(fast, until);
            next = NEXT_ANYTHING;
        }
        if (falls_behind(fast, machine->cycle - cycle)) {
            fast->model_clocks_left = fast->tuning->back_off;
            fast->time_lost = 0;
            break;
        }
    }
    return stop_for_state(registers->state);
}

static enum stop run_on_model(struct fast_engine *fast, uint64_t until)
{
    struct machine *const machine = fast->engine.machine;
    const uint64_t cycle = machine->cycle;
    const bool ends = until - cycle > fast->model_clocks_left;
    const enum stop stop = model_run(machine, ends ? cycle + fast->model_clocks_left : until);
    fast->model_clocks_left -= machine->cycle - cycle;
    fast->missed_writes = true;
    return stop;
}

/* If memory has run out there is no cache, and everything stays on the model. */
static void prepare_cache(struct fast_engine *fast, struct quick_host host)
{
    if (fast->cache == NULL) {
        fast->cache = cache_create(&fast->engine.machine->config, fast->tuning);
    }
    if (fast->cache == NULL) {
        return;
    }
    if (fast->missed_writes) {
        cache_reload(fast->cache, fast->engine.machine);
        fast->missed_writes = false;
    }
    if (fast->watches_changed) {
        cache_set_watches(fast->cache, fast->watches);
        fast->watches_changed = false;
    }
    fast->cache->host = host;
}

static enum stop run_with_host(struct engine *engine, uint64_t until, struct quick_host host)
{
    struct fast_engine *const fast = (struct fast_engine *)engine;
    enum stop stop = stop_for_state(engine->machine->registers.state);
    while (stop == STOP_LIMIT && engine->machine->cycle < until) {
        if (fast->model_clocks_left > 0 && fast->watches == NULL) {
            stop = run_on_model(fast, until);
        } else {
            fast->model_clocks_left = 0;
            prepare_cache(fast, host);
            stop = run_mixed(fast, until);
        }
    }
    return stop;
}

static enum stop run(struct engine *engine, uint64_t until)
{
    return run_with_host(engine, until, (struct quick_host){0});
}

static void log_instructions(struct engine *engine, uint64_t until, struct instruction_log *log)
{
    ((struct fast_engine *)engine)->missed_writes = true;
    model_log_instructions(engine->machine, until, log);
}

static void reset(struct engine *engine)
{
    machine_reset(engine->machine);
}

static void reload(struct engine *engine)
{
    struct cache *const cache = ((struct fast_engine *)engine)->cache;
    if (cache != NULL) {
        cache_reload(cache, engine->machine);
    }
}

/* Taken up by `run`, so that lifting the watches for a few ticks loses no blocks. */
static void set_watches(struct engine *engine, const struct watches *watches)
{
    struct fast_engine *const fast = (struct fast_engine *)engine;
    fast->watches = watches;
    fast->watches_changed = true;
}

static struct engine *create(struct machine *machine, const struct tuning *tuning,
                             uint64_t warm_up_clocks, bool native, struct error *error)
{
    static const struct engine_ops ops = {
        .destroy = destroy,
        .run = run,
        .tick = tick,
        .reset = reset,
        .reload = reload,
        .set_watches = set_watches,
        .run_with_host = run_with_host,
        .log_instructions = log_instructions,
    };
    struct fast_engine *const fast = malloc(sizeof *fast);
    if (fast == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    *fast = (struct fast_engine){.engine = {&ops, machine},
                                 .tuning = tuning,
                                 .model_clocks_left = warm_up_clocks,
                                 .native = {.is_off = !native}};
    return &fast->engine;
}

/* Native code takes an exit quickly, so short blocks that share their continuations are best. */
static const struct tuning native_tuning = {
    .hot_root = 50,
    .hot_exit = 50,
    .unrolled_loop = 120,
    .short_path = 80,
    .long_path = 300,
    .most_forks = 4,
    .most_tree_operations = 4000,
    .cache_bytes = 8 << 20,
    .threshold_step_bytes = 256 << 10,
    .heat_per_operation = 250,
    .heat_per_batch = 200 * 1000,
    .native_bytes = 8 << 20,
    .entry_cost = 40,
    .most_time_lost = 2 << 20,
    .back_off = 32 << 20,
};

/* The interpreter does not, so it gets longer ones. */
static const struct tuning interpreter_tuning = {
    .hot_root = 64,
    .hot_exit = 500,
    .unrolled_loop = 400,
    .short_path = 150,
    .long_path = 600,
    .most_forks = 6,
    .most_tree_operations = 4000,
    .cache_bytes = 8 << 20,
    .threshold_step_bytes = 256 << 10,
    .entry_cost = 40,
    .most_time_lost = 2 << 20,
    .back_off = 32 << 20,
};

static const struct tuning eager_tuning = {
    .hot_root = 1,
    .hot_exit = 2,
    .unrolled_loop = 20,
    .short_path = 20,
    .long_path = 50,
    .most_forks = 4,
    .most_tree_operations = 400,
    .cache_bytes = 256 << 10,
    .threshold_step_bytes = 128 << 10,
    .heat_per_operation = 1,
    .heat_per_batch = 1000,
    .native_bytes = 256 << 10,
    .most_time_lost = 300,
    .back_off = 100,
};

/* docs/speed.md tells users of this variable. */
static bool native_code_is_wanted(void)
{
    const char *const setting = getenv("EJ32_NATIVE");
    return X86_HOST && (setting == NULL || strcmp(setting, "0") != 0);
}

static struct engine *create_usual(struct machine *machine, uint64_t warm_up_clocks,
                                   struct error *error)
{
    const bool native = native_code_is_wanted();
    return create(machine, native ? &native_tuning : &interpreter_tuning, warm_up_clocks, native,
                  error);
}

struct engine *fast_engine_create(struct machine *machine, struct error *error)
{
    return create_usual(machine, WARM_UP_CLOCKS, error);
}

struct engine *fast_engine_create_warm(struct machine *machine, struct error *error)
{
    return create_usual(machine, 0, error);
}

struct engine *fast_engine_create_eager(struct machine *machine, struct error *error)
{
    return create(machine, &eager_tuning, 0, false, error);
}

struct engine *fast_engine_create_eager_native(struct machine *machine, struct error *error)
{
    return create(machine, &eager_tuning, 0, native_code_is_wanted(), error);
}

uint64_t fast_engine_translated_clocks(const struct engine *engine)
{
    return ((const struct fast_engine *)engine)->translated_clocks;
}

uint64_t fast_engine_native_clocks(const struct engine *engine)
{
    return ((const struct fast_engine *)engine)->native.clocks;
}
