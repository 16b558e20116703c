/* The host calls of a discarded future, kept so that a guest that repeats them has no effect twice.
 */
#ifndef EJ32_DEBUG_REDO_H
#define EJ32_DEBUG_REDO_H

#include "debug/event_log.h"
#include "host/host.h"

/* A zeroed struct is empty. */
struct redo {
    struct buffer calls; /* the next one is at the end */
    size_t file_calls;   /* how many of them concern files */
    bool warned;
};

enum redo_result {
    REDO_ANSWERED,
    REDO_ASK_HOST,
    REDO_WARN, /* the guest has taken another way; asked again, the answer is REDO_ASK_HOST */
};

/* Takes over the answers from `cycle` on, and gives their input back to the host. */
void redo_adopt(struct redo *redo, const struct event_log *answers, uint64_t cycle,
                struct host *host);

/* For a new PORT_HOST request. `answers` are those that led up to it. */
enum redo_result redo_answer(struct redo *redo, const struct event_log *answers, struct host *host,
                             const struct port_request *request, uint32_t *reply);

void redo_free(struct redo *redo);

#endif
