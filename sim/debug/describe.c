#include "debug/describe.h"

uint32_t describe_step_index(const struct machine *machine)
{
    const struct opcode_info *const info = isa_info(machine->meters.instruction_code);
    if (info == NULL) {
        return 0;
    }
    const bool closing =
        machine->registers.code == OP_NOP || machine->registers.phase >= info->clocks;
    return closing ? info->clocks - 1U : machine->registers.phase;
}

const char *describe_step(const struct machine *machine)
{
    const struct opcode_info *const info = isa_info(machine->meters.instruction_code);
    return info != NULL ? info->steps[describe_step_index(machine)] : "stop at an illegal opcode";
}

uint32_t data_stack_live_count(const struct machine *machine)
{
    const int64_t depth = machine->meters.data.depth;
    if (depth < 0) {
        return 0;
    }
    return depth < DATA_STACK_CAPACITY ? (uint32_t)depth : DATA_STACK_CAPACITY;
}

uint32_t data_stack_item(const struct machine *machine, uint32_t item)
{
    return item == 0 ? machine->registers.t
                     : machine->data_stack[(machine->registers.sp + 1U - item) & STACK_MASK];
}

uint32_t return_stack_item(const struct machine *machine, uint32_t item)
{
    return machine->return_stack[(machine->registers.rp - item) & STACK_MASK];
}
