/* The core's own ports, which control spilling and traps. docs/isa.md describes each. */
#ifndef EJ32_ENGINE_CONTROL_H
#define EJ32_ENGINE_CONTROL_H

#include "isa/isa.h"
#include "isa/ports.h"

enum {
    CELL_BYTES = 4,
    TRANSFER_CLOCKS = 1 + CELL_BYTES, /* of a spill or a fill */
    MAX_RESIDENT = STACK_DEPTH - 1,
    STACK_POINTER_BITS = 0x1fffffc, /* the bits that the registers keep */
    STACK_LIMIT_BITS = 0x1ffff80,
};

/* Where one stack lies in RAM, as byte addresses. */
struct stack_area {
    uint32_t pointer; /* just past the spilled cells */
    uint32_t floor;
    uint32_t ceiling;
};

/* Free of padding, so that memcmp compares two of them. All zero at reset. */
struct control {
    struct stack_area data;
    struct stack_area returns;
    uint16_t trap_vector;
    uint8_t trap_mask; /* TRAP_ON_ bits */
    uint8_t trap_saved_mask;
    uint8_t trap_cause; /* enum trap_cause */
    bool spilling;
    bool flush_data;
    bool flush_returns;
};

/* These three hold while spilling is on. `top` is sp or rp. */
static inline uint32_t cells_resident(const struct stack_area *area, uint8_t top)
{
    return (top - area->pointer / CELL_BYTES) & STACK_MASK;
}

/* Negative once fills have gone below the floor. */
static inline int32_t cells_spilled(const struct stack_area *area)
{
    return (int32_t)(area->pointer / CELL_BYTES) - (int32_t)(area->floor / CELL_BYTES);
}

static inline int32_t cells_in_all(const struct stack_area *area, uint8_t top)
{
    return cells_spilled(area) + (int32_t)cells_resident(area, top);
}

/* Any other port reads 0. */
static inline uint32_t control_read(const struct control *control, uint32_t port)
{
    switch (port) {
    case IO_STACK_CONTROL:
        return control->spilling;
    case IO_STACK_FLUSH:
        return (control->flush_data ? FLUSH_DATA : 0) |
               (control->flush_returns ? FLUSH_RETURNS : 0);
    case IO_DATA_POINTER:
        return control->data.pointer;
    case IO_DATA_FLOOR:
        return control->data.floor;
    case IO_DATA_CEILING:
        return control->data.ceiling;
    case IO_RETURN_POINTER:
        return control->returns.pointer;
    case IO_RETURN_FLOOR:
        return control->returns.floor;
    case IO_RETURN_CEILING:
        return control->returns.ceiling;
    case IO_TRAP_VECTOR:
        return control->trap_vector;
    case IO_TRAP_MASK:
        return control->trap_mask;
    case IO_TRAP_SAVED_MASK:
        return control->trap_saved_mask;
    case IO_TRAP_CAUSE:
        return control->trap_cause;
    default:
        return 0;
    }
}

/* A write to any other port does nothing. */
static inline void control_write(struct control *control, uint32_t port, uint32_t value)
{
    switch (port) {
    case IO_STACK_CONTROL:
        control->spilling = (value & 1) != 0;
        break;
    case IO_STACK_FLUSH:
        control->flush_data = (value & FLUSH_DATA) != 0;
        control->flush_returns = (value & FLUSH_RETURNS) != 0;
        break;
    case IO_DATA_POINTER:
        control->data.pointer = value & STACK_POINTER_BITS;
        break;
    case IO_DATA_FLOOR:
        control->data.floor = value & STACK_LIMIT_BITS;
        break;
    case IO_DATA_CEILING:
        control->data.ceiling = value & STACK_LIMIT_BITS;
        break;
    case IO_RETURN_POINTER:
        control->returns.pointer = value & STACK_POINTER_BITS;
        break;
    case IO_RETURN_FLOOR:
        control->returns.floor = value & STACK_LIMIT_BITS;
        break;
    case IO_RETURN_CEILING:
        control->returns.ceiling = value & STACK_LIMIT_BITS;
        break;
    case IO_TRAP_VECTOR:
        control->trap_vector = (uint16_t)value;
        break;
    case IO_TRAP_MASK:
        control->trap_mask = value & TRAP_MASK_BITS;
        break;
    case IO_TRAP_SAVED_MASK:
        control->trap_saved_mask = value & TRAP_MASK_BITS;
        break;
    case IO_TRAP_CAUSE:
        control->trap_cause = value & TRAP_CAUSE_BITS;
        break;
    default:
        break;
    }
}

#endif
