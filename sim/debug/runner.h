/* Runs a session along history, as fast as what is being looked for allows. */
#ifndef EJ32_DEBUG_RUNNER_H
#define EJ32_DEBUG_RUNNER_H

#include "debug/history.h"

/* What to look for. Any of the first four may be NULL. */
struct monitor {
    const struct breakpoints *breakpoints;
    const struct breakpoints *goal;
    struct recent *recent; /* gets the record of each clock that is run by itself */

    /* Sees every clock, and so costs speed. True stops the run. */
    bool (*follow)(void *context, const struct machine *machine, const struct clock_record *record);
    void *context;

    /* monitor_prepare sets these from the lists. */
    bool awaits_words; /* so a new name in the dictionary stops the run */
    bool needs_watches;
    bool needs_every_clock;
    struct watches watches;

    /* After STOP_WATCH. With neither, it was for a new name. */
    const struct breakpoint *hit;
    bool arrived; /* the goal or `follow` says so */
};

/* The records of the clocks from `first` up to but not including `end`. */
struct recent {
    struct clock_record records[DEBUGGER_RECENT_MAX];
    uint64_t first;
    uint64_t end;
};

void monitor_prepare(struct monitor *monitor);

/* Gives the session's engine the watches, or with NULL, takes them away. */
void monitor_attach(const struct monitor *monitor, const struct session *session);

/* As session_run, with STOP_WATCH for what the monitor has found. It may be NULL. */
enum stop runner_run(struct session *session, struct history *history, struct monitor *monitor,
                     uint64_t until);

#endif
