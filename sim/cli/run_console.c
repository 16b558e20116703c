#include "cli/run_console.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/pace.h"
#include "host/console/console.h"
#include "host/console/signals.h"
#include "simulator/interrupt.h"

enum {
    CTRL_C = 3
};

/* How long the guest has to come back for input, before another Ctrl-C leaves. */
#define INTERRUPT_PATIENCE NANOSECONDS_PER_SECOND

struct loop {
    struct run *run;
    struct pace pace;
    uint64_t busy_time; /* when the guest last waited for a person */
    uint64_t busy_cycle;
    uint64_t interrupt_time; /* of the last Ctrl-C; 0 once the guest has waited for input again */
    struct console console;
};

static bool put_on_stdout(void *context, uint8_t byte)
{
    (void)context;
    return putchar(byte) != EOF;
}

static void report_on_stderr(void *context, const char *line)
{
    (void)context;
    fflush(stdout);
    fprintf(stderr, "%s\n", line);
}

void run_output_to_stdout(struct run *run)
{
    host_set_output(run->simulator.host,
                    (struct host_output){put_on_stdout, report_on_stderr, NULL});
}

static void note_busy_start(struct loop *loop)
{
    loop->busy_time = monotonic_nanoseconds();
    loop->busy_cycle = loop->run->simulator.machine->cycle;
    status_line_start(&loop->console.screen.status);
}

static void show_progress(struct loop *loop)
{
    const struct run *const run = loop->run;
    struct screen *const screen = &loop->console.screen;
    if (!status_line_is_due(&screen->status) || !screen_has_room_for_status(screen)) {
        return;
    }

    const uint64_t cycle = run->simulator.machine->cycle;
    const double microseconds = (double)(monotonic_nanoseconds() - loop->busy_time) / 1000;
    char share[16] = "";
    if (run->until != NO_CYCLE_LIMIT) {
        snprintf(share, sizeof share, " (%.0f%%)",
                 100 * (double)(cycle - run->first_cycle) /
                     (double)(run->until - run->first_cycle));
    }
    status_line_show(&screen->status, "ej32: %" PRIu64 " clocks%s at %.1f MHz", cycle, share,
                     (double)(cycle - loop->busy_cycle) / microseconds);
}

static void keep_pace(struct loop *loop)
{
    const uint64_t delay = pace_delay(&loop->pace, loop->run->simulator.machine->cycle);
    if (delay > 0) {
        signals_wait(-1, 0, delay);
    }
}

static void wait_for_host(struct loop *loop)
{
    keep_pace(loop);
    loop->interrupt_time = 0;
    console_wait(&loop->console);
    pace_restart(&loop->pace, loop->run->simulator.machine->cycle);
    if (loop->console.manner.live) {
        note_busy_start(loop);
    }
}

static enum stop take_break(struct loop *loop)
{
    console_suspend(&loop->console);
    run_output_to_stdout(loop->run);
    signals_enable_break(false);
    const enum stop stop = loop->run->on_break(loop->run);
    signals_enable_break(true);
    console_resume(&loop->console);
    pace_restart(&loop->pace, loop->run->simulator.machine->cycle);
    note_busy_start(loop);
    return stop;
}

/* STOP_LIMIT says that the run may go on. */
static enum stop run_slice(struct loop *loop)
{
    struct run *const run = loop->run;
    const uint64_t left = run->until - run->simulator.machine->cycle;
    const uint64_t clocks = left < loop->pace.slice ? left : loop->pace.slice;
    const enum stop stop = simulator_run(&run->simulator, run->simulator.machine->cycle + clocks);
    if (stop == STOP_WATCH) {
        return take_break(loop);
    }
    if (stop == STOP_WAIT) {
        wait_for_host(loop);
        const bool slept = host_wants(run->simulator.host) == HOST_WANTS_TIME;
        return !slept || console_service(&loop->console) ? STOP_LIMIT : STOP_END;
    }
    if (stop != STOP_LIMIT) {
        keep_pace(loop);
        return stop;
    }
    if (!console_service(&loop->console)) {
        return STOP_END;
    }
    pace_adapt(&loop->pace);
    show_progress(loop);
    keep_pace(loop);
    return STOP_LIMIT;
}

