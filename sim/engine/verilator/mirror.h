/* Keeps a machine's memories and meters current from what the RTL is seen to do. */
#ifndef EJ32_ENGINE_VERILATOR_MIRROR_H
#define EJ32_ENGINE_VERILATOR_MIRROR_H

extern "C" {
#include "engine/machine.h"
}

/* The machine's registers must be those after the clock. */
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

#endif
