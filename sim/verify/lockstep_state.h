/* What lockstep.c and lockstep_replay.c share. */
#ifndef EJ32_VERIFY_LOCKSTEP_STATE_H
#define EJ32_VERIFY_LOCKSTEP_STATE_H

#include "verify/lockstep.h"

enum {
    HISTORY_RING_SIZE = 2 * MISMATCH_HISTORY
};

/* A past_instruction, still to be decoded. */
struct history_entry {
    uint64_t cycle;
    uint32_t address;
    uint32_t t;
    uint8_t sp;
    uint8_t rp;
    uint8_t bytes[8];
};

struct journal;

struct lockstep {
    struct engine engine;
    struct engine *sides[SIDE_COUNT];
    struct clock_record subject_record;
    uint64_t clocks_matched;

    struct history_entry history[HISTORY_RING_SIZE];
    uint64_t history_total;
    uint8_t last_code; /* these three are of the last clock run */
    uint8_t last_phase;
    bool last_fetched; /* so the newest entry of the history has yet to start */

    struct journal *journal;  /* NULL unless checkpoints are kept */
    uint64_t next_checkpoint; /* UINT64_MAX then */

    bool mismatched;
    bool diverged; /* the two have not been brought together since the mismatch */
    struct mismatch mismatch;
    struct machine subject_machine;
};

/* Copies only the RAM in use. */
void lockstep_copy_machine(struct machine *to, const struct machine *from);

bool lockstep_machines_agree(const struct machine *one, const struct machine *other);

/* Brings each side's machine up to date with what its engine really holds. */
void lockstep_settle_sides(struct lockstep *lockstep);

/* These three do nothing unless checkpoints are kept. `pins` is NULL for a reset. */
void journal_restart(struct lockstep *lockstep);
void journal_note(struct lockstep *lockstep, const struct pins *pins);
void journal_destroy(struct lockstep *lockstep);

/* Call when the machine's clock has come to next_checkpoint. */
void journal_checkpoint(struct lockstep *lockstep);

#endif
