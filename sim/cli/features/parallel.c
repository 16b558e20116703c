/* --jobs and --shard: one run in lockstep, on many cores or machines. */
#include <inttypes.h>
#include <stddef.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"
#include "cli/features.h"
#include "cli/run_console.h"
#include "host/console/console.h"
#include "verify/lockstep.h"
#include "verify/parallel/leader.h"

enum {
    MOST_JOBS = 256,
    NUMBER_SIZE = 32
};

struct parallel {
    struct leader_options options;
    struct leader *leader;
};

static bool set_jobs(void *state, const char *value, struct error *error)
{
    struct parallel *const parallel = state;
    uint64_t jobs = 0;
    if (!options_parse_number(value, &jobs) || jobs == 0 || jobs > MOST_JOBS) {
        return error_set(error, "'%s' is not a number of jobs from 1 to %d", value, MOST_JOBS);
    }
    parallel->options.jobs = jobs;
    return true;
}

static bool set_shard(void *state, const char *value, struct error *error)
{
    struct leader_options *const options = &((struct parallel *)state)->options;
    const size_t length = strcspn(value, "/");
    char first[NUMBER_SIZE];
    snprintf(first, sizeof first, "%.*s", (int)length, value);
    uint64_t shard = 0;
    if (value[length] != '/' || length >= sizeof first || !options_parse_number(first, &shard) ||
        !options_parse_number(value + length + 1, &options->shard_count) || shard == 0 ||
        shard > options->shard_count) {
        return error_set(error, "'%s' is not K/N with K from 1 to N, such as 2/8", value);
    }
    options->shard = shard - 1;
    return true;
}

static const struct option_spec options[] = {
    {"--jobs", "N", "check a scripted run on N cores", OPTION_CUSTOM, .apply = set_jobs},
    {"--shard", "K/N", "check only the Kth of N parts of it", OPTION_CUSTOM, .apply = set_shard},
};

static bool is_wanted(const struct parallel *parallel)
{
    return parallel->options.jobs > 1 || parallel->options.shard_count > 1;
}

static bool refuse(const struct parallel *parallel, const char *cause, struct error *error)
{
    return error_set(error, "%s %s", parallel->options.jobs > 1 ? "--jobs" : "--shard", cause);
}

static bool prepare(void *state, struct run *run, struct error *error)
{
    const struct parallel *const parallel = state;
    if (!is_wanted(parallel)) {
        return true;
    }
    if (run->engine_kind != ENGINE_LOCKSTEP || run->plan->drive != NULL) {
        return refuse(parallel, "needs ej32 cosim", error);
    }
    run->rtl->wants_speed = true;
    return true;
}

static bool start(void *state, struct run *run, struct error *error)
{
    struct parallel *const parallel = state;
    struct simulator *const simulator = &run->simulator;
    if (!is_wanted(parallel)) {
        return true;
    }
    if (simulator->session.observers != NULL) {
        return refuse(parallel,
                      "cannot go with --trace, --wave, --profile or --gpio-out; "
                      "--mismatch-wave works",
                      error);
    }
    if (run_reads_input(run) && (run->options.uart == CONSOLE_PTY || isatty(STDIN_FILENO))) {
        return refuse(parallel, "needs a scripted run: give it FILEs, -e, or a file on stdin",
                      error);
    }
    struct leader_options *const settings = &parallel->options;
    settings->jobs += settings->jobs == 0;
    settings->shard_count += settings->shard_count == 0;
    settings->last_cycle = run->until;
    settings->rtl = run->rtl;
    parallel->leader = leader_create(&simulator->session, simulator->host, settings, error);
    if (parallel->leader != NULL) {
        simulator->runner = (struct runner){leader_run, parallel->leader};
    }
    return parallel->leader != NULL;
}

static void explain_outcome(const struct parallel *parallel, const struct run *run)
{
    uint64_t cycle = 0;
    const enum leader_outcome outcome = leader_outcome(parallel->leader, &cycle);
    if (run->stop == STOP_FAILED || run->stop == STOP_MISMATCH) {
        return;
    }
    if (outcome == LEADER_MET_DEVICE) {
        fprintf(stderr,
                "ej32: the run uses your device, so from cycle %" PRIu64
                " one job checked it all\n",
                cycle);
    } else if (outcome == LEADER_MET_DIFFERENCE &&
               engine_rtl_stop(run->simulator.session.engine) == NULL) {
        fprintf(stderr,
                "ej32: a stretch differed at its end or when run by itself, so from cycle %" PRIu64
                " one job checked it all\n",
                cycle);
    } else if (parallel->options.shard_count > 1) {
        fprintf(stderr, "ej32: shard %" PRIu64 "/%" PRIu64 " of a run of %" PRIu64 " clocks\n",
                parallel->options.shard + 1, parallel->options.shard_count,
                run->simulator.machine->cycle - run->first_cycle);
    }
}

static bool finish(void *state, struct run *run, struct error *error)
{
    struct parallel *const parallel = state;
    (void)error;
    if (parallel->leader != NULL) {
        explain_outcome(parallel, run);
        leader_destroy(parallel->leader);
    }
    return true;
}

const struct feature parallel_feature = {
    .title = "Lockstep on many cores",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct parallel),
    .prepare = prepare,
    .start = start,
    .finish = finish,
};
