#include "host/console/screen.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "host/console/signals.h"

bool screen_has_room_for_status(const struct screen *screen)
{
    return !screen->is_terminal || screen->column == 0;
}

/* Once a signal has asked the program to end, a reader that does not read is not waited for. */
static bool may_retry(const struct screen *screen)
{
    if (errno == EAGAIN) {
        signals_take_break();
        signals_wait(screen->fd, POLLOUT, WAIT_FOREVER);
    }
    return (errno == EAGAIN || errno == EINTR) && signals_pending() == 0;
}

static void write_all(struct screen *screen, const uint8_t *bytes, size_t count)
{
    if (count > 0 && screen->is_terminal) {
        status_line_hide(&screen->status);
    }
    while (count > 0 && screen->failure == 0) {
        const ssize_t written = write(screen->fd, bytes, count);
        if (written < 0 && !may_retry(screen)) {
            screen->failure = errno;
        } else if (written >= 0) {
            bytes += written;
            count -= (size_t)written;
            screen->failure = count > 0 && signals_pending() != 0 ? EINTR : 0;
        }
    }
}

bool screen_flush(struct screen *screen)
{
    write_all(screen, screen->bytes, screen->pending);
    screen->pending = 0;
    return screen->failure == 0;
}

static bool put(void *context, uint8_t byte)
{
    struct screen *const screen = context;
    if (byte == '\n' || byte == '\r') {
        screen->column = 0;
    } else if (screen->column++ < LONGEST_PROMPT) {
        screen->line[screen->column - 1] = (char)byte;
    }
    screen->bytes[screen->pending++] = byte;
    return screen->pending < SCREEN_BUFFER_SIZE || screen_flush(screen);
}

void screen_end_line(struct screen *screen)
{
    if (screen->is_terminal && screen->column > 0) {
        put(screen, '\n');
    }
    screen_flush(screen);
    status_line_hide(&screen->status);
}

static void report(void *context, const char *line)
{
    screen_end_line(context);
    fprintf(stderr, "%s\n", line);
}

struct host_output screen_output(struct screen *screen)
{
    return (struct host_output){put, report, screen};
}

static bool line_is_plain(const struct screen *screen)
{
    if (screen->column > LONGEST_PROMPT) {
        return false;
    }
    for (size_t i = 0; i < screen->column; i++) {
        if ((uint8_t)screen->line[i] < ' ') {
            return false;
        }
    }
    return true;
}

const char *screen_take_prompt(struct screen *screen)
{
    const size_t length = line_is_plain(screen) ? screen->column : 0;
    const bool partly_shown = length > screen->pending;
    screen->pending = partly_shown ? 0 : screen->pending - length;
    if (partly_shown) {
        put(screen, '\r');
    }
    screen_flush(screen);
    status_line_hide(&screen->status);
    screen->column = 0;
    screen->line[length] = '\0';
    return screen->line;
}
