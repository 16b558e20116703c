/* The guest's output on its way to a file descriptor, and a status line that keeps out of its way.
 */
#ifndef EJ32_HOST_CONSOLE_SCREEN_H
#define EJ32_HOST_CONSOLE_SCREEN_H

#include "base/error.h"
#include "host/console/status_line.h"
#include "host/host.h"

enum {
    SCREEN_BUFFER_SIZE = 8 * 1024,
    LONGEST_PROMPT = 200
};

/* Start with `{.fd = fd, .is_terminal = ...}`. */
struct screen {
    int fd;
    bool is_terminal;
    int failure;               /* the errno of the first failed write */
    struct status_line status; /* hidden before the guest's next output */
    size_t column;             /* bytes since the last line end */
    size_t pending;            /* bytes not yet written */
    char line[LONGEST_PROMPT + 1];
    uint8_t bytes[SCREEN_BUFFER_SIZE];
};

struct host_output screen_output(struct screen *screen);
bool screen_flush(struct screen *screen);

/* Flushes, but leaves the unfinished last line for a line editor to draw as its prompt. */
const char *screen_take_prompt(struct screen *screen);

/* On a terminal, moves to the start of a fresh line, so that what comes next stands alone. */
void screen_end_line(struct screen *screen);

/* Whether the status line would overwrite none of the guest's output. */
bool screen_has_room_for_status(const struct screen *screen);

#endif
