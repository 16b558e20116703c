#include "debug/runner.h"

#include <string.h>

#include "guest/dictionary.h"

enum {
    HEAD_LOW_BYTE = DICTIONARY_HEAD_ADDRESS + 1 /* the one that is stored last */
};

static void mark_addresses(struct watches *watches, uint64_t first, uint32_t length, uint8_t flags)
{
    for (uint32_t i = 0; i < length && i < WATCH_SLOTS; i++) {
        watches->address[(first + i) % WATCH_SLOTS] |= flags;
    }
}

static void prepare_for(struct monitor *monitor, const struct breakpoint *breakpoint)
{
    struct watches *const watches = &monitor->watches;
    switch (breakpoint->kind) {
    case BREAK_CYCLE:
        return;
    case BREAK_INSTRUCTION:
    case BREAK_WRAP:
        monitor->needs_every_clock = true;
        return;
    case BREAK_LATER:
        mark_addresses(watches, HEAD_LOW_BYTE, 1, WATCH_WRITE);
        monitor->awaits_words = true;
        break;
    case BREAK_ADDRESS:
        mark_addresses(watches, breakpoint->at, breakpoint->length > 0 ? breakpoint->length : 1,
                       WATCH_EXECUTE);
        break;
    case BREAK_OPCODE:
        watches->opcode[breakpoint->at % OPCODE_COUNT] = true;
        break;
    case BREAK_READ:
        mark_addresses(watches, breakpoint->at, breakpoint->length, WATCH_READ);
        break;
    case BREAK_WRITE:
        mark_addresses(watches, breakpoint->at, breakpoint->length, WATCH_WRITE);
        break;
    case BREAK_ACCESS:
        mark_addresses(watches, breakpoint->at, breakpoint->length, WATCH_READ | WATCH_WRITE);
        break;
    }
    monitor->needs_watches = true;
}

static void prepare_for_list(struct monitor *monitor, const struct breakpoints *list)
{
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        if (!list->items[i].disabled) {
            prepare_for(monitor, &list->items[i]);
        }
    }
}

void monitor_prepare(struct monitor *monitor)
{
    if (monitor->needs_watches) {
        memset(&monitor->watches, 0, sizeof monitor->watches);
    }
    monitor->needs_watches = false;
    monitor->awaits_words = false;
    monitor->needs_every_clock = monitor->follow != NULL;
    prepare_for_list(monitor, monitor->breakpoints);
    prepare_for_list(monitor, monitor->goal);
}

void monitor_attach(const struct monitor *monitor, const struct session *session)
{
    struct engine *const engine = session->engine;
    if (engine->ops->set_watches != NULL) {
        const bool uses_watches = monitor != NULL && monitor->needs_watches;
        engine->ops->set_watches(engine, uses_watches ? &monitor->watches : NULL);
    }
}

static void recent_add(struct recent *recent, const struct clock_record *record)
{
    if (record->cycle < recent->first || record->cycle > recent->end) {
        recent->first = recent->end = record->cycle;
    }
    if (record->cycle == recent->end) {
        recent->records[recent->end++ % DEBUGGER_RECENT_MAX] = *record;
        recent->first += recent->end - recent->first > DEBUGGER_RECENT_MAX;
    }
}

/* `record` is NULL after a stretch that the engine ran by itself. */
static bool has_found(struct monitor *monitor, const struct machine *machine,
                      const struct clock_record *record)
{
    if (record != NULL && monitor->recent != NULL) {
        recent_add(monitor->recent, record);
    }
    monitor->hit = monitor->breakpoints != NULL
                       ? breakpoints_check(monitor->breakpoints, machine, record)
                       : NULL;
    monitor->arrived =
        (monitor->follow != NULL && monitor->follow(monitor->context, machine, record)) ||
        (monitor->goal != NULL && breakpoints_check(monitor->goal, machine, record) != NULL);
    return monitor->hit != NULL || monitor->arrived ||
           (monitor->awaits_words && record != NULL && record->we && record->addr == HEAD_LOW_BYTE);
}

static uint64_t next_halt(const struct history *history, const struct monitor *monitor,
                          uint64_t cycle, uint64_t until)
{
    const uint64_t for_history = history_next_halt(history, cycle);
    const struct breakpoints *const list = monitor != NULL ? monitor->breakpoints : NULL;
    uint64_t halt = for_history < until ? for_history : until;
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        const struct breakpoint *const each = &list->items[i];
        if (each->kind == BREAK_CYCLE && each->at > cycle && each->at < halt) {
            halt = each->at;
        }
    }
    return halt;
}

/* Watches tell only of whole instructions that the engine runs by itself. */
static bool must_tick(const struct session *session, const struct monitor *monitor)
{
    const struct engine *const engine = session->engine;
    return monitor->needs_every_clock ||
           (monitor->needs_watches &&
            (engine->ops->set_watches == NULL || session->observers != NULL ||
             !machine_at_instruction_start(engine->machine) || machine_uses_port(engine->machine)));
}

/* Runs one clock and fills the record, or runs a stretch in which nothing is to be found. */
static enum stop stride(struct session *session, const struct monitor *monitor, uint64_t halt,
                        struct clock_record *record, bool *ticked)
{
    struct engine *const engine = session->engine;
    *ticked = false;
    if (monitor == NULL || !(monitor->needs_watches || monitor->needs_every_clock)) {
        return session_run(session, halt);
    }
    if (!must_tick(session, monitor)) {
        const uint64_t cycle = engine->machine->cycle;
        const enum stop stop = engine->ops->run(
            engine, input_schedule_apply(&session->schedule, engine->machine, halt));
        if (engine->machine->cycle != cycle) {
            return stop == STOP_WATCH || stop == STOP_PORT ? STOP_LIMIT : stop;
        }
    }
    *ticked = true;
    return session_tick(session, record);
}

/* An edit may start a machine that has just stopped. */
static enum stop arrive(struct engine *engine, struct history *history, enum stop stop)
{
    if (!history_arrive(history, engine->machine)) {
        return stop;
    }
    engine->ops->reload(engine);
    return stop_for_state(engine->machine->registers.state);
}

enum stop runner_run(struct session *session, struct history *history, struct monitor *monitor,
                     uint64_t until)
{
    const struct machine *const machine = session->engine->machine;
    uint64_t halt = next_halt(history, monitor, machine->cycle, until);
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        const uint64_t cycle = machine->cycle;
        struct clock_record record;
        bool ticked = false;
        stop = stride(session, monitor, halt, &record, &ticked);
        if (machine->cycle == halt) {
            stop = arrive(session->engine, history, stop);
            halt = next_halt(history, monitor, machine->cycle, until);
        }
        if (monitor != NULL && machine->cycle != cycle &&
            has_found(monitor, machine, ticked ? &record : NULL) && stop == STOP_LIMIT) {
            stop = STOP_WATCH;
        }
    }
    if (machine->cycle > history->newest) {
        history->newest = machine->cycle;
    }
    return stop;
}
