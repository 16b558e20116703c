/* What lockstep.c and lockstep_replay.c share. */
#ifndef EJ32_VERIFY_LOCKSTEP_STATE_H
#define EJ32_VERIFY_LOCKSTEP_STATE_H

#include "verify/lockstep.h"
#include "verify/lockstep_history.h"

struct replay_log;

struct lockstep {
    struct engine engine;
    struct engine *sides[SIDE_COUNT];
    struct clock_record subject_record;
    uint64_t clocks_matched;
    struct recent_history history;

    struct replay_log *replay_log; /* NULL unless checkpoints are kept */
    uint64_t next_checkpoint;      /* UINT64_MAX then */

    bool mismatched;
    bool diverged; /* the two have not been brought together since the mismatch */
    struct mismatch mismatch;
    struct machine *subject_machine;
    struct forecast forecast;
};

/* Room for a copy of each side. The caller frees both, even if it fails. */
bool lockstep_create_machines(const struct lockstep *lockstep,
                              struct machine *machines[SIDE_COUNT]);

bool lockstep_machines_agree(const struct machine *one, const struct machine *other);

/* Brings each side's machine up to date with what its engine really holds. */
void lockstep_settle_sides(struct lockstep *lockstep);

/* The subject may have a device of its own on the bus, so the reference gets the replies it got. */
struct pins lockstep_reference_pins(const struct pins *pins, const struct clock_record *subject);

/* What can come from outside at the start of a clock. */
enum replay_event {
    EVENT_TICK,
    EVENT_RESET,
    EVENT_INPUTS /* the reference's have changed */
};

/* These three do nothing unless checkpoints are kept. */
void replay_log_restart(struct lockstep *lockstep);
void replay_log_note(struct lockstep *lockstep, enum replay_event kind, const struct pins *pins);
void replay_log_destroy(struct lockstep *lockstep);

/* Call when the machine's clock has come to next_checkpoint. */
void replay_log_checkpoint(struct lockstep *lockstep);

#endif
