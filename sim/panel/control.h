/* Runs the stepper's moves a little at a time and at the chosen speed. It knows no window. */
#ifndef EJ32_PANEL_CONTROL_H
#define EJ32_PANEL_CONTROL_H

#include "base/pace.h"
#include "debug/debugger.h"
#include "simulator/panel_plugin.h"
#include "verify/mismatch.h"

enum {
    SPEED_UNLIMITED = 0,
    TYPED_MEMORY = 1024
};

enum activity {
    ACTIVITY_PAUSED,
    ACTIVITY_RUNNING,  /* at the chosen speed; the others go as fast as they can */
    ACTIVITY_MOVING,   /* a step, or a move through history */
    ACTIVITY_SKIPPING, /* see control_skip_to_word */
};

struct run_control {
    const struct panel_run *run;
    struct debugger *debugger;
    enum activity activity;
    enum pause pause; /* what the last advance gave */
    uint64_t speed;   /* clocks a second */
    struct pace pace;
    uint64_t begin_time; /* of the activity */

    double measured_speed; /* 0 until it is known */
    uint64_t measure_time;
    uint64_t measure_cycle;

    char typed[TYPED_MEMORY];          /* the latest input */
    char word_reached[WORD_NAME_SIZE]; /* by the last skip, until another move begins */
    bool runs_after_skip;

    struct mismatch *mismatch; /* the latest, or NULL */
    uint64_t mismatch_cycle;   /* where it paused the machine */
};

/* On failure the cause is in the simulator's error. */
bool control_open(struct run_control *control, const struct panel_run *run, uint64_t speed);

/* Returns how the run ended. */
enum stop control_close(struct run_control *control);

void control_run(struct run_control *control);
void control_pause(struct run_control *control);
void control_move(struct run_control *control, enum move move, uint64_t argument);
void control_reset(struct run_control *control);
void control_set_gpio(struct run_control *control, uint32_t levels);
bool control_interrupt(struct run_control *control);
void control_set_speed(struct run_control *control, uint64_t speed);

/*
 * Forth spends thousands of clocks on reading a line and looking its words up. This passes over
 * them, to the start of the next word that the user typed. A slow run then goes on; others pause.
 */
void control_skip_to_word(struct run_control *control);

void control_type(struct run_control *control, const char *bytes, size_t count);

/* Works for a few milliseconds at most. Returns the nanoseconds until more is due. */
uint64_t control_work(struct run_control *control);

/* Whether a step has only just begun and is still at work. */
bool control_is_finishing_step(const struct run_control *control);

/* False when paused, and while a step waits for input: that looks paused to the user. */
bool control_is_under_way(const struct run_control *control);

bool control_waits_for_input(const struct run_control *control);
bool control_in_past(const struct run_control *control);

/* The mismatch, while the machine stands where it happened; else NULL. */
const struct mismatch *control_mismatch(const struct run_control *control);

/* The differing field of that name in such a mismatch, or NULL. */
const struct mismatch_field *control_differs(const struct run_control *control, const char *name);

#endif
