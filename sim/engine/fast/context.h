/*
 * The machine's state in the form that translated code works on.
 *
 * Each stack's ring is unrolled into a window of 32 cells on a longer array, so that a cell is
 * found without wrapping. The window starts at the last spilled cell, and slides by one at each
 * spill or fill. Without spilling it starts at slot 0 and stays, so the model takes every wrap.
 */
#ifndef EJ32_ENGINE_FAST_CONTEXT_H
#define EJ32_ENGINE_FAST_CONTEXT_H

#include "base/inline.h"
#include "engine/machine.h"

enum area {
    AREA_DATA,
    AREA_RETURN,
    AREA_REGISTERS,
    AREA_COUNT,
    STACK_COUNT = AREA_REGISTERS
};

/* The cells of AREA_REGISTERS. Those that come in twos go by the stack's area. */
enum {
    REGISTER_T,
    REGISTER_A,
    REGISTER_LESS_LEFT, /* the comparison latch is whether this is less than the next */
    REGISTER_LESS_RIGHT,
    REGISTER_SPILL_LIMIT, /* translated code keeps the stack's POINTER between these two */
    REGISTER_FILL_LIMIT = REGISTER_SPILL_LIMIT + STACK_COUNT,
    REGISTER_WRAPPED = REGISTER_FILL_LIMIT + STACK_COUNT, /* 1 if setsp would correct the depth */
    REGISTER_FIRST_PORT = REGISTER_WRAPPED + STACK_COUNT,
    CORE_PORT_COUNT = IO_TRAP_CAUSE + 1,
    REGISTER_COUNT = REGISTER_FIRST_PORT + CORE_PORT_COUNT,
};

enum {
    TEMPORARY_ZERO = 0, /* always 0 */
    TEMPORARY_COUNT = 256,
    WINDOW_ARRAY_CELLS = 1024,
};

/*
 * How far each stack can move before something must happen. All six are fields of one number, so
 * one subtraction checks a block's needs, and a field that falls short sets its sign bit.
 */
struct margin {
    int32_t resident; /* cells down to a fill, or to a wrap */
    int32_t vacant;   /* cells up to a spill, or to a wrap */
    int32_t headroom; /* cells up to the stack's high-water mark, which only the model raises */
};

#define MARGIN_SIGNS UINT64_C(0x8000808080008080)

/* The fields may be negative, in a change that is to be added. */
static inline uint64_t margins_pack(const struct margin margins[STACK_COUNT])
{
    uint64_t packed = 0;
    for (int stack = STACK_COUNT - 1; stack >= 0; stack--) {
        const struct margin *const margin = &margins[stack];
        packed = (packed << 32) +
                 (uint64_t)(margin->resident + margin->vacant * 0x100 + margin->headroom * 0x10000);
    }
    return packed;
}

static inline struct margin margins_unpack(uint64_t packed, enum area stack)
{
    const uint32_t fields = (uint32_t)(packed >> 32 * stack);
    return (struct margin){(uint8_t)fields, (uint8_t)(fields >> 8), (uint16_t)(fields >> 16)};
}

ALWAYS_INLINE bool margins_cover(uint64_t margins, uint64_t needs)
{
    return ((margins - needs) & MARGIN_SIGNS) == 0;
}

struct context {
    uint64_t margins;
    uint64_t margin_signs; /* MARGIN_SIGNS, since x86 has no room for it in an instruction */
    uint64_t instructions;
    uint32_t registers[REGISTER_COUNT];
    uint32_t temporaries[TEMPORARY_COUNT];

    uint32_t *tops[STACK_COUNT]; /* the cells s and r */
    int32_t clocks_left;
    uint32_t pc; /* after an exit */
    uint8_t *ram;
    uint8_t around_end[8]; /* for a load across the end of RAM, in native code */

    /* A cell's index here, modulo 32, is its slot in the ring. */
    uint32_t cells[STACK_COUNT][WINDOW_ARRAY_CELLS];

    uint32_t *first_tops[STACK_COUNT];
    int32_t first_clocks_left;
};

static inline const struct stack_area *stack_area_of(const struct machine *machine, enum area stack)
{
    return stack == AREA_DATA ? &machine->control.data : &machine->control.returns;
}

static inline const struct stack_meter *stack_meter_of(const struct machine *machine,
                                                       enum area stack)
{
    return stack == AREA_DATA ? &machine->meters.data : &machine->meters.returns;
}

static inline int32_t pointer_register(enum area stack)
{
    return (int8_t)(REGISTER_FIRST_PORT +
                    (stack == AREA_DATA ? IO_DATA_POINTER : IO_RETURN_POINTER));
}

/* The top's place in its window. */
int32_t window_resident(const struct machine *machine, enum area stack);

/* Whether the depth has left the window, as it does at a wrap. */
bool window_is_wrapped(const struct machine *machine, enum area stack);

/* Whether translated code can take this machine over at the instruction that is about to start. */
bool context_can_hold(const struct machine *machine);

void context_load(struct context *context, struct machine *machine, uint64_t until);

/* The instruction at context->pc has so far waited `service_clocks` for spills and fills. */
void context_store(const struct context *context, struct machine *machine, uint32_t service_clocks);

#endif
