/* The foot of the window: the timeline, and a line that says what is going on. */
#include <math.h>

#include "panel/views/views.h"

enum {
    SLOW_SPEED = 1000, /* below it, reading a line takes long enough to puzzle a newcomer */
};

struct report {
    const char *state;
    uint32_t ink;
    char detail[PAINT_TEXT_SIZE];
};

void draw_timeline(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const struct span span = debugger_span(panel->control.debugger);
    const double y = box_centre(box).y;
    paint_part(painter, "Timeline", box);
    paint_text(painter, 16, y, STYLE(FACE_BOLD, INK_DIM), "History");

    /* The track keeps its ends while it is dragged, because they depend on the span alone. */
    const struct figure oldest = grouped(span.oldest);
    const struct figure newest = grouped(span.newest);
    const double left =
        paint_text(painter, 88, y, STYLE(FACE_SMALL, INK_FAINT), "%s", oldest.text) + 4;
    const double right =
        box_right(box) - 20 - fmax(63, text_width(painter, FACE_SMALL, newest.text));
    paint_text(painter, box_right(box) - 16, y, STYLE(FACE_SMALL, INK_FAINT, ALIGN_RIGHT), "%s",
               newest.text);

    const struct box track = {left + SLIDER_MARGIN, y - 2, right - left - 2 * SLIDER_MARGIN, 4};
    const double length = (double)(span.newest - span.oldest);
    const double share = length > 0 ? (double)(panel->machine->cycle - span.oldest) / length : 1;
    const uint32_t ink = control_in_past(&panel->control) ? INK_NAME : INK_FETCH;
    paint_box(painter, track, 2, INK_WIRE);
    paint_box(painter, (struct box){track.x, track.y, track.width * share, track.height}, 2, ink);
    paint_disc(painter, (struct point){track.x + track.width * share, y}, 6, INK_TEXT);
    paint_mark(painter, track, "slider");
    add_hotspot(panel, (struct hotspot){{left, box.y, right - left, box.height},
                                        ACTION_DRAG_TIMELINE,
                                        0,
                                        "Drag to any clock that has run; the wheel moves by one"});
}

#define REPORT(report, name, colour, ...)                                                          \
    ((report)->state = (name), (report)->ink = (colour),                                           \
     (void)snprintf((report)->detail, sizeof((report)->detail), __VA_ARGS__))

static void report_pause(const struct panel *panel, struct report *report)
{
    const struct run_control *const control = &panel->control;
    char place[NAMES_TEXT_SIZE];
    describe_place(panel, place);
    if (control->pause == PAUSE_BREAKPOINT) {
        REPORT(report, "Breakpoint", INK_ALARM, "%s. F5 runs on, F6 steps a clock.", place);
    } else if (control->pause == PAUSE_END) {
        REPORT(report, "Finished", INK_DIM, "The input is used up.");
    } else if (control->pause == PAUSE_LIMIT) {
        REPORT(report, "Finished", INK_DIM, "The clocks that were asked for have run.");
    } else if (control->pause == PAUSE_DIVERGED) {
        REPORT(report, "Paused", INK_LIT,
               "The run has left its past; F5 lets it touch files anew.");
    } else if (control_in_past(control)) {
        REPORT(report, "In the past", INK_NAME, "%s. %s", place,
               control->pause == PAUSE_OLDEST ? "History starts here."
                                              : "F5 replays, Ctrl+End returns to the present.");
    } else if (control->word_reached[0] != '\0') {
        REPORT(report, "Paused", INK_LIT,
               "at your word ‘%s’. F6 steps a clock, F10 finds the next.", control->word_reached);
    } else {
        REPORT(report, "Paused", INK_LIT, "%s. F5 runs, F6 steps a clock.", place);
    }
}

