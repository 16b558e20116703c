/* Keeps a machine current from the ports of ej32_observer.sv, in whichever model they are. */
#ifndef EJ32_ENGINE_VERILATOR_OBSERVE_H
#define EJ32_ENGINE_VERILATOR_OBSERVE_H

#include <cstring>

extern "C" {
#include "engine/engine.h"
}

/* Spreads a packed port over the eight bytes of fields from `offset` on. */
template <typename Struct> void unpack(Struct &fields, size_t offset, uint64_t port)
{
    static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the ports are packed low byte first");
    std::memcpy(reinterpret_cast<char *>(&fields) + offset, &port, sizeof port);
}

template <typename Model> void observe_registers(const Model &model, struct registers &registers)
{
    registers.p = model.p;
    registers.a = model.a;
    registers.t = model.t;
    registers.inptr = model.inptr;
    registers.outptr = model.outptr;
    unpack(registers, offsetof(struct registers, code), model.small_registers);
}

/* Repeats a clock's writes in the machine, whose registers are those after it, and meters it. */
inline void mirror(const clock_record &record, struct machine &machine)
{
    if (record.we) {
        machine.ram[record.addr] = record.data;
    }
    if (record.data_write.enable) {
        machine.data_stack[record.data_write.index] = record.data_write.value;
    }
    if (record.return_write.enable) {
        machine.return_stack[record.return_write.index] = record.return_write.value;
    }
    meters_note_stacks(&machine.meters, record.before.code, machine.registers.sp,
                       machine.registers.rp);
    if (record.fetch) {
        meters_note_fetch(&machine.meters, record.cycle, record.addr, record.data);
    }
}

/* Call after the rising edge that ends a clock. The machine is still as that clock found it. */
template <typename Model>
void observe_clock(const Model &model, struct machine &machine, clock_record &record)
{
    record.cycle = machine.cycle;
    record.before = machine.registers;
    record.s = model.last_s;
    record.r = model.last_r;
    record.addr = model.last_addr;
    unpack(record, offsetof(clock_record, data_write), model.last_data_write);
    unpack(record, offsetof(clock_record, return_write), model.last_return_write);
    unpack(record, offsetof(clock_record, data), model.last_events);

    observe_registers(model, machine.registers);
    machine.cycle = model.cycle;
    mirror(record, machine);
}

/* An engine's `run`, from a function that takes one clock. */
template <typename TakeClock>
enum stop run_clocks(const struct machine &machine, uint64_t until, TakeClock take_clock)
{
    clock_record record;
    while (machine.registers.state == STATE_RUNNING && machine.cycle < until) {
        if (code_uses_port(machine.registers.code)) {
            return STOP_PORT;
        }
        take_clock(record);
    }
    return stop_for_state(machine.registers.state);
}

#endif
