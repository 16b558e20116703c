/*
 * The world as the guest sees it: the virtual UART, scripts, and the calls of protocol.h.
 *
 * A host never blocks and owns no terminal. When it lacks input, the session returns STOP_WAIT;
 * the front end feeds it with host_type or host_end_input and runs on.
 */
#ifndef EJ32_HOST_HOST_H
#define EJ32_HOST_HOST_H

#include "base/buffer.h"
#include "base/queue.h"
#include "engine/session.h"
#include "guest/names.h"

/* How the front end's keyboard and screen behave. It may be changed between runs. */
struct host_manner {
    bool converse;     /* the firmware greets, prompts and shows its errors on the UART */
    bool echo;         /* the firmware echoes the lines that it reads */
    bool crlf;         /* lines end in CR LF */
    bool live;         /* a person is typing, so `poll` does not wait to learn what comes */
    bool edits_lines;  /* the front end edits whole lines, when HOST_WANTS_LINE */
    bool ctrl_d_ends;  /* that key is the end of input */
    bool typed_to_key; /* a script that reads the UART gets typed input, not the next -e */
};

struct host_output {
    bool (*put)(void *context, uint8_t byte);        /* false stops the run with STOP_FAILED */
    void (*report)(void *context, const char *line); /* a script's error, for stderr */
    void *context;
};

/* For the calls that explain the guest's words to its user. They only read. */
struct host_guest {
    const struct machine *machine;
    struct names *(*names)(void *context); /* brought up to date */
    void *context;
};

/* What the last STOP_WAIT was for. */
enum host_want {
    HOST_WANTS_KEY,
    HOST_WANTS_LINE,
    HOST_WANTS_TIME
};

struct host;

/* The guest starts with no script, and with the working directory as all that it can reach. */
struct host *host_create(struct error *error);
void host_destroy(struct host *host);

struct port host_port(struct host *host);
struct host_manner *host_manner(struct host *host);

/* Returns the one that it replaces. */
struct host_output host_set_output(struct host *host, struct host_output output);
void host_set_guest(struct host *host, struct host_guest guest);

/* The script comes before typed input. A file is read at once, and its folder is granted. */
bool host_add_line(struct host *host, const char *text, struct error *error);
bool host_add_file(struct host *host, const char *path, struct error *error);

/* Copies the program's arguments. Its name, which the guest gets before them, may be NULL. */
bool host_set_arguments(struct host *host, const char *program, int count, char *const *arguments,
                        struct error *error);

/* Lets the guest reach a folder and all below it. */
bool host_grant(struct host *host, const char *folder, struct error *error);

bool host_type(struct host *host, const void *bytes, size_t count);
void host_end_input(struct host *host);

/* Typed bytes that the guest has not taken; a line editor takes them from here. */
struct queue *host_typed(struct host *host);

/* Hands over an edited line, without its line end. */
bool host_enter_line(struct host *host, const char *line);

/* Puts bytes that the guest has read back in front of all other input. */
bool host_unread(struct host *host, const void *bytes, size_t count);

enum host_want host_wants(const struct host *host);

/* For HOST_WANTS_TIME: the nanoseconds that the guest still wants to sleep. */
uint64_t host_sleep_left(const struct host *host);

/* Whether the guest wants an edited line, as with HOST_WANTS_LINE, but runs on meanwhile. */
bool host_awaits_line(const struct host *host);

/* For an interrupt: the guest no longer sleeps or reads a line, and unread typing is dropped. */
void host_cancel_wait(struct host *host);

/* Whether our Forth is in the middle of a file or a line of -e. */
bool host_in_script(const struct host *host);

/* Why the host itself, not its output, caused STOP_FAILED; else NULL. */
const struct error *host_failure(const struct host *host);

/*
 * For snapshots: the call in progress, the rest of a line being read, and the open files. Input
 * that the guest has not begun to read is not part of it.
 */
bool host_save(const struct host *host, struct buffer *saved);
bool host_restore(struct host *host, const uint8_t *saved, size_t size, struct error *error);

#endif
