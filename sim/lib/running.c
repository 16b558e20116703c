/* Clocks, and the input and output that they cause. */
#include <stdio.h>

#include "lib/instance.h"
#include "verify/lockstep.h"
#include "verify/rtl_stop_report.h"

static struct ej32_clock describe(const struct clock_record *record)
{
    return (struct ej32_clock){
        .cycle = record->cycle,
        .p = record->before.p,
        .a = record->before.a,
        .t = record->before.t,
        .code = record->before.code,
        .phase = record->before.phase,
        .sp = record->before.sp,
        .rp = record->before.rp,
        .addr = record->addr,
        .we = record->we,
        .data = record->data,
        .fetch = record->fetch,
        .stalled = record->stalled,
        .rx_take = record->rx_take,
        .rx_data = record->rx_data,
        .tx_send = record->tx_send,
        .tx_data = record->tx_data,
        .s = record->s,
        .r = record->r,
    };
}

static bool observe(void *context, const struct clock_record *record)
{
    struct ej32 *const machine = context;
    instance_watch_gpio(machine);
    if (machine->callbacks.clock != NULL) {
        const struct ej32_clock clock = describe(record);
        machine->stop_wanted |= !machine->callbacks.clock(machine->callbacks.context, &clock);
    }
    return !machine->stop_wanted;
}

static bool transmit(void *context, uint8_t byte)
{
    struct ej32 *const machine = context;
    if (machine->callbacks.transmit != NULL) {
        machine->stop_wanted |= !machine->callbacks.transmit(machine->callbacks.context, byte);
    }
    return true;
}

static void report(void *context, const char *line)
{
    struct ej32 *const machine = context;
    if (machine->callbacks.report != NULL) {
        machine->callbacks.report(machine->callbacks.context, line);
        return;
    }
    for (const char *next = line; *next != '\0'; next++) {
        transmit(machine, (uint8_t)*next);
    }
    transmit(machine, '\n');
}

/* Asks the callback for input. PORT_ANSWERED says that the host has news. */
static enum port_status receive(struct ej32 *machine)
{
    if (machine->callbacks.receive == NULL ||
        host_wants(machine->simulator.host) == HOST_WANTS_TIME) {
        return PORT_WAIT;
    }
    const int received = machine->callbacks.receive(machine->callbacks.context);
    if (received == EJ32_END_OF_INPUT) {
        host_end_input(machine->simulator.host);
        return PORT_ANSWERED;
    }
    if (received < 0) {
        return PORT_WAIT;
    }
    return ej32_type(machine, &(uint8_t){(uint8_t)received}, 1) ? PORT_ANSWERED : PORT_FAILED;
}

static enum port_status answer(void *context, const struct port_request *request, uint32_t *reply)
{
    struct ej32 *const machine = context;
    const struct ej32_callbacks *const callbacks = &machine->callbacks;
    if (machine->stop_wanted) {
        return PORT_FAILED;
    }
    if (request->question >= PORT_DEVICE_READY) {
        *reply = instance_ask_device(machine, request);
        return PORT_ANSWERED;
    }
    if (request->question == PORT_HOST && callbacks->host != NULL) {
        *reply = callbacks->host(callbacks->context, request->function, request->argument);
        return PORT_ANSWERED;
    }
    const struct port port = simulator_host_port(&machine->simulator);
    enum port_status status = port.answer(port.context, request, reply);
    while (status == PORT_WAIT && (status = receive(machine)) == PORT_ANSWERED) {
        status = port.answer(port.context, request, reply);
    }
    return request->question == PORT_TX_SEND && machine->stop_wanted ? PORT_FAILED : status;
}

void instance_connect(struct ej32 *machine)
{
    host_set_output(machine->simulator.host, (struct host_output){transmit, report, machine});
    machine->observer =
        (struct observer){.clock = observe, .context = machine, .until = UINT64_MAX};
    machine->simulator.session.port = (struct port){.answer = answer, .context = machine};
    const bool is_observed = machine->callbacks.clock != NULL || machine->device.gpio != NULL;
    machine->simulator.session.observers = is_observed ? &machine->observer : NULL;
}

void ej32_set_callbacks(struct ej32 *machine, const struct ej32_callbacks *callbacks)
{
    machine->callbacks = callbacks != NULL ? *callbacks : (struct ej32_callbacks){0};
    instance_connect(machine);
}

