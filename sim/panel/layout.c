#include "panel/layout.h"

#include <math.h>

enum {
    FULL_WIDTH = 1280,
    FULL_HEIGHT = 720,
    NARROWEST = 912,
    LOWEST = 640,
    THREE_ROWS_HEIGHT = 820,

    GAP = 6,
    TOOLBAR_HEIGHT = 50,
    TIMELINE_HEIGHT = 26,
    STATUS_HEIGHT = 28,
    TOP_ROW_HEIGHT = 352,
    CODE_WIDTH = 280,
    DATAPATH_WIDTH = 612,
    STACKS_WIDTH = 364,
    TERMINAL_WIDTH = 666, /* 80 columns */
    PINS_WIDTH = 416,
    STRIP_HEIGHT = 124,
};

/* Below this, text is too small to read, and panes give way instead. */
#define SMALLEST_SCALE 0.875

double layout_scale(int width, int height, double display_scale)
{
    /* Half of any room to spare goes to larger text, and half to more of it. */
    const double fit = fmin((double)width / FULL_WIDTH, (double)height / FULL_HEIGHT);
    const double wanted =
        fit > display_scale ? (fit + display_scale) / 2 : fmax(fit, SMALLEST_SCALE * display_scale);
    const double most = fmin((double)width / NARROWEST, (double)height / LOWEST);

    /* In eighths, a character of the body font is a whole number of pixels wide. */
    return fmax(0.5, floor(fmin(wanted, most) * 8 + 0.01) / 8);
}

static struct box take_top(struct box *rest, double height)
{
    const struct box taken = {rest->x, rest->y, rest->width, floor(height)};
    rest->y += taken.height + GAP;
    rest->height -= taken.height + GAP;
    return taken;
}

static struct box take_left(struct box *rest, double width)
{
    const struct box taken = {rest->x, rest->y, floor(width), rest->height};
    rest->x += taken.width + GAP;
    rest->width -= taken.width + GAP;
    return taken;
}

static void place_stacks(struct layout *layout, struct box box)
{
    layout->data_stack = take_left(&box, (box.width - GAP) * 0.49);
    layout->return_stack = box;
}

static void arrange_full(struct layout *layout, struct box rest)
{
    const double spare_width = layout->window.width - FULL_WIDTH;
    const double spare_height = fmax(0, layout->window.height - FULL_HEIGHT);
    struct box top = take_top(&rest, TOP_ROW_HEIGHT + spare_height * 0.45);
    layout->code = take_left(&top, CODE_WIDTH + spare_width * 0.25);
    layout->datapath = take_left(&top, DATAPATH_WIDTH + spare_width * 0.42);
    place_stacks(layout, top);

    layout->terminal = take_left(&rest, TERMINAL_WIDTH + fmax(0, spare_width - 320) * 0.4);
    layout->waveform = take_top(&rest, fmin(190, (rest.height - GAP) * 0.5));
    layout->memory = rest;
}

static void arrange_narrow(struct layout *layout, struct box rest)
{
    const bool three_rows = layout->window.height >= THREE_ROWS_HEIGHT;
    struct box top = take_top(&rest, TOP_ROW_HEIGHT);
    layout->code = take_left(&top, CODE_WIDTH + (layout->window.width - NARROWEST) * 0.4);
    layout->datapath = top;

    struct box middle = three_rows ? take_top(&rest, rest.height - STRIP_HEIGHT - GAP) : rest;
    layout->terminal = take_left(&middle, middle.width - STACKS_WIDTH - GAP);
    place_stacks(layout, middle);
    if (three_rows) {
        layout->waveform = take_left(&rest, rest.width * 0.42);
        layout->memory = rest;
    }
}

struct layout layout_arrange(double width, double height)
{
    const double footer = height - STATUS_HEIGHT - TIMELINE_HEIGHT;
    struct layout layout = {
        .window = {0, 0, width, height},
        .toolbar = {0, 0, width, TOOLBAR_HEIGHT},
        .timeline = {0, footer, width - PINS_WIDTH, TIMELINE_HEIGHT},
        .pins = {width - PINS_WIDTH, footer, PINS_WIDTH, TIMELINE_HEIGHT},
        .status = {0, footer + TIMELINE_HEIGHT, width, STATUS_HEIGHT},
    };
    const struct box panes = {GAP, TOOLBAR_HEIGHT, width - 2 * GAP, footer - TOOLBAR_HEIGHT - 2};
    if (width >= FULL_WIDTH && height >= FULL_HEIGHT) {
        arrange_full(&layout, panes);
    } else {
        arrange_narrow(&layout, panes);
    }
    return layout;
}
