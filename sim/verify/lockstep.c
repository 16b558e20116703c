#include <stdlib.h>
#include <string.h>

#include "verify/lockstep_state.h"

#define SAME_BYTES(one, other) (memcmp(&(one), &(other), sizeof(one)) == 0)

static struct lockstep *lockstep_of(struct engine *engine)
{
    return (struct lockstep *)engine;
}

static const struct lockstep *const_lockstep_of(const struct engine *engine)
{
    return (const struct lockstep *)engine;
}

bool lockstep_create_machines(const struct lockstep *lockstep, struct machine *machines[SIDE_COUNT])
{
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        machines[side] = machine_create(&lockstep->engine.machine->config);
    }
    return machines[SIDE_REFERENCE] != NULL && machines[SIDE_SUBJECT] != NULL;
}

void lockstep_settle_sides(struct lockstep *lockstep)
{
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        struct engine *const engine = lockstep->sides[side];
        if (engine->ops->settle != NULL) {
            engine->ops->settle(engine);
        }
    }
}

/* Fills in all but the fields. */
static struct mismatch *begin_mismatch(struct lockstep *lockstep, enum mismatch_kind kind,
                                       uint64_t cycle)
{
    struct mismatch *const mismatch = &lockstep->mismatch;
    mismatch->kind = kind;
    mismatch->cycle = cycle;
    mismatch->field_count = 0;
    mismatch->fields_left_out = 0;
    recent_describe(&lockstep->history, mismatch);
    lockstep_settle_sides(lockstep);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        machine_copy(mismatch->machines[side], lockstep->sides[side]->machine);
    }
    lockstep->mismatched = true;
    lockstep->diverged = true;
    return mismatch;
}

static enum stop report_clock(struct lockstep *lockstep, const struct clock_record *record)
{
    const struct machine *const machine = lockstep->engine.machine;
    if (!SAME_BYTES(*record, lockstep->subject_record)) {
        mismatch_compare_records(begin_mismatch(lockstep, MISMATCH_ACTIVITY, record->cycle), record,
                                 &lockstep->subject_record);
    } else {
        lockstep->clocks_matched++;
        struct mismatch *const mismatch =
            begin_mismatch(lockstep, MISMATCH_REGISTERS, machine->cycle);
        mismatch_compare_registers(mismatch, &machine->registers,
                                   &lockstep->subject_machine->registers);
        mismatch_compare_ports(mismatch, machine, lockstep->subject_machine);
    }
    return STOP_MISMATCH;
}

/* The stop that the subject's own code asked for in this clock, or STOP_LIMIT. */
static enum stop subject_stop(const struct lockstep *lockstep, const struct clock_record *record)
{
    const struct rtl_stop *const stop = engine_rtl_stop(lockstep->sides[SIDE_SUBJECT]);
    return stop != NULL && stop->cycle == record->cycle ? stop->stop : STOP_LIMIT;
}

/* A check speaks first, as it is likely to name the cause of any difference in the same clock. */
static enum stop report_check(struct lockstep *lockstep, const struct clock_record *record)
{
    snprintf(lockstep->mismatch.check, sizeof lockstep->mismatch.check, "%s",
             engine_rtl_stop(lockstep->sides[SIDE_SUBJECT])->message);
    mismatch_compare_records(begin_mismatch(lockstep, MISMATCH_CHECK, record->cycle), record,
                             &lockstep->subject_record);
    return STOP_MISMATCH;
}

static bool ports_agree(const struct machine *one, const struct machine *other)
{
    return SAME_BYTES(one->control, other->control) && SAME_BYTES(one->devices, other->devices);
}

static bool subject_has(const struct lockstep *lockstep, const struct registers *registers)
{
    return SAME_BYTES(*registers, lockstep->subject_machine->registers) &&
           ports_agree(lockstep->engine.machine, lockstep->subject_machine);
}

static bool subject_agrees(const struct lockstep *lockstep, const struct clock_record *record,
                           const struct registers *after)
{
    return SAME_BYTES(*record, lockstep->subject_record) && subject_has(lockstep, after);
}

