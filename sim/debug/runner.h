/* Runs a session along history, as fast as what is being looked for allows. */
#ifndef EJ32_DEBUG_RUNNER_H
#define EJ32_DEBUG_RUNNER_H

#include "debug/history.h"

/* What to look for. Any of the first four may be NULL. */
struct lookout {
    const struct breakpoints *breakpoints;
    const struct breakpoints *goal;
    struct recent *recent; /* gets the record of each clock that is run by itself */

    /* Sees every clock, and so costs speed. True stops the run. */
    bool (*follow)(void *context, const struct machine *machine, const struct clock_record *record);
    void *context;

    /* lookout_prepare sets these from the lists. */
    bool awaits_words; /* so a new name in the dictionary stops the run */
    bool needs_traps;
    bool needs_every_clock;
    struct traps traps;

    /* After STOP_TRAP. With neither, it was for a new name. */
    const struct breakpoint *hit;
    bool arrived; /* the goal or `follow` says so */
};

/* The records of the clocks from `first` up to but not including `end`. */
struct recent {
    struct clock_record records[DEBUGGER_RECENT_MAX];
    uint64_t first;
    uint64_t end;
};

void lookout_prepare(struct lookout *lookout);

/* Gives the session's engine the traps, or with NULL, takes them away. */
void lookout_attach(const struct lookout *lookout, const struct session *session);

/* As session_run, with STOP_TRAP for what the lookout has found. It may be NULL. */
enum stop runner_run(struct session *session, struct history *history, struct lookout *lookout,
                     uint64_t until);

#endif
