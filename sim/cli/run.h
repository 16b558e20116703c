/*
 * What run, cosim, debug, panel and view share: a simulator, one set of options, and the files and
 * reports that they leave. Start at run_main in run.c, which parses, opens, runs and closes.
 */
#ifndef EJ32_CLI_RUN_H
#define EJ32_CLI_RUN_H

#include "cli/command.h"
#include "cli/run_options.h"
#include "simulator/simulator.h"

enum {
    MAX_FEATURES = 16,
    MAX_OPTION_GROUPS = 1 + RUN_OPTION_GROUPS + MAX_FEATURES,
};

struct debugger;
struct run;

/* What sets one command apart. */
struct run_plan {
    const struct command *command;
    struct option_group options; /* its own, if any */
    enum engine_kind default_engine;

    /*
     * Runs the machine in place of run_at_console. It gets the host with the guest's output going
     * to stdout, and with typed input open and never read from stdin. It heeds run->until.
     */
    enum stop (*drive)(struct run *run);
};

struct run {
    const struct run_plan *plan;
    struct invocation invocation;
    struct run_options options;
    struct option_group groups[MAX_OPTION_GROUPS];
    void *feature_states[MAX_FEATURES];
    size_t features_started;

    /* Its `error` is the cause of STOP_FAILED, unless a feature's `finish` gives that. */
    struct simulator simulator;
    enum engine_kind engine_kind;
    engine_opener *create_engine; /* in place of that kind, or NULL */
    struct rtl_options *rtl;      /* once the features are prepared */
    bool has_script;              /* FILEs or -e, or the rest of one from a snapshot */
    bool opened;
    int failure_status; /* for STOP_FAILED before the run has opened */

    /* For the break key at a terminal, or NULL. STOP_LIMIT runs on; all else ends the run. */
    enum stop (*on_break)(struct run *run);
    struct debugger *debugger; /* that keeps history for it, or NULL */

    uint64_t first_cycle;
    uint64_t until; /* where --cycles or --max-cycles ends the run, or NO_CYCLE_LIMIT */
    bool until_is_watchdog;
    enum stop stop;
};

/* The three steps below, around the run itself; returns the exit status. */
int run_main(const struct run_plan *plan, int argc, char **argv);

/* Returns false, with the exit status, when there is nothing to run; run_close is then done. */
bool run_parse(struct run *run, const struct run_plan *plan, int argc, char **argv, int *status);

/* On failure, pass STOP_FAILED to run_close. */
bool run_open(struct run *run);

/* Settles the engine, reports, writes the files, frees everything and returns the exit status. */
int run_close(struct run *run, enum stop stop);

#endif
