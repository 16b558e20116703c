/* How each move begins, and how those that go forward advance. */
#include "debug/state.h"

/* On the RTL, the last records should be its own and not those of a replay. */
static bool see_every_clock(void *context, const struct machine *machine,
                            const struct clock_record *record)
{
    (void)context;
    (void)machine;
    (void)record;
    return false;
}

static void set_goal(struct debugger *debugger, enum breakpoint_kind kind, uint64_t at)
{
    const uint32_t length = debugger->move == MOVE_BACK_TO_CELL_WRITE ? sizeof(uint32_t) : 1;
    debugger->goal.items[0] = (struct breakpoint){.kind = kind, .at = at, .length = length};
    debugger->goal.count = 1;
    debugger->monitor.goal = &debugger->goal;
}

/* What lies beyond history is run after the landing. */
static void begin_goto(struct debugger *debugger, uint64_t cycle, bool is_before_time)
{
    const struct span span = debugger_span(debugger);
    const uint64_t landing = earlier_of(cycle < span.oldest ? span.oldest : cycle, span.newest);
    debugger->target = cycle;
    if (cycle < span.oldest || is_before_time) {
        travel_begin(debugger, landing, PAUSE_OLDEST);
    } else if (landing != debugger->machine->cycle) {
        travel_begin(debugger, landing, cycle > landing ? PAUSE_NONE : PAUSE_DONE);
    }
}

static void begin_move(struct debugger *debugger, uint64_t argument)
{
    const uint64_t present = debugger->machine->cycle;
    switch (debugger->move) {
    case MOVE_CLOCK:
        debugger->target = clocks_after(present, argument);
        debugger->monitor.follow = argument <= DEBUGGER_RECENT_MAX ? see_every_clock : NULL;
        break;
    case MOVE_INSTRUCTION:
    case MOVE_OVER:
    case MOVE_OUT:
        stepping_begin(debugger, argument);
        break;
    case MOVE_RUN:
        break;
    case MOVE_RUN_TO:
        set_goal(debugger, BREAK_ADDRESS, argument);
        break;
    case MOVE_GOTO:
        begin_goto(debugger, argument, false);
        break;
    case MOVE_BACK:
        begin_goto(debugger, present - earlier_of(argument, present), argument > present);
        break;
    case MOVE_BACK_INSTRUCTION:
        set_goal(debugger, BREAK_INSTRUCTION, 0);
        travel_begin_search(debugger, argument);
        break;
    case MOVE_BACK_TO_BREAK:
        travel_begin_search(debugger, 1);
        break;
    case MOVE_BACK_TO_WRITE:
    case MOVE_BACK_TO_CELL_WRITE:
        set_goal(debugger, BREAK_WRITE, argument);
        travel_begin_search(debugger, 1);
        break;
    }
}

static void prepare_monitor(struct debugger *debugger)
{
    const bool replayer_is_monitored =
        debugger->stage == STAGE_FORWARD || debugger->stage == STAGE_SCAN;
    monitor_prepare(&debugger->monitor);
    monitor_attach(&debugger->monitor, debugger->session);
    monitor_attach(replayer_is_monitored ? &debugger->monitor : NULL, &debugger->replayer.session);
    debugger->prepared_version = debugger->breakpoints.version;
}

void debugger_begin(struct debugger *debugger, enum move move, uint64_t argument)
{
    struct monitor *const monitor = &debugger->monitor;
    const bool heeds_breakpoints = move <= MOVE_RUN_TO || move == MOVE_BACK_TO_BREAK;
    monitor->breakpoints = heeds_breakpoints ? &debugger->breakpoints : NULL;
    monitor->goal = NULL;
    monitor->follow = NULL;
    monitor->recent = move <= MOVE_GOTO ? &debugger->recent : NULL;

    debugger->stepping.runs_to_goal = false;
    debugger->move = move;
    debugger->stage = STAGE_FORWARD;
    debugger->target = UINT64_MAX;
    begin_move(debugger, argument);
    prepare_monitor(debugger);
}

/* The first clock for the session's engine. After an edit, observers may have seen later ones. */
static uint64_t first_live_clock(const struct debugger *debugger)
{
    const uint64_t newest = debugger->history.newest;
    const bool is_observed = debugger->session->observers != NULL;
    return is_observed && debugger->observed > newest ? debugger->observed : newest;
}

