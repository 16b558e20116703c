/* What the instruction that is about to start will touch. */
#ifndef EJ32_ENGINE_WATCHES_H
#define EJ32_ENGINE_WATCHES_H

#include "base/inline.h"
#include "engine/engine.h"

/* The bytes that an instruction loads or stores. The address is not masked. */
struct data_access {
    uint32_t address;
    uint32_t size; /* 0 if there is none */
    bool writes;
};

ALWAYS_INLINE struct data_access data_access_of(uint8_t code, uint32_t t, uint32_t s)
{
    switch (code) {
    case OP_BALOAD:
        return (struct data_access){t, 1, false};
    case OP_SALOAD:
        return (struct data_access){t, 2, false};
    case OP_IALOAD:
        return (struct data_access){t, 4, false};
    case OP_BASTORE:
        return (struct data_access){s, 1, true};
    case OP_SASTORE:
        return (struct data_access){s, 2, true};
    case OP_IASTORE:
        return (struct data_access){s, 4, true};
    default:
        return (struct data_access){0};
    }
}

static inline struct data_access next_data_access(const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    return data_access_of(registers->code, registers->t, machine->data_stack[registers->sp]);
}

/* The marks of an address within the RAM. */
ALWAYS_INLINE uint8_t watches_at(const struct watches *watches, uint32_t address)
{
    return watches->address[address % WATCH_SLOTS];
}

/* The marks of all the accessed bytes together. */
ALWAYS_INLINE uint8_t watches_on_access(const struct watches *watches, uint32_t ram_size,
                                        struct data_access access)
{
    uint8_t marks = 0;
    for (uint32_t i = 0; i < access.size; i++) {
        marks |= watches_at(watches, (access.address + i) & (ram_size - 1));
    }
    return marks;
}

/* The same from a map with a byte for each address. */
ALWAYS_INLINE uint8_t marks_of_access(const uint8_t *map, uint32_t ram_size,
                                      struct data_access access)
{
    uint8_t marks = 0;
    for (uint32_t i = 0; i < access.size; i++) {
        marks |= map[(access.address + i) & (ram_size - 1)];
    }
    return marks;
}

/* Whether `run` must return STOP_WATCH before the instruction that is about to start. */
static inline bool watches_catch(const struct watches *watches, const struct machine *machine)
{
    const struct data_access access = next_data_access(machine);
    const uint8_t marks = watches_on_access(watches, machine->config.ram_size, access);
    const bool address_is_spilled =
        access.writes && machine->control.spilling &&
        cells_resident(&machine->control.data, machine->registers.sp) == 0;
    return address_is_spilled || watches->opcode[machine->registers.code] ||
           (watches_at(watches, machine->meters.instruction_address) & WATCH_EXECUTE) != 0 ||
           (marks & (access.writes ? WATCH_WRITE : WATCH_READ)) != 0;
}

#endif
