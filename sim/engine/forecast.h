/*
 * A stretch of clocks that one engine has run ahead, for another to be checked against. Each then
 * stays in its own tight loop, where taking turns clock by clock would slow both.
 */
#ifndef EJ32_ENGINE_FORECAST_H
#define EJ32_ENGINE_FORECAST_H

#include "engine/machine.h"

enum {
    FORECAST_CLOCKS = 1024
};

struct forecast {
    struct machine *maker; /* it stands at the end of the last clock */
    size_t count;

    /* None uses a port or traps. The entry after the last has only `cycle` and `before`. */
    struct clock_record clocks[FORECAST_CLOCKS + 1];

    uint8_t overwritten[FORECAST_CLOCKS]; /* for each clock with `we`, the byte that was there */
    uint8_t start[offsetof(struct machine, ram)]; /* the maker as the first clock found it */

    /* For each cell of the data and the return stack, one past the last clock to write it, or 0. */
    uint16_t writers[2][STACK_DEPTH];
};

static inline void forecast_note_writer(struct forecast *forecast, size_t index,
                                        const struct clock_record *clock)
{
    if (clock->data_write.enable) {
        forecast->writers[0][clock->data_write.index] = (uint16_t)(index + 1);
    }
    if (clock->return_write.enable) {
        forecast->writers[1][clock->return_write.index] = (uint16_t)(index + 1);
    }
}

/* Puts the maker's RAM back to how it was after the first `count` clocks. */
void forecast_undo_writes(const struct forecast *forecast, size_t count);

/* Takes the maker back to the end of the first `count` clocks, and drops the rest. */
void forecast_cut(struct forecast *forecast, size_t count);

/* Moves a stack's pointer as that clock did: a fill begins with that, and a spill ends with it. */
static inline void forecast_move_pointer(const struct forecast *forecast, size_t index,
                                         struct control *control)
{
    const uint8_t before = forecast->clocks[index].before.transfer;
    const uint8_t after = forecast->clocks[index + 1].before.transfer;
    if (before == after) {
        return;
    }
    const bool begins = before == TRANSFER_NONE;
    const uint8_t transfer = begins ? after : before;
    if (begins != transfer_is_spill(transfer)) {
        uint32_t *const pointer =
            transfer_is_data(transfer) ? &control->data.pointer : &control->returns.pointer;
        *pointer = (begins ? *pointer - CELL_BYTES : *pointer + CELL_BYTES) & STACK_POINTER_BITS;
    }
}

/* Takes a machine from the start through the first `count` clocks, in all but its `cycle`. */
static inline void forecast_mirror(const struct forecast *forecast, size_t count,
                                   struct machine *machine)
{
    for (size_t i = 0; i < count; i++) {
        machine->registers = forecast->clocks[i + 1].before;
        forecast_move_pointer(forecast, i, &machine->control);
        machine_mirror(machine, &forecast->clocks[i]);
    }
}

#endif