static void report_motion(const struct panel *panel, struct report *report)
{
    const struct run_control *const control = &panel->control;
    const char *const state = control_in_past(control) ? "Replaying" : "Running";
    if (!control_is_under_way(control)) {
        REPORT(report, "Waiting for input", INK_LIT, "The step goes on when you type. F5 runs.");
    } else if (control_waits_for_input(control)) {
        REPORT(report, "Waiting for input", INK_FETCH, "%s",
               panel->has_typed || names_find(panel->names, "+") == NULL
                   ? "No clocks pass until you type."
                   : "Type ‘2 3 + .’ and press Shift+Enter to watch it run.");
    } else if (control->pause == PAUSE_SLEEP) {
        REPORT(report, "Sleeping", INK_FETCH, "The program asked the host for a delay.");
    } else if (control->activity != ACTIVITY_RUNNING) {
        REPORT(report, "Stepping", INK_READ, "F5 gives up and pauses.");
    } else if (control->speed != SPEED_UNLIMITED && control->speed < SLOW_SPEED) {
        REPORT(report, state, INK_READ, "%s",
               panel->has_typed ? "F10 skips the interpreter's work, to the next word you typed."
                                : "F3 is faster, F5 pauses.");
    } else if (control->measured_speed > 0) {
        REPORT(report, state, INK_READ, "at %s. F2 is slower, F5 pauses.",
               frequency(control->measured_speed).text);
    } else {
        REPORT(report, state, INK_READ, "F2 is slower, F5 pauses.");
    }
}

static struct report make_report(const struct panel *panel)
{
    const struct machine *const machine = panel->machine;
    const struct mismatch *const mismatch = control_mismatch(&panel->control);
    struct report report;
    if (mismatch != NULL) {
        REPORT(&report, "Mismatch", INK_ALARM,
               "The fields marked ≠ differ. F5 runs on from the %s.",
               mismatch->side_names[SIDE_REFERENCE]);
    } else if (machine->registers.state == STATE_HALTED) {
        REPORT(&report, "Halted", INK_DIM, "with status %d. F4 goes back, F12 resets.",
               machine_exit_status(machine));
    } else if (machine->registers.state == STATE_ILLEGAL) {
        REPORT(&report, "Illegal opcode", INK_ALARM, "$%02x. F4 goes back, F12 resets.",
               machine->registers.code);
    } else if (panel->control.activity == ACTIVITY_PAUSED) {
        report_pause(panel, &report);
    } else {
        report_motion(panel, &report);
    }
    return report;
}

void draw_status(struct panel *panel, struct box box)
{
    struct painter *const painter = &panel->painter;
    const struct report report = make_report(panel);
    const double y = box.y + 12;
    paint_part(painter, "Status", box);

    const struct box pill = {6, y - 10, text_width(painter, FACE_BOLD, report.state) + 20, 20};
    paint_box(painter, pill, 6, colour_mix(INK_WINDOW, report.ink, 48));
    paint_text(painter, pill.x + 10, y, STYLE(FACE_BOLD, report.ink), "%s", report.state);

    char clock[48];
    snprintf(clock, sizeof clock, "clock %s", grouped(panel->machine->cycle).text);
    const double left = box_right(pill) + 10;
    const double right = box_right(box) - 16 - text_width(painter, FACE_BOLD, clock);
    const double end =
        paint_text(painter, left, y, STYLE(FACE_BODY, INK_TEXT, .room = right - left - 12), "%s",
                   report.detail);
    paint_text(painter, right, y, STYLE(FACE_BOLD, INK_TEXT), "%s", clock);

    const struct hotspot *const hotspot = hotspot_under_pointer(panel);
    if (hotspot == NULL || hotspot->hint == NULL || panel->shows_help) {
        return;
    }
    const double room = right - 24 - end - 16;
    if (text_width(painter, FACE_SMALL, hotspot->hint) <= room) {
        paint_text(painter, right - 24, y, STYLE(FACE_SMALL, INK_DIM, ALIGN_RIGHT), "%s",
                   hotspot->hint);
    }
}