static enum stop run_on_replayer(struct debugger *debugger, uint64_t until)
{
    struct replica *const replayer = &debugger->replayer;
    replica_join(replayer, debugger->machine);
    debugger->running = replayer->machine;
    const enum stop stop =
        runner_run(&replayer->session, &debugger->history, &debugger->monitor, until);
    if (replayer->machine->cycle != debugger->machine->cycle) {
        replica_hand_over(replayer, debugger->session);
    }
    return stop;
}

static enum stop run_live(struct debugger *debugger, uint64_t until)
{
    struct session live = *debugger->session;
    live.port = debugger->replayer.session.port;
    debugger->running = debugger->machine;
    const enum stop stop = runner_run(&live, &debugger->history, &debugger->monitor, until);
    if (debugger->machine->cycle > debugger->observed) {
        debugger->observed = debugger->machine->cycle;
    }
    return stop;
}

static enum pause pause_for_wait(const struct debugger *debugger)
{
    const struct host *const host = debugger->options.host;
    if (debugger->redo.diverged) {
        return PAUSE_DIVERGED;
    }
    return host != NULL && host_wants(host) == HOST_WANTS_TIME ? PAUSE_SLEEP : PAUSE_INPUT;
}

static enum pause pause_for(struct debugger *debugger, enum stop stop)
{
    const uint64_t cycle = debugger->machine->cycle;
    const struct breakpoint *const hit = debugger->monitor.hit;
    if (stop == STOP_WATCH && hit == NULL && !debugger->monitor.arrived) {
        stop = STOP_LIMIT;
    }
    if (stop == STOP_WATCH && hit == NULL && stepping_goes_on(debugger)) {
        prepare_monitor(debugger);
        stop = STOP_LIMIT;
    }
    switch (stop) {
    case STOP_LIMIT:
        if (cycle >= debugger->target) {
            return PAUSE_DONE;
        }
        return cycle >= debugger->options.until ? PAUSE_LIMIT : PAUSE_NONE;
    case STOP_WATCH:
        debugger->hit = hit != NULL ? hit->number : 0;
        return hit != NULL ? PAUSE_BREAKPOINT : PAUSE_DONE;
    case STOP_WAIT:
        return pause_for_wait(debugger);
    case STOP_END:
        return PAUSE_END;
    case STOP_HALT:
        return PAUSE_HALT;
    case STOP_ILLEGAL:
        return PAUSE_ILLEGAL;
    case STOP_MISMATCH:
        return PAUSE_MISMATCH;
    default:
        return PAUSE_FAILED;
    }
}

static enum pause advance_forward(struct debugger *debugger, uint64_t clocks)
{
    const uint64_t end = earlier_of(debugger->target, debugger->options.until);
    const uint64_t until = earlier_of(end, clocks_after(debugger->machine->cycle, clocks));
    const uint64_t first_live = first_live_clock(debugger);
    enum stop stop = STOP_LIMIT;
    debugger->redo.diverged = false;
    if (debugger->machine->cycle < first_live) {
        stop = run_on_replayer(debugger, earlier_of(until, first_live));
    }
    if (stop == STOP_LIMIT && debugger->machine->cycle >= first_live) {
        stop = run_live(debugger, until);
    }
    return pause_for(debugger, stop);
}

static void resolve_words(struct debugger *debugger)
{
    struct names *const names = debugger->options.names;
    if (debugger->monitor.awaits_words && names != NULL) {
        names_scan(names, debugger->machine->ram, debugger->machine->config.ram_size);
        breakpoints_resolve(&debugger->breakpoints, names);
    }
}

enum pause debugger_advance(struct debugger *debugger, uint64_t clocks)
{
    if (debugger->stage == STAGE_IDLE) {
        return PAUSE_DONE;
    }
    resolve_words(debugger);
    if (stepping_try_running_to_goal(debugger) ||
        debugger->prepared_version != debugger->breakpoints.version) {
        prepare_monitor(debugger);
    }
    const enum pause pause = debugger->stage == STAGE_FORWARD ? advance_forward(debugger, clocks)
                                                              : travel_advance(debugger, clocks);
    if (pause >= PAUSE_DONE) {
        debugger->stage = STAGE_IDLE;
    }
    return pause;
}

void debugger_cancel(struct debugger *debugger)
{
    debugger->stage = STAGE_IDLE;
}

bool debugger_is_moving(const struct debugger *debugger)
{
    return debugger->stage != STAGE_IDLE;
}
