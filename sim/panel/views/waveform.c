/* The last clocks, as a logic analyser would show them: each value at the start of its clock. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "panel/views/views.h"

enum {
    LABEL_WIDTH = 42,
    CLOCK_WIDTH = 59,
    LEAST_ROW_HEIGHT = 15,
    SLOPE = 3
};

enum signal {
    SIGNAL_CLK,
    SIGNAL_CODE,
    SIGNAL_T,
    SIGNAL_ADDR,
    SIGNAL_DATA,
    SIGNAL_WE,
    SIGNAL_PHASE,
    SIGNAL_P,
    SIGNAL_A,
    SIGNAL_COUNT
};

struct strip {
    struct painter *painter;
    const struct clock_record *records;
    int count;
    double x; /* of the first record */
    double clock_width;
};

static uint32_t value_of(const struct clock_record *record, enum signal signal)
{
    const uint32_t values[SIGNAL_COUNT] = {
        [SIGNAL_CODE] = record->before.code,
        [SIGNAL_T] = record->before.t,
        [SIGNAL_ADDR] = record->addr,
        [SIGNAL_DATA] = record->data,
        [SIGNAL_WE] = record->we,
        [SIGNAL_PHASE] = record->before.phase,
        [SIGNAL_P] = record->before.p,
        [SIGNAL_A] = record->before.a,
    };
    return values[signal];
}

static void draw_bit(const struct strip *strip, enum signal signal, struct box row)
{
    const uint32_t ink = signal == SIGNAL_CLK ? INK_DIM : INK_WRITE;
    struct point pen = {strip->x, 0};
    for (int half = 0; half < 2 * strip->count; half++) {
        const bool high = signal == SIGNAL_CLK ? half % 2 == 0 : strip->records[half / 2].we;
        const struct point start = {pen.x, high ? row.y + 2 : box_bottom(row) - 2};
        if (half > 0) {
            paint_line(strip->painter, pen, start, 1, ink);
        }
        pen = (struct point){start.x + strip->clock_width / 2, start.y};
        paint_line(strip->painter, start, pen, 1, ink);
    }
}

static void draw_segment(const struct strip *strip, enum signal signal,
                         const struct clock_record *record, struct box box)
{
    const bool is_bus = signal == SIGNAL_ADDR || signal == SIGNAL_DATA;
    const uint32_t hue = is_bus                  ? access_ink(access_of(record))
                         : signal == SIGNAL_CODE ? INK_NAME
                                                 : INK_DIM;
    const double y = box_centre(box).y;
    const struct point corners[] = {
        {box.x, y},
        {box.x + SLOPE, box.y},
        {box_right(box) - SLOPE, box.y},
        {box_right(box), y},
        {box_right(box) - SLOPE, box_bottom(box)},
        {box.x + SLOPE, box_bottom(box)},
    };
    paint_polygon(strip->painter, corners, 6, colour_mix(INK_PANE, hue, 56));

    const struct style style = {FACE_SMALL, colour_mix(hue, INK_TEXT, 140), ALIGN_CENTRE,
                                box.width - 2};
    const uint32_t value = value_of(record, signal);
    if (signal == SIGNAL_CODE) {
        paint_text(strip->painter, box_centre(box).x, y, style, "%s", isa_name((uint8_t)value));
    } else {
        const int digits = signal == SIGNAL_DATA ? 2 : signal == SIGNAL_ADDR ? 4 : 1;
        paint_text(strip->painter, box_centre(box).x, y, style, "%0*" PRIx32, digits, value);
    }
}

static bool continues(const struct clock_record *record, enum signal signal)
{
    const bool is_bus = signal == SIGNAL_ADDR || signal == SIGNAL_DATA;
    return value_of(record, signal) == value_of(record - 1, signal) &&
           !(signal == SIGNAL_CODE && record[-1].fetch) &&
           !(is_bus && access_of(record) != access_of(record - 1));
}

static void draw_bus(const struct strip *strip, enum signal signal, struct box row)
{
    for (int start = 0, end = 1; start < strip->count; start = end++) {
        while (end < strip->count && continues(&strip->records[end], signal)) {
            end++;
        }
        draw_segment(strip, signal, &strip->records[start],
                     (struct box){strip->x + start * strip->clock_width, row.y + 1,
                                  (end - start) * strip->clock_width, row.height - 2});
    }
}

static void draw_columns(struct panel *panel, const struct strip *strip, struct box box)
{
    for (int i = 0; i < strip->count; i++) {
        const struct box column = {strip->x + i * strip->clock_width, box.y - 2, strip->clock_width,
                                   box.height + 3};
        const bool hovered = add_hotspot(panel, (struct hotspot){column, ACTION_GO_TO_CLOCK,
                                                                 strip->records[i].cycle + 1,
                                                                 "Click to go back to this clock"});
        if (&strip->records[i] == panel->last_clock) {
            paint_frame(strip->painter, column, 3, 1, colour_mix(INK_PANE, INK_LIT, 130),
                        INK_LIT_GROUND);
        } else if (hovered) {
            paint_box(strip->painter, column, 3, INK_RAISED);
        }
    }
}

void draw_waveform(struct panel *panel, struct box box)
{
    static const char *const names[SIGNAL_COUNT] = {"clk", "code",  "t", "addr", "data",
                                                    "we",  "phase", "p", "a"};
    static const enum signal order[SIGNAL_COUNT] = {SIGNAL_CLK,  SIGNAL_CODE, SIGNAL_PHASE,
                                                    SIGNAL_P,    SIGNAL_A,    SIGNAL_T,
                                                    SIGNAL_ADDR, SIGNAL_DATA, SIGNAL_WE};
    const struct pane pane = begin_pane(panel, box, "Waveform", NULL);
    const struct box inside = pane.inside;
    const double width = inside.width - LABEL_WIDTH;
    const int columns = (int)fmax(1, width / CLOCK_WIDTH);
    const int count = (int)fmin(columns, (double)panel->record_count);
    const struct strip strip = {&panel->painter, panel->records + panel->record_count - count,
                                count, box_right(inside) - count * (width / columns),
                                width / columns};
    if (count > 0) {
        char note[96];
        snprintf(note, sizeof note, "clocks %s to %s", grouped(strip.records[0].cycle).text,
                 grouped(strip.records[count - 1].cycle).text);
        draw_pane_note(panel, &pane, INK_FAINT, note);
    }
    draw_columns(panel, &strip, inside);

    /* A low strip leaves out the signals that come last in the enum. */
    const int rows = (int)fmax(1, fmin(SIGNAL_COUNT, inside.height / LEAST_ROW_HEIGHT));
    struct box row = {inside.x, inside.y, inside.width, floor(inside.height / rows)};
    for (size_t i = 0; i < SIGNAL_COUNT; i++) {
        const enum signal signal = order[i];
        if ((int)signal >= rows) {
            continue;
        }
        const bool differs = control_differs(&panel->control, names[signal]) != NULL;
        paint_text(&panel->painter, row.x, box_centre(row).y,
                   STYLE(FACE_SMALL, differs ? INK_ALARM : INK_DIM), "%s%s", names[signal],
                   differs ? "≠" : "");
        (signal == SIGNAL_CLK || signal == SIGNAL_WE ? draw_bit : draw_bus)(&strip, signal, row);
        row.y += row.height;
    }
}
