#include <stdlib.h>
#include <string.h>

#include "base/inline.h"
#include "verify/lockstep_state.h"

static struct lockstep *lockstep_of(struct engine *engine)
{
    return (struct lockstep *)engine;
}

static const struct lockstep *const_lockstep_of(const struct engine *engine)
{
    return (const struct lockstep *)engine;
}

void lockstep_copy_machine(struct machine *to, const struct machine *from)
{
    memcpy(to, from, offsetof(struct machine, ram) + from->config.ram_size);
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

/* Keeps the instruction's bytes too, since the program may overwrite them later. */
static inline void note_instruction(struct lockstep *lockstep)
{
    const struct machine *const machine = lockstep->engine.machine;
    const uint32_t address = machine->meters.instruction_address;
    struct history_entry *const entry =
        &lockstep->history[lockstep->history_total++ % HISTORY_RING_SIZE];
    entry->cycle = machine->meters.instruction_cycle;
    entry->address = address;
    entry->t = machine->registers.t;
    entry->sp = machine->registers.sp;
    entry->rp = machine->registers.rp;
    if (address + sizeof entry->bytes <= machine->config.ram_size) {
        memcpy(entry->bytes, &machine->ram[address], sizeof entry->bytes);
    } else {
        for (uint32_t i = 0; i < sizeof entry->bytes; i++) {
            entry->bytes[i] = machine->ram[(address + i) & (machine->config.ram_size - 1)];
        }
    }
    entry->bytes[0] = machine->meters.instruction_code;
}

/* The machine is somewhere that no fetch took it: at its start, after a reset, or edited. */
static void note_arrival(struct lockstep *lockstep)
{
    note_instruction(lockstep);
    lockstep->last_code = lockstep->engine.machine->registers.code;
    lockstep->last_phase = lockstep->engine.machine->registers.phase;
    lockstep->last_fetched = false;
}

static void copy_history(struct lockstep *lockstep)
{
    struct mismatch *const mismatch = &lockstep->mismatch;
    const uint64_t end = lockstep->history_total - lockstep->last_fetched;
    mismatch->history_count = end < MISMATCH_HISTORY ? end : MISMATCH_HISTORY;
    for (size_t i = 0; i < mismatch->history_count; i++) {
        const struct history_entry *const entry =
            &lockstep->history[(end - mismatch->history_count + i) % HISTORY_RING_SIZE];
        struct instruction instruction = instruction_decode(entry->bytes, sizeof entry->bytes, 0);
        instruction.address = entry->address;
        mismatch->history[i] =
            (struct past_instruction){entry->cycle, entry->t, entry->sp, entry->rp, instruction};
    }
}

/* The nop that closes some instructions counts as their last phase. */
static uint8_t last_step(const struct lockstep *lockstep)
{
    const struct mismatch *const mismatch = &lockstep->mismatch;
    const struct opcode_info *const info =
        mismatch->history[mismatch->history_count - 1].instruction.info;
    if (lockstep->last_code == OP_NOP && info != NULL) {
        return (uint8_t)(info->clocks - 1);
    }
    return lockstep->last_phase;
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
    copy_history(lockstep);
    mismatch->phase = last_step(lockstep);
    lockstep_settle_sides(lockstep);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        lockstep_copy_machine(&mismatch->machines[side], lockstep->sides[side]->machine);
    }
    lockstep->mismatched = true;
    lockstep->diverged = true;
    return mismatch;
}

static enum stop report_clock(struct lockstep *lockstep, const struct clock_record *record)
{
    const struct machine *const machine = lockstep->engine.machine;
    if (memcmp(record, &lockstep->subject_record, sizeof *record) != 0) {
        mismatch_compare_records(begin_mismatch(lockstep, MISMATCH_ACTIVITY, record->cycle), record,
                                 &lockstep->subject_record);
    } else {
        lockstep->clocks_matched++;
        mismatch_compare_registers(begin_mismatch(lockstep, MISMATCH_REGISTERS, machine->cycle),
                                   &machine->registers, &lockstep->subject_machine.registers);
    }
    return STOP_MISMATCH;
}

typedef uint64_t block __attribute__((vector_size(16)));

/* The bits that differ, folded into one block. The last block may overlap the one before. */
ALWAYS_INLINE block difference(const void *one, const void *other, size_t size)
{
    block bits = {0};
#pragma GCC unroll 8
    for (size_t start = 0; start < size; start += sizeof bits) {
        const size_t at = start + sizeof bits <= size ? start : size - sizeof bits;
        block left;
        block right;
        memcpy(&left, (const uint8_t *)one + at, sizeof left);
        memcpy(&right, (const uint8_t *)other + at, sizeof right);
        bits |= left ^ right;
    }
    return bits;
}

/* As two memcmp calls would say, but with no call and no branch. */
ALWAYS_INLINE bool sides_agree(const struct lockstep *lockstep, const struct clock_record *record)
{
    const block bits = difference(record, &lockstep->subject_record, sizeof *record) |
                       difference(&lockstep->engine.machine->registers,
                                  &lockstep->subject_machine.registers, sizeof(struct registers));
    return (bits[0] | bits[1]) == 0;
}

ALWAYS_INLINE enum stop tick_both(struct lockstep *lockstep, const struct pins *pins,
                                  struct clock_record *record)
{
    struct engine *const reference = lockstep->sides[SIDE_REFERENCE];
    struct engine *const subject = lockstep->sides[SIDE_SUBJECT];
    const struct machine *const machine = lockstep->engine.machine;

