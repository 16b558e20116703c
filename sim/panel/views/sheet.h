/* The datapath is laid out on a sheet, which is stretched to its pane. */
#ifndef EJ32_PANEL_VIEWS_SHEET_H
#define EJ32_PANEL_VIEWS_SHEET_H

#include <math.h>

#include "panel/views/views.h"

enum {
    SHEET_WIDTH = 592,
    SHEET_HEIGHT = 245
};

struct sheet {
    struct panel *panel;
    struct painter *painter;
    struct box box;
    const struct clock_record *clock; /* NULL if none has run */
};

static inline struct point to_pane(const struct sheet *sheet, struct point point)
{
    return (struct point){round(sheet->box.x + point.x * sheet->box.width / SHEET_WIDTH),
                          round(sheet->box.y + point.y * sheet->box.height / SHEET_HEIGHT)};
}

void draw_wires(const struct sheet *sheet);

#endif
