/* The panel's main loop: a little work, a picture when one is due, then the user's events. */
#include "simulator/panel_plugin.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "panel/events.h"
#include "panel/views/views.h"

#define FRAME_TIME  (NANOSECONDS_PER_SECOND / 60)
#define PIPE_CHECK  (NANOSECONDS_PER_SECOND / 20)
#define LONGEST_NAP (NANOSECONDS_PER_SECOND / 4) /* SDL sleeps on through a signal */

enum {
    WORK_PER_DRAWING = 6, /* a busy machine gets this many times as long as a picture takes */
    MOST_TYPED_AHEAD = 1 << 20,
};

struct loop {
    const struct panel_run *run;
    const struct panel_settings *settings;
    struct window window;
    struct buffer captions;
    bool reads_stdin;
    bool stale;      /* the window shows an older state */
    bool user_waits; /* for the answer to a key or a click */
    uint64_t drawn_time;
    uint64_t drawing_time; /* that the last picture took */
    struct panel panel;
};

static bool put_byte(void *context, uint8_t byte)
{
    struct panel *const panel = context;
    terminal_record(panel->terminal, panel->machine->cycle, byte);
    return putchar(byte) != EOF;
}

static void record_text(struct panel *panel, const char *text)
{
    for (; *text != '\0'; text++) {
        terminal_record(panel->terminal, panel->machine->cycle, (uint8_t)*text);
    }
}

static void report_line(void *context, const char *line)
{
    record_text(context, "\033[31m");
    record_text(context, line);
    record_text(context, "\033[m\n");
    fflush(stdout);
    fprintf(stderr, "%s\n", line);
}

/* With --screenshot and no person to wait for, the guest gets exactly what `ej32 run` gives it. */
static void connect_host(struct loop *loop)
{
    const struct panel_run *const run = loop->run;
    const bool wants_stdin = run->wants_stdin;
    const bool at_terminal = isatty(STDIN_FILENO);
    const bool live = loop->settings->screenshot == NULL || (wants_stdin && at_terminal);
    loop->reads_stdin = wants_stdin && !at_terminal;

    *host_manner(run->simulator->host) = (struct host_manner){
        .converse = live || !run->has_script,
        .echo = live || !run->has_script,
        .live = live,
        .typed_to_key = live || loop->reads_stdin,
    };
    host_set_output(run->simulator->host,
                    (struct host_output){put_byte, report_line, &loop->panel});
    if (!live && !loop->reads_stdin) {
        host_end_input(run->simulator->host);
    }
}

/* A pipe or a file on stdin is typed in, beside the keyboard. */
static bool read_stdin(struct loop *loop)
{
    struct host *const host = loop->run->simulator->host;
    if (!loop->reads_stdin || queue_length(host_typed(host)) > MOST_TYPED_AHEAD ||
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) <= 0) {
        return true;
    }
    char bytes[16 * 1024];
    const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    if (count < 0 && errno != EBADF) {
        return errno == EINTR || errno == EAGAIN ||
               error_set_errno(&loop->run->simulator->error, "cannot read the input");
    }
    if (count > 0) {
        control_type(&loop->panel.control, bytes, (size_t)count);
        loop->stale = true;
    } else {
        loop->reads_stdin = false;
        if (!host_manner(host)->live) {
            host_end_input(host);
        }
    }
    return true;
}

static bool draw(struct loop *loop)
{
    struct painter *const painter = &loop->panel.painter;
    struct error *const error = &loop->run->simulator->error;
    const char *const text_path = loop->settings->screen_text;
    const uint64_t start = monotonic_nanoseconds();
    if (!window_prepare(&loop->window, painter, error)) {
        return false;
    }
    buffer_truncate(&loop->captions, 0);
    painter->captions = text_path != NULL ? &loop->captions : NULL;
    draw_panel(&loop->panel);
    window_show(&loop->window, &painter->canvas);
    fflush(stdout);
    const bool written = text_path == NULL ||
                         file_replace(text_path, loop->captions.bytes, loop->captions.size, error);

    loop->drawn_time = monotonic_nanoseconds();
    loop->drawing_time = loop->drawn_time - start;
    loop->stale = false;
    loop->user_waits = false;
    return written;
}

static uint64_t time_until_picture(const struct loop *loop, bool machine_is_busy)
{
    uint64_t interval = FRAME_TIME;
    if (machine_is_busy) {
        interval += loop->drawing_time * (loop->user_waits ? 1 : WORK_PER_DRAWING);
    }
    const uint64_t elapsed = monotonic_nanoseconds() - loop->drawn_time;
    return !loop->stale ? WAIT_FOREVER : elapsed < interval ? interval - elapsed : 0;
}

static uint64_t shorter(uint64_t first, uint64_t second)
{
    return first < second ? first : second;
}