static bool has_ignored_interrupt(const struct loop *loop)
{
    return loop->interrupt_time != 0 &&
           (loop->run->simulator.machine->devices.attention_pending ||
            monotonic_nanoseconds() - loop->interrupt_time < INTERRUPT_PATIENCE);
}

/* At the interactive prompt, Ctrl-C is for the guest. False says that it ends the run. */
static bool pass_on_ctrl_c(struct loop *loop)
{
    struct simulator *const simulator = &loop->run->simulator;
    if (signals_pending() != SIGINT || !loop->console.at_terminal) {
        return false;
    }
    const bool is_for_soc =
        simulator->session.engine->ops->reload == NULL && simulator->machine->devices.uart_control;
    if (loop->run->options.sends_ctrl_c || (is_for_soc && !has_ignored_interrupt(loop))) {
        host_type(simulator->host, &(uint8_t){CTRL_C}, 1);
    } else if (host_in_script(simulator->host) || has_ignored_interrupt(loop) ||
               !simulator_interrupt(simulator, loop->run->debugger)) {
        return false;
    }
    console_drop_line(&loop->console);
    loop->interrupt_time = monotonic_nanoseconds();
    return signals_take_interrupt();
}

/* On a serial port, Ctrl-C comes as a byte. It is taken as the SoC's UART takes it. */
static void take_serial_ctrl_c(struct loop *loop)
{
    struct simulator *const simulator = &loop->run->simulator;
    const struct queue *const typed = host_typed(simulator->host);
    if (loop->console.config.kind == CONSOLE_PTY && simulator->machine->devices.uart_control &&
        queue_length(typed) > 0 &&
        memchr(queue_bytes(typed), CTRL_C, queue_length(typed)) != NULL) {
        simulator_interrupt(simulator, loop->run->debugger);
    }
}

static enum stop run_loop(struct loop *loop)
{
    const struct run *const run = loop->run;
    enum stop stop = stop_for_state(run->simulator.machine->registers.state);
    while (stop == STOP_LIMIT && run->simulator.machine->cycle < run->until) {
        if (signals_pending() != 0 && !pass_on_ctrl_c(loop)) {
            return STOP_END;
        }
        take_serial_ctrl_c(loop);
        stop = signals_take_break() ? take_break(loop) : run_slice(loop);
    }
    return stop;
}

bool run_wants_stdin(const struct run *run)
{
    const struct run_options *const options = &run->options;
    return run->simulator.machine->config.io == IO_UART &&
           (options->interactive || options->script_count == 0);
}

bool run_reads_input(const struct run *run)
{
    const bool has_port =
        run->options.uart == CONSOLE_PTY && run->simulator.machine->config.io == IO_UART;
    return has_port || run_wants_stdin(run);
}

enum stop run_at_console(struct run *run)
{
    const struct run_options *const options = &run->options;
    const struct console_config config = {
        .kind = (enum console_kind)options->uart,
        .has_script = run->has_script,
        .reads_input = run_reads_input(run),
    };
    struct loop loop = {.run = run};
    if (!console_open(&loop.console, run->simulator.host, config, &run->simulator.error)) {
        return STOP_FAILED;
    }
    pace_init(&loop.pace, options->clock_rate, run->simulator.machine->cycle);
    note_busy_start(&loop);

    signals_enable_break(run->on_break != NULL && isatty(STDIN_FILENO));
    const enum stop stop = run_loop(&loop);
    signals_enable_break(false);
    if (!console_close(&loop.console, &run->simulator.error)) {
        return STOP_FAILED;
    }

    const bool starved =
        stop == STOP_END && !config.reads_input && host_in_script(run->simulator.host);
    if (starved && isatty(STDERR_FILENO) && signals_pending() == 0) {
        fputs("ej32: the program wanted input; with -i it reads stdin\n", stderr);
    }
    return stop;
}
