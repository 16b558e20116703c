#include "cli/features/stepper.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/features.h"
#include "cli/run_console.h"
#include "cli/stepper/prompt.h"
#include "cli/stepper/source.h"

struct stepping_run {
    struct stepper *stepper;
    struct prompt prompt;
    enum pause pause; /* why the machine left the console; PAUSE_DONE for the break key */
    bool has_greeted;
    char map_folder[PATH_MAX];
    char project_folder[PATH_MAX];
    char installed_folder[PATH_MAX];
};

extern const struct feature stepper_feature;

/* A map's paths may be relative to its own folder, and the built-in one's to the project's.
 */
static void find_source_folders(struct stepping_run *state, const struct run *run,
                                struct stepper_config *config)
{
    const char *const map = run->options.map != NULL ? run->options.map : run->options.image;
    if (map != NULL) {
        snprintf(state->map_folder, sizeof state->map_folder, "%s", map);
        config->source_folders[0] = dirname(state->map_folder);
    }
    if (realpath("/proc/self/exe", state->project_folder) != NULL) {
        const char *const top = dirname(dirname(state->project_folder));
        snprintf(state->installed_folder, sizeof state->installed_folder, "%s/share/ej32", top);
        config->source_folders[1] = top;
        config->source_folders[2] = state->installed_folder;
    }
}

static void expect_script(struct stepper *stepper, const struct run_options *options)
{
    struct buffer text = {0};
    for (size_t i = 0; i < options->script_count; i++) {
        const struct script_item *const item = &options->script[i];
        if (!item->is_file) {
            stepper_expect_source(stepper, item->text);
        } else if (source_read(item->text, &text)) {
            stepper_expect_source(stepper, buffer_text(&text));
        }
    }
    buffer_free(&text);
}

static bool wants_colour(FILE *out)
{
    const char *const refusal = getenv("NO_COLOR");
    const char *const terminal = getenv("TERM");
    return isatty(STDIN_FILENO) && isatty(fileno(out)) && (refusal == NULL || refusal[0] == '\0') &&
           terminal != NULL && strcmp(terminal, "dumb") != 0;
}

/* To someone who has been in the stepper. BYE still ends the run. */
static bool deserves_a_look(enum pause pause, const struct machine *machine)
{
    return pause == PAUSE_BREAKPOINT || pause == PAUSE_DIVERGED || pause == PAUSE_ILLEGAL ||
           pause == PAUSE_MISMATCH || (pause == PAUSE_HALT && machine_exit_status(machine) != 0);
}

/* What the console runs goes through the debugger too, so it is in history and meets breakpoints.
 */
static enum stop advance(void *context, uint64_t until)
{
    struct run *const run = context;
    struct stepping_run *const state = run_feature_state(run, &stepper_feature);
    struct debugger *const debugger = stepper_debugger(state->stepper);
    if (!debugger_is_moving(debugger)) {
        debugger_begin(debugger, MOVE_RUN, 0);
    }
    const enum pause pause = debugger_advance(debugger, until - run->simulator.machine->cycle);
    if (state->has_greeted && deserves_a_look(pause, run->simulator.machine)) {
        state->pause = pause;
        return STOP_WATCH;
    }
    switch (pause) {
    case PAUSE_INPUT:
    case PAUSE_SLEEP:
        return STOP_WAIT;
    case PAUSE_END:
        return STOP_END;
    case PAUSE_FAILED:
        return STOP_FAILED;
    case PAUSE_HALT:
        return STOP_HALT;
    case PAUSE_ILLEGAL:
        return STOP_ILLEGAL;
    case PAUSE_MISMATCH:
        return STOP_MISMATCH;
    default:
        return STOP_LIMIT;
    }
}

/* The run ends at the clock that the user is at. A snapshot then holds the input that lay ahead. */
static enum stop leave(const struct stepping_run *state, const struct run *run)
{
    const enum stop stop = stop_for_state(run->simulator.machine->registers.state);
    debugger_discard_future(stepper_debugger(state->stepper));
    if (stepper_saw_mismatch(state->stepper)) {
        return STOP_MISMATCH;
    }
    return stop != STOP_LIMIT || run->simulator.machine->cycle >= run->until ? stop : STOP_END;
}

