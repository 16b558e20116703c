/*
 * Stepping, breakpoints and time travel over a session, with no user interface.
 *
 * A move is begun, then advanced in slices of clocks until it pauses:
 *
 *     debugger_begin(debugger, MOVE_OVER, 1);
 *     while (debugger_advance(debugger, 100000) == PAUSE_NONE) { ...serve the user... }
 *
 * Read the state from the session's machine between slices, and change it only by debugger_edit.
 * The session's engine, port and observers get only new clocks. Those of the past run on a C engine
 * and are answered from a log, so no output or host call happens twice.
 */
#ifndef EJ32_DEBUG_DEBUGGER_H
#define EJ32_DEBUG_DEBUGGER_H

#include "debug/breakpoints.h"
#include "debug/edit.h"
#include "guest/names.h"
#include "host/host.h"

/* Zero picks the default; together the defaults keep history under 256 MiB. */
struct history_limits {
    uint64_t snapshot_interval; /* clocks */
    size_t snapshots;
    size_t events; /* input bytes and host calls; beyond this the oldest history is forgotten */
};

struct debugger_options {
    struct host *host;   /* behind the port; if NULL, an edit drops the input after it */
    struct names *names; /* for BREAK_LATER, and to tell tail calls from jumps; may be NULL */
    uint64_t until;      /* no move goes past this clock; UINT64_MAX for no limit */
    struct history_limits limits;
};

/* The first six stop at breakpoints. Each comment says what the move's argument is. */
enum move {
    MOVE_CLOCK,              /* how many */
    MOVE_INSTRUCTION,        /* how many; ends at an instruction's first clock, like the next two */
    MOVE_OVER,               /* how many instructions, taking each call as one */
    MOVE_OUT,                /* how many words to leave */
    MOVE_RUN,                /* unused */
    MOVE_RUN_TO,             /* the address of an instruction */
    MOVE_GOTO,               /* a clock number, in the past or the future */
    MOVE_BACK,               /* how many clocks */
    MOVE_BACK_INSTRUCTION,   /* how many */
    MOVE_BACK_TO_BREAK,      /* unused; to where MOVE_RUN would last have stopped */
    MOVE_BACK_TO_WRITE,      /* an address; to just after the last clock that wrote it */
    MOVE_BACK_TO_CELL_WRITE, /* the same, for any of the four bytes from there */
};

/* The first four leave the move in progress, so that advancing again goes on with it. */
enum pause {
    PAUSE_NONE,     /* the slice is used up */
    PAUSE_INPUT,    /* the guest wants input that has not come yet */
    PAUSE_SLEEP,    /* the guest sleeps; see host_sleep_left */
    PAUSE_DIVERGED, /* see debugger_edit */

    PAUSE_DONE,       /* the move is complete, or there was none */
    PAUSE_BREAKPOINT, /* see debugger_hit */
    PAUSE_OLDEST,     /* a move backward came to the start of history */
    PAUSE_LIMIT,      /* options.until */
    PAUSE_END,        /* the guest wants input after its end */
    PAUSE_HALT,
    PAUSE_ILLEGAL,
    PAUSE_MISMATCH, /* lockstep_mismatch tells more, until the next edit or move backward */
    PAUSE_FAILED,   /* as STOP_FAILED */
};

/* The clocks that history can go to; both ends are among them. */
struct span {
    uint64_t oldest;
    uint64_t newest;
};

enum {
    DEBUGGER_RECENT_MAX = 4096
};

struct debugger;

/* History starts now. From here on, run the session only through the debugger. */
struct debugger *debugger_create(struct session *session, const struct debugger_options *options,
                                 struct error *error);

/* Leaves the machine where it is, and the session fit to settle or to run on. */
void debugger_destroy(struct debugger *debugger);

/* Replaces the move in progress, if any. No clock runs yet. */
void debugger_begin(struct debugger *debugger, enum move move, uint64_t argument);

/* Works for at most `clocks` clocks. A move through history changes the machine only at its end. */
enum pause debugger_advance(struct debugger *debugger, uint64_t clocks);

void debugger_cancel(struct debugger *debugger);
bool debugger_is_moving(const struct debugger *debugger);

/* The list may be changed at any time, also in the middle of a move. */
struct breakpoints *debugger_breakpoints(struct debugger *debugger);

/* The number of the breakpoint behind the last PAUSE_BREAKPOINT. */
uint32_t debugger_hit(const struct debugger *debugger);

/*
 * Changes the machine and cancels the move in progress; a refused edit changes nothing. An edit is
 * part of history: it is undone by going back across it, and made again by going forward.
 *
 * An edit in the past discards the clocks after it, with their edits. Their input returns to the
 * host, to be read again. Their host calls are answered as before, with no effect, for as long as
 * the guest makes the same ones. If it makes another, the host's open files are wound back and
 * calls are real again. Before that, a move gives PAUSE_DIVERGED once if the calls that were left
 * changed files on disk, or are too many to wind back.
 */
bool debugger_edit(struct debugger *debugger, struct edit edit, struct error *error);

/* Pulses the reset line, as an edit. */
void debugger_reset(struct debugger *debugger);

/* Makes the present clock the newest, and winds the host back to it, as for saving a snapshot. */
void debugger_discard_future(struct debugger *debugger);

struct span debugger_span(const struct debugger *debugger);

/* The bytes that history holds now. */
size_t debugger_history_size(const struct debugger *debugger);

/*
 * The last `count` clocks before the present one, oldest first, however they were run. Returns how
 * many there are, at most DEBUGGER_RECENT_MAX. A count of 1 gives the clock just run.
 */
size_t debugger_recent(struct debugger *debugger, struct clock_record *records, size_t count);

/*
 * What the next clock will do, with no effect; false once the machine has stopped. `after`, which
 * may be NULL, lasts until the next call. Beyond history the UART is taken to be ready, and input
 * and host replies to be 0.
 */
bool debugger_preview(struct debugger *debugger, struct clock_record *record,
                      const struct machine **after);

#endif
