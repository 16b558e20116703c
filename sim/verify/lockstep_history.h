/* The last instructions that the reference ran, kept cheaply until a mismatch needs them. */
#ifndef EJ32_VERIFY_LOCKSTEP_HISTORY_H
#define EJ32_VERIFY_LOCKSTEP_HISTORY_H

#include "engine/forecast.h"
#include "verify/mismatch.h"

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
    uint8_t bytes[8]; /* kept, since the program may overwrite them later */
};

struct recent_history {
    struct history_entry entries[HISTORY_RING_SIZE];
    uint64_t total;
    struct cell_origin origins[2][STACK_DEPTH];
    uint8_t last_code; /* these four are of the last clock run */
    const char *last_service;
    uint8_t last_phase;
    bool last_fetched; /* so the newest entry has yet to start */
};

/* Forgets all but the instruction in progress. For a machine that is new or was edited. */
void recent_start(struct recent_history *history, const struct machine *machine);

/* Call each of these three after the machine has done it. */
void recent_note_reset(struct recent_history *history, const struct machine *machine);
void recent_note_clock(struct recent_history *history, const struct machine *machine,
                       const struct clock_record *record);
void recent_note_forecast(struct recent_history *history, const struct forecast *forecast);

/* Fills in the mismatch's history, phase and origins. */
void recent_describe(const struct recent_history *history, struct mismatch *mismatch);

#endif
