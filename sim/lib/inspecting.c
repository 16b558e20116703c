/* Registers, stacks, RAM and names. */
#include "debug/stacks.h"
#include "lib/instance.h"

_Static_assert((int)EJ32_TEXT_SIZE == NAMES_TEXT_SIZE,
               "names are formatted into the caller's text");

uint64_t ej32_get(const struct ej32 *machine, enum ej32_value value)
{
    const struct machine *const state = machine->simulator.machine;
    switch (value) {
    case EJ32_P:
        return state->registers.p;
    case EJ32_A:
        return state->registers.a;
    case EJ32_T:
        return state->registers.t;
    case EJ32_CODE:
        return state->registers.code;
    case EJ32_PHASE:
        return state->registers.phase;
    case EJ32_SP:
        return state->registers.sp;
    case EJ32_RP:
        return state->registers.rp;
    case EJ32_INPTR:
        return state->registers.inptr;
    case EJ32_OUTPTR:
        return state->registers.outptr;
    case EJ32_CYCLE:
        return state->cycle;
    case EJ32_INSTRUCTIONS:
        return state->meters.instructions;
    case EJ32_INSTRUCTION_ADDRESS:
        return state->meters.instruction_address;
    case EJ32_RAM_SIZE:
        return state->config.ram_size;
    case EJ32_EXIT_STATUS:
        return state->registers.state == STATE_HALTED ? machine_exit_status(state) : 0;
    case EJ32_SLEEP_LEFT:
        return host_sleep_left(machine->simulator.host);
    case EJ32_GPIO:
        return devices_driven_pins(&state->devices);
    case EJ32_DATA_DEPTH:
        return (uint64_t)state->meters.data.depth;
    case EJ32_RETURN_DEPTH:
        return (uint64_t)state->meters.returns.depth;
    }
    return 0;
}

uint32_t ej32_data_item(const struct ej32 *machine, uint32_t index)
{
    return stack_item(machine->simulator.machine, DATA_STACK, index).value;
}

uint32_t ej32_return_item(const struct ej32 *machine, uint32_t index)
{
    return stack_item(machine->simulator.machine, RETURN_STACK, index).value;
}

void ej32_read_ram(const struct ej32 *machine, uint32_t address, void *bytes, size_t count)
{
    const struct machine *const state = machine->simulator.machine;
    for (size_t i = 0; i < count; i++) {
        ((uint8_t *)bytes)[i] = state->ram[(address + i) & (state->config.ram_size - 1)];
    }
}

void ej32_write_ram(struct ej32 *machine, uint32_t address, const void *bytes, size_t count)
{
    struct machine *const state = machine->simulator.machine;
    for (size_t i = 0; i < count; i++) {
        state->ram[(address + i) & (state->config.ram_size - 1)] = ((const uint8_t *)bytes)[i];
    }
    machine->simulator.session.engine->ops->reload(machine->simulator.session.engine);
}

bool ej32_find_word(struct ej32 *machine, const char *name, uint32_t *address)
{
    const struct word *const word = names_find(simulator_names(&machine->simulator), name);
    if (word == NULL) {
        return error_set(&machine->simulator.error, "no word is named %s", name);
    }
    *address = word->start;
    return true;
}

void ej32_name_address(struct ej32 *machine, uint32_t address, char text[EJ32_TEXT_SIZE])
{
    names_format_address(simulator_names(&machine->simulator),
                         address & (machine->simulator.machine->config.ram_size - 1), text);
}

uint32_t ej32_disassemble(struct ej32 *machine, uint32_t address, char text[EJ32_TEXT_SIZE])
{
    const struct instruction instruction = instruction_decode(
        machine->simulator.machine->ram, machine->simulator.machine->config.ram_size, address);
    names_format_instruction(simulator_names(&machine->simulator), &instruction, text);
    return instruction.size;
}
