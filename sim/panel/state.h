/* All that the panel's views and controls share. */
#ifndef EJ32_PANEL_STATE_H
#define EJ32_PANEL_STATE_H

#include "panel/actions.h"
#include "panel/control.h"
#include "panel/heat.h"
#include "panel/layout.h"
#include "panel/selection.h"
#include "panel/transfers.h"

enum {
    HOTSPOTS_MAX = 512
};

/* A place that answers to the mouse. Each picture makes the list anew. */
struct hotspot {
    struct box box;
    enum action action;
    uint64_t argument;
    const char *hint; /* for the status line, or NULL */
};

/* A view of RAM that follows the machine until the user scrolls it. */
struct viewport {
    uint32_t top;
    bool follows;
};

struct panel {
    const struct machine *machine;
    const struct names *names;
    struct run_control control;
    struct terminal *terminal;
    struct heat heat;

    /* The clocks that led to the machine's state, oldest first. */
    struct clock_record records[DEBUGGER_RECENT_MAX];
    size_t record_count;
    uint64_t recorded_cycle;
    const struct clock_record *last_clock; /* NULL after power-up or a reset */
    struct transfers transfers;            /* of that clock */
    bool heat_is_sampled;                  /* some clocks ran unseen between two pictures */

    struct painter painter;
    struct layout layout;
    struct hotspot hotspots[HOTSPOTS_MAX];
    size_t hotspot_count;
    struct point pointer;
    struct hotspot dragged; /* its action is ACTION_NONE when there is no drag */

    struct viewport code;
    struct viewport memory;
    uint32_t page_size; /* of a row of the heat map */
    int data_stack_scroll;
    int return_stack_scroll;
    struct selection selection;
    int terminal_rows;
    int terminal_columns;
    int terminal_scroll; /* lines above the screen */
    bool has_typed;
    bool shows_help;
    bool closed;
};

#endif
