/*
 * All that it takes to bring back any clock of a run: snapshots, the port's answers, and edits.
 *
 * The state at a clock includes the edits made there; a snapshot holds the state before them.
 * Snapshots lie close together near the present and ever further apart away from it.
 */
#ifndef EJ32_DEBUG_HISTORY_H
#define EJ32_DEBUG_HISTORY_H

#include "debug/debugger.h"
#include "debug/event_log.h"
#include "debug/saved_machine.h"

struct snapshot {
    uint64_t cycle;
    struct saved_machine *machine;
};

struct history {
    const struct machine *present; /* the one that the user sees */
    struct history_limits limits;
    struct snapshot *snapshots; /* in order of time, and at least one */
    size_t snapshot_count;
    size_t snapshot_bytes;
    uint64_t next_snapshot_time; /* in nanoseconds of CPU time; 0 unless the RAM is large */
    uint64_t last_offer;         /* the latest clock at which such a snapshot was due or left out */
    struct event_log answers;    /* without those that history_replay can assume */
    struct event_log edits;
    size_t next_answer; /* where a replay is likely to look next */
    uint64_t newest;    /* the first clock that has never run */
};

/* Call history_free even if it fails. */
bool history_init(struct history *history, const struct machine *present,
                  struct history_limits limits);
void history_free(struct history *history);

size_t history_size(const struct history *history);

static inline uint64_t history_oldest(const struct history *history)
{
    return history->snapshots[0].cycle;
}

/* The first clock after `cycle` at which a running machine must stop for history_arrive. */
uint64_t history_next_halt(const struct history *history, uint64_t cycle);

/* Takes the snapshot and makes the edits that are due. Returns whether the machine changed. */
bool history_arrive(struct history *history, struct machine *machine);

/* The clock of the last snapshot at or before `cycle`, or of the first one. */
uint64_t history_snapshot_before(const struct history *history, uint64_t cycle);

/* Puts the machine at that clock. */
void history_restore(const struct history *history, uint64_t cycle, struct machine *machine);

/* These note what the machine is about to meet. A full log forgets the oldest history. */
void history_note_answer(struct history *history, const struct machine *machine,
                         struct answer answer);
void history_note_edit(struct history *history, const struct machine *machine, struct edit edit);

/* The answer that was given, or else the usual one: the UART is ready, and all else is 0. */
uint32_t history_replay(struct history *history, const struct port_request *request);

/* Makes `cycle` the newest clock. */
void history_cut(struct history *history, uint64_t cycle);

#endif
