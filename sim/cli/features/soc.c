/* --soc: the whole SoC in place of an engine, with the host at the far end of its serial line. */
#include <inttypes.h>
#include <stdio.h>

#include "base/array.h"
#include "cli/features.h"
#include "engine/soc.h"

enum {
    DEFAULT_BAUD = 115200,
    LOWEST_BAUD = 300,
    HIGHEST_BAUD = 1500000,
    MOST_DIVISOR_ERROR_PERCENT = 2,
    SERVICE_CLOCKS = 32, /* less than the shortest frame, so that a paste has no gaps */
};

struct soc {
    bool wanted;
    uint64_t baud; /* these two are 0 until they are given */
    uint64_t host_baud;
    int32_t flow; /* enum flow_control */
    uint64_t bad_frame;

    const struct soc_plugin *plugin;
    struct serial_terminal terminal;
    struct port host;
    bool output_failed;
};

extern const struct feature soc_feature;

static bool parse_baud(const char *text, uint64_t *baud, struct error *error)
{
    return (options_parse_number(text, baud) && *baud >= LOWEST_BAUD && *baud <= HIGHEST_BAUD) ||
           error_set(error, "'%s' is not a baud rate from %d to %d", text, LOWEST_BAUD,
                     HIGHEST_BAUD);
}

static bool set_baud(void *state, const char *text, struct error *error)
{
    return parse_baud(text, &((struct soc *)state)->baud, error);
}

static bool set_host_baud(void *state, const char *text, struct error *error)
{
    return parse_baud(text, &((struct soc *)state)->host_baud, error);
}

static const struct option_spec options[] = {
    {"--soc", NULL, "boot the FPGA's SoC from a flash model, and talk to its serial pins",
     OPTION_FLAG, .offset = offsetof(struct soc, wanted)},
    {"--baud", "N", "the SoC's baud rate, from its 12 MHz clock; the default is 115200",
     OPTION_CUSTOM, .apply = set_baud},
    {"--host-baud", "N", "the host's baud rate, if it is to differ", OPTION_CUSTOM,
     .apply = set_host_baud},
    {"--flow", "rts|xon|none", "the flow control that the host heeds; the default is rts",
     OPTION_CHOICE, .offset = offsetof(struct soc, flow)},
    {"--bad-frame", "N", "send the Nth byte with a low stop bit", OPTION_NUMBER,
     .offset = offsetof(struct soc, bad_frame)},
};

static uint16_t clocks_per_bit(const struct soc *soc)
{
    return (uint16_t)((SOC_CLOCK_HZ + soc->baud / 2) / soc->baud);
}

static bool check_divisor(const struct soc *soc, struct error *error)
{
    const uint64_t nearest = (uint64_t)SOC_CLOCK_HZ / clocks_per_bit(soc);
    const uint64_t miss = nearest > soc->baud ? nearest - soc->baud : soc->baud - nearest;
    return miss * 100 <= soc->baud * MOST_DIVISOR_ERROR_PERCENT ||
           error_set(error, "12 MHz does not divide to %" PRIu64 " baud; the nearest is %" PRIu64,
                     soc->baud, nearest);
}

static bool check_company(const struct run *run, struct error *error)
{
    if (run->plan->drive != NULL || run->engine_kind == ENGINE_LOCKSTEP) {
        return error_set(error, "ej32 %s cannot take --soc; use ej32 run or ej32 view",
                         run->plan->command->name);
    }
    if (run->simulator.machine != NULL) {
        return error_set(error, "--soc boots from flash, so it cannot start from a snapshot");
    }
    if (run->options.ram_size != 0 && run->options.ram_size != SOC_RAM_SIZE) {
        return error_set(error, "--soc has the board's 128K of RAM, and no other --ram");
    }
    if (run->options.io == IO_BUFFER) {
        return error_set(error, "--soc has a UART, and no --io buffer");
    }
    return run->options.divider != DIVIDER_PARALLEL ||
           error_set(error, "--soc has the serial divider, and no --divider parallel");
}

static bool prepare(void *state, struct run *run, struct error *error)
{
    struct soc *const soc = state;
    if (!soc->wanted) {
        return (soc->baud == 0 && soc->host_baud == 0 && soc->bad_frame == 0 &&
                soc->flow == FLOW_CONTROL_RTS) ||
               error_set(error, "--baud, --host-baud, --flow and --bad-frame need --soc");
    }
    soc->baud = soc->baud != 0 ? soc->baud : DEFAULT_BAUD;
    soc->host_baud = soc->host_baud != 0 ? soc->host_baud : soc->baud;
    if (!check_company(run, error) || !check_divisor(soc, error)) {
        return false;
    }
    soc->plugin = rtl_load_soc(run->rtl, error);
    if (soc->plugin != NULL) {
        run->create_engine = soc->plugin->create;
    }
    return soc->plugin != NULL;
}

