/* Which RTL runs and how it powers up, and how its own code may end a run. */
#include <inttypes.h>
#include <stddef.h>

#include "base/array.h"
#include "cli/features/wave.h"
#include "cli/rtl_options.h"
#include "verify/lockstep.h"
#include "verify/rtl_stop_report.h"

enum {
    CLOCKS_SHOWN_BEFORE = 2000
};

static bool prepare(void *state, struct run *run, struct error *error)
{
    struct rtl_options *const options = state;
    (void)error;
    options->messages = stderr;
    options->wants_probes = *wave_path(run) != NULL;
    run->rtl = options;

    const bool asks_for_rtl = options->folder != NULL || options->has_x_seed;
    if (asks_for_rtl && run->options.engine == OPTION_UNSET &&
        run->engine_kind != ENGINE_LOCKSTEP) {
        run->engine_kind = ENGINE_RTL;
    }
    return true;
}

static bool start(void *state, struct run *run, struct error *error)
{
    const struct rtl_options *const options = state;
    (void)error;
    if ((options->folder != NULL || options->has_x_seed) &&
        run->simulator.session.engine->ops->last_rtl_stop == NULL) {
        fprintf(stderr, "ej32: warning: this engine does not run the RTL, so %s does nothing\n",
                options->folder != NULL ? "--rtl" : "--x-seed");
    }
    return true;
}

/* A check that fails in lockstep is a mismatch, and gets that fuller report. */
static bool finish(void *state, struct run *run, struct error *error)
{
    const struct engine *const engine = run->simulator.session.engine;
    const struct rtl_stop *const stop = engine_rtl_stop(engine);
    (void)state;
    (void)error;
    if (stop == NULL || lockstep_mismatch(engine) != NULL) {
        return true;
    }
    fputs("ej32: ", stderr);
    rtl_stop_print(engine, simulator_names(&run->simulator), stderr);
    if (stop->stop == STOP_MISMATCH && *wave_path(run) == NULL) {
        fprintf(stderr,
                "For a waveform of the clocks up to it, add: --wave bug.fst --from %" PRIu64 "\n",
                stop->cycle > CLOCKS_SHOWN_BEFORE ? stop->cycle - CLOCKS_SHOWN_BEFORE : 0);
    }
    return true;
}

const struct feature rtl_feature = {
    .title = RTL_OPTIONS_TITLE,
    .options = rtl_option_specs,
    .option_count = ARRAY_LENGTH(rtl_option_specs),
    .state_size = sizeof(struct rtl_options),
    .prepare = prepare,
    .start = start,
    .finish = finish,
};
