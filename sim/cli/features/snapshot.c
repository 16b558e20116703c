/* --load and --save. */
#include <stdio.h>

#include "base/array.h"
#include "base/file.h"
#include "cli/run.h"
#include "record/snapshot.h"

struct snapshot_state {
    const char *load;
    const char *save;
    struct snapshot loaded;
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

static bool load(struct snapshot_state *state, struct run *run, struct error *error)
{
    if (run->options.image != NULL) {
        return error_set(error,
                         "--load and --image exclude each other: a snapshot has its own RAM");
    }
    if (!snapshot_read(state->load, &state->loaded, error) ||
        !check_config(state->load, &state->loaded.machine->config, &run->options, error)) {
        return false;
    }
    run->machine = state->loaded.machine;
    state->loaded.machine = NULL;
    return true;
}

static bool prepare(void *context, struct run *run, struct error *error)
{
    struct snapshot_state *const state = context;
    return (state->save == NULL || file_check_writable(state->save, error)) &&
           (state->load == NULL || load(state, run, error));
}

static bool start(void *context, struct run *run, struct error *error)
{
    const struct snapshot_state *const state = context;
    const struct buffer *const saved = &state->loaded.host;
    struct error cause;
    if (saved->size > 0 && !host_restore(run->host, saved->bytes, saved->size, &cause)) {
        return error_set(error, "%s: %s", state->load, cause.message);
    }
    if (state->load != NULL && run->machine->registers.state != STATE_RUNNING) {
        fprintf(stderr, "ej32: %s holds a machine that has already stopped\n", state->load);
    }
    return true;
}

/* A machine that crashed can never run again, so it does not replace the one that it came from. */
static bool would_lose_work(const struct snapshot_state *state, const struct machine *machine)
{
    const bool crashed =
        machine->registers.state == STATE_ILLEGAL ||
        (machine->registers.state == STATE_HALTED && machine_exit_status(machine) != 0);
    return crashed && state->load != NULL && file_same(state->load, state->save);
}

static bool finish(void *context, struct run *run, struct error *error)
{
    const struct snapshot_state *const state = context;
    if (state->save == NULL) {
        return true;
    }
    if (would_lose_work(state, run->machine)) {
        fprintf(stderr, "ej32: the machine stopped on an error, so %s is left as it was\n",
                state->save);
        return true;
    }
    struct snapshot snapshot = {.machine = run->machine};
    const bool saved = host_save(run->host, &snapshot.host)
                           ? snapshot_write(state->save, &snapshot, error)
                           : error_set_errno(error, "cannot write %s", state->save);
    buffer_free(&snapshot.host);
    return saved;
}

static void release(void *context)
{
    snapshot_free(&((struct snapshot_state *)context)->loaded);
}

const struct feature snapshot_feature = {
    .title = "Snapshots",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct snapshot_state),
    .prepare = prepare,
    .start = start,
    .finish = finish,
    .release = release,
};
