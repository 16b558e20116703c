/*
 * Drives one Verilated build of ej32_harness.sv. It is compiled once for each, together with the
 * generated code so that the clock loop can take that inline. rules.mk defines MODEL (the class)
 * and BUILD_CODE, and may define PROBED and QUICK.
 *
 * Between clocks clk is high, and the register outputs are those of the clock to come.
 */
#include <cstring>

#include "base/inline.h"
#include "engine/verilator/observe.h"
#include "engine/verilator/simulation.h"

#include "generated.h"

#ifndef PROBED
#define PROBED 0
#endif
#ifndef QUICK
#define QUICK 0
#endif

#include "engine/verilator/evaluate.h"

#if VM_COVERAGE
#include <cstdlib>
#include <unistd.h>
#endif

namespace
{

bool same_pins(const pins &a, const pins &b)
{
    return a.rx_valid == b.rx_valid && a.rx_data == b.rx_data && a.tx_ready == b.tx_ready &&
           a.host_reply == b.host_reply && a.bus_wait == b.bus_wait && a.bus_reply == b.bus_reply;
}

class Build final : public Simulation
{
  public:
    Build(struct machine &machine_, const rtl_options &options, Viewer &viewer_)
        : Simulation(options), machine(machine_), viewer(viewer_), model(&context),
          ram(context.find_memory("ram", "bytes", machine_ram_room(&machine.config))),
          data_stack(context.find_memory("core.data_stack", "cells", sizeof machine.data_stack)),
          return_stack(
              context.find_memory("core.return_stack", "cells", sizeof machine.return_stack))
    {
        model.clk = 1;
        model.apply = 0;
        model.rst = 0;
        model.load = 0;

        /* The `initial` blocks run now. Assertions on random values would mean nothing yet. */
        context.assertOn(!options.has_x_seed);
        evaluate();
        context.assertOn(false);
        drive(pins{});
        pulse_with(model.rst);
        reload();
        if (PROBED) {
            viewer.probes.connect(context);
        }
    }

    ~Build() override
    {
        context.finish(model);
        write_coverage();
    }

    /* These three are flattened, so that the compiler sees which edge each evaluation is. */
    [[gnu::flatten]] enum stop run(uint64_t until)
    {
        context.make_current();
        hold(driven);
        return run_clocks(machine, until,
                          [this](clock_record &record) { return take_clock(record); });
    }

    [[gnu::flatten]] enum stop tick(const pins &inputs, clock_record &record)
    {
        context.make_current();
        context.time(machine.cycle);
        hold(inputs);
        const enum stop asked = take_clock(record);
        return asked != STOP_LIMIT ? asked : stop_for_state(machine.registers.state);
    }

    /* Clocks that come true leave the stacks and meters as they left the maker's. */
    [[gnu::flatten]] size_t follow(const forecast &expected, clock_record &record)
    {
        context.make_current();
        hold(pins{});
        struct control control = machine.control;
        for (size_t i = 0; i < expected.count; i++) {
            const clock_record &clock = expected.clocks[i];
            context.time(clock.cycle);
            pulse_clock();
            if (UNLIKELY(clock.stalled)) {
                forecast_move_pointer(&expected, i, &control);
            }
            const bool ports_may_change = UNLIKELY(model.eventful || clock.stalled);
            if (UNLIKELY(machine.cycle != clock.cycle || context.wants_to_stop() ||
                         device_changes_irq() ||
                         (ports_may_change && !ports_hold(model, control, machine.devices)) ||
                         !ports_show(model, clock, expected.clocks[i + 1].before))) {
                forecast_mirror(&expected, i, &machine);
                context.take_stop(machine);
                observe_clock(model, machine, record);
                pass_on_device_irq();
                return i;
            }
            machine.cycle = model.cycle;
            if (clock.we) {
                machine.ram[clock.addr] = clock.data;
            }
        }
        observe_registers(model, machine.registers);
        machine.control = control;
        machine.meters = expected.maker->meters;
        std::memcpy(machine.data_stack, expected.maker->data_stack, sizeof machine.data_stack);
        std::memcpy(machine.return_stack, expected.maker->return_stack,
                    sizeof machine.return_stack);
        return expected.count;
    }

    void reset() override
    {
        context.make_current();
        context.forget_stop();
        pulse_with(model.rst);
        observe_state(model, machine);
    }

