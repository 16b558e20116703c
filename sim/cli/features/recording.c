#include "cli/features/recording.h"

#include <inttypes.h>
#include <stddef.h>

#include "base/array.h"
#include "host/console/signals.h"

struct recording {
    uint64_t from;
    uint64_t until; /* 0 when not given, like span */
    uint64_t span;
    bool span_is_default;
    const char *trigger;
    const struct window *window; /* any one of them, since they all open together */
};

extern const struct feature recording_feature;

static bool apply_to(void *settings, const char *value, struct error *error)
{
    struct recording *const recording = settings;
    uint64_t last = 0;
    if (!options_parse_number(value, &last)) {
        return error_set(error, "--to takes the number of a clock, not '%s'", value);
    }
    recording->until = last < WINDOW_UNLIMITED ? last + 1 : last;
    return true;
}

static bool apply_span(void *settings, const char *value, struct error *error)
{
    struct recording *const recording = settings;
    if (!options_parse_number(value, &recording->span) || recording->span == 0) {
        return error_set(error, "--span takes a number of clocks, at least 1, not '%s'", value);
    }
    return true;
}

static const struct option_spec options[] = {
    {"--from", "N", "record from clock N", OPTION_NUMBER,
     .offset = offsetof(struct recording, from)},
    {"--to", "N", "record up to and including clock N", OPTION_CUSTOM, .apply = apply_to},
    {"--trigger", "WORD", "start recording when WORD, or an address such as 0x1a0, is entered",
     OPTION_TEXT, .offset = offsetof(struct recording, trigger)},
    {"--span", "N", "record at most N clocks", OPTION_CUSTOM, .apply = apply_span},
};

static bool prepare(void *state, struct run *run, struct error *error)
{
    const struct recording *const recording = state;
    (void)run;
    if (recording->until != 0 && recording->from >= recording->until) {
        return error_set(error, "--from %" PRIu64 " comes after --to %" PRIu64, recording->from,
                         recording->until - 1);
    }
    return true;
}

void recording_set_default_span(struct run *run, uint64_t clocks)
{
    struct recording *const recording = run_feature_state(run, &recording_feature);
    if (recording->until == 0 && recording->span == 0) {
        recording->span = clocks;
        recording->span_is_default = true;
    }
}

void recording_attach(struct run *run, struct window *window, struct window_sink sink)
{
    struct recording *const recording = run_feature_state(run, &recording_feature);
    const struct window_limits limits = {
        .from = recording->from,
        .until = recording->until != 0 ? recording->until : WINDOW_UNLIMITED,
        .span = recording->span != 0 ? recording->span : WINDOW_UNLIMITED,
        .trigger = recording->trigger,
    };
    window_attach(window, &run->simulator.session, limits,
                  limits.trigger != NULL ? simulator_names(&run->simulator) : NULL, sink);
    recording->window = window;
}

/* A run that was cut short may not have come to the word's definition. */
static bool ran_to_its_end(const struct run *run)
{
    return signals_pending() == 0 &&
           (run->stop == STOP_END ||
            (run->stop == STOP_HALT && machine_exit_status(run->simulator.machine) == 0));
}

/* Only a trigger that names nothing is an error. */
static bool explain_empty_recording(const struct recording *recording, struct run *run,
                                    struct error *error)
{
    const char *const trigger = recording->trigger;
    if (trigger == NULL) {
        fprintf(stderr,
                "ej32: nothing was recorded: the run went from clock %" PRIu64 " to %" PRIu64 "\n",
                run->first_cycle, run->simulator.machine->cycle);
        return true;
    }
    const bool is_word = names_find(simulator_names(&run->simulator), trigger) != NULL;
    if (!is_word && !recording->window->has_trigger_address && ran_to_its_end(run)) {
        return error_set(error, "--trigger: no word is named '%s'", trigger);
    }
    const bool has_range = recording->from != 0 || recording->until != 0;
    const char *const hint = has_range ? " within --from and --to"
                             : is_word ? " (a word that compiles inline is not)"
                                       : "";
    fprintf(stderr, "ej32: nothing was recorded: %s was never entered%s\n", trigger, hint);
    return true;
}

static bool finish(void *state, struct run *run, struct error *error)
{
    const struct recording *const recording = state;
    const struct window *const window = recording->window;
    if (run->stop == STOP_FAILED) {
        return true;
    }
    if (window == NULL) {
        if (recording->from != 0 || recording->until != 0 || recording->span != 0 ||
            recording->trigger != NULL) {
            fputs("ej32: --from, --to, --trigger and --span do nothing without --trace or --wave\n",
                  stderr);
        }
        return true;
    }
    if (recording->span_is_default && run->simulator.machine->cycle > window->observer.until) {
        fprintf(stderr,
                "ej32: recording stopped after %" PRIu64 " clocks; choose others with --from, "
                "--to, --trigger or --span\n",
                recording->span);
    }
    return window->has_clocks || explain_empty_recording(recording, run, error);
}

const struct feature recording_feature = {
    .title = "Which clocks a trace or waveform holds",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct recording),
    .prepare = prepare,
    .finish = finish,
};
