#include "debug/event_log.h"

#include <stdlib.h>

/* Pages that are never touched cost nothing, so the ring need not grow. */
bool event_log_init(struct event_log *log, size_t capacity)
{
    *log = (struct event_log){calloc(capacity, sizeof *log->events), capacity, 0, 0};
    return log->events != NULL;
}

void event_log_free(struct event_log *log)
{
    free(log->events);
}

struct event *event_log_at(const struct event_log *log, size_t index)
{
    const size_t slot = log->first + index;
    return &log->events[slot < log->capacity ? slot : slot - log->capacity];
}

size_t event_log_find(const struct event_log *log, uint64_t cycle)
{
    size_t low = 0;
    for (size_t high = log->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (event_log_at(log, middle)->cycle < cycle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

size_t event_log_find_near(const struct event_log *log, uint64_t cycle, size_t guess)
{
    const bool is_right = guess <= log->count &&
                          (guess == 0 || event_log_at(log, guess - 1)->cycle < cycle) &&
                          (guess == log->count || event_log_at(log, guess)->cycle >= cycle);
    return is_right ? guess : event_log_find(log, cycle);
}

void event_log_add(struct event_log *log, struct event event)
{
    *event_log_at(log, log->count++) = event;
}

void event_log_drop_before(struct event_log *log, uint64_t cycle)
{
    const size_t dropped = event_log_find(log, cycle);
    log->first = (size_t)(event_log_at(log, dropped) - log->events);
    log->count -= dropped;
}

void event_log_drop_from(struct event_log *log, uint64_t cycle)
{
    log->count = event_log_find(log, cycle);
}
