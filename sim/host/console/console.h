/* Joins a host to the user: to stdin and stdout, be they files or a terminal, or to a pty. */
#ifndef EJ32_HOST_CONSOLE_CONSOLE_H
#define EJ32_HOST_CONSOLE_CONSOLE_H

#include "host/console/line_editor.h"
#include "host/console/pty.h"
#include "host/console/screen.h"
#include "image/word_list.h"

enum console_kind {
    CONSOLE_STDIO,
    CONSOLE_PTY
};

struct console_config {
    enum console_kind kind;
    bool has_script;
    bool reads_input; /* after the script, or in place of one */
};

struct console {
    struct host *host;
    struct console_config config;
    struct host_manner manner;
    int input_fd;      /* -1 once input has ended */
    int input_failure; /* an errno */
    bool at_terminal;  /* stdin is a terminal, and it is read */
    struct pty pty;
    const struct line_editor_api *editor_api;
    struct line_editor *editor;
    bool is_editing; /* a line has been begun while the guest runs on */
    struct word_list completions;
    uint64_t time_unread; /* the nanoseconds that the guest has run with typed input unread */
    uint64_t turn_start;
    size_t typed_at_turn_start;
    struct screen screen;
};

bool console_open(struct console *console, struct host *host, struct console_config config,
                  struct error *error);

/* Returns false if output could not be written. */
bool console_close(struct console *console, struct error *error);

/* Call every few milliseconds while the guest runs. False says that the user ended the run. */
bool console_service(struct console *console);

/* After STOP_WAIT: sleeps until the host has what it wants, or a signal comes. */
void console_wait(struct console *console);

/* After an interrupt: gives up the line that is being edited while the guest runs on, if any. */
void console_drop_line(struct console *console);

/* Lends the terminal to another front end, and takes it back. */
void console_suspend(struct console *console);
void console_resume(struct console *console);

#endif
