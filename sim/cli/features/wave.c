#include "cli/features/wave.h"

#include <stddef.h>

#include "base/array.h"
#include "cli/features/recording.h"
#include "record/wave_file.h"
#include "verify/lockstep_wave.h"

struct wave {
    const char *path;
    struct wave_writer *writer;
    struct window window;
};

extern const struct feature wave_feature;

static const struct option_spec options[] = {
    {"--wave", "FILE", "write a waveform, as .fst or .vcd", OPTION_OUTPUT,
     .offset = offsetof(struct wave, path)},
};

const char **wave_path(struct run *run)
{
    struct wave *const wave = run_feature_state(run, &wave_feature);
    return &wave->path;
}

/* Before any feature has replaced a file. */
static bool prepare(void *state, struct run *run, struct error *error)
{
    const struct wave *const wave = state;
    (void)run;
    return wave->path == NULL || wave_format_for(wave->path, error) != NULL;
}

static bool start(void *state, struct run *run, struct error *error)
{
    struct wave *const wave = state;
    if (wave->path == NULL) {
        return true;
    }
    wave->writer = lockstep_wave_open(wave->path, run->simulator.session.engine,
                                      simulator_names(&run->simulator), error);
    if (wave->writer == NULL) {
        return false;
    }
    recording_attach(run, &wave->window, wave_writer_sink(wave->writer));
    return true;
}

/* Lockstep stops as soon as it can, which may be before differing registers have been drawn. */
static void show_past_mismatch(struct wave *wave, struct engine *engine)
{
    const struct mismatch *const mismatch = lockstep_mismatch(engine);
    const struct observer *const remaining = &wave->window.observer;
    if (mismatch != NULL && wave->window.opened && remaining->from == engine->machine->cycle) {
        const uint64_t until = mismatch->cycle + 1 + CLOCKS_AFTER_MISMATCH;
        lockstep_replay(engine, remaining->from,
                        until < remaining->until ? until : remaining->until,
                        lockstep_wave_viewer(wave->writer));
    }
}

static bool finish(void *state, struct run *run, struct error *error)
{
    struct wave *const wave = state;
    if (wave->writer == NULL) {
        return true;
    }
    session_remove_observer(&run->simulator.session, &wave->window.observer);
    show_past_mismatch(wave, run->simulator.session.engine);
    struct wave_summary summary;
    return wave_writer_close(wave->writer, &summary, error);
}

const struct feature wave_feature = {
    .title = "Waveforms",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct wave),
    .prepare = prepare,
    .start = start,
    .finish = finish,
};
