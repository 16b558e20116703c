/* How a run in lockstep ends, whichever command made it. */
#include <inttypes.h>

#include "cli/run.h"
#include "verify/lockstep.h"

static bool finish(void *state, struct run *run, struct error *error)
{
    const struct engine *const engine = run->session.engine;
    const struct mismatch *const mismatch = lockstep_mismatch(engine);
    (void)state;
    (void)error;
    if (mismatch != NULL) {
        fputs("ej32: ", stderr);
        mismatch_print(mismatch, run_names(run), stderr);
    } else if (engine_is_lockstep(engine) && run->stop != STOP_FAILED) {
        fprintf(stderr, "%" PRIu64 " clocks matched\n", lockstep_clocks_matched(engine));
    }
    return true;
}

const struct feature lockstep_feature = {
    .title = "Lockstep",
    .finish = finish,
};