    const enum stop stop = reference->ops->tick(reference, pins, record);
    subject->ops->tick(subject, pins, &lockstep->subject_record);

    lockstep->last_code = record->before.code;
    lockstep->last_phase = record->before.phase;
    lockstep->last_fetched = record->fetch;
    if (record->fetch) {
        note_instruction(lockstep);
    }
    if (!sides_agree(lockstep, record)) {
        return report_clock(lockstep, record);
    }
    lockstep->clocks_matched++;
    if (machine->cycle == lockstep->next_checkpoint) {
        journal_checkpoint(lockstep);
    }
    return stop;
}

static void bring_together(struct lockstep *lockstep)
{
    struct engine *const subject = lockstep->sides[SIDE_SUBJECT];
    lockstep_copy_machine(subject->machine, lockstep->engine.machine);
    subject->ops->reload(subject);
    lockstep->diverged = false;
    journal_restart(lockstep);
}

static struct lockstep *ready_to_run(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    if (lockstep->diverged) {
        bring_together(lockstep);
    }
    return lockstep;
}

static enum stop run(struct engine *engine, uint64_t until)
{
    struct lockstep *const lockstep = ready_to_run(engine);
    const struct machine *const machine = engine->machine;
    const struct pins unused = {0};
    struct clock_record record;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        if (code_uses_port(machine->registers.code)) {
            return STOP_PORT;
        }
        stop = tick_both(lockstep, &unused, &record);
    }
    return stop;
}

static enum stop tick(struct engine *engine, const struct pins *pins, struct clock_record *record)
{
    struct lockstep *const lockstep = ready_to_run(engine);
    journal_note(lockstep, pins);
    return tick_both(lockstep, pins, record);
}

/* What a faulty reset leaves shows in the next clock's record, or in `settle`. */
static void reset(struct engine *engine)
{
    struct lockstep *const lockstep = ready_to_run(engine);
    journal_note(lockstep, NULL);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        lockstep->sides[side]->ops->reset(lockstep->sides[side]);
    }
    lockstep->history_total -= lockstep->last_fetched;
    note_arrival(lockstep);
}

static void reload(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    struct engine *const reference = lockstep->sides[SIDE_REFERENCE];
    reference->ops->reload(reference);
    bring_together(lockstep);
    lockstep->mismatched = false;
    lockstep->history_total = 0;
    note_arrival(lockstep);
}

bool lockstep_machines_agree(const struct machine *one, const struct machine *other)
{
    return one->cycle == other->cycle &&
           memcmp(&one->registers, &other->registers, sizeof one->registers) == 0 &&
           memcmp(one->data_stack, other->data_stack, sizeof one->data_stack) == 0 &&
           memcmp(one->return_stack, other->return_stack, sizeof one->return_stack) == 0 &&
           memcmp(one->ram, other->ram, one->config.ram_size) == 0;
}

static enum stop settle(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    const struct machine *const machine = engine->machine;
    lockstep_settle_sides(lockstep);
    if (!lockstep->mismatched && !lockstep_machines_agree(machine, &lockstep->subject_machine)) {
        mismatch_compare_machines(begin_mismatch(lockstep, MISMATCH_STORAGE, machine->cycle),
                                  machine, &lockstep->subject_machine);
    }
    return lockstep->mismatched ? STOP_MISMATCH : STOP_LIMIT;
}

static struct probe_list attach_sampler(struct engine *engine, struct probe_sampler sampler)
{
    struct engine *const subject = lockstep_of(engine)->sides[SIDE_SUBJECT];
    if (subject->ops->attach_sampler == NULL) {
        return (struct probe_list){NULL, 0};
    }
    return subject->ops->attach_sampler(subject, sampler);
}

static void destroy(struct engine *engine)
{
    struct lockstep *const lockstep = lockstep_of(engine);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        if (lockstep->sides[side] != NULL) {
            lockstep->sides[side]->ops->destroy(lockstep->sides[side]);
        }
    }
    journal_destroy(lockstep);
    free(lockstep);
}

static const struct engine_ops lockstep_ops = {
    .destroy = destroy,
    .run = run,
    .tick = tick,
    .reset = reset,
    .reload = reload,
    .settle = settle,
    .attach_sampler = attach_sampler,
};

struct engine *lockstep_engine_pair(struct machine *machine, struct lockstep_side reference,
                                    struct lockstep_side subject, struct error *error)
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
    lockstep_copy_machine(&lockstep->subject_machine, machine);
    note_arrival(lockstep);

    lockstep->sides[SIDE_REFERENCE] = reference.create(machine, error);
    if (lockstep->sides[SIDE_REFERENCE] != NULL) {
        lockstep->sides[SIDE_SUBJECT] = subject.create(&lockstep->subject_machine, error);
    }
    if (lockstep->sides[SIDE_SUBJECT] == NULL) {
        destroy(&lockstep->engine);
        return NULL;
    }
    return &lockstep->engine;
}

struct engine *lockstep_engine_create(struct machine *machine, struct error *error)
{
    return lockstep_engine_pair(machine, (struct lockstep_side){"model", model_engine_create},
                                (struct lockstep_side){"rtl", rtl_engine_create}, error);
}

bool engine_is_lockstep(const struct engine *engine)
{
    return engine->ops == &lockstep_ops;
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

const struct machine *lockstep_subject_machine(const struct engine *engine)
{
    return &const_lockstep_of(engine)->subject_machine;
}

const struct clock_record *lockstep_subject_record(const struct engine *engine)
{
    return &const_lockstep_of(engine)->subject_record;
}
