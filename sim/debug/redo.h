/* The host calls of a discarded future, kept so that a guest that repeats them has no effect twice.
 */
#ifndef EJ32_DEBUG_REDO_H
#define EJ32_DEBUG_REDO_H

#include "debug/event_log.h"
#include "host/undo_log.h"

/* Start with `{.host = ..., .answers = ...}`. */
struct redo {
    struct host *host;
    const struct event_log *answers; /* those of history */
    struct host_undo_log undo_log;
    struct buffer calls; /* the next one is at the end */
    size_t file_calls;   /* how many of them concern files */
    size_t disk_changes; /* and how many of those may have changed one */
    bool warned;
    bool diverged; /* the last answer was PORT_WAIT only to give that warning */
};

/* Takes over the answers from `cycle` on, and gives their input back to the host. */
void redo_adopt(struct redo *redo, uint64_t cycle);

/* Answers a new PORT_HOST request as before, or else through `port`. */
enum port_status redo_answer(struct redo *redo, struct port port,
                             const struct port_request *request, uint32_t *reply);

/* Forgets the calls that are left, and winds the host back to before them. */
void redo_abandon(struct redo *redo);

void redo_free(struct redo *redo);

#endif