static void count_matched(struct lockstep *lockstep, uint64_t clocks)
{
    lockstep->clocks_matched += clocks;
    if (lockstep->engine.machine->cycle == lockstep->next_checkpoint) {
        replay_log_checkpoint(lockstep);
    }
}

struct pins lockstep_reference_pins(const struct pins *pins, const struct clock_record *subject)
{
    struct pins shared = *pins;
    if (subject->bus.request != BUS_IDLE) {
        shared.bus_wait = !subject->bus.ready;
        shared.bus_reply = subject->bus.reply;
    }
    return shared;
}

/* The caller changes the reference's inputs, and the subject must meet them in the same clock. */
static void share_inputs(struct lockstep *lockstep)
{
    const struct inputs *const inputs = &lockstep->engine.machine->inputs;
    if (!SAME_BYTES(*inputs, lockstep->subject_machine->inputs)) {
        lockstep->subject_machine->inputs = *inputs;
        replay_log_note(lockstep, EVENT_INPUTS, &idle_pins);
    }
}

/* A device inside the subject drives this input itself. */
static void take_up_external_irq(struct lockstep *lockstep)
{
    bool *const level = &lockstep->engine.machine->inputs.external_irq;
    if (*level != lockstep->subject_machine->inputs.external_irq) {
        *level = !*level;
        replay_log_note(lockstep, EVENT_INPUTS, &idle_pins);
    }
}

static enum stop tick_both(struct lockstep *lockstep, const struct pins *pins,
                           struct clock_record *record)
{
    struct engine *const reference = lockstep->sides[SIDE_REFERENCE];
    struct engine *const subject = lockstep->sides[SIDE_SUBJECT];

    const enum stop asked = subject->ops->tick(subject, pins, &lockstep->subject_record);
    const struct pins shared = lockstep_reference_pins(pins, &lockstep->subject_record);
    const enum stop stop = reference->ops->tick(reference, &shared, record);
    take_up_external_irq(lockstep);
    recent_note_clock(&lockstep->history, reference->machine, record);
    if (asked == STOP_MISMATCH) {
        return report_check(lockstep, record);
    }
    if (!subject_agrees(lockstep, record, &reference->machine->registers)) {
        return report_clock(lockstep, record);
    }
    count_matched(lockstep, 1);
    return asked == STOP_END ? asked : stop;
}

/* False if the next clock must be ticked. That is also how a faulty reset comes to light. */
static bool make_forecast(struct lockstep *lockstep, uint64_t until)
{
    struct engine *const reference = lockstep->sides[SIDE_REFERENCE];
    if (reference->ops->forecast == NULL ||
        !subject_has(lockstep, &reference->machine->registers)) {
        return false;
    }
    const uint64_t end = until < lockstep->next_checkpoint ? until : lockstep->next_checkpoint;
    reference->ops->forecast(reference, end, &lockstep->forecast);
    return lockstep->forecast.count > 0;
}

/* The subject's `follow`, or the same by ticks. */
static size_t follow_forecast(struct lockstep *lockstep)
{
    struct engine *const subject = lockstep->sides[SIDE_SUBJECT];
    const struct forecast *const forecast = &lockstep->forecast;
    if (subject->ops->follow != NULL) {
        return subject->ops->follow(subject, forecast, &lockstep->subject_record);
    }
    const struct machine *const machine = subject->machine;
    struct control control = machine->control;
    for (size_t i = 0; i < forecast->count; i++) {
        subject->ops->tick(subject, &idle_pins, &lockstep->subject_record);
        forecast_move_pointer(forecast, i, &control);
        if (!SAME_BYTES(lockstep->subject_record, forecast->clocks[i]) ||
            !SAME_BYTES(machine->registers, forecast->clocks[i + 1].before) ||
            !SAME_BYTES(machine->control, control) ||
            !SAME_BYTES(machine->devices, forecast->maker->devices) ||
            machine->inputs.external_irq != forecast->maker->inputs.external_irq) {
            return i;
        }
    }
    return forecast->count;
}

