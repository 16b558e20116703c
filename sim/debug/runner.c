#include "debug/runner.h"

#include <string.h>

enum {
    HEAD_LOW_BYTE = DICTIONARY_HEAD_ADDRESS + 1 /* the one that is stored last */
};

static void mark_addresses(struct traps *traps, uint64_t first, uint32_t length, uint8_t flags)
{
    for (uint64_t address = first; address < RAM_SIZE_MAX && address - first < length; address++) {
        traps->address[address] |= flags;
    }
}

static void prepare_for(struct lookout *lookout, const struct breakpoint *breakpoint)
{
    struct traps *const traps = &lookout->traps;
    switch (breakpoint->kind) {
    case BREAK_CYCLE:
        return;
    case BREAK_INSTRUCTION:
    case BREAK_WRAP:
        lookout->needs_every_clock = true;
        return;
    case BREAK_LATER:
        mark_addresses(traps, HEAD_LOW_BYTE, 1, TRAP_WRITE);
        lookout->awaits_words = true;
        break;
    case BREAK_ADDRESS:
        mark_addresses(traps, breakpoint->at, breakpoint->length > 0 ? breakpoint->length : 1,
                       TRAP_EXECUTE);
        break;
    case BREAK_OPCODE:
        traps->opcode[breakpoint->at % OPCODE_COUNT] = true;
        break;
    case BREAK_READ:
        mark_addresses(traps, breakpoint->at, breakpoint->length, TRAP_READ);
        break;
    case BREAK_WRITE:
        mark_addresses(traps, breakpoint->at, breakpoint->length, TRAP_WRITE);
        break;
    case BREAK_ACCESS:
        mark_addresses(traps, breakpoint->at, breakpoint->length, TRAP_READ | TRAP_WRITE);
        break;
    }
    lookout->needs_traps = true;
}

static void prepare_for_list(struct lookout *lookout, const struct breakpoints *list)
{
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        if (!list->items[i].disabled) {
            prepare_for(lookout, &list->items[i]);
        }
    }
}

void lookout_prepare(struct lookout *lookout)
{
    if (lookout->needs_traps) {
        memset(&lookout->traps, 0, sizeof lookout->traps);
    }
    lookout->needs_traps = false;
    lookout->awaits_words = false;
    lookout->needs_every_clock = lookout->follow != NULL;
    prepare_for_list(lookout, lookout->breakpoints);
    prepare_for_list(lookout, lookout->goal);
}

void lookout_attach(const struct lookout *lookout, const struct session *session)
{
    struct engine *const engine = session->engine;
    if (engine->ops->set_traps != NULL) {
        const bool uses_traps = lookout != NULL && lookout->needs_traps;
        engine->ops->set_traps(engine, uses_traps ? &lookout->traps : NULL);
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
static bool has_found(struct lookout *lookout, const struct machine *machine,
                      const struct clock_record *record)
{
    if (record != NULL && lookout->recent != NULL) {
        recent_add(lookout->recent, record);
    }
    lookout->hit = lookout->breakpoints != NULL
                       ? breakpoints_check(lookout->breakpoints, machine, record)
                       : NULL;
    lookout->arrived =
        (lookout->follow != NULL && lookout->follow(lookout->context, machine, record)) ||
        (lookout->goal != NULL && breakpoints_check(lookout->goal, machine, record) != NULL);
    return lookout->hit != NULL || lookout->arrived ||
           (lookout->awaits_words && record != NULL && record->we && record->addr == HEAD_LOW_BYTE);
}

static uint64_t next_halt(const struct history *history, const struct lookout *lookout,
                          uint64_t cycle, uint64_t until)
{
    const uint64_t for_history = history_next_halt(history, cycle);
    const struct breakpoints *const list = lookout != NULL ? lookout->breakpoints : NULL;
    uint64_t halt = for_history < until ? for_history : until;
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        const struct breakpoint *const each = &list->items[i];
        if (each->kind == BREAK_CYCLE && each->at > cycle && each->at < halt) {
            halt = each->at;
        }
    }
    return halt;
}

/* Traps tell only of whole instructions that the engine runs by itself. */
static bool must_tick(const struct session *session, const struct lookout *lookout)
{
    const struct engine *const engine = session->engine;
    return lookout->needs_every_clock ||
           (lookout->needs_traps && (engine->ops->set_traps == NULL || session->observers != NULL ||
                                     !machine_at_instruction_start(engine->machine) ||
                                     code_uses_port(engine->machine->registers.code)));
}

/* Runs one clock and fills the record, or runs a stretch in which nothing is to be found. */
static enum stop stride(struct session *session, const struct lookout *lookout, uint64_t halt,
                        struct clock_record *record, bool *ticked)
{
    struct engine *const engine = session->engine;
    *ticked = false;
    if (lookout == NULL || !(lookout->needs_traps || lookout->needs_every_clock)) {
        return session_run(session, halt);
    }
    if (!must_tick(session, lookout)) {
        const uint64_t cycle = engine->machine->cycle;
        const enum stop stop = engine->ops->run(engine, halt);
        if (engine->machine->cycle != cycle) {
            return stop == STOP_TRAP || stop == STOP_PORT ? STOP_LIMIT : stop;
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

enum stop runner_run(struct session *session, struct history *history, struct lookout *lookout,
                     uint64_t until)
{
    const struct machine *const machine = session->engine->machine;
    uint64_t halt = next_halt(history, lookout, machine->cycle, until);
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        const uint64_t cycle = machine->cycle;
        struct clock_record record;
        bool ticked = false;
        stop = stride(session, lookout, halt, &record, &ticked);
        if (machine->cycle == halt) {
            stop = arrive(session->engine, history, stop);
            halt = next_halt(history, lookout, machine->cycle, until);
        }
        if (lookout != NULL && machine->cycle != cycle &&
            has_found(lookout, machine, ticked ? &record : NULL) && stop == STOP_LIMIT) {
            stop = STOP_TRAP;
        }
    }
    if (machine->cycle > history->newest) {
        history->newest = machine->cycle;
    }
    return stop;
}
