/*
 * Two engines as one. Every clock compares their registers, ports, devices, pins and stack writes;
 * `settle` compares all RAM and both stacks. A difference is STOP_MISMATCH, and so is a check that
 * fails inside the subject.
 *
 * The reference runs on the caller's machine and gives the clock records; the subject runs on a
 * copy. Running on after a mismatch starts the subject again from the reference's state.
 *
 * Within `run` the reference goes ahead (engine/forecast.h), which no caller can tell.
 */
#ifndef EJ32_VERIFY_LOCKSTEP_H
#define EJ32_VERIFY_LOCKSTEP_H

#include "engine/rtl.h"
#include "verify/mismatch.h"

struct lockstep_side {
    const char *name; /* for reports; it must outlive the engine */
    engine_factory *create;
};

/* The clock model against the RTL. */
struct engine *lockstep_engine_create(struct machine *machine, struct error *error);
struct engine *lockstep_engine_open(struct machine *machine, const struct rtl_options *options,
                                    struct error *error);

struct engine *lockstep_engine_pair(struct machine *machine, struct lockstep_side reference,
                                    struct lockstep_side subject, struct error *error);

bool engine_is_lockstep(const struct engine *engine);

/* The latest mismatch since the last `reload`. NULL if there is none, or for any other engine. */
const struct mismatch *lockstep_mismatch(const struct engine *engine);

/* The rest take only a lockstep engine. */

uint64_t lockstep_clocks_matched(const struct engine *engine);

/* Adds clocks of this run that other engines have checked. */
void lockstep_count_matched(struct engine *engine, uint64_t clocks);

const struct machine *lockstep_subject_machine(const struct engine *engine);

/* What the subject did in the last `tick`. */
const struct clock_record *lockstep_subject_record(const struct engine *engine);

enum {
    LOCKSTEP_REPLAY_REACH = 1 << 16 /* clocks before a mismatch that can be replayed */
};

/* From now on, keeps what lockstep_replay needs to go back. Its memory does not grow with the run.
 */
bool lockstep_keep_checkpoints(struct engine *engine, struct error *error);

struct lockstep_viewer {
    /* Before the first clock that is shown, with the caller's machine at its start. May be NULL. */
    void (*begin)(void *context);

    /* After each clock. A side that has halted has NULL for its record. False ends the replay. */
    bool (*clock)(void *context, const struct clock_record *reference,
                  const struct clock_record *subject);
    void *context;
};

/*
 * Straight after a mismatch, shows the clocks from `from` up to but not including `until`, as far
 * back as the checkpoints reach. Past the mismatch both sides run on unchecked, until the reference
 * halts or needs the outside world. Then all is put back as it was.
 *
 * False says that the mismatch did not recur: an engine has state that a machine does not hold.
 */
bool lockstep_replay(struct engine *engine, uint64_t from, uint64_t until,
                     struct lockstep_viewer viewer);

#endif
