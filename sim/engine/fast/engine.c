#include <stdlib.h>

#include "engine/fast/execute.h"
#include "engine/fast/fast.h"
#include "engine/fast/recorder.h"
#include "engine/model/model.h"
#include "engine/watches.h"

enum {
    WARM_UP_CLOCKS = 200 * 1000, /* on the model, before there is any cache */
    STEP_COST = 6, /* the clocks that the model runs in the time of one turn of run_mixed */
};

struct fast_engine {
    struct engine engine;
    const struct tuning *tuning;
    struct cache *cache;        /* NULL while warming up, which is all that a short run does */
    uint64_t model_clocks_left; /* of the warm-up, or of a rest */
    uint64_t time_lost;         /* against the model, in its clocks, and not yet made good */
    bool rested;                /* so the cache has missed some writes */
    uint64_t translated_clocks;
    const struct watches *watches;
    bool watches_changed;
};

/* What may come next. */
enum next {
    NEXT_ANYTHING,        /* a trace may start here */
    NEXT_IN_LINE,         /* the model goes on to the next call or jump backwards */
    NEXT_ONE_INSTRUCTION, /* the model runs one, and then a trace may start */
};

static void destroy(struct engine *engine)
{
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

/* Traces do not keep the high-water marks, so they must all stay under them. */
static bool traces_stay_under_marks(const struct cache *cache, const struct machine *machine)
{
    const struct meters *const meters = &machine->meters;
    return meters->data.depth - machine->registers.sp + cache->highest_sp <= meters->data.high &&
           meters->returns.depth - machine->registers.rp + cache->highest_rp <=
               meters->returns.high;
}

static enum next run_traces(struct fast_engine *fast, const struct root *root,
                            const struct recorder *recorder)
{
    struct machine *const machine = fast->engine.machine;
    const uint64_t cycle = machine->cycle;
    struct exit *const exit = execute(fast->cache, machine, root, recorder->until);
    fast->translated_clocks += machine->cycle - cycle;
    if (exit->kind == EXIT_TO_MODEL) {
        return NEXT_ONE_INSTRUCTION;
    }
    if (exit->countdown == 0 && exit->guard != NULL && exit->forks < fast->tuning->most_forks &&
        !cache_is_crowded(fast->cache)) {
        record_side_trace(recorder, exit);
    }
    return NEXT_ANYTHING;
}

/* In a large program the last traces to be made are those that repay their making least. */
static uint64_t visits_needed(const struct fast_engine *fast, const struct root *root)
{
    const struct arena *const made = &fast->cache->operations;
    const uint32_t factor = 1 + (uint32_t)(made->next - made->start) / fast->tuning->choosy_bytes;
    return (uint64_t)fast->tuning->hot_root * factor << root->setbacks;
}

/* Runs the trace that starts here, or counts a visit towards making one. */
static enum next visit(struct fast_engine *fast, uint64_t until)
{
    struct machine *const machine = fast->engine.machine;
    struct cache *const cache = fast->cache;
    const struct registers *const registers = &machine->registers;
    const uint32_t pc = registers->p - 1;
    if (registers->code != machine->ram[pc & (machine->config.ram_size - 1)]) {
        return NEXT_ONE_INSTRUCTION; /* after a reset, or a debugger's change */
    }
    if (machine->control.spilling || model_quiet_until(machine) != UINT64_MAX) {
        return NEXT_IN_LINE; /* translated code knows nothing of spills and devices */
    }
    if (!cache_has_room(cache) || !traces_stay_under_marks(cache, machine)) {
        cache_clear(cache);
    }

    const struct recorder recorder = {machine, cache, fast->tuning, until};
    const uint64_t place = place_of(pc, registers->sp, registers->rp);
    struct root *root = cache_find(cache, place);
    if (root != NULL && root->trace != NULL) {
        const bool fits = (uint64_t)root->longest <= until - machine->cycle;
        return fits ? run_traces(fast, root, &recorder) : NEXT_IN_LINE;
    }
    if (until - machine->cycle < fast->tuning->long_path + LONGEST_INSTRUCTION) {
        return NEXT_IN_LINE; /* a trace made now would be cut short */
    }
    root = root != NULL ? root : cache_add(cache, place);
    if (++root->visits >= visits_needed(fast, root)) {
        record_root(&recorder, root);
        return root->refused ? NEXT_ONE_INSTRUCTION : NEXT_ANYTHING;
    }
    return root->refused ? NEXT_ONE_INSTRUCTION : NEXT_IN_LINE;
}

/* Translation may not pay, as in a loop that wraps a stack. Then it is time for a rest. */
static bool falls_behind(struct fast_engine *fast, uint64_t clocks)
{
    const uint64_t lost = fast->time_lost + STEP_COST;
    fast->time_lost = lost > clocks ? lost - clocks : 0;
    return fast->time_lost > fast->tuning->patience && fast->watches == NULL;
}

/* May return STOP_LIMIT early, to begin a rest. */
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
        } else {
            run_one_instruction(fast, until);
            next = NEXT_ANYTHING;
        }
        if (falls_behind(fast, machine->cycle - cycle)) {
            fast->model_clocks_left = fast->tuning->rest;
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
    fast->rested = true;
    return stop;
}

