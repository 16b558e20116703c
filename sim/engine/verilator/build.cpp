/*
 * Drives one Verilated build of ej32_harness.sv. It is compiled once for each, together with the
 * generated code so that the clock loop can take that inline. The makefile defines MODEL (the
 * class), FACTORY and PROBED.
 *
 * Between clocks clk is high, and the register outputs are those of the clock to come.
 */
#include <cstring>

#include "engine/verilator/simulation.h"

#include "generated.h"

#if VM_COVERAGE
#include <cstdlib>
#include <unistd.h>
#endif

namespace
{

class Build final : public Simulation
{
  public:
    Build(struct machine &machine_, Viewer &viewer_)
        : machine(machine_), viewer(viewer_), model(&context),
          ram(context.find_memory("ram", "bytes", sizeof machine.ram)),
          data_stack(context.find_memory("core.data_stack", "cells", sizeof machine.data_stack)),
          return_stack(
              context.find_memory("core.return_stack", "cells", sizeof machine.return_stack))
    {
        model.clk = 1;
        model.apply = 0;
        model.rst = 0;
        model.load = 0;
        drive(pins{});
        model.eval();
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

    enum stop run(uint64_t until) override
    {
        while (!model.halted && model.cycle < until && !code_uses_port(model.code)) {
            const uint8_t code = model.code;
            pulse_clock();
            mirror_clock(code);
        }
        read_registers();
        if (model.halted) {
            return stop_for_state(machine.registers.state);
        }
        return model.cycle < until ? STOP_PORT : STOP_LIMIT;
    }

    enum stop tick(const pins &inputs, clock_record &record) override
    {
        if (!is_driven(inputs)) {
            drive(inputs);
            apply_inputs();
        }
        record.cycle = model.cycle;
        read_registers(record.before);
        sample(true);
        set_clock(false);
        sample(false);
        set_clock(true);
        read_activity(record);
        mirror_clock(record.before.code);
        read_registers();
        return stop_for_state(machine.registers.state);
    }

    void reset() override
    {
        pulse_with(model.rst);
        read_registers();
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
        model.eval();
    }

    void pulse_clock()
    {
        set_clock(false);
        set_clock(true);
    }

    void apply_inputs()
    {
        model.apply = 1;
        model.eval();
        model.apply = 0;
        model.eval();
    }

    void pulse_with(uint8_t &line)
    {
        line = 1;
        apply_inputs();
        pulse_clock();
        line = 0;
        apply_inputs();
    }

    bool is_driven(const pins &inputs) const
    {
        return model.rx_valid == inputs.rx_valid && model.rx_data == inputs.rx_data &&
               model.tx_ready == inputs.tx_ready && model.host_reply == inputs.host_reply;
    }

    void drive(const pins &inputs)
    {
        model.rx_valid = inputs.rx_valid;
        model.rx_data = inputs.rx_data;
        model.tx_ready = inputs.tx_ready;
        model.host_reply = inputs.host_reply;
    }

    void sample(bool clk)
    {
        if (PROBED && viewer.sampler.sample != nullptr) {
            viewer.probes.refresh();
            viewer.sampler.sample(viewer.sampler.context, model.cycle, clk);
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
        if (model.code == OP_IINC) {
            struct registers present = {};
            read_registers(present);
            load(present, model.cycle);
        }
    }

    void read_registers(struct registers &registers) const
    {
        registers.p = model.p;
        registers.a = model.a;
        registers.t = model.t;
        registers.inptr = model.inptr;
        registers.outptr = model.outptr;
        registers.code = model.code;
        registers.phase = model.phase;
        registers.sp = model.sp;
        registers.rp = model.rp;
        registers.address_from_a = model.address_from_a;
        registers.less = model.less;
        registers.divide_wait = model.divide_wait;
        registers.state = model.illegal  ? STATE_ILLEGAL
                          : model.halted ? STATE_HALTED
                                         : STATE_RUNNING;
    }

    void read_registers()
    {
        read_registers(machine.registers);
        machine.cycle = model.cycle;
    }

    static stack_write describe_write(bool enable, uint8_t index, uint32_t value)
    {
        return enable ? stack_write{value, index, 1} : stack_write{};
    }

    void read_activity(clock_record &record) const
    {
        record.s = model.last_s;
        record.r = model.last_r;
        record.addr = model.last_addr;
        record.data_write =
            describe_write(model.last_data_write, model.last_data_index, model.last_data_value);
        record.return_write = describe_write(model.last_return_write, model.last_return_index,
                                             model.last_return_value);
        record.data = model.last_data;
        record.we = model.last_we;
        record.fetch = model.last_fetch;
        record.stalled = model.last_stalled;
        record.rx_take = model.last_rx_take;
        record.rx_data = model.last_rx_take ? model.last_rx_data : 0;
        record.tx_send = model.last_tx_send;
        record.tx_data = model.last_tx_send ? model.last_tx_data : 0;
    }

    /* Repeats in the machine what the clock just ended, which ran `code`, was seen to do. */
    void mirror_clock(uint8_t code)
    {
        if (model.last_we) {
            machine.ram[model.last_addr] = model.last_data;
        }
        if (model.last_data_write) {
            machine.data_stack[model.last_data_index] = model.last_data_value;
        }
        if (model.last_return_write) {
            machine.return_stack[model.last_return_index] = model.last_return_value;
        }
        meters_note_stacks(&machine.meters, code, model.sp, model.rp);
        if (model.last_fetch) {
            meters_note_fetch(&machine.meters, model.cycle - 1, model.last_addr, model.last_data);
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