/* Events wait for a short step to end, so that a quick second key does not replace the first. */
static void serve_user(struct loop *loop, uint64_t patience)
{
    const struct run_control *const control = &loop->panel.control;
    const uint64_t nap = shorter(patience, loop->reads_stdin ? PIPE_CHECK : LONGEST_NAP);
    int milliseconds = (int)((nap + NANOSECONDS_PER_MILLISECOND - 1) / NANOSECONDS_PER_MILLISECOND);
    SDL_Event event;
    bool may_go_on = !control_is_finishing_step(control);
    while (may_go_on && SDL_WaitEventTimeout(&event, milliseconds)) {
        milliseconds = 0;
        if (handle_event(&loop->panel, &loop->window, &event)) {
            loop->stale = true;
            loop->user_waits = true;
        }
        may_go_on = event.type == SDL_MOUSEMOTION || !control_is_finishing_step(control);
    }
}

static bool run_is_over(const struct loop *loop)
{
    const struct run_control *const control = &loop->panel.control;
    const bool is_unattended = !host_manner(loop->run->simulator->host)->live && !loop->reads_stdin;
    if (loop->panel.closed || loop->run->pending_signal() != 0) {
        return true;
    }
    switch (control->pause) {
    case PAUSE_LIMIT:
    case PAUSE_END:
    case PAUSE_FAILED:
        return true;
    case PAUSE_HALT:
    case PAUSE_ILLEGAL:
    case PAUSE_MISMATCH:
        return loop->settings->screenshot != NULL;
    case PAUSE_BREAKPOINT:
        return is_unattended;
    case PAUSE_DONE:
        return is_unattended && loop->settings->paused;
    default:
        return false;
    }
}

static uint64_t work(struct loop *loop)
{
    struct run_control *const control = &loop->panel.control;
    const enum pause pause = control->pause;
    const uint64_t cycle = loop->run->simulator->machine->cycle;
    const uint64_t delay = control_work(control);
    loop->stale |= control->pause != pause || loop->run->simulator->machine->cycle != cycle;
    return delay;
}

static bool run_loop(struct loop *loop)
{
    if (!draw(loop)) {
        return false;
    }
    while (read_stdin(loop)) {
        const uint64_t delay = work(loop);
        if (run_is_over(loop)) {
            return true;
        }
        if (time_until_picture(loop, delay == 0) == 0 && !draw(loop)) {
            return false;
        }
        serve_user(loop, shorter(delay, time_until_picture(loop, false)));
    }
    return false;
}

static bool set_breakpoints(struct loop *loop)
{
    struct breakpoints *const list = debugger_breakpoints(loop->panel.control.debugger);
    for (size_t i = 0; i < loop->settings->break_count; i++) {
        const char *const place = loop->settings->breaks[i];
        const struct word *const word = names_find(simulator_names(loop->run->simulator), place);
        char *end = NULL;
        const char *const digits = place + (place[0] == '$');
        const unsigned long address = word != NULL ? word->start : strtoul(digits, &end, 16);
        if (word == NULL && (end == digits || *end != '\0' ||
                             address >= loop->run->simulator->machine->config.ram_size)) {
            return error_set(&loop->run->simulator->error,
                             "--break: '%s' is neither a word of the image nor an address in RAM",
                             place);
        }
        if (breakpoints_at(list, (uint32_t)address) == NULL) {
            breakpoints_toggle(list, (uint32_t)address);
        }
    }
    return true;
}

static bool open_panel(struct loop *loop)
{
    struct panel *const panel = &loop->panel;
    const struct panel_settings *const settings = loop->settings;
    struct error *const error = &loop->run->simulator->error;
    panel->machine = loop->run->simulator->machine;
    panel->recorded_cycle = panel->machine->cycle;
    panel->pointer = (struct point){-1, -1};
    panel->dragged.action = ACTION_NONE;
    panel->code.follows = true;
    panel->memory.follows = true;
    panel->terminal = terminal_create(INK_TEXT, INK_WELL);
    if (panel->terminal == NULL) {
        return error_set(error, "out of memory");
    }
    connect_host(loop);
    if (!control_open(&panel->control, loop->run, settings->speed) || !set_breakpoints(loop) ||
        !font_find(settings->font, &panel->painter.regular, &panel->painter.bold, error) ||
        !window_open(&loop->window, settings, error)) {
        return false;
    }
    if (!settings->paused) {
        control_run(&panel->control);
    }
    return true;
}

static bool take_last_picture(struct loop *loop)
{
    const char *const path = loop->settings->screenshot;
    return draw(loop) && (path == NULL || save_picture(&loop->panel.painter.canvas, path,
                                                       &loop->run->simulator->error));
}

static enum stop drive(const struct panel_run *run, const struct panel_settings *settings)
{
    struct loop *const loop = calloc(1, sizeof *loop);
    if (loop == NULL) {
        error_set(&run->simulator->error, "out of memory");
        return STOP_FAILED;
    }
    loop->run = run;
    loop->settings = settings;
    const bool succeeded = open_panel(loop) && run_loop(loop) && take_last_picture(loop);
    const enum stop stop = control_close(&loop->panel.control);

    host_set_output(run->simulator->host, (struct host_output){0});
    painter_free(&loop->panel.painter);
    heat_free(&loop->panel.heat);
    window_close(&loop->window);
    terminal_destroy(loop->panel.terminal);
    buffer_free(&loop->captions);
    free(loop);
    return succeeded ? stop : STOP_FAILED;
}

__attribute__((visibility("default"))) const struct panel_plugin ej32_plugin_panel = {drive};
