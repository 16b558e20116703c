/* The progress of long work: one line on stderr that rewrites itself, if that is a terminal. */
#ifndef EJ32_HOST_CONSOLE_STATUS_LINE_H
#define EJ32_HOST_CONSOLE_STATUS_LINE_H

#include <stdint.h>

#include "base/error.h"

struct status_line {
    bool shown;
    uint64_t due_time;
};

/* Call when the work begins. Work that is soon done never shows a line. */
void status_line_start(struct status_line *line);

/* Whether to call status_line_show now; true a few times a second. */
bool status_line_is_due(struct status_line *line);

void status_line_show(struct status_line *line, const char *format, ...) PRINTF_LIKE(2, 3);

/* Call before any other output to the terminal. */
void status_line_hide(struct status_line *line);

#endif
