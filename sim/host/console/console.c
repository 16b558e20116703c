#include "host/console/console.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "host/completion.h"
#include "host/console/signals.h"

enum {
    CTRL_D = 4,
    READ_SIZE = 16 * 1024,
    MOST_TYPED_AHEAD = 4 * 1024 * 1024,
    CTRL_D_PATIENCE_MILLISECONDS = 500,
    PASTE_GAP_MILLISECONDS = 10,
    LONGEST_TURN_MILLISECONDS = 20, /* of the guest, between two calls of console_service */
};

/* Whether anything came, the end of input included. */
static bool read_input(struct console *console, uint64_t patience)
{
    if (!signals_wait(console->input_fd, POLLIN, patience)) {
        return false;
    }
    uint8_t bytes[READ_SIZE];
    const ssize_t count = read(console->input_fd, bytes, sizeof bytes);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
        return false;
    }

    /* A terminal that has hung up reads as EIO, which is only its way to end. */
    const bool failed =
        count < 0 ? !console->at_terminal : !host_type(console->host, bytes, (size_t)count);
    if (failed) {
        console->input_failure = errno;
    }
    if (failed || count <= 0) {
        host_end_input(console->host);
        console->input_fd = -1;
    }
    return true;
}

static bool is_interrupted(void)
{
    return signals_pending() != 0 || signals_break_pending();
}

static int read_key(void *context)
{
    struct console *const console = context;
    struct queue *const typed = host_typed(console->host);
    while (queue_length(typed) == 0 && console->input_fd >= 0 && !is_interrupted()) {
        read_input(console, WAIT_FOREVER);
    }
    return queue_length(typed) > 0 && !is_interrupted() ? queue_take(typed) : -1;
}

/* A tab that indents is no request to complete, and nor is one in a paste, where more follows. */
static bool tab_is_text(void *context, const char *line)
{
    struct console *const console = context;
    const struct queue *const typed = host_typed(console->host);
    if (queue_length(typed) == 0 && console->input_fd >= 0) {
        read_input(console, PASTE_GAP_MILLISECONDS * NANOSECONDS_PER_MILLISECOND);
    }
    const bool more_follows = queue_length(typed) > 0;
    return more_follows || line[0] == '\0' || strchr(" \t", line[strlen(line) - 1]) != NULL;
}

static const char *candidate(void *context, const char *line, size_t word_start, size_t index)
{
    struct console *const console = context;
    if (index == 0) {
        host_complete_name(console->host, line + word_start, &console->completions);
    }
    return index < word_list_count(&console->completions)
               ? word_list_items(&console->completions)[index].name
               : NULL;
}

static bool terminal_can_edit(void)
{
    const char *const type = getenv("TERM");
    return isatty(STDOUT_FILENO) && type != NULL && type[0] != '\0' && strcmp(type, "dumb") != 0;
}

static struct host_manner choose_manner(const struct console *console)
{
    const struct console_config *const config = &console->config;
    const bool live = console->at_terminal || config->kind == CONSOLE_PTY;
    const bool converse = live || (config->reads_input && !config->has_script);
    return (struct host_manner){
        .converse = converse,
        .echo = converse,
        .crlf = config->kind == CONSOLE_PTY,
        .live = live,
        .edits_lines = console->at_terminal && terminal_can_edit(),
        .ctrl_d_ends = console->at_terminal,
        .typed_to_key = config->reads_input,
    };
}

bool console_open(struct console *console, struct host *host, struct console_config config,
                  struct error *error)
{
    *console = (struct console){.host = host, .config = config, .input_fd = -1};
    if (config.kind == CONSOLE_PTY) {
        if (!pty_open(&console->pty, error)) {
            return false;
        }
        fprintf(stderr, "ej32: the UART is on %s\n", console->pty.path);
        console->input_fd = console->pty.master;
        console->screen.fd = console->pty.master;
    } else {
        console->input_fd = config.reads_input ? STDIN_FILENO : -1;
        console->at_terminal = config.reads_input && isatty(STDIN_FILENO);
        console->screen.fd = STDOUT_FILENO;
        console->screen.is_terminal = isatty(STDOUT_FILENO);
    }
    if (console->input_fd < 0) {
        host_end_input(host);
    }
    console->manner = choose_manner(console);
    console_resume(console);
    return true;
}

void console_resume(struct console *console)
{
    fflush(stdout);
    *host_manner(console->host) = console->manner;
    host_set_output(console->host, screen_output(&console->screen));
    if (console->at_terminal) {
        terminal_try_raw();
    }
}

void console_suspend(struct console *console)
{
    console_drop_line(console);
    screen_end_line(&console->screen);
    terminal_restore();
}

bool console_close(struct console *console, struct error *error)
{
    console_drop_line(console);
    if (console->editor != NULL) {
        console->editor_api->destroy(console->editor);
    }
    buffer_free(&console->completions.storage);
    console_suspend(console);
    if (console->config.kind == CONSOLE_PTY) {
        pty_close(&console->pty);
    }
    host_set_output(console->host, (struct host_output){0});

    if (console->input_failure != 0) {
        return error_set(error, "cannot read the input: %s", strerror(console->input_failure));
    }
    return console->screen.failure == 0 ||
           error_set(error, "cannot write the output: %s", strerror(console->screen.failure));
}

/*
 * Adds up how long the guest has run without reading. A turn that took unduly long counts as an
 * ordinary one: the process was stopped, starved or blocked on its output, and the guest did not
 * run.
 */
