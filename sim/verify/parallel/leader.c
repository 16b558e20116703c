#include "verify/parallel/leader.h"

#include <stdlib.h>
#include <string.h>

#include "verify/lockstep.h"
#include "verify/machine_diff.h"
#include "verify/parallel/workers.h"

enum {
    /* Long enough to dwarf the copying of a machine, so it grows with the RAM. */
    SHORTEST_STRETCH = 1 << 19,

    /* These bound the memory. The logs of the stretch in progress come on top. */
    STRETCHES_FOR_EACH_JOB = 3,
    MOST_LOGGED_BYTES = 32 << 20,
};

struct leader {
    struct engine engine; /* the model, logged */
    struct engine *model;
    struct engine *lockstep;
    struct session *session;
    struct host *host;
    struct leader_options options;
    struct error *error;
    struct workers *workers;

    struct host_output output;      /* where the guest's goes in the end */
    struct host_output late_output; /* the same, outside leader_run */
    struct inputs logged_inputs;
    uint64_t stretch_length;

    /* One list. That which passed last is kept, so that a report can look back into it. */
    struct stretch *passed; /* NULL at first */
    struct stretch *oldest; /* that has not passed */
    struct stretch *open;   /* the last, which is being logged */
    size_t stretches_awaited;
    size_t logged_bytes;

    uint64_t clocks_checked; /* in stretches before `passed` */
    enum leader_outcome outcome;
    uint64_t handover_cycle;
};

static struct leader *leader_of(struct engine *engine)
{
    return (struct leader *)engine;
}

/* A user's device exists only in the RTL, so the model cannot lead past it. That is STOP_WATCH. */
static enum stop unless_at_device(const struct leader *leader, enum stop stop)
{
    const bool is_at_device = (stop == STOP_PORT || stop == STOP_LIMIT) &&
                              leader->options.rtl->folder != NULL &&
                              machine_uses_device_bus(leader->engine.machine);
    return is_at_device ? STOP_WATCH : stop;
}

static enum stop run_model(struct engine *engine, uint64_t until)
{
    struct leader *const leader = leader_of(engine);
    const struct inputs *const inputs = &engine->machine->inputs;
    if (memcmp(inputs, &leader->logged_inputs, sizeof *inputs) != 0) {
        leader->logged_inputs = *inputs;
        stretch_note_event(leader->open, engine->machine, NULL);
    }
    return unless_at_device(leader, leader->model->ops->run(leader->model, until));
}

static enum stop tick_model(struct engine *engine, const struct pins *pins,
                            struct clock_record *record)
{
    struct leader *const leader = leader_of(engine);
    leader->logged_inputs = engine->machine->inputs;
    stretch_note_event(leader->open, engine->machine, pins);
    return unless_at_device(leader, leader->model->ops->tick(leader->model, pins, record));
}

/* A byte is sent after its clock, and a host call reports before its own. */
static bool hold_byte(void *context, uint8_t byte)
{
    const struct leader *const leader = context;
    stretch_hold_output(leader->open, leader->engine.machine->cycle - 1, byte, NULL);
    return true;
}

static void hold_line(void *context, const char *line)
{
    const struct leader *const leader = context;
    stretch_hold_output(leader->open, leader->engine.machine->cycle, 0, line);
}

static bool is_own(const struct leader *leader, uint64_t stretch_number)
{
    return stretch_number % leader->options.shard_count == leader->options.shard;
}

static uint64_t end_of_open_stretch(const struct leader *leader)
{
    const uint64_t last = leader->open->first_cycle | (leader->stretch_length - 1);
    return last < UINT64_MAX ? last + 1 : last;
}

static size_t size_of_logs(const struct stretch *stretch)
{
    return sizeof *stretch + stretch->events.capacity + stretch->output.capacity;
}

static uint64_t clocks_checked_in(const struct stretch *stretch)
{
    return stretch != NULL && stretch->is_checked ? stretch->end_cycle - stretch->first_cycle : 0;
}

static bool open_stretch(struct leader *leader)
{
    const struct machine *const machine = leader->engine.machine;
    const uint64_t number = machine->cycle / leader->stretch_length;
    struct stretch *const stretch = calloc(1, sizeof *stretch);
    if (stretch == NULL) {
        return false;
    }
    *(leader->open != NULL ? &leader->open->next : &leader->oldest) = stretch;
    leader->open = stretch;
    stretch->first_cycle = machine->cycle;
    stretch->is_checked = is_own(leader, number);
    if (stretch->is_checked || is_own(leader, number + 1)) {
        stretch->start = machine_clone(machine);
        return stretch->start != NULL;
    }
    return true;
}

