/* The panel's options. The window itself is a plugin, sim/panel. */
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "base/pace.h"
#include "base/plugin.h"
#include "cli/run_console.h"
#include "host/console/signals.h"
#include "simulator/panel_plugin.h"

#define FIELD(name) offsetof(struct panel_settings, name)

extern const struct command panel_command;

static bool set_size(void *context, const char *value, struct error *error)
{
    struct panel_settings *const settings = context;
    char *end = NULL;
    const long width = strtol(value, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || width < PANEL_MIN_WIDTH || height < PANEL_MIN_HEIGHT ||
        width > PANEL_MAX_SIDE || height > PANEL_MAX_SIDE) {
        return error_set(error, "--size needs WIDTHxHEIGHT from %dx%d to %dx%d, not '%s'",
                         PANEL_MIN_WIDTH, PANEL_MIN_HEIGHT, PANEL_MAX_SIDE, PANEL_MAX_SIDE, value);
    }
    settings->width = (int)width;
    settings->height = (int)height;
    return true;
}

static bool set_scale(void *context, const char *value, struct error *error)
{
    struct panel_settings *const settings = context;
    char *end = NULL;
    settings->scale = strtod(value, &end);
    return (*end == '\0' && settings->scale >= 1 && settings->scale <= 4) ||
           error_set(error, "--scale needs a number from 1 to 4, such as 1.5, not '%s'", value);
}

static bool set_speed(void *context, const char *value, struct error *error)
{
    struct panel_settings *const settings = context;
    return pace_parse_rate(value, &settings->speed, error);
}

static bool add_break(void *context, const char *value, struct error *error)
{
    struct panel_settings *const settings = context;
    if (settings->break_count == PANEL_MAX_BREAKS) {
        return error_set(error, "--break can be given %d times at most", PANEL_MAX_BREAKS);
    }
    settings->breaks[settings->break_count++] = value;
    return true;
}

static const struct option_spec panel_options[] = {
    {"--paused", NULL, "wait before the first clock", .kind = OPTION_FLAG, .offset = FIELD(paused)},
    {"--clock-rate", "HZ", "the speed to start at, for example 4 or 12MHz", .kind = OPTION_CUSTOM,
     .apply = set_speed},
    {"--break", "WORD|ADDR", "set a breakpoint; repeatable", .kind = OPTION_CUSTOM,
     .apply = add_break},
    {"--size", "WxH", "the window's size; the default is 1280x720", .kind = OPTION_CUSTOM,
     .apply = set_size},
    {"--scale", "FACTOR", "enlarge for a dense display; the default is the display's own",
     .kind = OPTION_CUSTOM, .apply = set_scale},
    {"--font", "FAMILY", "a monospace font; the default is the system's", .kind = OPTION_TEXT,
     .offset = FIELD(font)},
    {"--screenshot", "FILE", "save the window as .png or .bmp when the run ends, then exit",
     .kind = OPTION_OUTPUT, .offset = FIELD(screenshot)},
    {"--screen-text", "FILE", "keep all that the window shows in FILE, as text",
     .kind = OPTION_OUTPUT, .offset = FIELD(screen_text)},
};

static bool check_outputs(const struct panel_settings *settings, struct error *error)
{
    const char *const picture = settings->screenshot;
    if (picture != NULL && !file_has_extension(picture, ".png") &&
        !file_has_extension(picture, ".bmp")) {
        return error_set(error, "%s: a screenshot must end in .png or .bmp", picture);
    }
    return (picture == NULL || file_check_writable(picture, error)) &&
           (settings->screen_text == NULL || file_check_writable(settings->screen_text, error));
}

static enum stop drive(struct run *run)
{
    static const struct plugin plugin = {
        .name = "panel",
        .purpose = "the front panel",
        .packages = "libsdl2-dev, libsdl2-ttf-dev, libsdl2-image-dev, libvterm-dev and "
                    "libfontconfig-dev",
    };
    const struct panel_plugin *const panel = plugin_load(&plugin, &run->simulator.error);
    if (panel == NULL) {
        return STOP_FAILED;
    }
    struct buffer lines = {0};
    for (size_t i = 0; i < run->options.script_count; i++) {
        if (!run->options.script[i].is_file) {
            buffer_printf(&lines, "%s\n", run->options.script[i].text);
        }
    }
    const struct panel_run shown = {
        .simulator = &run->simulator,
        .engine_kind = run->engine_kind,
        .until = run->until,
        .has_script = run->has_script,
        .wants_stdin = run_wants_stdin(run),
        .script_lines = buffer_text(&lines),
        .pending_signal = signals_pending,
    };
    const enum stop stop = panel->drive(&shown, run->plan->options.settings);
    buffer_free(&lines);
    return stop;
}

static int panel_main(int argc, char **argv)
{
    struct panel_settings settings = {0};
    const struct run_plan plan = {
        .command = &panel_command,
        .options = {"Panel", panel_options, ARRAY_LENGTH(panel_options), &settings},
        .default_engine = ENGINE_FAST,
        .drive = drive,
    };
    struct run run;
    int status = EXIT_OK;
    if (!run_parse(&run, &plan, argc, argv, &status)) {
        return status;
    }
    const bool opened = check_outputs(&settings, &run.simulator.error) && run_open(&run);
    return run_close(&run, opened ? drive(&run) : STOP_FAILED);
}

const struct command panel_command = {
    .name = "panel",
    .usage = "[OPTIONS] [FILE...]",
    .summary = "watch the machine in a window",
    .details =
        "The window holds a terminal, the datapath, both stacks, the code, memory and a waveform;\n"
        "F1 lists its keys. The machine's output also goes to stdout. A halted machine stays on\n"
        "view, but with --screenshot the run ends at a halt or when its input is used up.\n",
    .examples = "ej32 panel\n"
                "ej32 panel --engine lockstep program.fs\n"
                "ej32 panel --image rom.mif --io buffer --clock-rate 4\n"
                "ej32 panel -e '2 3 + .' --break . --screenshot sum.png\n",
    .main = panel_main,
};