    /* The clocks that load the state are none of the machine's, so assertions pass over them. */
    void reload() override
    {
        context.make_current();
        context.forget_stop();
        context.time(machine.cycle);
        context.assertOn(false);
        finish_late_write();
        std::memcpy(ram, machine.ram, machine.config.ram_size);
        std::memcpy(data_stack, machine.data_stack, sizeof machine.data_stack);
        std::memcpy(return_stack, machine.return_stack, sizeof machine.return_stack);
        model.ram_mask = machine.config.ram_size - 1;
        model.buffer_io = machine.config.io == IO_BUFFER;

        repeat_division();
        load(machine.registers, machine.control, machine.devices);
        context.assertOn(true);
    }

    void settle() override
    {
        context.make_current();
        context.assertOn(false);
        finish_late_write();
        context.assertOn(true);
        std::memcpy(machine.ram, ram, machine.config.ram_size);
        std::memcpy(machine.data_stack, data_stack, sizeof machine.data_stack);
        std::memcpy(machine.return_stack, return_stack, sizeof machine.return_stack);
    }

  private:
    void evaluate()
    {
        context.guard([this] { model.eval_step(); });
    }

    void fall()
    {
        context.guard([this] { set_clock(model, false); });
    }

    void rise()
    {
        context.guard([this] { raise_clock(model); });
    }

    /* Returns the stop that the RTL's own code asked for, or STOP_LIMIT. */
    enum stop take_clock(clock_record &record)
    {
        context.time(machine.cycle);
        sample(true);
        fall();
        sample(false);
        rise();
        const enum stop asked = context.take_stop(machine);
        observe_clock(model, machine, record);
        pass_on_device_irq();
        return asked;
    }

    /* The user's device owns the external interrupt from when it first raises it. */
    bool device_changes_irq()
    {
        if (UNLIKELY(model.device_irq)) {
            device_owns_irq = true;
        }
        return UNLIKELY(device_owns_irq) && machine.inputs.external_irq != (model.device_irq != 0);
    }

    void pass_on_device_irq()
    {
        if (device_changes_irq()) {
            machine.inputs.external_irq = model.device_irq;
            drive(driven);
        }
    }

    void pulse_clock()
    {
        fall();
        rise();
    }

    [[gnu::noinline]] void apply_inputs()
    {
        model.apply = 1;
        evaluate();
        model.apply = 0;
        evaluate();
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
        model.bus_wait = inputs.bus_wait;
        model.bus_reply = inputs.bus_reply;
        model.gpio = machine.inputs.gpio;
        model.attention = machine.inputs.attention;
        model.external_irq = machine.inputs.external_irq;
        driven = inputs;
        driven_levels = machine.inputs;
        apply_inputs();
    }

    void hold(const pins &inputs)
    {
        if (!same_pins(inputs, driven) || !same_bits(machine.inputs, driven_levels)) {
            drive(inputs);
        }
    }

    void sample(bool clk)
    {
        if (PROBED) {
            viewer.sample(machine.cycle, clk);
        }
    }

    void load(const struct registers &registers, const struct control &control,
              const struct devices &devices)
    {
        model.load_cycle = machine.cycle;
        copy_bits(model.load_registers, registers);
        copy_bits(model.load_control, control);
        copy_bits(model.load_devices, devices);
        pulse_with(model.load);
    }

    /* The serial divider's partial result is not in the machine, and outlasts a load. */
    void repeat_division()
    {
        struct registers start = machine.registers;
        if (start.divide_wait != 0) {
            start.divide_wait = 0;
            load(start, {}, {});
            for (uint8_t i = 0; i < machine.registers.divide_wait; i++) {
                pulse_clock();
            }
        }
    }

    /* iinc writes its cell a clock late. A load gives it one. */
    void finish_late_write()
    {
        struct registers present;
        observe_registers(model, present);
        if (present.code == OP_IINC) {
            load(machine.registers, machine.control, machine.devices);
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
    struct inputs driven_levels;
    bool device_owns_irq = false;
    MODEL model;
    void *const ram;
    void *const data_stack;
    void *const return_stack;
};

std::unique_ptr<Simulation> create(struct machine &machine, const rtl_options &options,
                                   Viewer &viewer)
{
    return std::make_unique<Build>(machine, options, viewer);
}

enum stop run(Simulation &simulation, uint64_t until)
{
    return static_cast<Build &>(simulation).run(until);
}

enum stop tick(Simulation &simulation, const pins &inputs, clock_record &record)
{
    return static_cast<Build &>(simulation).tick(inputs, record);
}

size_t follow(Simulation &simulation, const forecast &expected, clock_record &record)
{
    return static_cast<Build &>(simulation).follow(expected, record);
}

} // namespace

const build_code BUILD_CODE = {create, run, tick, follow, QUICK};
