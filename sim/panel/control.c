#include "panel/control.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/clock.h"
#include "guest/guest.h"
#include "simulator/interrupt.h"
#include "verify/lockstep.h"

#define WORK_TIME    (6 * NANOSECONDS_PER_MILLISECOND)
#define STEP_TIME    (NANOSECONDS_PER_SECOND / 3)
#define MEASURE_TIME (NANOSECONDS_PER_SECOND / 2)

enum {
    SLICE_MIN = 1 << 12,
    SLICE_MAX = 1 << 19,
    FEWEST_SLICES = 2,
    MOST_SLICES = 8 /* in one WORK_TIME */
};

static const char blanks[] = " \t\r\n";

static uint64_t present(const struct run_control *control)
{
    return control->run->simulator->machine->cycle;
}

static void remember_typing(struct run_control *control, const char *bytes, size_t count)
{
    char *const typed = control->typed;
    size_t length = strlen(typed);
    for (size_t i = 0; i < count; i++) {
        if (length == TYPED_MEMORY - 1) {
            length -= TYPED_MEMORY / 2;
            memmove(typed, typed + TYPED_MEMORY / 2, length);
        }
        if (bytes[i] == '\b') {
            length -= length > 0 && typed[length - 1] != '\n';
        } else if (bytes[i] != '\0') {
            typed[length++] = bytes[i];
        }
    }
    typed[length] = '\0';
}

static bool was_typed(const struct run_control *control, const char *name)
{
    for (const char *rest = control->typed; *rest != '\0'; rest += strspn(rest, blanks)) {
        const size_t length = strcspn(rest, blanks);
        if (length == strlen(name) && strncasecmp(rest, name, length) == 0) {
            return true;
        }
        rest += length;
    }
    return false;
}

bool control_open(struct run_control *control, const struct panel_run *run, uint64_t speed)
{
    const struct debugger_options options = {.host = run->simulator->host,
                                             .names = simulator_names(run->simulator),
                                             .until = run->until};
    *control = (struct run_control){.run = run, .pause = PAUSE_DONE, .speed = speed};
    control->debugger = debugger_create(&run->simulator->session, &options, &run->simulator->error);
    remember_typing(control, run->script_lines, strlen(run->script_lines));
    return control->debugger != NULL;
}

enum stop control_close(struct run_control *control)
{
    const struct panel_run *const run = control->run;
    if (control->debugger == NULL) {
        return STOP_FAILED;
    }
    debugger_destroy(control->debugger);

    /* The engine forgets a mismatch when the user goes back, but the run has failed all the same.
     */
    const bool differed = control->mismatch != NULL || control->pause == PAUSE_MISMATCH;
    if (control->mismatch != NULL && lockstep_mismatch(run->simulator->session.engine) == NULL) {
        fputs("ej32: ", stderr);
        mismatch_print(control->mismatch, simulator_names(run->simulator), stderr);
    }
    free(control->mismatch);

    if (control->pause == PAUSE_FAILED) {
        return STOP_FAILED;
    }
    return differed ? STOP_MISMATCH : stop_for_state(run->simulator->machine->registers.state);
}

static void restart_pace(struct run_control *control)
{
    const bool paced = control->activity == ACTIVITY_RUNNING;
    pace_init(&control->pace, paced ? control->speed : SPEED_UNLIMITED, present(control));
    control->measure_time = control->pace.start_time;
    control->measure_cycle = present(control);
    control->measured_speed = 0;
}

static void begin(struct run_control *control, enum activity activity, enum move move,
                  uint64_t argument)
{
    debugger_begin(control->debugger, move, argument);
    control->activity = activity;
    control->pause = PAUSE_NONE;
    control->begin_time = monotonic_nanoseconds();
    control->word_reached[0] = '\0';
    restart_pace(control);
}

void control_run(struct run_control *control)
{
    begin(control, ACTIVITY_RUNNING, MOVE_RUN, 0);
}