static void time_guest(struct console *console)
{
    const uint64_t longest = LONGEST_TURN_MILLISECONDS * NANOSECONDS_PER_MILLISECOND;
    const uint64_t now = monotonic_nanoseconds();
    const uint64_t turn = now - console->turn_start;
    const size_t waiting = queue_length(host_typed(console->host));
    const bool left_unread = waiting > 0 && waiting == console->typed_at_turn_start;
    console->time_unread =
        left_unread ? console->time_unread + (turn < longest ? turn : longest) : 0;
    console->turn_start = now;
}

/* Whole lines before a Ctrl-D are a paste that is still to be obeyed. A second Ctrl-D insists. */
static bool ctrl_d_ends_busy_guest(const struct console *console)
{
    if (console->time_unread < CTRL_D_PATIENCE_MILLISECONDS * NANOSECONDS_PER_MILLISECOND) {
        return false;
    }
    const struct queue *const typed = host_typed(console->host);
    const uint8_t *const bytes = queue_bytes(typed);
    const uint8_t *const first = memchr(bytes, CTRL_D, queue_length(typed));
    if (first == NULL) {
        return false;
    }
    const size_t before = (size_t)(first - bytes);
    return memchr(bytes, '\n', before) == NULL ||
           memchr(first + 1, CTRL_D, queue_length(typed) - before - 1) != NULL;
}

/* Without the plugin, the firmware's own echo and backspace take over. */
static void open_editor(struct console *console)
{
    console->editor_api = line_editor_load();
    if (console->editor_api != NULL) {
        const struct line_editor_hooks hooks = {read_key, candidate, console, tab_is_text};
        console->editor = console->editor_api->create(hooks);
    }
    console->manner.edits_lines = console->editor != NULL;
    *host_manner(console->host) = console->manner;
}

static void enter_line(struct console *console, const char *line)
{
    /* After Ctrl-C the guest starts a fresh line by itself, and so does the shell. */
    if (line == NULL && signals_pending() != SIGINT) {
        putchar('\n');
        fflush(stdout);
    }
    if (line != NULL ? !host_enter_line(console->host, line) : !is_interrupted()) {
        host_end_input(console->host);
    }
}

/* What the guest writes while a line is being edited goes above that line. */
static bool flush_screen(struct console *console)
{
    if (console->is_editing && console->screen.pending > 0) {
        fputs("\r\033[K", stdout);
        fflush(stdout);
        screen_end_line(&console->screen);
        console->editor_api->show_line(console->editor);
    }
    return screen_flush(&console->screen);
}

static void edit_with_next_key(struct console *console)
{
    const char *line = NULL;
    if (console->editor_api->take_key(console->editor, &line)) {
        console->is_editing = false;
        enter_line(console, line);
    }
}

static void edit_line(struct console *console)
{
    if (console->is_editing) {
        flush_screen(console);
        edit_with_next_key(console);
        return;
    }
    const char *const prompt = screen_take_prompt(&console->screen);
    enter_line(console, console->editor_api->read_line(console->editor, prompt));
}

/* The editor gets the keys that have come, and the guest runs on between them. */
static void edit_beside_guest(struct console *console)
{
    const struct queue *const typed = host_typed(console->host);
    if (!host_awaits_line(console->host) || queue_length(typed) == 0) {
        return;
    }
    if (console->editor == NULL) {
        open_editor(console);
        return;
    }
    if (!console->is_editing) {
        console->editor_api->begin_line(console->editor, screen_take_prompt(&console->screen));
        console->is_editing = true;
    }
    while (console->is_editing && queue_length(typed) > 0) {
        edit_with_next_key(console);
    }
}

void console_drop_line(struct console *console)
{
    if (console->is_editing) {
        console->is_editing = false;
        console->editor_api->drop_line(console->editor);
        putchar('\n');
        fflush(stdout);
    }
}

bool console_service(struct console *console)
{
    time_guest(console);
    const struct queue *const typed = host_typed(console->host);
    if (console->manner.live && console->input_fd >= 0 && queue_length(typed) < MOST_TYPED_AHEAD) {
        read_input(console, 0);
    }
    edit_beside_guest(console);
    console->typed_at_turn_start = queue_length(typed);
    return flush_screen(console) && !(console->at_terminal && ctrl_d_ends_busy_guest(console));
}

static void wait_for_line(struct console *console)
{
    terminal_make_raw();
    if (is_interrupted()) {
        return;
    }
    if (console->editor == NULL) {
        open_editor(console);
    } else {
        edit_line(console);
    }
}

void console_wait(struct console *console)
{
    const enum host_want want = host_wants(console->host);
    if (want == HOST_WANTS_LINE) {
        wait_for_line(console);
    } else if (want == HOST_WANTS_TIME) {
        /* Not all at once, so that a Ctrl-D is seen. */
        const uint64_t longest = LONGEST_TURN_MILLISECONDS * NANOSECONDS_PER_MILLISECOND;
        const uint64_t left = host_sleep_left(console->host);
        flush_screen(console);
        signals_wait(-1, 0, left < longest ? left : longest);
    } else if (screen_flush(&console->screen)) {
        status_line_hide(&console->screen.status);
        read_input(console, WAIT_FOREVER);
    }
    if (want != HOST_WANTS_TIME) {
        console->time_unread = 0;
    }
}
