#include "engine/machine.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(struct registers) == 32, "struct registers must have no padding");
_Static_assert(sizeof(struct clock_record) == 88, "struct clock_record must have no padding");
_Static_assert(sizeof(struct control) == 32, "struct control must have no padding");

struct machine *machine_create(const struct machine_config *config)
{
    struct machine *const machine = calloc(1, sizeof *machine + machine_ram_room(config));
    if (machine != NULL) {
        machine->config = *config;
        machine_reset(machine);
    }
    return machine;
}

struct machine *machine_clone(const struct machine *machine)
{
    struct machine *const clone = machine_create(&machine->config);
    if (clone != NULL) {
        machine_copy(clone, machine);
    }
    return clone;
}

void ram_page_copy(uint8_t *to, const uint8_t *from)
{
    if (memcmp(to, from, RAM_PAGE_BYTES) != 0) {
        memcpy(to, from, RAM_PAGE_BYTES);
    }
}

void machine_copy(struct machine *to, const struct machine *from)
{
    memcpy(to, from, offsetof(struct machine, ram));
    for (uint32_t address = 0; address < from->config.ram_size; address += RAM_PAGE_BYTES) {
        ram_page_copy(&to->ram[address], &from->ram[address]);
    }
}

void machine_reset(struct machine *machine)
{
    machine->registers = (struct registers){.inptr = INPTR_AT_RESET, .outptr = OUTPTR_AT_RESET};
    machine->control = (struct control){0};
    machine->devices = (struct devices){0};

    struct meters *const meters = &machine->meters;
    meters->instruction_cycle = machine->cycle;
    meters->instruction_address = 0;
    meters->instruction_code = OP_NOP;
    meters->data.depth = 0;
    meters->returns.depth = 0;
}

uint8_t machine_exit_status(const struct machine *machine)
{
    return machine->registers.code == OP_HALT ? (uint8_t)machine->registers.t : 0;
}