void control_pause(struct run_control *control)
{
    debugger_cancel(control->debugger);
    control->activity = ACTIVITY_PAUSED;
    control->pause = PAUSE_DONE;
}

void control_move(struct run_control *control, enum move move, uint64_t argument)
{
    begin(control, ACTIVITY_MOVING, move, argument);
}

/* An edit has ended the move in progress, and has discarded any clocks after this one. */
static void carry_on_after_edit(struct run_control *control, bool runs_on)
{
    control_pause(control);
    control->word_reached[0] = '\0';
    if (control->mismatch_cycle >= present(control)) {
        control->mismatch_cycle = UINT64_MAX;
    }
    if (runs_on) {
        control_run(control);
    }
}

void control_reset(struct run_control *control)
{
    debugger_reset(control->debugger);
    carry_on_after_edit(control,
                        control->activity == ACTIVITY_RUNNING || control->pause == PAUSE_HALT);
}

void control_set_gpio(struct run_control *control, uint32_t levels)
{
    const struct edit edit = {EDIT_FIELD, FIELD_GPIO, levels};
    debugger_edit(control->debugger, edit, &control->run->simulator->error);
    carry_on_after_edit(control, control->activity == ACTIVITY_RUNNING);
}

bool control_interrupt(struct run_control *control)
{
    if (!simulator_interrupt(control->run->simulator, control->debugger)) {
        return false;
    }
    carry_on_after_edit(control, control->activity != ACTIVITY_PAUSED);
    return true;
}

void control_set_speed(struct run_control *control, uint64_t speed)
{
    control->speed = speed;
    restart_pace(control);
}

void control_skip_to_word(struct run_control *control)
{
    if (control->activity != ACTIVITY_SKIPPING) {
        control->runs_after_skip = control->activity == ACTIVITY_RUNNING;
    }
    begin(control, ACTIVITY_SKIPPING, MOVE_INSTRUCTION, 1);
}

void control_type(struct run_control *control, const char *bytes, size_t count)
{
    remember_typing(control, bytes, count);
    if (!host_type(control->run->simulator->host, bytes, count)) {
        error_set(&control->run->simulator->error, "out of memory");
        control->activity = ACTIVITY_PAUSED;
        control->pause = PAUSE_FAILED;
    }
}

static const struct word *typed_word_entered(const struct run_control *control,
                                             uint8_t previous_code)
{
    if (!guest_executes_after(previous_code)) {
        return NULL;
    }
    const uint32_t address = control->run->simulator->machine->meters.instruction_address;
    const struct word *const word = names_at(simulator_names(control->run->simulator), address);
    return word != NULL && word->start == address && was_typed(control, word->name) ? word : NULL;
}

static enum pause skip_one_instruction(struct run_control *control)
{
    const uint8_t code = control->run->simulator->machine->meters.instruction_code;
    const enum pause pause = debugger_advance(control->debugger, control->pace.slice);
    if (pause == PAUSE_INPUT && control->runs_after_skip) {
        control_run(control);
    }
    if (pause != PAUSE_DONE) {
        return pause;
    }
    const struct word *const word = typed_word_entered(control, code);
    if (word == NULL) {
        debugger_begin(control->debugger, MOVE_INSTRUCTION, 1);
        return PAUSE_NONE;
    }
    const bool runs_on = control->runs_after_skip && control->speed != SPEED_UNLIMITED;
    if (runs_on) {
        control_run(control);
    }
    memcpy(control->word_reached, word->name, sizeof control->word_reached);
    return runs_on ? PAUSE_NONE : PAUSE_DONE;
}

static void keep_mismatch(struct run_control *control)
{
    const struct mismatch *const mismatch =
        lockstep_mismatch(control->run->simulator->session.engine);
    if (mismatch == NULL) {
        return; /* a check in the RTL failed, and the end of the run reports that */
    }
    if (control->mismatch == NULL) {
        control->mismatch = malloc(sizeof *control->mismatch);
    }
    if (control->mismatch == NULL) {
        error_set(&control->run->simulator->error, "out of memory");
        control->pause = PAUSE_FAILED;
        return;
    }
    *control->mismatch = *mismatch;
    control->mismatch_cycle = present(control);
}

