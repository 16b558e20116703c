/*
 * What it takes to wind a host's files back: which were open, where they stood, and which scripts
 * were still to come. What was written to disk stays written.
 */
#ifndef EJ32_HOST_UNDO_LOG_H
#define EJ32_HOST_UNDO_LOG_H

#include "host/host.h"

struct undo_log_entry;

/* A zeroed struct is empty. It holds only the latest calls, in about 20 MiB at most. */
struct host_undo_log {
    struct undo_log_entry *entries; /* a ring */
    size_t first;
    size_t count;
    size_t text_size; /* of the closed files that it keeps */
};

/* Whether a call with this reply gets an entry. */
bool host_call_concerns_files(uint32_t function, uint32_t reply);

/* Passes a PORT_HOST request to `port`, behind which `host` lies, and notes it. */
enum port_status host_undo_log_call(struct host_undo_log *undo_log, struct host *host,
                                    struct port port, const struct port_request *request,
                                    uint32_t *reply);

/* Takes back the last `count` entries; with fewer than that, it only forgets them all. */
void host_undo_log_undo(struct host_undo_log *undo_log, struct host *host, size_t count);

/* Puts back what a call had left for HOST_TAKE_* and HOST_GET_Y. */
void host_restore_reply(struct host *host, const struct buffer *text, uint32_t y);

void host_undo_log_free(struct host_undo_log *undo_log);

#endif
