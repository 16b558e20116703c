/* --load and --save. */
#include <stdio.h>

#include "base/array.h"
#include "base/file.h"
#include "cli/run.h"
#include "guest/guest.h"
#include "record/snapshot.h"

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
    return true;
}

static bool resume(const char *path, const struct snapshot *snapshot, struct host *host,
                   struct error *error)
{
    if (guest_said_bye(snapshot->machine)) {
        machine_reset(snapshot->machine);
        return true;
    }
    if (snapshot->machine->registers.state != STATE_RUNNING) {
        fprintf(stderr, "ej32: %s holds a machine that has already stopped\n", path);
    }
    struct error cause;
    return snapshot->host.size == 0 ||
           host_restore(host, snapshot->host.bytes, snapshot->host.size, &cause) ||
           error_set(error, "%s: %s", path, cause.message);
}

static bool load(const char *path, struct run *run, struct error *error)
{
    if (run->options.image != NULL) {
        return error_set(error,
                         "--load and --image exclude each other: a snapshot has its own RAM");
    }
    struct snapshot snapshot;
    const bool loaded = snapshot_read(path, &snapshot, error) &&
                        check_config(path, &snapshot.machine->config, &run->options, error) &&
                        resume(path, &snapshot, run->host, error);
    run->machine = snapshot.machine;
    buffer_free(&snapshot.host);
    return loaded;
}

static bool prepare(void *context, struct run *run, struct error *error)
{
    const struct snapshot_state *const state = context;
    return (state->save == NULL || file_check_writable(state->save, error)) &&
           (state->load == NULL || load(state->load, run, error));
}

/* A run that went wrong does not replace the snapshot that it came from and that repeats it. */
static bool would_lose_work(const struct snapshot_state *state, const struct run *run)
{
    const bool went_wrong = run->stop == STOP_ILLEGAL || run->stop == STOP_MISMATCH ||
                            (run->stop == STOP_HALT && machine_exit_status(run->machine) != 0);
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
    struct snapshot snapshot = {.machine = run->machine};
    const bool saved = host_save(run->host, &snapshot.host)
                           ? snapshot_write(state->save, &snapshot, error)
                           : error_set(error, "cannot write %s: out of memory", state->save);
    buffer_free(&snapshot.host);
    return saved;
}

const struct feature snapshot_feature = {
    .title = "Snapshots",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct snapshot_state),
    .prepare = prepare,
    .finish = finish,
};