/* At a difference the reference goes back, so that all is as if both had gone clock by clock. */
static enum stop check_forecast(struct lockstep *lockstep)
{
    struct forecast *const forecast = &lockstep->forecast;
    const size_t matched = follow_forecast(lockstep);
    if (matched == forecast->count) {
        recent_note_forecast(&lockstep->history, forecast);
        count_matched(lockstep, matched);
        return STOP_LIMIT;
    }

    struct engine *const reference = lockstep->sides[SIDE_REFERENCE];
    forecast_cut(forecast, matched + 1);
    reference->ops->reload(reference);
    recent_note_forecast(&lockstep->history, forecast);
    take_up_external_irq(lockstep);
    const struct clock_record *const last = &forecast->clocks[matched];
    const enum stop asked = subject_stop(lockstep, last);
    if (asked != STOP_MISMATCH && subject_agrees(lockstep, last, &reference->machine->registers)) {
        count_matched(lockstep,
                      matched + 1); /* an input has changed, or the subject has finished */
        return asked;
    }
    lockstep->clocks_matched += matched;
    return asked == STOP_MISMATCH ? report_check(lockstep, last) : report_clock(lockstep, last);
}

static void bring_together(struct lockstep *lockstep)
{
    struct engine *const subject = lockstep->sides[SIDE_SUBJECT];
    machine_copy(subject->machine, lockstep->engine.machine);
    subject->ops->reload(subject);
    lockstep->diverged = false;
    replay_log_restart(lockstep);
}

static struct lockstep *ready_to_run(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    if (lockstep->diverged) {
        bring_together(lockstep);
    }
    share_inputs(lockstep);
    return lockstep;
}

static enum stop run(struct engine *engine, uint64_t until)
{
    struct lockstep *const lockstep = ready_to_run(engine);
    const struct machine *const machine = engine->machine;
    struct clock_record record;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        if (machine_uses_port(machine)) {
            return STOP_PORT;
        }
        stop = make_forecast(lockstep, until) ? check_forecast(lockstep)
                                              : tick_both(lockstep, &idle_pins, &record);
    }
    return stop;
}

static enum stop tick(struct engine *engine, const struct pins *pins, struct clock_record *record)
{
    struct lockstep *const lockstep = ready_to_run(engine);
    replay_log_note(lockstep, EVENT_TICK, pins);
    return tick_both(lockstep, pins, record);
}

/* What a faulty reset leaves shows in the next clock's record, or in `settle`. */
static void reset(struct engine *engine)
{
    struct lockstep *const lockstep = ready_to_run(engine);
    replay_log_note(lockstep, EVENT_RESET, &idle_pins);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        lockstep->sides[side]->ops->reset(lockstep->sides[side]);
    }
    recent_note_reset(&lockstep->history, engine->machine);
}

static void reload(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    struct engine *const reference = lockstep->sides[SIDE_REFERENCE];
    reference->ops->reload(reference);
    bring_together(lockstep);
    lockstep->mismatched = false;
    recent_start(&lockstep->history, engine->machine);
}

static void power_up(struct engine *engine)
{
    struct engine *const subject = lockstep_of(engine)->sides[SIDE_SUBJECT];
    if (subject->ops->power_up != NULL) {
        machine_copy(subject->machine, engine->machine);
        subject->ops->power_up(subject);
    }
    reload(engine);
}

static const struct rtl_stop *last_rtl_stop(const struct engine *engine)
{
    return engine_rtl_stop(const_lockstep_of(engine)->sides[SIDE_SUBJECT]);
}

bool lockstep_machines_agree(const struct machine *one, const struct machine *other)
{
    return one->cycle == other->cycle && SAME_BYTES(one->registers, other->registers) &&
           ports_agree(one, other) && SAME_BYTES(one->data_stack, other->data_stack) &&
           SAME_BYTES(one->return_stack, other->return_stack) &&
           memcmp(one->ram, other->ram, one->config.ram_size) == 0;
}

static enum stop settle(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    const struct machine *const machine = engine->machine;
    lockstep_settle_sides(lockstep);
    if (!lockstep->mismatched && !lockstep_machines_agree(machine, lockstep->subject_machine)) {
        mismatch_compare_machines(begin_mismatch(lockstep, MISMATCH_STORAGE, machine->cycle),
                                  machine, lockstep->subject_machine);
    }
    return lockstep->mismatched ? STOP_MISMATCH : STOP_LIMIT;
}

