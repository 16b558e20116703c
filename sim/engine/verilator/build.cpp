/*
 * Drives one Verilated build of ej32_harness.sv. It is compiled once for each, together with the
 * generated code so that the clock loop can take that inline. The makefile defines MODEL (the
 * class), FACTORY and PROBED.
 *
 * Between clocks clk is high, and the register outputs are those of the clock to come.
 */
#include <cstring>

#include "base/inline.h"
#include "engine/verilator/observe.h"
#include "engine/verilator/simulation.h"

#include "generated.h"

#if VM_COVERAGE
#include <cstdlib>
#include <unistd.h>
#endif

/*
 * The generated evaluation itself. Around it eval_step only starts the model and passes messages
 * between threads, of which there is one; its calls cost a seventh of the time. The name is
 * Verilator's own business, so other versions go the documented way.
 */
#if VERILATOR_VERSION_INTEGER == 5006000
#define JOIN(a, b)             a##b
#define EVALUATE(Class, model) JOIN(Class, ___024root___eval)((model).rootp)
#else
#define EVALUATE(Class, model) (model).eval_step()
#endif

namespace
{

bool same_pins(const pins &a, const pins &b)
{
    return a.rx_valid == b.rx_valid && a.rx_data == b.rx_data && a.tx_ready == b.tx_ready &&
           a.host_reply == b.host_reply;
}

class Build final : public Simulation
{
  public:
    Build(struct machine &machine_, Viewer &viewer_)
        : machine(machine_), viewer(viewer_), model(&context),
          ram(context.find_memory("ram", "bytes", machine_ram_room(&machine.config))),
          data_stack(context.find_memory("core.data_stack", "cells", sizeof machine.data_stack)),
          return_stack(
              context.find_memory("core.return_stack", "cells", sizeof machine.return_stack))
    {
        model.clk = 1;
        model.apply = 0;
        model.rst = 0;
        model.load = 0;
        model.eval_step();
        drive(pins{});
        reload();
        if (PROBED) {
            viewer.probes.connect(context);
        }
    }

    ~Build() override
    {
        context.make_current();
        write_coverage();
    }

    /* These three are flattened, so that the compiler sees which edge each evaluation is. */
    [[gnu::flatten]] enum stop run(uint64_t until) override
    {
        return run_clocks(machine, until, [this](clock_record &record) { take_clock(record); });
    }

    [[gnu::flatten]] enum stop tick(const pins &inputs, clock_record &record) override
    {
        hold(inputs);
        take_clock(record);
        return stop_for_state(machine.registers.state);
    }

    /* Clocks that come true leave the stacks and meters as they left the maker's. */
    [[gnu::flatten]] size_t follow(const forecast &expected, clock_record &record) override
    {
        hold(pins{});
        for (size_t i = 0; i < expected.count; i++) {
            const clock_record &clock = expected.clocks[i];
            pulse_clock();
            if (UNLIKELY(machine.cycle != clock.cycle ||
                         !ports_show(model, clock, expected.clocks[i + 1].before))) {
                forecast_mirror(&expected, i, &machine);
                observe_clock(model, machine, record);
                return i;
            }
            machine.cycle = model.cycle;
            if (clock.we) {
                machine.ram[clock.addr] = clock.data;
            }
        }
        observe_registers(model, machine.registers);
        machine.meters = expected.maker->meters;
        std::memcpy(machine.data_stack, expected.maker->data_stack, sizeof machine.data_stack);
        std::memcpy(machine.return_stack, expected.maker->return_stack,
                    sizeof machine.return_stack);
        return expected.count;
    }

    void reset() override
    {
        pulse_with(model.rst);
        observe_registers(model, machine.registers);
        machine.cycle = model.cycle;
    }