static void measure_speed(struct run_control *control, uint64_t now)
{
    const uint64_t elapsed = now - control->measure_time;
    if (control->activity == ACTIVITY_RUNNING && elapsed >= MEASURE_TIME) {
        const double clocks = (double)(present(control) - control->measure_cycle);
        control->measured_speed = clocks * NANOSECONDS_PER_SECOND / (double)elapsed;
        control->measure_time = now;
        control->measure_cycle = present(control);
    }
}

static uint64_t delay_after_pause(struct run_control *control)
{
    if (control->pause == PAUSE_MISMATCH) {
        keep_mismatch(control);
    }
    if (control->pause == PAUSE_SLEEP) {
        return host_sleep_left(control->run->simulator->host);
    }
    if (control->pause != PAUSE_INPUT) {
        control->activity = ACTIVITY_PAUSED;
    }
    return WAIT_FOREVER;
}

/* Each slice ends in the middle of an instruction, which costs the fast engine dearly. */
static void fit_slice(struct pace *pace, uint64_t slices_done)
{
    if (pace->rate == SPEED_UNLIMITED && slices_done > MOST_SLICES && pace->slice < SLICE_MAX) {
        pace->slice *= 2;
    } else if (pace->rate == SPEED_UNLIMITED && slices_done < FEWEST_SLICES &&
               pace->slice > SLICE_MIN) {
        pace->slice /= 2;
    }
}

uint64_t control_work(struct run_control *control)
{
    if (control->activity == ACTIVITY_PAUSED) {
        return WAIT_FOREVER;
    }
    const uint64_t start = monotonic_nanoseconds();
    uint64_t slices = 0;
    measure_speed(control, start);
    do {
        /* A wait is not the machine's own time, so one clock is tried at once to see if it is over.
         */
        const bool waited = control->pause == PAUSE_INPUT || control->pause == PAUSE_SLEEP;
        const uint64_t clocks = waited ? 1 : control->pace.slice;
        const uint64_t delay = waited ? 0 : pace_delay(&control->pace, present(control) + clocks);
        if (delay > 0) {
            return delay;
        }
        control->pause = control->activity == ACTIVITY_SKIPPING
                             ? skip_one_instruction(control)
                             : debugger_advance(control->debugger, clocks);
        if (waited) {
            restart_pace(control);
        }
        slices++;
    } while (control->pause == PAUSE_NONE && monotonic_nanoseconds() - start < WORK_TIME);
    if (control->pause != PAUSE_NONE) {
        return delay_after_pause(control);
    }
    fit_slice(&control->pace, slices);
    return 0;
}

bool control_is_finishing_step(const struct run_control *control)
{
    return control->activity != ACTIVITY_RUNNING && control->pause == PAUSE_NONE &&
           monotonic_nanoseconds() - control->begin_time < STEP_TIME;
}

bool control_is_under_way(const struct run_control *control)
{
    return control->activity == ACTIVITY_RUNNING ||
           (control->activity != ACTIVITY_PAUSED && !control_waits_for_input(control));
}

bool control_waits_for_input(const struct run_control *control)
{
    return control->pause == PAUSE_INPUT;
}

bool control_in_past(const struct run_control *control)
{
    return present(control) < debugger_span(control->debugger).newest;
}

const struct mismatch *control_mismatch(const struct run_control *control)
{
    return control->mismatch_cycle == present(control) ? control->mismatch : NULL;
}

const struct mismatch_field *control_differs(const struct run_control *control, const char *name)
{
    const struct mismatch *const mismatch = control_mismatch(control);
    for (size_t i = 0; mismatch != NULL && i < mismatch->field_count; i++) {
        if (strcmp(mismatch->fields[i].name, name) == 0) {
            return &mismatch->fields[i];
        }
    }
    return NULL;
}
