/*
 * One run in lockstep on many cores.
 *
 * The C model leads: it does all the I/O, once, and logs the run as stretches (stretch.h). Workers
 * (workers.h) run each stretch again in lockstep. The guest's output waits until its stretch has
 * passed. If one fails, the session's own lockstep engine takes over from the stretch before, and
 * from there on all is as with one job: the first mismatch, its report and its waveform.
 */
#ifndef EJ32_VERIFY_PARALLEL_LEADER_H
#define EJ32_VERIFY_PARALLEL_LEADER_H

#include "engine/rtl.h"
#include "engine/session.h"
#include "host/host.h"

struct leader_options {
    size_t jobs;
    uint64_t shard; /* from 0. It checks every stretch whose number is this, modulo shard_count */
    uint64_t shard_count;
    uint64_t last_cycle; /* where the run ends at the latest */
    const struct rtl_options *rtl;
};

enum leader_outcome {
    LEADER_LEADS,
    LEADER_FINISHED,
    LEADER_MET_DIFFERENCE, /* these two went on with one job */
    LEADER_MET_DEVICE,
};

struct leader;

/*
 * Stands in for the session's lockstep engine until the run ends, is settled, or goes on with one
 * job. The arguments must outlive it. `error` also gets the cause of a later STOP_FAILED.
 */
struct leader *leader_create(struct session *session, struct host *host,
                             const struct leader_options *options, struct error *error);

/* Gives the session its engine back, if it has not already. NULL is allowed. */
void leader_destroy(struct leader *leader);

/* In place of session_run. The context is the leader. */
enum stop leader_run(void *context, uint64_t until);

/* For the outcomes that go on with one job, `cycle` is where that began. */
enum leader_outcome leader_outcome(const struct leader *leader, uint64_t *cycle);

#endif
