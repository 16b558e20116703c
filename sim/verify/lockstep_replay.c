/* Two checkpoints and what came from outside since: enough to run the last stretch again. */
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/buffer.h"
#include "verify/lockstep_state.h"

/* Something that happened at the start of a clock. */
struct event {
    uint64_t cycle;
    enum replay_event kind;
    struct pins pins;
    struct inputs inputs;
};

/* Each side has its own copy, since a faulty RAM may have parted from the reference unseen. */
struct checkpoint {
    struct machine *machines[SIDE_COUNT];
    struct buffer events; /* those up to the next checkpoint */
};

struct replay_log {
    struct checkpoint *older; /* the same as `newer` during the first stretch */
    struct checkpoint *newer;
    struct checkpoint storage[2];
};

struct replay {
    struct lockstep *lockstep;
    struct lockstep_viewer viewer;
    uint64_t from;
    uint64_t until;
    bool begun;
    bool ended;
    bool recurred;
};

static void take_checkpoint(struct lockstep *lockstep, struct checkpoint *checkpoint)
{
    lockstep_settle_sides(lockstep);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        machine_copy(checkpoint->machines[side], lockstep->sides[side]->machine);
    }
    buffer_truncate(&checkpoint->events, 0);
    lockstep->replay_log->newer = checkpoint;
    lockstep->next_checkpoint = lockstep->engine.machine->cycle + LOCKSTEP_REPLAY_REACH;
}

void replay_log_checkpoint(struct lockstep *lockstep)
{
    struct replay_log *const replay_log = lockstep->replay_log;
    replay_log->older = replay_log->newer;
    take_checkpoint(lockstep, &replay_log->storage[replay_log->older == &replay_log->storage[0]]);
}

void replay_log_restart(struct lockstep *lockstep)
{
    struct replay_log *const replay_log = lockstep->replay_log;
    if (replay_log != NULL) {
        replay_log->older = &replay_log->storage[0];
        take_checkpoint(lockstep, replay_log->older);
    }
}

void replay_log_note(struct lockstep *lockstep, enum replay_event kind, const struct pins *pins)
{
    if (lockstep->replay_log != NULL) {
        const struct machine *const machine = lockstep->engine.machine;
        const struct event event = {machine->cycle, kind, *pins, machine->inputs};
        buffer_append(&lockstep->replay_log->newer->events, &event, sizeof event);
    }
}

void replay_log_destroy(struct lockstep *lockstep)
{
    struct replay_log *const replay_log = lockstep->replay_log;
    for (size_t i = 0; replay_log != NULL && i < ARRAY_LENGTH(replay_log->storage); i++) {
        free(replay_log->storage[i].machines[SIDE_REFERENCE]);
        free(replay_log->storage[i].machines[SIDE_SUBJECT]);
        buffer_free(&replay_log->storage[i].events);
    }
    free(replay_log);
    lockstep->replay_log = NULL;
}

bool lockstep_keep_checkpoints(struct engine *engine, struct error *error)
{
    struct lockstep *const lockstep = (struct lockstep *)engine;
    if (lockstep->replay_log != NULL) {
        return true;
    }
    struct replay_log *const replay_log = lockstep->replay_log = calloc(1, sizeof *replay_log);
    if (replay_log == NULL ||
        !lockstep_create_machines(lockstep, replay_log->storage[0].machines) ||
        !lockstep_create_machines(lockstep, replay_log->storage[1].machines)) {
        replay_log_destroy(lockstep);
        return error_set(error, "out of memory");
    }
    replay_log_restart(lockstep);
    return true;
}

static void load_sides(struct lockstep *lockstep, struct machine *const machines[SIDE_COUNT])
{
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        struct engine *const engine = lockstep->sides[side];
        machine_copy(engine->machine, machines[side]);
        engine->ops->reload(engine);
    }
}

