/* --load and --save. */
#include <inttypes.h>
#include <stdio.h>

#include "base/array.h"
#include "base/file.h"
#include "cli/features.h"

struct snapshot_state {
    const char *load;
    const char *save;
};

static const struct option_spec options[] = {
    {.name = "--load",
     .value = "FILE",
     .help = "start from a snapshot, not from an image",
     .kind = OPTION_INPUT,
     .offset = offsetof(struct snapshot_state, load)},
    {.name = "--save",
     .value = "FILE",
     .help = "write a snapshot of the whole machine at the end",
     .kind = OPTION_OUTPUT,
     .offset = offsetof(struct snapshot_state, save),
     .may_replace = "--load"},
};

static bool check_config(const char *path, const struct machine_config *config,
                         const struct run_options *wanted, struct error *error)
{
    if (wanted->io != OPTION_UNSET && wanted->io != (int32_t)config->io) {
        return error_set(error, "%s was saved with --io %s, and resumes only so", path,
                         config->io == IO_UART ? "uart" : "buffer");
    }
    if (wanted->divider != OPTION_UNSET && wanted->divider != (int32_t)config->divider) {
        return error_set(error, "%s was saved with --divider %s, and resumes only so", path,
                         config->divider == DIVIDER_SERIAL ? "serial" : "parallel");
    }
    if (wanted->ram_size != 0 && wanted->ram_size != config->ram_size) {
        return error_set(error, "%s was saved with --ram %" PRIu32 "K, and resumes only so", path,
                         config->ram_size / 1024);
    }
    return true;
}

static bool load(const char *path, struct run *run, struct error *error)
{
    if (run->options.image != NULL) {
        return error_set(error,
                         "--load and --image exclude each other: a snapshot has its own RAM");
    }
    if (!simulator_load_snapshot(&run->simulator, path) ||
        !check_config(path, &run->simulator.machine->config, &run->options, error)) {
        return false;
    }
    if (run->simulator.machine->registers.state != STATE_RUNNING) {
        fprintf(stderr, "ej32: %s holds a machine that has already stopped\n", path);
    }
    return true;
}

static bool prepare(void *context, struct run *run, struct error *error)
{
    const struct snapshot_state *const state = context;
    return (state->save == NULL || file_check_writable(state->save, error)) &&
           (state->load == NULL || load(state->load, run, error));
}

/* A run that went wrong does not replace the snapshot that it came from and that repeats it. */
static bool would_lose_work(const struct snapshot_state *state, struct run *run)
{
    struct error wrap;
    const bool went_wrong =
        run->stop == STOP_ILLEGAL || run->stop == STOP_MISMATCH ||
        simulator_wrapped(&run->simulator, &wrap) ||
        (run->stop == STOP_HALT && machine_exit_status(run->simulator.machine) != 0);
    return went_wrong && state->load != NULL && file_same(state->load, state->save);
}

static bool finish(void *context, struct run *run, struct error *error)
{
    const struct snapshot_state *const state = context;
    if (state->save == NULL) {
        return true;
    }
    if (would_lose_work(state, run)) {
        fprintf(stderr, "ej32: the machine stopped on an error, so %s is left as it was\n",
                state->save);
        return true;
    }
    return simulator_save_snapshot(&run->simulator, state->save) ||
           error_set(error, "%s", run->simulator.error.message);
}

const struct feature snapshot_feature = {
    .title = "Snapshots",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct snapshot_state),
    .prepare = prepare,
    .finish = finish,
};
