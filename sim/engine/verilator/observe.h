/* Keeps a machine current from the ports of ej32_observer.sv, in whichever model they are. */
#ifndef EJ32_ENGINE_VERILATOR_OBSERVE_H
#define EJ32_ENGINE_VERILATOR_OBSERVE_H

#include <cstring>

#include "base/inline.h"

extern "C" {
#include "engine/engine.h"
#include "engine/forecast.h"
}

/* Spreads a packed port over the eight bytes of fields from `offset` on. */
template <typename Struct> void unpack(Struct &fields, size_t offset, uint64_t port)
{
    static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the ports are packed low byte first");
    std::memcpy(reinterpret_cast<char *>(&fields) + offset, &port, sizeof port);
}

/* For the ports that have the layout of a whole struct; see ej32_c_structs.svh. */
template <typename To, typename From> void copy_bits(To &to, const From &from)
{
    static_assert(sizeof to == sizeof from, "ej32_c_structs.svh must follow the C structs");
    std::memcpy(static_cast<void *>(&to), &from, sizeof to);
}

template <typename One, typename Other> bool same_bits(const One &one, const Other &other)
{
    return std::memcmp(&one, &other, sizeof one) == 0;
}

template <typename Model> void observe_registers(const Model &model, struct registers &registers)
{
    registers.p = model.p;
    registers.a = model.a;
    registers.t = model.t;
    registers.inptr = model.inptr;
    registers.outptr = model.outptr;
    unpack(registers, offsetof(struct registers, code), model.small_registers);
    std::memcpy(&registers.transfer, &model.service_registers, sizeof model.service_registers);
}

/* Call after a rising edge. */
template <typename Model> void observe_state(const Model &model, struct machine &machine)
{
    observe_registers(model, machine.registers);
    machine.cycle = model.cycle;
    if (UNLIKELY(model.eventful)) {
        copy_bits(machine.control, model.c_control);
        copy_bits(machine.devices, model.c_devices);
    }
}

/* Call after the rising edge that ends a clock. The machine is still as that clock found it. */
template <typename Model>
void observe_clock(const Model &model, struct machine &machine, clock_record &record)
{
    record.cycle = machine.cycle;
    record.before = machine.registers;
    copy_bits(record.bus, model.last_bus);
    record.s = model.last_s;
    record.r = model.last_r;
    record.addr = model.last_addr;
    unpack(record, offsetof(clock_record, data_write), model.last_data_write);
    unpack(record, offsetof(clock_record, return_write), model.last_return_write);
    unpack(record, offsetof(clock_record, data), model.last_events);

    observe_state(model, machine);
    machine_mirror(&machine, &record);
}

/* The eight bytes of fields from `offset` on, as a packed port would hold them. */
template <typename Struct> uint64_t pack(const Struct &fields, size_t offset)
{
    uint64_t port = 0;
    std::memcpy(&port, reinterpret_cast<const char *>(&fields) + offset, sizeof port);
    return port;
}

/* Whether the ports show `clock` as just ended, with the registers `after` it. */
template <typename Model>
bool ports_show(const Model &model, const clock_record &clock, const struct registers &after)
{
    uint32_t service = 0;
    std::memcpy(&service, &after.transfer, sizeof service);
    const uint32_t narrow = (model.service_registers ^ service) | (model.last_s ^ clock.s) |
                            (model.last_r ^ clock.r) | (model.last_addr ^ clock.addr) |
                            (model.p ^ after.p) | (model.a ^ after.a) | (model.t ^ after.t) |
                            (model.inptr ^ after.inptr) | (model.outptr ^ after.outptr);
    const uint64_t wide =
        (model.last_data_write ^ pack(clock, offsetof(clock_record, data_write))) |
        (model.last_return_write ^ pack(clock, offsetof(clock_record, return_write))) |
        (model.last_events ^ pack(clock, offsetof(clock_record, data))) |
        (model.small_registers ^ pack(after, offsetof(struct registers, code)));
    return (narrow | wide) == 0 && same_bits(model.last_bus, clock.bus);
}

/* Whether the clock that has just ended left the ports' registers with these values. */
template <typename Model>
bool ports_hold(const Model &model, const struct control &control, const struct devices &devices)
{
    return same_bits(model.c_control, control) && same_bits(model.c_devices, devices);
}

/* An engine's `run`, from a function that takes one clock and returns STOP_LIMIT to go on. */
template <typename TakeClock>
enum stop run_clocks(const struct machine &machine, uint64_t until, TakeClock take_clock)
{
    clock_record record;
    while (machine.registers.state == STATE_RUNNING && machine.cycle < until) {
        if (machine_uses_port(&machine)) {
            return STOP_PORT;
        }
        const enum stop asked = take_clock(record);
        if (asked != STOP_LIMIT) {
            return asked;
        }
    }
    return stop_for_state(machine.registers.state);
}

#endif
