/*
 * Running, and the watch over a Forth of release 0.1, whose stacks wrap in silence.
 *
 * Such a guest is checked before each input or output, so that no wrong answer gets out, and at
 * fixed clock numbers, so that runaway recursion ends at the same clock on every engine. Foreign
 * images are left alone, since some use the stacks as rings on purpose.
 */
#include "simulator/simulator.h"

enum {
    WRAP_CHECK_INTERVAL = 1 << 16
};

static bool has_wrapped(const struct stack_meter *meter, const struct stack_meter *at_load,
                        int64_t capacity)
{
    return meter->high > capacity && meter->high > at_load->high;
}

/* The meter of a stack that has wrapped since the load, or NULL. */
static const struct stack_meter *wrapped_stack(const struct simulator *simulator)
{
    const struct meters *const meters = &simulator->machine->meters;
    const struct meters *const at_load = &simulator->meters_at_load;
    if (simulator->guest != GUEST_FORTH_0_1 || simulator->wrap_policy == WRAP_IS_ALLOWED) {
        return NULL;
    }
    if (has_wrapped(&meters->returns, &at_load->returns, RETURN_STACK_CAPACITY)) {
        return &meters->returns;
    }
    return has_wrapped(&meters->data, &at_load->data, DATA_STACK_CAPACITY) ? &meters->data : NULL;
}

bool simulator_wrapped(struct simulator *simulator, struct error *error)
{
    const struct stack_meter *const meter = wrapped_stack(simulator);
    if (meter == NULL) {
        return false;
    }
    char place[NAMES_TEXT_SIZE];
    names_format_address(simulator_names(simulator), meter->overflow_address, place);
    error_set(error,
              "the %s stack wrapped around in %s and overwrote live entries; this image's Forth "
              "has only %d cells, where the built-in one spills to RAM",
              meter == &simulator->machine->meters.data ? "data" : "return", place, STACK_DEPTH);
    return true;
}

static bool stops_at_wrap(const struct simulator *simulator)
{
    return simulator->guest == GUEST_FORTH_0_1 && simulator->wrap_policy == WRAP_STOPS;
}

static enum port_status answer_until_wrap(void *context, const struct port_request *request,
                                          uint32_t *reply)
{
    struct simulator *const simulator = context;
    if (request->question != PORT_TX_SEND && wrapped_stack(simulator) != NULL) {
        return PORT_END;
    }
    const struct port port = host_port(simulator->host);
    return port.answer(port.context, request, reply);
}

struct port simulator_host_port(struct simulator *simulator)
{
    return stops_at_wrap(simulator)
               ? (struct port){.answer = answer_until_wrap, .context = simulator}
               : host_port(simulator->host);
}

static enum stop advance(struct simulator *simulator, uint64_t until)
{
    const struct runner *const runner = &simulator->runner;
    return runner->run != NULL ? runner->run(runner->context, until)
                               : session_run(&simulator->session, until);
}

enum stop simulator_run(struct simulator *simulator, uint64_t until)
{
    if (!stops_at_wrap(simulator)) {
        return advance(simulator, until);
    }
    const struct machine *const machine = simulator->machine;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        const uint64_t past_check = machine->cycle % WRAP_CHECK_INTERVAL;
        if (past_check == 0 && wrapped_stack(simulator) != NULL) {
            return STOP_END;
        }
        const uint64_t check = machine->cycle - past_check + WRAP_CHECK_INTERVAL;
        stop = advance(simulator, check < until ? check : until);
    }
    return stop;
}
