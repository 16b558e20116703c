/* What the panel's plugin exports. This header needs no SDL. */
#ifndef EJ32_PANEL_PANEL_H
#define EJ32_PANEL_PANEL_H

#include "cli/run.h"

/* In pixels at a scale of 100%. */
enum {
    PANEL_MIN_WIDTH = 800,
    PANEL_MIN_HEIGHT = 560,
    PANEL_MAX_SIDE = 8192,
    PANEL_MAX_BREAKS = 64,
};

/* Zero or NULL leaves a choice to the panel. */
struct panel_settings {
    const char *screenshot;
    const char *screen_text;
    const char *font;
    int width;
    int height;
    double scale;
    uint64_t speed; /* clocks a second */
    bool paused;
    const char *breaks[PANEL_MAX_BREAKS];
    size_t break_count;
};

struct panel_plugin {
    enum stop (*drive)(struct run *run, const struct panel_settings *settings);
};

#endif
