#include "debug/describe.h"

#include <stdio.h>

#include "base/array.h"

uint8_t describe_running_code(const struct machine *machine)
{
    return machine->registers.code == OP_TRAP ? OP_TRAP : machine->meters.instruction_code;
}

uint32_t describe_step_index(const struct machine *machine)
{
    const struct opcode_info *const info = isa_info(describe_running_code(machine));
    if (info == NULL) {
        return 0;
    }
    const bool closing =
        machine->registers.code == OP_NOP || machine->registers.phase >= info->clocks;
    return closing ? info->clocks - 1U : machine->registers.phase;
}

const char *describe_step(const struct machine *machine)
{
    const struct opcode_info *const info = isa_info(describe_running_code(machine));
    return info != NULL ? info->steps[describe_step_index(machine)] : "stop at an illegal opcode";
}

static const char *const cause_names[] = {
    [CAUSE_DATA_OVERFLOW] = "data stack overflow",
    [CAUSE_DATA_UNDERFLOW] = "data stack underflow",
    [CAUSE_RETURN_OVERFLOW] = "return stack overflow",
    [CAUSE_RETURN_UNDERFLOW] = "return stack underflow",
    [CAUSE_INTERRUPT] = "interrupt",
};

const char *describe_cause(uint8_t cause)
{
    return cause != CAUSE_NONE && cause < ARRAY_LENGTH(cause_names) ? cause_names[cause] : "trap";
}

enum stall stall_of(const struct clock_record *record, const struct machine *after)
{
    const struct registers *const now = &after->registers;
    if (record->before.transfer != TRANSFER_NONE) {
        return STALL_TRANSFER;
    }
    if (now->transfer != TRANSFER_NONE) {
        return STALL_TRANSFER_START;
    }
    if (record_raises_trap(record, after)) {
        return STALL_TRAP;
    }
    if (now->divide_wait > 0) {
        return STALL_DIVIDER;
    }
    if (record->bus.request != BUS_IDLE) {
        return STALL_DEVICE;
    }
    if (now->local_checked) {
        return STALL_LOCAL_CHECK;
    }
    return code_uses_port(now->code) ? STALL_UART : STALL_FLUSH_END;
}

void describe_stall(const struct clock_record *record, const struct machine *after,
                    char text[STALL_TEXT_SIZE])
{
    static const char *const plain_texts[] = {
        [STALL_LOCAL_CHECK] = "check that the local is resident",
        [STALL_FLUSH_END] = "end the flush of a stack",
        [STALL_DEVICE] = "wait for the device",
        [STALL_UART] = "wait for the UART",
    };
    const struct registers *const was = &record->before;
    const struct registers *const now = &after->registers;
    const enum stall stall = stall_of(record, after);
    const uint8_t transfer = stall == STALL_TRANSFER ? was->transfer : now->transfer;
    const char *const stack = transfer_is_data(transfer) ? "data" : "return";
    const char *const verb = transfer_is_spill(transfer) ? "spill" : "fill";
    if (stall == STALL_TRANSFER) {
        snprintf(text, STALL_TEXT_SIZE, "%s the %s stack, byte %d of %d", verb, stack,
                 was->transfer_byte + 1, CELL_BYTES);
    } else if (stall == STALL_TRANSFER_START) {
        snprintf(text, STALL_TEXT_SIZE, "begin to %s the %s stack", verb, stack);
    } else if (stall == STALL_TRAP) {
        snprintf(text, STALL_TEXT_SIZE, "take a trap: %s",
                 describe_cause(after->control.trap_cause));
    } else if (stall == STALL_DIVIDER) {
        snprintf(text, STALL_TEXT_SIZE, "wait for the divider, %d of %d", now->divide_wait,
                 DIVIDER_STALL_CLOCKS);
    } else {
        snprintf(text, STALL_TEXT_SIZE, "%s", plain_texts[stall]);
    }
}
