/* Picks the clocks of a session that go into a trace or a waveform: one unbroken stretch. */
#ifndef EJ32_RECORD_WINDOW_H
#define EJ32_RECORD_WINDOW_H

#include "engine/session.h"
#include "guest/names.h"

#define WINDOW_UNLIMITED UINT64_MAX

struct window_limits {
    uint64_t from;
    uint64_t until;      /* the first clock left out */
    uint64_t span;       /* the most clocks to take */
    const char *trigger; /* NULL, or wait from `from` for this word or $ADDRESS to be entered */
};

struct window_sink {
    void (*begin)(void *context); /* the machine stands at the start of the first clock */
    bool (*clock)(void *context, const struct clock_record *record);
    void (*end)(void *context); /* the engine has run the last clock of the window; may be NULL */
    void *context;
};

struct window {
    struct observer observer;
    struct window_limits limits;
    struct window_sink sink;
    const struct machine *machine;
    struct names *names;
    bool has_trigger_address;
    uint32_t trigger_address;
    bool opened;
    bool has_clocks;
};

/*
 * Adds the window to the session's observers; `names` is needed only for a trigger. A clock is
 * given to the sink once, even if a debugger goes back and runs it again.
 */
void window_attach(struct window *window, struct session *session, struct window_limits limits,
                   struct names *names, struct window_sink sink);

#endif
