#include "debug/stacks.h"

/* Where the ring ends and RAM begins, counted in cells from the top of the ring. */
struct boundary {
    uint32_t resident;
    uint32_t pointer; /* just past the spilled cells */
};

static struct boundary find_boundary(const struct machine *machine, enum stack_kind kind)
{
    const struct registers *const registers = &machine->registers;
    const bool is_data = kind == DATA_STACK;
    const struct stack_area *const area =
        is_data ? &machine->control.data : &machine->control.returns;
    struct boundary boundary = {cells_resident(area, is_data ? registers->sp : registers->rp),
                                area->pointer};

    /* A cell that is being filled is whole only in RAM. */
    if (registers->transfer == (is_data ? TRANSFER_FILL_DATA : TRANSFER_FILL_RETURN) &&
        boundary.resident > 0) {
        boundary.resident--;
        boundary.pointer += CELL_BYTES;
    }
    return boundary;
}

static uint32_t clamp(int64_t count, uint32_t most)
{
    return count < 0 ? 0 : count < most ? (uint32_t)count : most;
}

struct stack_extent stack_extent(const struct machine *machine, enum stack_kind kind)
{
    const uint32_t in_t = kind == DATA_STACK;
    const uint32_t capacity = STACK_DEPTH + in_t;
    const int64_t depth =
        (kind == DATA_STACK ? machine->meters.data : machine->meters.returns).depth;
    if (!machine->control.spilling) {
        return (struct stack_extent){depth, clamp(depth, capacity), 0, capacity};
    }
    const uint32_t live = clamp(depth, machine->config.ram_size / CELL_BYTES);
    const uint32_t spilled =
        clamp((int64_t)live - in_t - find_boundary(machine, kind).resident, live);
    return (struct stack_extent){depth, live, spilled, capacity + spilled};
}

struct stack_item stack_item(const struct machine *machine, enum stack_kind kind, uint32_t item)
{
    const bool is_data = kind == DATA_STACK;
    if (is_data && item == 0) {
        return (struct stack_item){machine->registers.t, ITEM_IN_T, 0};
    }
    const struct stack_extent extent = stack_extent(machine, kind);
    const uint32_t first_spilled = extent.live - extent.spilled;
    if (item >= first_spilled && item < extent.live) {
        const uint32_t address =
            (find_boundary(machine, kind).pointer - (item - first_spilled + 1) * CELL_BYTES) &
            (machine->config.ram_size - 1);
        uint32_t value = 0;
        for (uint32_t i = 0; i < CELL_BYTES; i++) {
            value = value << 8 | machine->ram[address + i];
        }
        return (struct stack_item){value, ITEM_IN_RAM, address};
    }
    const uint32_t distance = item - is_data - (item >= extent.live ? extent.spilled : 0);
    const uint32_t top = is_data ? machine->registers.sp : machine->registers.rp;
    const uint32_t slot = (top - distance) & STACK_MASK;
    return (struct stack_item){(is_data ? machine->data_stack : machine->return_stack)[slot],
                               ITEM_IN_RING, slot};
}