static void replay_clock(struct replay *replay, const struct pins *pins)
{
    const uint64_t cycle = replay->lockstep->engine.machine->cycle;
    const bool shown = cycle >= replay->from && cycle < replay->until && !replay->ended;
    if (shown && !replay->begun && replay->viewer.begin != NULL) {
        replay->viewer.begin(replay->viewer.context);
    }
    replay->begun |= shown;

    struct clock_record records[SIDE_COUNT];
    const struct clock_record *taken[SIDE_COUNT] = {NULL, NULL};
    struct pins shared = *pins;
    bool check_fails = false;
    for (size_t side = SIDE_COUNT; side-- > 0;) { /* the subject first */
        struct engine *const engine = replay->lockstep->sides[side];
        if (engine->machine->registers.state == STATE_RUNNING) {
            check_fails |= engine->ops->tick(engine, &shared, &records[side]) == STOP_MISMATCH;
            shared = lockstep_reference_pins(pins, &records[side]);
            taken[side] = &records[side];
        }
    }
    if (cycle == replay->lockstep->mismatch.cycle) {
        replay->recurred = check_fails || taken[SIDE_REFERENCE] == NULL ||
                           taken[SIDE_SUBJECT] == NULL ||
                           memcmp(&records[0], &records[1], sizeof records[0]) != 0;
    }
    if (shown) {
        replay->ended = !replay->viewer.clock(replay->viewer.context, taken[SIDE_REFERENCE],
                                              taken[SIDE_SUBJECT]);
    }
}

static void replay_idle_until(struct replay *replay, uint64_t cycle)
{
    const struct machine *const machine = replay->lockstep->engine.machine;
    while (machine->cycle < cycle && machine->registers.state == STATE_RUNNING) {
        replay_clock(replay, &idle_pins);
    }
}

static void replay_events(struct replay *replay, const struct buffer *events)
{
    for (size_t offset = 0; offset < events->size; offset += sizeof(struct event)) {
        struct event event;
        memcpy(&event, events->bytes + offset, sizeof event);
        replay_idle_until(replay, event.cycle);
        if (event.kind == EVENT_TICK) {
            replay_clock(replay, &event.pins);
            continue;
        }
        for (size_t side = 0; side < SIDE_COUNT; side++) {
            struct engine *const engine = replay->lockstep->sides[side];
            if (event.kind == EVENT_RESET) {
                engine->ops->reset(engine);
            } else {
                engine->machine->inputs = event.inputs;
            }
        }
    }
}

/* Goes back to the older checkpoint and comes forward again. Returns whether all went the same. */
static bool replay_past(struct replay *replay)
{
    struct lockstep *const lockstep = replay->lockstep;
    const struct replay_log *const replay_log = lockstep->replay_log;
    const struct mismatch *const mismatch = &lockstep->mismatch;

    load_sides(lockstep, replay_log->older->machines);
    replay_events(replay, &replay_log->older->events);
    if (replay_log->newer != replay_log->older) {
        replay_events(replay, &replay_log->newer->events);
    }
    replay_idle_until(replay, mismatch->machines[SIDE_REFERENCE]->cycle);
    lockstep_settle_sides(lockstep);
    return lockstep_machines_agree(lockstep->subject_machine, mismatch->machines[SIDE_SUBJECT]) &&
           (replay->recurred ||
            (mismatch->kind != MISMATCH_ACTIVITY && mismatch->kind != MISMATCH_CHECK));
}

/* The clock of the mismatch itself is always taken, so that differing registers come into view. */
static void replay_future(struct replay *replay)
{
    const struct machine *const machine = replay->lockstep->engine.machine;
    const struct pins no_input = {.tx_ready = true};
    if (machine->cycle == replay->lockstep->mismatch.cycle) {
        replay_clock(replay, &no_input);
    }
    while (machine->cycle < replay->until && !replay->ended &&
           machine->registers.state == STATE_RUNNING && !machine_uses_port(machine)) {
        replay_clock(replay, &no_input);
    }
}

bool lockstep_replay(struct engine *engine, uint64_t from, uint64_t until,
                     struct lockstep_viewer viewer)
{
    struct lockstep *const lockstep = (struct lockstep *)engine;
    if (!lockstep->diverged) {
        return false;
    }
    struct replay replay = {.lockstep = lockstep, .viewer = viewer, .from = from, .until = until};
    const bool goes_back = lockstep->replay_log != NULL && from < engine->machine->cycle;
    const bool faithful = !goes_back || replay_past(&replay);
    replay_future(&replay);
    load_sides(lockstep, lockstep->mismatch.machines);
    return faithful;
}