/* The open stretch, as far as it has come. It may be opened again once it has passed. */
static bool submit_stretch(struct leader *leader)
{
    struct stretch *const stretch = leader->open;
    stretch->end_cycle = leader->engine.machine->cycle;
    if (stretch->is_checked) {
        free(stretch->end);
        stretch->end = machine_clone(leader->engine.machine);
    }
    if (stretch->events.failed || stretch->output.failed ||
        (stretch->is_checked && stretch->end == NULL)) {
        return false;
    }
    if (stretch->is_checked) {
        workers_submit(leader->workers, stretch);
    } else {
        stretch->verdict = VERDICT_PASSED;
    }
    return true;
}

/* From here on the session runs on the lockstep engine, from the state that the machine has now. */
static void hand_over(struct leader *leader, enum leader_outcome outcome, uint64_t clocks_checked)
{
    workers_destroy(leader->workers);
    leader->workers = NULL;
    leader->outcome = outcome;
    leader->handover_cycle = leader->engine.machine->cycle;
    leader->session->engine = leader->lockstep;
    leader->lockstep->ops->reload(leader->lockstep);
    lockstep_count_matched(leader->lockstep, clocks_checked);
}

static enum stop run_out_of_memory(struct leader *leader)
{
    hand_over(leader, LEADER_FINISHED, leader->clocks_checked);
    error_set(leader->error, "out of memory");
    return STOP_FAILED;
}

/*
 * Takes the machine back, and has lockstep bring it up to the present again. Returns what stopped
 * that on the way, or else `stop`, which is what has stopped the leader.
 */
static enum stop replay_with_one_job(struct leader *leader, enum stop stop)
{
    struct machine *const machine = leader->engine.machine;
    struct machine *const present = machine_clone(machine);
    if (present == NULL) {
        return run_out_of_memory(leader);
    }
    struct stretch *stretch = leader->passed != NULL ? leader->passed : leader->oldest;
    machine_copy(machine, stretch->start);
    hand_over(leader, LEADER_MET_DIFFERENCE, leader->clocks_checked);
    leader->open->end_cycle = present->cycle;

    enum stop replayed = STOP_LIMIT;
    bool written = true;
    for (; stretch != NULL && replayed == STOP_LIMIT && written; stretch = stretch->next) {
        replayed = stretch_replay(stretch, leader->lockstep);
        written = stretch_release_output(stretch, machine->cycle, leader->output);
    }
    const bool has_arrived = machines_equal(machine, present);
    free(present);
    if (!written || replayed == STOP_MISMATCH || replayed == STOP_END) {
        return written ? replayed : STOP_FAILED;
    }
    if (!has_arrived) {
        error_set(leader->error, "a device in the RTL changes this run, so the model cannot lead "
                                 "it: run it without --jobs and --shard");
    }
    return has_arrived ? stop : STOP_FAILED;
}

/*
 * Retires the full stretches that have passed, waiting for all of them or for just enough room.
 * Returns STOP_MISMATCH if the oldest has failed.
 */
static enum stop retire_stretches(struct leader *leader, bool waits_for_all)
{
    while (leader->oldest != leader->open) {
        struct stretch *const stretch = leader->oldest;
        const bool is_full =
            leader->stretches_awaited >= STRETCHES_FOR_EACH_JOB * leader->options.jobs ||
            leader->logged_bytes > MOST_LOGGED_BYTES;
        const enum verdict verdict =
            workers_verdict(leader->workers, stretch, waits_for_all || is_full);
        if (verdict != VERDICT_PASSED) {
            return verdict == VERDICT_FAILED ? STOP_MISMATCH : STOP_LIMIT;
        }
        if (leader->passed != NULL) {
            leader->clocks_checked += clocks_checked_in(leader->passed);
            stretch_destroy(leader->passed);
        }
        leader->passed = stretch;
        leader->oldest = stretch->next;
        leader->stretches_awaited -= stretch->is_checked;
        leader->logged_bytes -= size_of_logs(stretch);
        if (!stretch_release_output(stretch, UINT64_MAX, leader->output)) {
            return STOP_FAILED;
        }
    }
    return STOP_LIMIT;
}

static enum stop begin_next_stretch(struct leader *leader)
{
    leader->stretches_awaited += leader->open->is_checked;
    leader->logged_bytes += size_of_logs(leader->open);
    if (!submit_stretch(leader) || !open_stretch(leader)) {
        return run_out_of_memory(leader);
    }
    const enum stop stop = retire_stretches(leader, false);
    return stop == STOP_MISMATCH ? replay_with_one_job(leader, STOP_LIMIT) : stop;
}

/* Has every clock so far checked, and its output passed on. Returns `stop` if nothing comes first.
 */
