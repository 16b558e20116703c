#include "host/console/status_line.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "base/clock.h"
#include "host/console/signals.h"

#define FIRST_DELAY (2 * NANOSECONDS_PER_SECOND)
#define INTERVAL    (NANOSECONDS_PER_SECOND / 4)

void status_line_start(struct status_line *line)
{
    line->due_time = monotonic_nanoseconds() + FIRST_DELAY;
}

bool status_line_is_due(struct status_line *line)
{
    const uint64_t now = monotonic_nanoseconds();
    if (now < line->due_time) {
        return false;
    }
    line->due_time = now + INTERVAL;
    return isatty(STDERR_FILENO) && !terminal_in_background(STDERR_FILENO);
}

void status_line_show(struct status_line *line, const char *format, ...)
{
    char text[80];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    fprintf(stderr, "\r%s\033[K", text);
    line->shown = true;
}

void status_line_hide(struct status_line *line)
{
    if (line->shown) {
        fputs("\r\033[K", stderr);
        line->shown = false;
    }
}
