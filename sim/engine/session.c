#include "engine/session.h"

#include "engine/model/model.h"

void session_add_observer(struct session *session, struct observer *observer)
{
    observer->next = session->observers;
    session->observers = observer;
}

void session_remove_observer(struct session *session, const struct observer *observer)
{
    for (struct observer **link = &session->observers; *link != NULL; link = &(*link)->next) {
        if (*link == observer) {
            *link = observer->next;
            return;
        }
    }
}

/* What the next clock needs to know of the UART or the host, if anything. */
static bool next_request(const struct machine *machine, struct port_request *request)
{
    const struct registers *const registers = &machine->registers;
    const bool uart = machine->config.io == IO_UART;
    *request = (struct port_request){.cycle = machine->cycle};
    switch (registers->code) {
    case OP_GET:
        request->question = registers->phase == 0 ? PORT_RX_READY : PORT_RX_TAKE;
        return uart;
    case OP_POLL:
        request->question = PORT_RX_POLL;
        return uart;
    case OP_PUT:
        request->question = PORT_TX_READY;
        return uart && registers->phase == 0;
    case OP_HOST:
        request->question = PORT_HOST;
        request->function = registers->t;
        request->argument = machine->data_stack[registers->sp];
        return true;
    default:
        return false;
    }
}

static enum stop ask(const struct session *session, const struct port_request *request,
                     uint32_t *reply)
{
    switch (session->port.answer(session->port.context, request, reply)) {
    case PORT_WAIT:
        return STOP_WAIT;
    case PORT_END:
        return STOP_END;
    case PORT_FAILED:
        return STOP_FAILED;
    case PORT_ANSWERED:
        break;
    }
    return STOP_LIMIT;
}

enum stop session_drive_device_bus(const struct session *session, struct pins *pins)
{
    const struct machine *const machine = session->engine->machine;
    if (!machine_uses_device_bus(machine)) {
        return STOP_LIMIT;
    }
    const bool writes = machine->registers.code == OP_IOSTORE;
    struct port_request request = {PORT_DEVICE_READY, machine->cycle,
                                   machine->registers.a & IO_PORT_BITS,
                                   writes ? machine->registers.t : 0};
    uint32_t ready = 0;
    const enum stop stop = ask(session, &request, &ready);
    pins->bus_wait = ready == 0;
    if (stop != STOP_LIMIT || pins->bus_wait) {
        return stop;
    }
    request.question = writes ? PORT_DEVICE_WRITE : PORT_DEVICE_READ;
    return ask(session, &request, &pins->bus_reply);
}

static enum stop drive_pins(const struct session *session, struct pins *pins)
{
    const struct machine *const machine = session->engine->machine;
    if (machine_uses_device_bus(machine)) {
        return session_drive_device_bus(session, pins);
    }
    struct port_request request;
    if (model_next_service(machine) != SERVICE_NONE || !next_request(machine, &request)) {
        return STOP_LIMIT;
    }

    uint32_t reply = 0;
    const enum stop stop = ask(session, &request, &reply);
    if (stop != STOP_LIMIT) {
        return stop;
    }
    if (request.question == PORT_HOST) {
        pins->host_reply = reply;
    } else if (request.question == PORT_TX_READY) {
        pins->tx_ready = reply != 0;
    } else if (request.question == PORT_RX_TAKE) {
        pins->rx_valid = true;
        pins->rx_data = (uint8_t)reply;
    } else {
        pins->rx_valid = reply != 0;
    }
    return STOP_LIMIT;
}

static bool deliver(const struct session *session, const struct clock_record *record)
{
    bool delivered = true;
    if (record->tx_send) {
        const struct port_request request = {PORT_TX_SEND, record->cycle, 0, record->tx_data};
        uint32_t unused = 0;
        delivered = session->port.answer(session->port.context, &request, &unused) != PORT_FAILED;
    }
    for (struct observer *each = session->observers; each != NULL; each = each->next) {
        if (record->cycle >= each->from && record->cycle < each->until) {
            delivered &= each->clock(each->context, record);
        }
    }
    return delivered;
}

enum stop session_tick(struct session *session, struct clock_record *record)
{
    struct engine *const engine = session->engine;
    const struct registers *const registers = &engine->machine->registers;
    struct pins pins = {0};
    input_schedule_apply(&session->schedule, engine->machine, 0);

    enum stop stop = stop_for_state(registers->state);
    if (stop == STOP_LIMIT && machine_uses_port(engine->machine)) {
        stop = drive_pins(session, &pins);
    }
    if (stop != STOP_LIMIT) {
        return stop;
    }
    stop = engine->ops->tick(engine, &pins, record);
    return deliver(session, record) ? stop : STOP_FAILED;
}

/* The first clock from `cycle` on that someone observes, or `until`. */
static uint64_t next_observed(const struct session *session, uint64_t cycle, uint64_t until)
{
    for (const struct observer *each = session->observers; each != NULL; each = each->next) {
        if (cycle < each->until && each->from < until) {
            until = each->from > cycle ? each->from : cycle;
        }
    }
    return until;
}

/* Call only when the next clock is observed. */
static bool run_by_observer(struct session *session, uint64_t until)
{
    const struct observer *const observer = session->observers;
    if (observer->run == NULL || observer->next != NULL) {
        return false;
    }
    const uint64_t end = input_schedule_apply(&session->schedule, session->engine->machine,
                                              observer->until < until ? observer->until : until);
    return observer->run(observer->context, session->engine, end);
}

enum stop session_run(struct session *session, uint64_t until)
{
    struct engine *const engine = session->engine;
    struct machine *const machine = engine->machine;
    const struct quick_host host = {session->port.answer_quickly, session->port.context};

    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        const uint64_t observed = next_observed(session, machine->cycle, until);
        if (observed == machine->cycle && run_by_observer(session, until)) {
            continue;
        }
        if (observed == machine->cycle || machine_uses_port(machine)) {
            struct clock_record record;
            stop = session_tick(session, &record);
        } else {
            stop = engine_run(engine, input_schedule_apply(&session->schedule, machine, observed),
                              host);
            stop = stop == STOP_PORT ? STOP_LIMIT : stop;
        }
    }
    return stop;
}