static enum port_status ask_host(const struct soc *soc, enum port_question question,
                                 uint32_t argument, uint32_t *reply)
{
    const struct port_request request = {.question = question, .argument = argument};
    return soc->host.answer(soc->host.context, &request, reply);
}

static void deliver(void *state, uint8_t byte)
{
    struct soc *const soc = state;
    uint32_t unused = 0;
    soc->output_failed |= ask_host(soc, PORT_TX_SEND, byte, &unused) == PORT_FAILED;
}

/* Gives the terminal its next byte, if there is one. Only a starved SoC waits for a person. */
static enum stop feed_terminal(struct soc *soc, const struct engine *engine)
{
    if (soc->terminal.has_byte) {
        return STOP_LIMIT;
    }
    const bool starved = soc->plugin->status(engine).starved;
    uint32_t reply = 0;
    const enum port_status status =
        ask_host(soc, starved ? PORT_RX_READY : PORT_RX_POLL, 0, &reply);
    if (status != PORT_ANSWERED) {
        return status == PORT_WAIT ? STOP_WAIT : status == PORT_END ? STOP_END : STOP_FAILED;
    }
    if (reply != 0) {
        ask_host(soc, PORT_RX_TAKE, 0, &reply);
        soc->terminal.byte = (uint8_t)reply;
        soc->terminal.has_byte = true;
    }
    return STOP_LIMIT;
}

/* The terminal is fed at fixed clocks, so the count does not depend on how a run is sliced. */
static enum stop advance(void *context, uint64_t until)
{
    struct run *const run = context;
    struct soc *const soc = run_feature_state(run, &soc_feature);
    enum stop stop = STOP_LIMIT;
    while (stop == STOP_LIMIT && !soc->output_failed && run->simulator.machine->cycle < until) {
        const uint64_t cycle = run->simulator.machine->cycle;
        const uint64_t next = cycle - cycle % SERVICE_CLOCKS + SERVICE_CLOCKS;
        if (cycle % SERVICE_CLOCKS == 0) {
            stop = feed_terminal(soc, run->simulator.session.engine);
        }
        if (stop == STOP_LIMIT) {
            stop = session_run(&run->simulator.session, next < until ? next : until);
        }
    }
    return soc->output_failed ? STOP_FAILED : stop;
}

/* The core's I/O stays inside the SoC, so the session has nothing to pass on. */
static enum port_status answer_nothing(void *context, const struct port_request *request,
                                       uint32_t *reply)
{
    (void)context;
    (void)request;
    *reply = 0;
    return PORT_ANSWERED;
}

static bool start(void *state, struct run *run, struct error *error)
{
    struct soc *const soc = state;
    (void)error;
    if (soc->wanted) {
        soc->terminal = (struct serial_terminal){
            .baud = (uint32_t)soc->host_baud,
            .flow = (enum flow_control)soc->flow,
            .bad_frame = soc->bad_frame,
            .deliver = deliver,
            .context = soc,
        };
        soc->plugin->connect(run->simulator.session.engine, &soc->terminal, clocks_per_bit(soc));
        soc->host = run->simulator.session.port;
        run->simulator.session.port = (struct port){.answer = answer_nothing, .context = NULL};
        run->simulator.runner = (struct runner){advance, run};
    }
    return true;
}

static bool finish(void *state, struct run *run, struct error *error)
{
    const struct soc *const soc = state;
    (void)error;
    if (!soc->wanted) {
        return true;
    }
    const struct soc_status status = soc->plugin->status(run->simulator.session.engine);
    if (status.overrun) {
        fputs("ej32: warning: the SoC flagged an overrun: its FIFO was full, and input was lost\n",
              stderr);
    }
    if (status.framing_error) {
        fputs("ej32: warning: the SoC flagged a framing error, and dropped that byte\n", stderr);
    }
    if (soc->terminal.framing_errors > 0) {
        fprintf(stderr, "ej32: warning: the host dropped %" PRIu64 " bytes with framing errors\n",
                soc->terminal.framing_errors);
    }
    return true;
}

const struct feature soc_feature = {
    .title = "The SoC",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct soc),
    .prepare = prepare,
    .start = start,
    .finish = finish,
};
