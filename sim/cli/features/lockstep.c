/* How a run in lockstep ends, whichever command made it. */
#include <errno.h>
#include <inttypes.h>
#include <stddef.h>

#include "base/array.h"
#include "base/file.h"
#include "base/shell_word.h"
#include "cli/features/wave.h"
#include "cli/reproduce.h"
#include "record/gtkwave_layout.h"
#include "record/wave_file.h"
#include "verify/lockstep_wave.h"

enum {
    CLOCKS_BEFORE_MISMATCH = 2000
};

_Static_assert(CLOCKS_BEFORE_MISMATCH < (int)LOCKSTEP_REPLAY_REACH, "checkpoints must reach back");

struct lockstep_state {
    const char *wave_path;
    struct reproduction reproduction;
};

static const struct option_spec options[] = {
    {"--mismatch-wave", "FILE", "if the engines differ, write a waveform of the clocks around it",
     OPTION_OUTPUT, .offset = offsetof(struct lockstep_state, wave_path)},
};

static bool start(void *context, struct run *run, struct error *error)
{
    struct lockstep_state *const state = context;
    struct engine *const engine = run->simulator.session.engine;
    if (!engine_is_lockstep(engine)) {
        return state->wave_path == NULL ||
               error_set(error, "--mismatch-wave needs ej32 cosim, or --engine lockstep");
    }
    reproduction_start(&state->reproduction, run);
    return state->wave_path == NULL || (wave_format_for(state->wave_path, error) != NULL &&
                                        file_check_writable(state->wave_path, error) &&
                                        lockstep_keep_checkpoints(engine, error));
}

/* So that plain GTKWave shows the marker too. */
static bool leave_layout(const char *wave_path, const struct wave_summary *summary,
                         struct error *error)
{
    struct buffer path = {0};
    const bool left = gtkwave_layout_path(wave_path, &path, error) &&
                      (gtkwave_layout_is_users(buffer_text(&path)) ||
                       gtkwave_layout_write(buffer_text(&path), summary, error));
    buffer_free(&path);
    return left;
}

static bool leave_waveform(const char *path, struct run *run, uint64_t cycle, struct error *error)
{
    struct engine *const engine = run->simulator.session.engine;
    struct wave_writer *const writer =
        lockstep_wave_open(path, engine, simulator_names(&run->simulator), error);
    if (writer == NULL) {
        return false;
    }
    run->rtl->messages = NULL; /* these clocks have had their say */
    const uint64_t from = cycle > CLOCKS_BEFORE_MISMATCH ? cycle - CLOCKS_BEFORE_MISMATCH : 0;
    const bool recurred = lockstep_replay(engine, from, cycle + 1 + CLOCKS_AFTER_MISMATCH,
                                          lockstep_wave_viewer(writer));
    struct wave_summary summary;
    if (!wave_writer_close(writer, &summary, error) || !leave_layout(path, &summary, error)) {
        return false;
    }
    if (!recurred) {
        fprintf(stderr,
                "The last clocks went differently when they were run again for the waveform, as "
                "they do\nif the RTL has registers of its own. To record the run itself, add: "
                "--wave FILE --from %" PRIu64 "\n",
                from);
        return true;
    }
    fputs("To see it:\n  ", stderr);
    shell_word_print(program_invocation_name, stderr);
    fputs(path[0] == '-' ? " view -- " : " view ", stderr);
    shell_word_print(path, stderr);
    fputc('\n', stderr);
    return true;
}

static bool finish(void *context, struct run *run, struct error *error)
{
    struct lockstep_state *const state = context;
    const struct engine *const engine = run->simulator.session.engine;
    const struct mismatch *const mismatch = lockstep_mismatch(engine);
    if (mismatch == NULL) {
        if (engine_is_lockstep(engine) && run->stop != STOP_FAILED && run->stop != STOP_MISMATCH) {
            fprintf(stderr, "%" PRIu64 " clocks matched\n", lockstep_clocks_matched(engine));
        }
        return true;
    }
    fputs("ej32: ", stderr);
    mismatch_print(mismatch, simulator_names(&run->simulator), stderr);
    reproduction_print(&state->reproduction, run);
    if (state->wave_path != NULL && run->simulator.machine->cycle != mismatch->machines[0]->cycle) {
        fputs("There is no waveform, because the run went on past the mismatch.\n", stderr);
    } else if (state->wave_path != NULL) {
        return leave_waveform(state->wave_path, run, mismatch->cycle, error);
    }
    if (state->wave_path == NULL && *wave_path(run) == NULL) {
        fputs("For a waveform of the clocks around it, add: --mismatch-wave bug.fst\n", stderr);
    }
    return true;
}

static void release(void *context)
{
    struct lockstep_state *const state = context;
    reproduction_release(&state->reproduction);
}

const struct feature lockstep_feature = {
    .title = "Lockstep",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct lockstep_state),
    .start = start,
    .finish = finish,
    .release = release,
};
