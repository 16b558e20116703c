/*
 * What run, cosim, debug, panel and view share: one set of options, the machine they set up, and
 * the files and reports that they leave. Most commands need only run_main.
 */
#ifndef EJ32_CLI_RUN_H
#define EJ32_CLI_RUN_H

#include "cli/command.h"
#include "engine/session.h"
#include "guest/names.h"
#include "host/host.h"

enum {
    OPTION_UNSET = -1,
    MAX_FEATURES = 16,
    MAX_OPTION_GROUPS = MAX_FEATURES + 8,
};
#define NO_CYCLE_LIMIT UINT64_MAX

enum engine_choice {
    ENGINE_MODEL,
    ENGINE_RTL,
    ENGINE_FAST,
    ENGINE_LOCKSTEP
};

struct script_item {
    bool is_file;
    const char *text;
};

struct run_options {
    const char *image;
    const char *map;
    const char *dump_ram;
    int32_t engine;  /* enum engine_choice; these three may be OPTION_UNSET */
    int32_t io;      /* enum io_mode */
    int32_t divider; /* enum divider */
    int32_t uart;    /* enum console_kind */
    uint64_t cycles;
    uint64_t max_cycles;
    uint64_t clock_rate; /* 0 for no pacing */
    bool interactive;
    bool stats;
    struct script_item *script;
    size_t script_count;
    const char **grants;
    size_t grant_count;
};

struct run;

/*
 * A group of options that every such command takes, and what it does. Each is the file
 * sim/cli/features/NAME.c, which defines `const struct feature NAME_feature`; the build makes the
 * list, in order of name. `state` is zeroed memory for its settings and whatever else it keeps.
 * Any hook may be NULL.
 */
struct feature {
    const char *title;
    const struct option_spec *options;
    size_t option_count;
    size_t state_size;

    /* First of all: may set run->machine in place of the image, or run->create_engine. */
    bool (*prepare)(void *state, struct run *run, struct error *error);

    /* The engine exists and no clock has run: open files and add observers. */
    bool (*start)(void *state, struct run *run, struct error *error);

    /* The user pressed the break key at a terminal. STOP_LIMIT runs on; all else ends the run. */
    enum stop (*on_break)(void *state, struct run *run);

    /* After a successful `start`, however the run ended; run->stop says how. */
    bool (*finish)(void *state, struct run *run, struct error *error);

    /* Last of all, and always: frees what the other hooks left. */
    void (*release)(void *state);
};

/* What sets one command apart. */
struct run_plan {
    const struct command *command;
    struct option_group options; /* its own, if any */
    enum engine_choice default_engine;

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

    struct machine *machine;
    engine_factory *create_engine;
    enum engine_choice engine_choice;
    struct session session;

    /* How run_at_console runs a slice. A feature may replace it; STOP_WATCH is then a break. */
    enum stop (*advance)(struct run *run, uint64_t until);

    struct host *host;
    struct names *names; /* reach it through run_names */
    bool has_script;     /* FILEs or -e, or the rest of one from a snapshot */
    bool map_chosen;
    bool data_wrap_told;
    bool return_wrap_told;
    bool opened;

    uint64_t first_cycle;
    uint64_t until; /* where --cycles or --max-cycles ends the run, or NO_CYCLE_LIMIT */
    bool until_is_watchdog;
    enum stop stop;
    struct error error; /* the cause of STOP_FAILED, unless a feature's `finish` gives it */
};

/* All four steps below; returns the exit status. */
int run_main(const struct run_plan *plan, int argc, char **argv);

/* Returns false, with the exit status, when there is nothing to run; run_close is then done. */
bool run_parse(struct run *run, const struct run_plan *plan, int argc, char **argv, int *status);

/* On failure, pass STOP_FAILED to run_close. */
bool run_open(struct run *run);

/* Runs with the UART on stdin and stdout, or on a pseudo-terminal. A signal gives STOP_END. */
enum stop run_at_console(struct run *run);

/* Settles the engine, reports, writes the files, frees everything and returns the exit status. */
int run_close(struct run *run, enum stop stop);

/* The map's names and those now in the dictionary; never NULL once run_open has succeeded. */
struct names *run_names(struct run *run);

void *run_feature_state(struct run *run, const struct feature *feature);

/* Sends the guest's output to stdout through stdio, as a plan's `drive` finds it. */
void run_output_to_stdout(struct run *run);

/* With -i, or with no FILE and no -e; the rest of a script in a snapshot makes no difference. */
bool run_wants_stdin(const struct run *run);

/* Whether the guest gets input from stdin or from a serial port. */
bool run_reads_input(const struct run *run);

/* Says once for each stack, on stderr, that it has wrapped over live entries. */
void run_warn_of_wraps(struct run *run);
bool run_has_wrap_to_tell(const struct run *run);

#endif
