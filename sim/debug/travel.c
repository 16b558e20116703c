/* Moves through history. The replayer does the work, so a move that is given up has changed
 * nothing.
 */
#include "debug/state.h"

enum {
    FIRST_STRETCH = 256,
    LAST_CLOCKS = 256, /* of a landing: their records are kept, to spare debugger_recent a replay */
};

/*
 * After a long way, the replayer starts a whole interval early. It leaves snapshots as it goes, so
 * the steps back that are likely to follow will find one near.
 */
void travel_begin(struct debugger *debugger, uint64_t cycle, enum pause on_landing)
{
    const uint64_t interval = debugger->history.limits.snapshot_interval;
    const uint64_t present = debugger->machine->cycle;
    const bool is_far = (cycle > present ? cycle - present : present - cycle) > interval;
    replica_approach(&debugger->replayer, &debugger->history,
                     is_far ? cycle - earlier_of(cycle, interval) : cycle);
    monitor_attach(NULL, &debugger->replayer.session);
    debugger->stage = STAGE_LAND;
    debugger->landing = cycle;
    debugger->on_landing = on_landing;
}

/* Each stretch is as long as all those before it. It takes in the hits after its first clock. */
static void begin_stretch(struct debugger *debugger, uint64_t before)
{
    const uint64_t oldest = history_oldest(&debugger->history);
    if (before <= oldest + 1) {
        travel_begin(debugger, oldest, PAUSE_OLDEST);
        return;
    }
    struct search *const search = &debugger->search;
    const uint64_t length = search->origin - before + FIRST_STRETCH;
    search->before = before;
    search->from = before - earlier_of(length, before - oldest);
    search->found = 0;
    replica_approach(&debugger->replayer, &debugger->history, search->from);
    monitor_attach(NULL, &debugger->replayer.session);
    debugger->stage = STAGE_SEEK;
}

void travel_begin_search(struct debugger *debugger, uint64_t hits)
{
    const uint64_t present = debugger->machine->cycle;
    debugger->search = (struct search){.left = hits, .origin = present};
    if (hits == 0) {
        travel_begin(debugger, present, PAUSE_DONE);
    } else {
        begin_stretch(debugger, present);
    }
}

static void end_stretch(struct debugger *debugger)
{
    struct search *const search = &debugger->search;
    if (search->found == 0) {
        begin_stretch(debugger, search->from + 1);
    } else if (--search->left > 0) {
        search->origin = search->found;
        begin_stretch(debugger, search->found);
    } else {
        travel_begin(debugger, search->found,
                     debugger->move == MOVE_BACK_TO_BREAK ? PAUSE_BREAKPOINT : PAUSE_DONE);
    }
}

static uint64_t end_of_stage(const struct debugger *debugger)
{
    if (debugger->stage == STAGE_LAND) {
        return debugger->landing;
    }
    return debugger->stage == STAGE_SEEK ? debugger->search.from : debugger->search.before - 1;
}

/* Returns whether the stage is complete. A replay stops early only where the RTL was at fault. */
static bool run_stage(struct debugger *debugger, uint64_t *clocks)
{
    struct replica *const replayer = &debugger->replayer;
    struct monitor *monitor = debugger->stage == STAGE_SCAN ? &debugger->monitor : NULL;
    const uint64_t start = replayer->machine->cycle;
    const uint64_t end = end_of_stage(debugger);
    uint64_t until = earlier_of(end, clocks_after(start, *clocks));
    if (debugger->stage == STAGE_LAND && end - start <= LAST_CLOCKS) {
        monitor = &debugger->viewing;
    } else if (debugger->stage == STAGE_LAND) {
        until = earlier_of(until, end - LAST_CLOCKS);
    }
    const enum stop stop = runner_run(&replayer->session, &debugger->history, monitor, until);
    *clocks -= replayer->machine->cycle - start;
    if (stop == STOP_WATCH && (debugger->monitor.hit != NULL || debugger->monitor.arrived)) {
        debugger->search.found = replayer->machine->cycle;
        debugger->hit = debugger->monitor.hit != NULL ? debugger->monitor.hit->number : 0;
    }
    return replayer->machine->cycle >= end || (stop != STOP_LIMIT && stop != STOP_WATCH);
}

enum pause travel_advance(struct debugger *debugger, uint64_t clocks)
{
    while (clocks > 0) {
        if (!run_stage(debugger, &clocks)) {
            continue;
        }
        if (debugger->stage == STAGE_LAND) {
            replica_hand_over(&debugger->replayer, debugger->session);
            debugger->stage = STAGE_FORWARD; /* a goto may have further to go */
            return debugger->on_landing;
        }
        if (debugger->stage == STAGE_SEEK) {
            monitor_attach(&debugger->monitor, &debugger->replayer.session);
            debugger->stage = STAGE_SCAN;
        } else {
            end_stretch(debugger);
        }
    }
    return PAUSE_NONE;
}
