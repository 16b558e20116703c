/* What happened to a machine from outside, in order of time, in a ring of fixed size. */
#ifndef EJ32_DEBUG_EVENT_LOG_H
#define EJ32_DEBUG_EVENT_LOG_H

#include "debug/edit.h"
#include "engine/session.h"

struct answer {
    enum port_question question;
    uint32_t function;
    uint32_t argument;
    uint32_t reply;
};

/* A log holds one kind or the other. */
struct event {
    uint64_t cycle;
    union {
        struct answer answer;
        struct edit edit;
    };
};

struct event_log {
    struct event *events;
    size_t capacity;
    size_t first;
    size_t count;
};

bool event_log_init(struct event_log *log, size_t capacity);
void event_log_free(struct event_log *log);

/* Index 0 is the oldest. */
struct event *event_log_at(const struct event_log *log, size_t index);

/* The index of the first event at `cycle` or later; `count` if there is none. */
size_t event_log_find(const struct event_log *log, uint64_t cycle);

/* The same, and at once if `guess` is right. */
size_t event_log_find_near(const struct event_log *log, uint64_t cycle, size_t guess);

/* The log must have room. */
void event_log_add(struct event_log *log, struct event event);

void event_log_drop_before(struct event_log *log, uint64_t cycle);
void event_log_drop_from(struct event_log *log, uint64_t cycle);

#endif
