/*
 * Brings our Forth back from runaway recursion.
 *
 * Once the return stack has wrapped, the way back is overwritten and the program circles the ring
 * for ever. The guest could notice only by testing at every call, so the simulator does, and sends
 * it to the firmware's word that throws. It looks at fixed clock numbers, which keeps runs the same
 * on every engine and host.
 */
#include "base/array.h"
#include "cli/features/stepper.h"
#include "debug/edit.h"

#define RESCUE_WORD "(runaway)"

enum {
    CHECK_INTERVAL = 1 << 20,
    ASTRAY_DEPTH = 8 * STACK_DEPTH, /* this far over or under the bottom, nothing comes back */
};

struct rescue {
    bool disabled;
    enum stop (*advance)(struct run *run, uint64_t until);
};

extern const struct feature wrap_rescue_feature;

static bool is_astray(const struct run *run)
{
    const struct stack_meter *const returns = &run->machine->meters.returns;
    return host_knows_guest(run->host) && returns->high > RETURN_STACK_CAPACITY &&
           (returns->depth > ASTRAY_DEPTH || returns->depth < -ASTRAY_DEPTH);
}

static bool jump_to_rescue(struct run *run)
{
    const struct word *const word = names_find(run_names(run), RESCUE_WORD);
    if (word == NULL) {
        return false;
    }
    const struct edit jump = {.kind = EDIT_JUMP, .value = word->start};
    struct debugger *const debugger = stepper_run_debugger(run);
    struct error error;
    if (debugger != NULL) {
        return debugger_edit(debugger, jump, &error);
    }
    if (!edit_check(run->machine, jump, &error)) {
        return false;
    }
    edit_apply(run->machine, jump);
    run->session.engine->ops->reload(run->session.engine);
    return true;
}

/* A rescue ends the slice, so that the warning of the wrap comes before the guest's message. */
static enum stop advance(struct run *run, uint64_t until)
{
    const struct rescue *const state = run_feature_state(run, &wrap_rescue_feature);
    for (;;) {
        const uint64_t check = (run->machine->cycle / CHECK_INTERVAL + 1) * CHECK_INTERVAL;
        const enum stop stop = state->advance(run, check < until ? check : until);
        if (stop != STOP_LIMIT || run->machine->cycle != check) {
            return stop;
        }
        if ((is_astray(run) && jump_to_rescue(run)) || check == until) {
            return STOP_LIMIT;
        }
    }
}

/* Features start in order of name, so this wraps the `advance` that any other has set. */
static bool start(void *context, struct run *run, struct error *error)
{
    struct rescue *const state = context;
    (void)error;
    if (!state->disabled && run->session.engine->ops->reload != NULL) {
        state->advance = run->advance;
        run->advance = advance;
    }
    return true;
}

static const struct option_spec options[] = {
    {"--no-rescue", NULL, "let the built-in Forth loop after a wrap, as the hardware would",
     .kind = OPTION_FLAG, .offset = offsetof(struct rescue, disabled)},
};

const struct feature wrap_rescue_feature = {
    .title = "Runaway recursion",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct rescue),
    .start = start,
};