    void reload() override
    {
        finish_late_write();
        std::memcpy(ram, machine.ram, machine.config.ram_size);
        std::memcpy(data_stack, machine.data_stack, sizeof machine.data_stack);
        std::memcpy(return_stack, machine.return_stack, sizeof machine.return_stack);
        model.ram_mask = machine.config.ram_size - 1;
        model.buffer_io = machine.config.io == IO_BUFFER;

        /* The serial divider's partial result is not in the machine, so it is worked out again. */
        struct registers start = machine.registers;
        const bool dividing = machine.config.divider == DIVIDER_SERIAL &&
                              start.state == STATE_RUNNING &&
                              (start.code == OP_IDIV || start.code == OP_IREM);
        const uint8_t clocks_to_repeat = dividing ? start.divide_wait : 0;
        start.divide_wait = static_cast<uint8_t>(start.divide_wait - clocks_to_repeat);
        load(start, machine.cycle - clocks_to_repeat);
        for (uint8_t i = 0; i < clocks_to_repeat; i++) {
            pulse_clock();
        }
    }

    void settle() override
    {
        finish_late_write();
        std::memcpy(machine.ram, ram, machine.config.ram_size);
        std::memcpy(machine.data_stack, data_stack, sizeof machine.data_stack);
        std::memcpy(machine.return_stack, return_stack, sizeof machine.return_stack);
    }

  private:
    void set_clock(bool level)
    {
        model.clk = level;
        EVALUATE(MODEL, model);
    }

    void take_clock(clock_record &record)
    {
        sample(true);
        set_clock(false);
        sample(false);
        set_clock(true);
        observe_clock(model, machine, record);
    }

    void pulse_clock()
    {
        set_clock(false);
        set_clock(true);
    }

    [[gnu::noinline]] void apply_inputs()
    {
        model.apply = 1;
        model.eval_step();
        model.apply = 0;
        model.eval_step();
    }

    void pulse_with(uint8_t &line)
    {
        line = 1;
        apply_inputs();
        pulse_clock();
        line = 0;
        apply_inputs();
    }

    void drive(const pins &inputs)
    {
        model.rx_valid = inputs.rx_valid;
        model.rx_data = inputs.rx_data;
        model.tx_ready = inputs.tx_ready;
        model.host_reply = inputs.host_reply;
        driven = inputs;
        apply_inputs();
    }

    void hold(const pins &inputs)
    {
        if (!same_pins(inputs, driven)) {
            drive(inputs);
        }
    }

    void sample(bool clk)
    {
        if (PROBED) {
            viewer.sample(machine.cycle, clk);
        }
    }

    void load(const struct registers &registers, uint64_t cycle)
    {
        model.load_cycle = cycle;
        model.load_p = registers.p;
        model.load_a = registers.a;
        model.load_t = registers.t;
        model.load_inptr = registers.inptr;
        model.load_outptr = registers.outptr;
        model.load_code = registers.code;
        model.load_phase = registers.phase;
        model.load_sp = registers.sp;
        model.load_rp = registers.rp;
        model.load_address_from_a = registers.address_from_a;
        model.load_less = registers.less;
        model.load_divide_wait = registers.divide_wait;
        model.load_halted = registers.state != STATE_RUNNING;
        model.load_illegal = registers.state == STATE_ILLEGAL;
        pulse_with(model.load);
    }

    /* iinc writes its cell a clock late. Loading the registers with themselves gives it one. */
    void finish_late_write()
    {
        struct registers present;
        observe_registers(model, present);
        if (present.code == OP_IINC) {
            load(present, model.cycle);
        }
    }

    /* A file for each model of each process, as verilator_coverage merges them. */
    void write_coverage()
    {
#if VM_COVERAGE
        std::string path = COVERAGE_DIR "/XXXXXX.dat";
        const int file = mkstemps(path.data(), std::strlen(".dat"));
        if (file >= 0) {
            close(file);
            context.coveragep()->write(path.c_str());
        }
#endif
    }

    struct machine &machine;
    Viewer &viewer;
    pins driven;
    Context context;
    MODEL model;
    void *const ram;
    void *const data_stack;
    void *const return_stack;
};

} // namespace

std::unique_ptr<Simulation> FACTORY(struct machine &machine, Viewer &viewer)
{
    return std::make_unique<Build>(machine, viewer);
}