static void greet(struct stepping_run *state, struct run *run)
{
    simulator_names(&run->simulator); /* reads the built-in map */
    expect_script(state->stepper, &run->options);
    if (isatty(STDIN_FILENO)) {
        fputs("ej32 stepper: 'help' lists the commands, and 'resume' gives the keyboard to the "
              "guest.\n",
              state->prompt.out);
    }
    state->has_greeted = true;
}

static enum stepper_outcome converse(struct stepping_run *state, struct run *run)
{
    if (!state->has_greeted) {
        greet(state, run);
    }
    debugger_cancel(stepper_debugger(state->stepper));
    stepper_take_host(state->stepper);
    stepper_report(state->stepper, state->pause);
    state->pause = PAUSE_DONE;
    const enum stepper_outcome outcome = prompt_converse(&state->prompt, &run->simulator.error);
    if (outcome == STEPPER_RESUME) {
        fputs("Running; Ctrl-\\ comes back to the stepper.\n", state->prompt.out);
    }
    return outcome;
}

static enum stop on_break(struct run *run)
{
    struct stepping_run *const state = run_feature_state(run, &stepper_feature);
    if (state->stepper == NULL) {
        fputs("ej32: the stepper cannot reach into the SoC\n", stderr);
        return STOP_LIMIT;
    }
    const enum stepper_outcome outcome = converse(state, run);
    if (outcome == STEPPER_RESUME) {
        return STOP_LIMIT;
    }
    return outcome == STEPPER_FAILED ? STOP_FAILED : leave(state, run);
}

enum stop stepper_drive(struct run *run)
{
    struct stepping_run *const state = run_feature_state(run, &stepper_feature);
    host_manner(run->simulator.host)->typed_to_key =
        run->options.interactive || run->options.script_count == 0;
    const enum stepper_outcome outcome = converse(state, run);
    if (outcome == STEPPER_RESUME) {
        run->options.interactive = true;
        return run_at_console(run);
    }
    return outcome == STEPPER_FAILED ? STOP_FAILED : leave(state, run);
}

static bool start(void *context, struct run *run, struct error *error)
{
    struct stepping_run *const state = context;
    const bool is_debug = run->plan->drive == stepper_drive;
    const bool is_at_terminal = run->plan->drive == NULL && isatty(STDIN_FILENO);
    run->on_break = on_break;
    if (!(is_debug || is_at_terminal) || run->simulator.session.engine->ops->reload == NULL) {
        return true;
    }

    /* Under `run`, a redirected stdout is the guest's alone. */
    FILE *const out = is_debug || isatty(STDOUT_FILENO) ? stdout : stderr;
    struct stepper_config config = {
        .session = &run->simulator.session,
        .debugger = {.host = run->simulator.host,
                     .names = run->simulator.names,
                     .until = run->until},
        .out = out,
        .errors = stderr,
        .guest_out = stdout,
        .colour = wants_colour(out),
        .can_resume = isatty(STDIN_FILENO),
        .hooks = prompt_hooks(),
    };
    find_source_folders(state, run, &config);
    state->stepper = stepper_create(&config, error);
    state->prompt = (struct prompt){.stepper = state->stepper, .out = out};
    state->pause = PAUSE_DONE;
    run->simulator.runner = (struct runner){advance, run};
    if (state->stepper == NULL) {
        return false;
    }
    run->debugger = stepper_debugger(state->stepper);
    return true;
}

/* The debugger must go before the engine does. */
static bool finish(void *context, struct run *run, struct error *error)
{
    struct stepping_run *const state = context;
    (void)error;
    run->debugger = NULL;
    prompt_free(&state->prompt);
    stepper_destroy(state->stepper);
    return true;
}

const struct feature stepper_feature = {
    .title = "Stepper",
    .state_size = sizeof(struct stepping_run),
    .start = start,
    .finish = finish,
};
