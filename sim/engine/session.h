/*
 * An engine joined to the world: a port that answers its I/O, and observers of its clocks.
 *
 * The port's answers and the changes to the machine's `inputs` are all that a run depends on. Each
 * answer is asked for once, whatever the engine. So a log of them replays a run, and lockstep has
 * no effect twice.
 */
#ifndef EJ32_ENGINE_SESSION_H
#define EJ32_ENGINE_SESSION_H

#include "engine/engine.h"
#include "engine/input_schedule.h"

enum port_question {
    PORT_RX_READY, /* before `get` in uart mode: 1, or 0 to stall for a clock */
    PORT_RX_TAKE,  /* the byte */
    PORT_RX_POLL,  /* for `poll` in uart mode: 1 or 0 */
    PORT_TX_READY, /* before `put` in uart mode: 1, or 0 to stall for a clock */
    PORT_TX_SEND,  /* after the clock that sent `argument`, in either mode; no reply */
    PORT_HOST,     /* the reply to `function` and `argument` */

    /* On the device bus, `function` is the port. With no device, it is ready and replies 0. */
    PORT_DEVICE_READY, /* 0 to stall for a clock; after 1, the same clock asks one of the next two
                        */
    PORT_DEVICE_READ,
    PORT_DEVICE_WRITE, /* of `argument`; no reply */
};

enum port_status {
    PORT_ANSWERED,
    PORT_WAIT, /* no clock passes, and the same question comes again; not for PORT_TX_SEND */
    PORT_END,  /* the same, but no answer is to be expected */
    PORT_FAILED,
};

struct port_request {
    enum port_question question;
    uint64_t cycle; /* a clock has one request at most, not counting a device's being ready */
    uint32_t function;
    uint32_t argument;
};

struct port {
    enum port_status (*answer)(void *context, const struct port_request *request, uint32_t *reply);
    void *context;

    /* NULL, unless some PORT_HOST questions may come here instead; see struct quick_host. */
    bool (*answer_quickly)(void *context, uint32_t function, uint32_t argument, uint32_t *reply);
};

/*
 * Sees each clock from `from` up to but not including `until`, after it has run, and may move that
 * window as it goes. Outside every window the engine runs at full speed. False is STOP_FAILED.
 */
struct observer {
    bool (*clock)(void *context, const struct clock_record *record);
    void *context;
    uint64_t from;
    uint64_t until;
    struct observer *next;

    /*
     * NULL, or a quicker way for an observer that is alone: it runs the engine itself, no further
     * than `until` and through no clock that uses the port. False if it has run nothing.
     */
    bool (*run)(void *context, struct engine *engine, uint64_t until);
};

struct session {
    struct engine *engine;
    struct port port;
    struct observer *observers;
    struct input_schedule schedule;
};

void session_add_observer(struct session *session, struct observer *observer);
void session_remove_observer(struct session *session, const struct observer *observer);

/* Runs until the machine's `cycle` is `until`, or something stops it. */
enum stop session_run(struct session *session, uint64_t until);

/* At most one clock; `record` is filled if the machine's `cycle` has moved. */
enum stop session_tick(struct session *session, struct clock_record *record);

/* For a caller that ticks the engine itself: asks the port for the device bus's pins, if needed. */
enum stop session_drive_device_bus(const struct session *session, struct pins *pins);

#endif
