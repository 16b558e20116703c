/* The SoC plugin: drives a Verilated ej32_soc_harness.sv through its pins. */
#include <cstdio>
#include <stdexcept>

#include "engine/verilator/observe.h"
#include "engine/verilator/scopes.h"

extern "C" {
#include "engine/soc.h"
#include "engine/soc/flash.h"
}

#include "generated.h"

namespace
{

constexpr int RESET_CLOCKS = 8;

/* Twice what the loader needs: two clocks for each bit. */
constexpr uint32_t MOST_BOOT_CLOCKS = 2 * 16 * RAM_SIZE_DEFAULT;

class Bench final : public engine
{
  public:
    Bench(const engine_ops *operations, struct machine *machine_, const rtl_options &options)
        : engine{operations, machine_}, context(options), model(&context)
    {
        machine->config = {RAM_SIZE_DEFAULT, IO_UART, DIVIDER_SERIAL};
        model.clk = 1;
        model.uart_rx = 1;
        boot();
        viewer.probes.connect(context);
    }

    ~Bench()
    {
        context.finish(model);
    }

    void connect(serial_terminal *far_end, uint16_t clocks_per_bit)
    {
        terminal = far_end;
        model.clocks_per_bit = clocks_per_bit;
        model.xon_xoff = terminal->flow == FLOW_CONTROL_XON;
    }

    /* Returns the stop that the RTL's own code asked for, or STOP_LIMIT. */
    enum stop take_clock(clock_record &record)
    {
        context.make_current();
        context.time(machine->cycle);
        take_inputs();
        serve_terminal();
        if (viewer.sampler.sample != nullptr) {
            evaluate();
        }
        viewer.sample(machine->cycle, true);
        set_clock(false);
        viewer.sample(machine->cycle, false);
        set_clock(true);
        const enum stop asked = context.take_stop(*machine);
        observe_clock(model, *machine, record);
        bytes_sent += record.tx_send;

        if (machine->registers.state != STATE_RUNNING || asked != STOP_LIMIT) {
            drain_output();
        }
        return asked;
    }

    soc_status status() const
    {
        const bool waits = machine->registers.code == OP_GET && machine->registers.phase == 0;
        const bool quiet = model.uart_idle && serial_terminal_is_idle(terminal);
        return {waits && !model.rx_valid && quiet, model.overrun != 0, model.framing_error != 0};
    }

    Viewer viewer{};
    Context context;

  private:
    /* Presses the reset button, and waits until the flash has been copied. */
    void boot()
    {
        struct flash flash = {};
        flash.image = machine->ram;
        flash.image_size = RAM_SIZE_DEFAULT;

        for (uint32_t clock = 0; clock <= RESET_CLOCKS || !model.booted; clock++) {
            context.assertOn(clock >= RESET_CLOCKS);
            if (clock == MOST_BOOT_CLOCKS) {
                throw std::runtime_error("its loader never finishes");
            }
            model.rst_n = clock >= RESET_CLOCKS;
            model.flash_miso =
                flash_follow(&flash, model.flash_cs_n, model.flash_sck, model.flash_mosi);
            pulse_clock();
        }
    }

    void evaluate()
    {
        context.guard([this] { model.eval_step(); });
    }

    void set_clock(bool level)
    {
        model.clk = level;
        evaluate();
    }

    void pulse_clock()
    {
        set_clock(false);
        set_clock(true);
    }

    /* Attention reaches the SoC only by its serial line. */
    void take_inputs()
    {
        model.gpio = machine->inputs.gpio;
        terminal->wants_break |= machine->inputs.attention && !last_attention;
        last_attention = machine->inputs.attention;
    }

    void serve_terminal()
    {
        model.uart_rx = serial_terminal_clock(terminal, model.uart_tx, model.uart_rts_n);
    }

    /*
     * The UART runs on when the run has stopped, though the clocks no longer count. After $finish
     * or a failed check the core runs on too, and what it sends then is not wanted.
     */
    void drain_output()
    {
        terminal->has_byte = false;
        terminal->wants_break = false;
        const bool core_runs_on = machine->registers.state == STATE_RUNNING;
        context.set_muted(core_runs_on);
        while (
            (!model.uart_idle || !serial_terminal_is_idle(terminal)) &&
            !(core_runs_on && terminal->bytes_delivered + terminal->framing_errors >= bytes_sent)) {
            serve_terminal();
            pulse_clock();
        }
        context.set_muted(false);
    }

    Vsoc model;
    serial_terminal *terminal = nullptr;
    uint64_t bytes_sent = 0; /* by the core */
    bool last_attention = false;
};

Bench &bench(engine *base)
{
    return *static_cast<Bench *>(base);
}

void destroy(engine *base)
{
    delete &bench(base);
}

enum stop run(engine *base, uint64_t until)
{
    return run_clocks(*base->machine, until,
                      [base](clock_record &record) { return bench(base).take_clock(record); });
}

enum stop tick(engine *base, const pins *, clock_record *record)
{
    const enum stop asked = bench(base).take_clock(*record);
    return asked != STOP_LIMIT ? asked : stop_for_state(base->machine->registers.state);
}

probe_list attach_sampler(engine *base, probe_sampler sampler)
{
    bench(base).viewer.sampler = sampler;
    return bench(base).viewer.probes.list();
}

const rtl_stop *last_rtl_stop(const engine *base)
{
    return static_cast<const Bench *>(base)->context.last_stop();
}

constexpr engine_ops list_operations()
{
    engine_ops ops = {};
    ops.destroy = destroy;
    ops.run = run;
    ops.tick = tick;
    ops.attach_sampler = attach_sampler;
    ops.last_rtl_stop = last_rtl_stop;
    return ops;
}

constexpr engine_ops soc_ops = list_operations();

engine *create(struct machine *machine, const rtl_options *options, error *failure)
{
    try {
        return new Bench(&soc_ops, machine, *options);
    } catch (const std::exception &cause) {
        std::snprintf(failure->message, sizeof failure->message, "cannot start the SoC: %s",
                      cause.what());
        return nullptr;
    }
}

void connect(engine *base, serial_terminal *terminal, uint16_t clocks_per_bit)
{
    bench(base).connect(terminal, clocks_per_bit);
}

soc_status status(const engine *base)
{
    return static_cast<const Bench *>(base)->status();
}

} // namespace

extern "C" __attribute__((visibility("default")))
const soc_plugin ej32_plugin_soc = {create, connect, status};
