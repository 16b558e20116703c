#include "debug/history.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"

/* At most 65 MiB of snapshots, 72 MiB of answers and 6 MiB of edits; redo.c may add 56 MiB. */
enum {
    DEFAULT_INTERVAL = 1 << 19,
    DEFAULT_SNAPSHOTS = 512,
    DEFAULT_EVENTS = 3 << 20,
    MOST_EDITS = 1 << 18,
    FEWEST_SNAPSHOTS = 3,
    MOST_SNAPSHOT_BYTES = 65 << 20,
    RUNNING_PER_SAVING = 4,         /* the least ratio of their times, with a large RAM */
    LONGEST_WAIT = 8 * 1000 * 1000, /* in nanoseconds, whatever that ratio says */
};

/* How many snapshots lie at or before `cycle`. */
static size_t count_through(const struct history *history, uint64_t cycle)
{
    size_t low = 0;
    for (size_t high = history->snapshot_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (history->snapshots[middle].cycle <= cycle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void remove_snapshot(struct history *history, size_t index)
{
    struct snapshot *const snapshot = &history->snapshots[index];
    saved_machine_destroy(snapshot->machine, &history->snapshot_bytes);
    history->snapshot_count--;
    memmove(snapshot, snapshot + 1, (history->snapshot_count - index) * sizeof *snapshot);
}

static uint64_t distance(uint64_t one, uint64_t other)
{
    return one > other ? one - other : other - one;
}

/* The one whose loss leaves the smallest gap for its distance from `cycle` or from the present. */
static size_t least_needed(const struct history *history, uint64_t cycle)
{
    const struct snapshot *const snapshots = history->snapshots;
    size_t best = 1;
    double best_loss = INFINITY;
    for (size_t i = 1; i + 1 < history->snapshot_count; i++) {
        const uint64_t from_cycle = distance(snapshots[i].cycle, cycle);
        const uint64_t from_present = distance(snapshots[i].cycle, history->present->cycle);
        const uint64_t nearest = from_cycle < from_present ? from_cycle : from_present;
        const double gap = (double)(snapshots[i + 1].cycle - snapshots[i - 1].cycle);
        const double loss = gap / (double)(nearest + 1);
        if (loss < best_loss) {
            best = i;
            best_loss = loss;
        }
    }
    return best;
}

static const struct snapshot *snapshot_before(const struct history *history, uint64_t cycle)
{
    const size_t count = count_through(history, cycle);
    return &history->snapshots[count > 0 ? count - 1 : 0];
}

/* Without the memory for it, going back only takes longer. */
static bool add_snapshot(struct history *history, const struct machine *machine)
{
    struct saved_machine *const saved = saved_machine_create(
        machine, snapshot_before(history, machine->cycle)->machine, &history->snapshot_bytes);
    if (saved == NULL) {
        return false;
    }
    const size_t index = count_through(history, machine->cycle);
    struct snapshot *const slot = &history->snapshots[index];
    memmove(slot + 1, slot, (history->snapshot_count++ - index) * sizeof *slot);
    *slot = (struct snapshot){machine->cycle, saved};

    while (history->snapshot_count > history->limits.snapshots ||
           (history->snapshot_count > FEWEST_SNAPSHOTS &&
            history->snapshot_bytes > MOST_SNAPSHOT_BYTES)) {
        remove_snapshot(history, least_needed(history, machine->cycle));
    }
    return true;
}

/*
 * Looking through a large RAM takes longer than running an interval. So some snapshots are left
 * out, by the CPU time that has passed, which also bounds the time of a replay from the last one.
 */
static void add_snapshot_if_due(struct history *history, const struct machine *machine)
{
    if (machine->config.ram_size <= RAM_SIZE_DEFAULT) {
        add_snapshot(history, machine);
        return;
    }
    const uint64_t start = cpu_nanoseconds();
    const bool has_jumped =
        machine->cycle != history->last_offer + history->limits.snapshot_interval;
    history->last_offer = machine->cycle;
    if (has_jumped) {
        /* A replay has just started from a snapshot, so it needs no other yet. */
        history->next_snapshot_time = start + LONGEST_WAIT;
    } else if (start >= history->next_snapshot_time) {
        add_snapshot(history, machine);
        const uint64_t end = cpu_nanoseconds();
        const uint64_t wait = RUNNING_PER_SAVING * (end - start);
        history->next_snapshot_time = end + (wait < LONGEST_WAIT ? wait : LONGEST_WAIT);
    }
}

static struct history_limits with_defaults(struct history_limits limits)
{
    if (limits.snapshot_interval == 0) {
        limits.snapshot_interval = DEFAULT_INTERVAL;
    }
    if (limits.snapshots < FEWEST_SNAPSHOTS) {
        limits.snapshots = limits.snapshots == 0 ? DEFAULT_SNAPSHOTS : FEWEST_SNAPSHOTS;
    }
    if (limits.events == 0) {
        limits.events = DEFAULT_EVENTS;
    }
    return limits;
}

bool history_init(struct history *history, const struct machine *present,
                  struct history_limits limits)
{
    limits = with_defaults(limits);
    *history = (struct history){.present = present, .limits = limits, .newest = present->cycle};
    history->snapshots = calloc(limits.snapshots + 1, sizeof *history->snapshots);
    if (history->snapshots == NULL || !event_log_init(&history->answers, limits.events) ||
        !event_log_init(&history->edits, limits.events < MOST_EDITS ? limits.events : MOST_EDITS)) {
        return false;
    }
    return add_snapshot(history, present);
}

static void keep_snapshots(struct history *history, size_t count)
{
    while (history->snapshot_count > count) {
        remove_snapshot(history, history->snapshot_count - 1);
    }
}

void history_free(struct history *history)
{
    keep_snapshots(history, 0);
    free(history->snapshots);
    event_log_free(&history->answers);
    event_log_free(&history->edits);
}

size_t history_size(const struct history *history)
{
    return history->snapshot_bytes +
           (history->answers.count + history->edits.count) * sizeof(struct event);
}

uint64_t history_next_halt(const struct history *history, uint64_t cycle)
{
    const uint64_t interval = history->limits.snapshot_interval;
    const uint64_t snapshot = cycle - cycle % interval + interval;
    const size_t next = event_log_find(&history->edits, cycle + 1);
    if (next == history->edits.count) {
        return snapshot;
    }
    const uint64_t edit = event_log_at(&history->edits, next)->cycle;
    return edit < snapshot ? edit : snapshot;
}

static bool apply_edits(const struct history *history, struct machine *machine)
{
    const size_t first = event_log_find(&history->edits, machine->cycle);
    const size_t end = event_log_find(&history->edits, machine->cycle + 1);
    for (size_t i = first; i < end; i++) {
        edit_apply(machine, event_log_at(&history->edits, i)->edit);
    }
    return first < end;
}

bool history_arrive(struct history *history, struct machine *machine)
{
    if (machine->cycle % history->limits.snapshot_interval == 0 &&
        history_snapshot_before(history, machine->cycle) != machine->cycle) {
        add_snapshot_if_due(history, machine);
    }
    return apply_edits(history, machine);
}

uint64_t history_snapshot_before(const struct history *history, uint64_t cycle)
{
    return snapshot_before(history, cycle)->cycle;
}

void history_restore(const struct history *history, uint64_t cycle, struct machine *machine)
{
    saved_machine_restore(snapshot_before(history, cycle)->machine, machine);
    apply_edits(history, machine);
}

static void forget_oldest(struct history *history, const struct machine *machine)
{
    if (history->snapshot_count > 1) {
        remove_snapshot(history, 0);
        event_log_drop_before(&history->edits, history_oldest(history));
    } else {
        /* History starts anew, with the edits so far already made. */
        history->snapshots[0].cycle = machine->cycle;
        saved_machine_overwrite(history->snapshots[0].machine, machine);
        event_log_drop_from(&history->edits, 0);
    }
    event_log_drop_before(&history->answers, history_oldest(history));
}

static void note(struct history *history, struct event_log *log, const struct machine *machine,
                 struct event event)
{
    while (log->count == log->capacity) {
        forget_oldest(history, machine);
    }
    event_log_add(log, event);
}

static uint32_t usual_reply(enum port_question question)
{
    return question == PORT_RX_READY || question == PORT_TX_READY || question == PORT_DEVICE_READY;
}

/* Output and idle polling cost no memory. Input and calls are all kept, for redo.c. */
void history_note_answer(struct history *history, const struct machine *machine,
                         struct answer answer)
{
    if (answer.question == PORT_RX_TAKE || answer.question == PORT_HOST ||
        answer.reply != usual_reply(answer.question)) {
        note(history, &history->answers, machine, (struct event){machine->cycle, .answer = answer});
    }
}

void history_note_edit(struct history *history, const struct machine *machine, struct edit edit)
{
    note(history, &history->edits, machine, (struct event){machine->cycle, .edit = edit});
}

uint32_t history_replay(struct history *history, const struct port_request *request)
{
    const size_t index =
        event_log_find_near(&history->answers, request->cycle, history->next_answer);
    history->next_answer = index;
    if (index < history->answers.count) {
        const struct event *const event = event_log_at(&history->answers, index);
        if (event->cycle == request->cycle && event->answer.question == request->question) {
            history->next_answer++;
            return event->answer.reply;
        }
    }
    return usual_reply(request->question);
}

void history_cut(struct history *history, uint64_t cycle)
{
    keep_snapshots(history, count_through(history, cycle));
    event_log_drop_from(&history->answers, cycle);
    event_log_drop_from(&history->edits, cycle + 1);
    history->newest = cycle;
}