/* If memory has run out there is no cache, and everything stays on the model. */
static void prepare_cache(struct fast_engine *fast, struct quick_host host)
{
    if (fast->cache == NULL) {
        fast->cache = cache_create(&fast->engine.machine->config, fast->tuning->cache_bytes);
    }
    if (fast->cache == NULL) {
        return;
    }
    if (fast->rested) {
        cache_reload(fast->cache, fast->engine.machine);
        fast->rested = false;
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

/* Taken up by `run`, so that lifting the watches for a few ticks loses no traces. */
static void set_watches(struct engine *engine, const struct watches *watches)
{
    struct fast_engine *const fast = (struct fast_engine *)engine;
    fast->watches = watches;
    fast->watches_changed = true;
}

static struct engine *create(struct machine *machine, const struct tuning *tuning,
                             uint64_t warm_up_clocks, struct error *error)
{
    static const struct engine_ops ops = {
        .destroy = destroy,
        .run = run,
        .tick = tick,
        .reset = reset,
        .reload = reload,
        .set_watches = set_watches,
        .run_with_host = run_with_host,
    };
    struct fast_engine *const fast = malloc(sizeof *fast);
    if (fast == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    *fast = (struct fast_engine){
        .engine = {&ops, machine}, .tuning = tuning, .model_clocks_left = warm_up_clocks};
    return &fast->engine;
}

static const struct tuning usual_tuning = {
    .hot_root = 64,
    .hot_exit = 1500,
    .short_path = 600,
    .long_path = 900,
    .most_forks = 8,
    .cache_bytes = 8 << 20,
    .threaded_bytes = 24 << 10,
    .choosy_bytes = 256 << 10,
    .patience = 2 << 20,
    .rest = 32 << 20,
};

struct engine *fast_engine_create(struct machine *machine, struct error *error)
{
    return create(machine, &usual_tuning, WARM_UP_CLOCKS, error);
}

struct engine *fast_engine_create_warm(struct machine *machine, struct error *error)
{
    return create(machine, &usual_tuning, 0, error);
}

struct engine *fast_engine_create_eager(struct machine *machine, struct error *error)
{
    static const struct tuning tuning = {
        .hot_root = 1,
        .hot_exit = 2,
        .short_path = 20,
        .long_path = 50,
        .most_forks = 4,
        .cache_bytes = 128 << 10,
        .threaded_bytes = 1 << 10,
        .choosy_bytes = 64 << 10,
        .patience = 300,
        .rest = 100,
    };
    return create(machine, &tuning, 0, error);
}

uint64_t fast_engine_translated_clocks(const struct engine *engine)
{
    return ((const struct fast_engine *)engine)->translated_clocks;
}