static void describe_mismatch(struct ej32 *machine)
{
    char *const message = machine->simulator.error.message;
    FILE *const stream = fmemopen(message, ERROR_MESSAGE_SIZE - 1, "w");
    const struct engine *const engine = machine->simulator.session.engine;
    if (stream == NULL) {
        return;
    }
    if (lockstep_mismatch(engine) != NULL) {
        mismatch_print(lockstep_mismatch(engine), NULL, stream);
    } else {
        rtl_stop_print(engine, NULL, stream);
    }
    fclose(stream);
}

static enum ej32_stop explain(struct ej32 *machine, enum stop stop)
{
    const struct error *const failure = host_failure(machine->simulator.host);
    if (machine->stop_wanted) {
        machine->stop_wanted = false;
        stop = stop_for_state(machine->simulator.machine->registers.state);
        if (stop == STOP_LIMIT) {
            return EJ32_STOPPED;
        }
    }
    if (stop != STOP_LIMIT && simulator_wrapped(&machine->simulator, &machine->simulator.error)) {
        return EJ32_FAILED;
    }
    switch (stop) {
    case STOP_LIMIT:
        return EJ32_DONE;
    case STOP_HALT:
        return EJ32_HALTED;
    case STOP_ILLEGAL:
        return EJ32_ILLEGAL;
    case STOP_WAIT:
        return host_wants(machine->simulator.host) == HOST_WANTS_TIME ? EJ32_SLEEPING
                                                                      : EJ32_WAITING;
    case STOP_END:
        return EJ32_INPUT_ENDED;
    case STOP_MISMATCH:
        describe_mismatch(machine);
        return EJ32_MISMATCH;
    default:
        error_set(&machine->simulator.error, "%s",
                  failure != NULL ? failure->message : "out of memory");
        return EJ32_FAILED;
    }
}

enum ej32_stop ej32_run(struct ej32 *machine, uint64_t clocks)
{
    const uint64_t cycle = machine->simulator.machine->cycle;
    const uint64_t until = clocks < UINT64_MAX - cycle ? cycle + clocks : UINT64_MAX;
    return explain(machine, simulator_run(&machine->simulator, until));
}

enum ej32_stop ej32_tick(struct ej32 *machine, struct ej32_clock *clock)
{
    const uint64_t cycle = machine->simulator.machine->cycle;
    struct clock_record record;
    const enum stop stop = session_tick(&machine->simulator.session, &record);
    if (clock != NULL && machine->simulator.machine->cycle != cycle) {
        *clock = describe(&record);
    }
    return explain(machine, stop);
}

enum ej32_stop ej32_tick_pins(struct ej32 *machine, const struct ej32_pins *pins,
                              struct ej32_clock *clock)
{
    enum stop stop = stop_for_state(machine->simulator.machine->registers.state);
    if (stop == STOP_LIMIT) {
        struct engine *const engine = machine->simulator.session.engine;
        struct pins driven = {pins->rx_valid,   pins->rx_data, pins->tx_ready,
                              pins->host_reply, false,         0};
        session_drive_device_bus(&machine->simulator.session, &driven);
        struct clock_record record;
        stop = engine->ops->tick(engine, &driven, &record);
        if (clock != NULL) {
            *clock = describe(&record);
        }
    }
    return explain(machine, stop);
}

void ej32_reset(struct ej32 *machine)
{
    machine->simulator.session.engine->ops->reset(machine->simulator.session.engine);
}

bool ej32_type(struct ej32 *machine, const void *bytes, size_t count)
{
    return host_type(machine->simulator.host, bytes, count) ||
           error_set(&machine->simulator.error, "out of memory");
}

void ej32_end_input(struct ej32 *machine)
{
    host_end_input(machine->simulator.host);
}

size_t ej32_input_left(struct ej32 *machine)
{
    return queue_length(host_typed(machine->simulator.host));
}

bool ej32_add_line(struct ej32 *machine, const char *text)
{
    return host_add_line(machine->simulator.host, text, &machine->simulator.error);
}

bool ej32_add_file(struct ej32 *machine, const char *path)
{
    return host_add_file(machine->simulator.host, path, &machine->simulator.error);
}

bool ej32_set_arguments(struct ej32 *machine, const char *program, int count,
                        char *const *arguments)
{
    return host_set_arguments(machine->simulator.host, program, count, arguments,
                              &machine->simulator.error);
}

bool ej32_grant(struct ej32 *machine, const char *folder)
{
    return host_grant(machine->simulator.host, folder, &machine->simulator.error);
}
