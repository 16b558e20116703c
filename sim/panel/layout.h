/* Where each part of the window goes. */
#ifndef EJ32_PANEL_LAYOUT_H
#define EJ32_PANEL_LAYOUT_H

#include "panel/draw/painter.h"

/* In units. A pane that the window has no room for is left with no height. */
struct layout {
    struct box window;
    struct box toolbar;
    struct box code;
    struct box datapath;
    struct box data_stack;
    struct box return_stack;
    struct box terminal;
    struct box waveform;
    struct box memory;
    struct box timeline;
    struct box pins;
    struct box status;
};

/* Pixels to a unit, for a window of this many pixels on a display that asks for `display_scale`. */
double layout_scale(int width, int height, double display_scale);

struct layout layout_arrange(double width, double height);

#endif