static enum stop catch_up(struct leader *leader, enum stop stop)
{
    struct stretch *const open = leader->open;
    if (!submit_stretch(leader)) {
        return run_out_of_memory(leader);
    }
    const enum stop retired = retire_stretches(leader, true);
    const bool failed =
        workers_verdict(leader->workers, open, retired != STOP_MISMATCH) == VERDICT_FAILED;
    if (retired == STOP_MISMATCH || (retired == STOP_LIMIT && failed)) {
        return replay_with_one_job(leader, stop);
    }
    const bool written =
        retired == STOP_LIMIT && stretch_release_output(open, UINT64_MAX, leader->output);
    return written ? stop : STOP_FAILED;
}

static enum stop finish(struct leader *leader, enum stop stop)
{
    stop = catch_up(leader, stop);
    if (leader->outcome == LEADER_LEADS) {
        hand_over(leader, LEADER_FINISHED,
                  leader->clocks_checked + clocks_checked_in(leader->passed) +
                      clocks_checked_in(leader->open));
    }
    return stop;
}

static enum stop meet_device(struct leader *leader)
{
    const enum stop stop = finish(leader, STOP_LIMIT);
    if (leader->outcome == LEADER_FINISHED) {
        leader->outcome = LEADER_MET_DEVICE;
    }
    return stop;
}

static bool holds_output(const struct leader *leader)
{
    const struct stretch *stretch = leader->oldest;
    while (stretch != NULL && stretch->output.size == 0) {
        stretch = stretch->next;
    }
    return stretch != NULL;
}

static enum stop lead(struct leader *leader, uint64_t until)
{
    const struct machine *const machine = leader->engine.machine;
    const uint64_t end = end_of_open_stretch(leader);
    leader->output =
        host_set_output(leader->host, (struct host_output){hold_byte, hold_line, leader});
    const enum stop stop = session_run(leader->session, until < end ? until : end);
    host_set_output(leader->host, leader->output);

    if (stop == STOP_WATCH) {
        return meet_device(leader);
    }
    if (stop == STOP_WAIT) {
        /* Whoever is to send the input may be waiting for the output. */
        return holds_output(leader) ? catch_up(leader, stop) : stop;
    }
    if (stop != STOP_LIMIT || machine->cycle >= leader->options.last_cycle) {
        return finish(leader, stop);
    }
    return machine->cycle == end ? begin_next_stretch(leader) : STOP_LIMIT;
}

enum stop leader_run(void *context, uint64_t until)
{
    struct leader *const leader = context;
    enum stop stop = STOP_LIMIT;
    while (stop == STOP_LIMIT && leader->engine.machine->cycle < until) {
        stop = leader->outcome == LEADER_LEADS ? lead(leader, until)
                                               : session_run(leader->session, until);
    }
    return stop;
}

/* For a run that is ended from outside, as by a signal. */
static enum stop settle(struct engine *engine)
{
    struct leader *const leader = leader_of(engine);
    leader->output = leader->late_output;
    return finish(leader, STOP_LIMIT) == STOP_MISMATCH
               ? STOP_MISMATCH
               : leader->lockstep->ops->settle(leader->lockstep);
}

/* Nothing may edit or reset the machine, since the log would not show it. */
static const struct engine_ops leader_ops = {
    .run = run_model, .tick = tick_model, .settle = settle};

struct leader *leader_create(struct session *session, struct host *host,
                             const struct leader_options *options, struct error *error)
{
    struct machine *const machine = session->engine->machine;
    struct leader *const leader = malloc(sizeof *leader);
    if (leader == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    const uint32_t ram_size = machine->config.ram_size;
    *leader = (struct leader){
        .engine = {&leader_ops, machine},
        .model = model_engine_create(machine, error),
        .lockstep = session->engine,
        .session = session,
        .host = host,
        .options = *options,
        .error = error,
        .late_output = host_set_output(host, (struct host_output){0}),
        .logged_inputs = machine->inputs,
        .stretch_length = ram_size > SHORTEST_STRETCH ? ram_size : SHORTEST_STRETCH,
    };
    host_set_output(host, leader->late_output);
    if (leader->model != NULL && (open_stretch(leader) || error_set(error, "out of memory"))) {
        leader->workers = workers_create(options->jobs, machine, options->rtl, error);
    }
    if (leader->workers == NULL) {
        leader_destroy(leader);
        return NULL;
    }
    session->engine = &leader->engine;
    return leader;
}

void leader_destroy(struct leader *leader)
{
    if (leader == NULL) {
        return;
    }
    workers_destroy(leader->workers);
    leader->session->engine = leader->lockstep;
    engine_destroy(leader->model);
    for (struct stretch *next = leader->passed != NULL ? leader->passed : leader->oldest;
         next != NULL;) {
        struct stretch *const stretch = next;
        next = stretch->next;
        stretch_destroy(stretch);
    }
    free(leader);
}

enum leader_outcome leader_outcome(const struct leader *leader, uint64_t *cycle)
{
    *cycle = leader->handover_cycle;
    return leader->outcome;
}
