/* How the `panel` command starts the panel's plugin. This header needs no SDL. */
#ifndef EJ32_SIMULATOR_PANEL_PLUGIN_H
#define EJ32_SIMULATOR_PANEL_PLUGIN_H

#include "simulator/simulator.h"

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

/* The run that the panel shows. */
struct panel_run {
    struct simulator *simulator;
    enum engine_kind engine_kind;
    uint64_t until;
    bool has_script;
    bool wants_stdin;
    const char *script_lines; /* those of -e, which count as typed */
    int (*pending_signal)(void);
};

struct panel_plugin {
    /* It leaves the host with no output. */
    enum stop (*drive)(const struct panel_run *run, const struct panel_settings *settings);
};

#endif
