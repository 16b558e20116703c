/* The parts of the window, and what they have in common. */
#ifndef EJ32_PANEL_VIEWS_VIEWS_H
#define EJ32_PANEL_VIEWS_VIEWS_H

#include "panel/state.h"

/* Takes up the machine's state and paints the whole window. */
void draw_panel(struct panel *panel);

void draw_toolbar(struct panel *panel, struct box box);
void draw_code(struct panel *panel, struct box box);
void draw_datapath(struct panel *panel, struct box box);
void draw_diagram(struct panel *panel, struct box box);
void draw_data_stack(struct panel *panel, struct box box);
void draw_return_stack(struct panel *panel, struct box box);
void draw_terminal(struct panel *panel, struct box box);
void draw_waveform(struct panel *panel, struct box box);
void draw_memory(struct panel *panel, struct box box);
void draw_timeline(struct panel *panel, struct box box);
void draw_pins(struct panel *panel, struct box box);
void draw_status(struct panel *panel, struct box box);
void draw_help(struct panel *panel, struct box box);

/* The address that would be at the top of the code after scrolling down by this many lines. */
uint32_t code_scrolled(const struct panel *panel, int lines);

enum {
    PANE_PADDING = 10,
    PANE_TITLE_HEIGHT = 24,
    SLIDER_MARGIN = 12, /* of its hotspot, beyond each end of the track */
    MEMORY_ROW_SIZE = 8,
    HEAT_MAP_COLUMNS = 64,
};

struct pane {
    struct box inside; /* below the title, and within the padding */
    double title_y;
    double title_end;
};

/* Paints the ground and the title. The hint is for wherever no later hotspot has one. */
struct pane begin_pane(struct panel *panel, struct box box, const char *title, const char *hint);

/* Small text at the right of the title. */
void draw_pane_note(struct panel *panel, const struct pane *pane, uint32_t ink, const char *note);

/* Returns whether the pointer is over it. */
bool add_hotspot(struct panel *panel, struct hotspot hotspot);

/* The topmost under the pointer, or NULL. */
const struct hotspot *hotspot_under_pointer(const struct panel *panel);

struct figure {
    char text[32];
};

/* "1,234,567" */
struct figure grouped(uint64_t number);

/* "4 Hz", "12.5 MHz" */
struct figure frequency(double clocks_a_second);

/* "in square at $01a0". An offset would be unclear after a name such as +. */
void describe_place(const struct panel *panel, char text[NAMES_TEXT_SIZE]);

uint32_t access_ink(enum access access);

#endif