static struct probe_list attach_sampler(struct engine *engine, struct probe_sampler sampler)
{
    struct engine *const subject = lockstep_of(engine)->sides[SIDE_SUBJECT];
    if (subject->ops->attach_sampler == NULL) {
        return (struct probe_list){0};
    }
    return subject->ops->attach_sampler(subject, sampler);
}

static void destroy(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        engine_destroy(lockstep->sides[side]);
        free(lockstep->mismatch.machines[side]);
    }
    free(lockstep->subject_machine);
    replay_log_destroy(lockstep);
    free(lockstep);
}

static const struct engine_ops lockstep_ops = {
    .is_lockstep = true,
    .destroy = destroy,
    .run = run,
    .tick = tick,
    .reset = reset,
    .reload = reload,
    .settle = settle,
    .attach_sampler = attach_sampler,
    .power_up = power_up,
    .last_rtl_stop = last_rtl_stop,
};

/* With `rtl`, the subject is that RTL. */
static struct engine *create(struct machine *machine, struct lockstep_side reference,
                             struct lockstep_side subject, const struct rtl_options *rtl,
                             struct error *error)
{
    struct lockstep *const lockstep = calloc(1, sizeof *lockstep);
    if (lockstep == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    lockstep->engine = (struct engine){&lockstep_ops, machine};
    lockstep->next_checkpoint = UINT64_MAX;
    lockstep->mismatch.side_names[SIDE_REFERENCE] = reference.name;
    lockstep->mismatch.side_names[SIDE_SUBJECT] = subject.name;
    recent_start(&lockstep->history, machine);

    lockstep->subject_machine = machine_clone(machine);
    if (lockstep->subject_machine != NULL &&
        lockstep_create_machines(lockstep, lockstep->mismatch.machines)) {
        lockstep->sides[SIDE_REFERENCE] = reference.create(machine, error);
    } else {
        error_set(error, "out of memory");
    }
    if (lockstep->sides[SIDE_REFERENCE] != NULL) {
        lockstep->sides[SIDE_SUBJECT] = rtl != NULL
                                            ? rtl_engine_open(lockstep->subject_machine, rtl, error)
                                            : subject.create(lockstep->subject_machine, error);
    }
    if (lockstep->sides[SIDE_SUBJECT] == NULL) {
        destroy(&lockstep->engine);
        return NULL;
    }
    return &lockstep->engine;
}

struct engine *lockstep_engine_pair(struct machine *machine, struct lockstep_side reference,
                                    struct lockstep_side subject, struct error *error)
{
    return create(machine, reference, subject, NULL, error);
}

struct engine *lockstep_engine_open(struct machine *machine, const struct rtl_options *options,
                                    struct error *error)
{
    return create(machine, (struct lockstep_side){"model", model_engine_create},
                  (struct lockstep_side){"rtl", rtl_engine_create}, options, error);
}

struct engine *lockstep_engine_create(struct machine *machine, struct error *error)
{
    return lockstep_engine_open(machine, NULL, error);
}

bool engine_is_lockstep(const struct engine *engine)
{
    return engine->ops->is_lockstep;
}

const struct mismatch *lockstep_mismatch(const struct engine *engine)
{
    if (!engine_is_lockstep(engine) || !const_lockstep_of(engine)->mismatched) {
        return NULL;
    }
    return &const_lockstep_of(engine)->mismatch;
}

uint64_t lockstep_clocks_matched(const struct engine *engine)
{
    return const_lockstep_of(engine)->clocks_matched;
}

void lockstep_count_matched(struct engine *engine, uint64_t clocks)
{
    lockstep_of(engine)->clocks_matched += clocks;
}

const struct machine *lockstep_subject_machine(const struct engine *engine)
{
    return const_lockstep_of(engine)->subject_machine;
}

const struct clock_record *lockstep_subject_record(const struct engine *engine)
{
    return &const_lockstep_of(engine)->subject_record;
}
