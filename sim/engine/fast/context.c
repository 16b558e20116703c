#include "engine/fast/context.h"

#include <string.h>

enum {
    MIDDLE = WINDOW_ARRAY_CELLS / 2,
    SLIDE_BYTES = (MIDDLE - 3 * STACK_DEPTH) * CELL_BYTES, /* keeps the window within the array */
    MOST_HEADROOM = 0x4000, /* leaves room in its field for all that the array can add */
    MOST_CLOCKS = 1 << 30,
};

static uint8_t ring_pointer(const struct machine *machine, enum area stack)
{
    return stack == AREA_DATA ? machine->registers.sp : machine->registers.rp;
}

static uint32_t *ring_of(struct machine *machine, enum area stack)
{
    return stack == AREA_DATA ? machine->data_stack : machine->return_stack;
}

int32_t window_resident(const struct machine *machine, enum area stack)
{
    const uint8_t top = ring_pointer(machine, stack);
    return machine->control.spilling ? (int32_t)cells_resident(stack_area_of(machine, stack), top)
                                     : top;
}

bool window_is_wrapped(const struct machine *machine, enum area stack)
{
    const uint8_t top = ring_pointer(machine, stack);
    return stack_meter_of(machine, stack)->depth != (stack == AREA_DATA
                                                         ? machine_data_depth(machine, top)
                                                         : machine_return_depth(machine, top));
}

/* The opcode may differ from RAM after a reset or a debugger's change. */
bool context_can_hold(const struct machine *machine)
{
    const struct control *const control = &machine->control;
    const uint32_t pc = machine->registers.p - 1;
    return pc < CODE_SPACE_SIZE &&
           machine->registers.code == machine->ram[pc & (machine->config.ram_size - 1)] &&
           (!control->spilling ||
            (cells_spilled(&control->data) >= 0 && cells_spilled(&control->returns) >= 0));
}

ALWAYS_INLINE struct margin load_stack(struct context *context, struct machine *machine,
                                       enum area stack)
{
    uint32_t *const middle = &context->cells[stack][MIDDLE];
    memcpy(middle, ring_of(machine, stack), sizeof machine->data_stack);
    memcpy(middle + STACK_DEPTH, ring_of(machine, stack), sizeof machine->data_stack);
    const int32_t resident = window_resident(machine, stack);
    const int32_t first_slot = (ring_pointer(machine, stack) - resident) & STACK_MASK;
    context->tops[stack] = context->first_tops[stack] = middle + first_slot + resident;

    const struct stack_area *const area = stack_area_of(machine, stack);
    const int32_t highest = (int32_t)area->pointer + SLIDE_BYTES;
    const int32_t lowest = (int32_t)area->pointer - SLIDE_BYTES;
    uint32_t *const registers = &context->registers[stack];
    registers[REGISTER_SPILL_LIMIT] =
        highest < (int32_t)area->ceiling ? (uint32_t)highest : area->ceiling;
    registers[REGISTER_FILL_LIMIT] = lowest > (int32_t)area->floor ? (uint32_t)lowest : area->floor;
    registers[REGISTER_WRAPPED] = window_is_wrapped(machine, stack);

    const struct stack_meter *const meter = stack_meter_of(machine, stack);
    const int64_t headroom = meter->high > meter->depth ? meter->high - meter->depth : 0;
    return (struct margin){resident, MAX_RESIDENT - resident,
                           headroom < MOST_HEADROOM ? (int32_t)headroom : MOST_HEADROOM};
}

void context_load(struct context *context, struct machine *machine, uint64_t until)
{
    const struct margin margins[STACK_COUNT] = {load_stack(context, machine, AREA_DATA),
                                                load_stack(context, machine, AREA_RETURN)};
    context->margins = margins_pack(margins);
    context->margin_signs = MARGIN_SIGNS;
    context->instructions = 0;
    context->clocks_left = context->first_clocks_left =
        until - machine->cycle < MOST_CLOCKS ? (int32_t)(until - machine->cycle) : MOST_CLOCKS;
    context->ram = machine->ram;

    uint32_t *const registers = context->registers;
    registers[REGISTER_T] = machine->registers.t;
    registers[REGISTER_A] = machine->registers.a;
    registers[REGISTER_LESS_LEFT] = 0;
    registers[REGISTER_LESS_RIGHT] = machine->registers.less;
#pragma GCC unroll CORE_PORT_COUNT
    for (uint32_t port = 0; port < CORE_PORT_COUNT; port++) {
        registers[REGISTER_FIRST_PORT + port] = control_read(&machine->control, port);
    }
}

/* Returns the stack's pointer. */
ALWAYS_INLINE uint8_t store_stack(const struct context *context, enum area stack, uint32_t *ring,
                                  struct stack_meter *meter)
{
    const uint32_t *const top = context->tops[stack];
    const uint32_t *const first = top - margins_unpack(context->margins, stack).resident;
    const size_t first_slot = (size_t)(first - context->cells[stack]) & STACK_MASK;
    memcpy(ring, first - first_slot, STACK_DEPTH * sizeof *ring);
    if (first_slot > 0) {
        memcpy(ring, first - first_slot + STACK_DEPTH, first_slot * sizeof *ring);
    }
    meter->depth += top - context->first_tops[stack];
    return (top - context->cells[stack]) & STACK_MASK;
}

void context_store(const struct context *context, struct machine *machine, uint32_t service_clocks)
{
    if (context->clocks_left == context->first_clocks_left) {
        return;
    }
    const uint32_t *const cells = context->registers;
    const uint32_t address = context->pc & (machine->config.ram_size - 1);
    struct registers *const registers = &machine->registers;
    struct meters *const meters = &machine->meters;

    registers->sp = store_stack(context, AREA_DATA, machine->data_stack, &meters->data);
    registers->rp = store_stack(context, AREA_RETURN, machine->return_stack, &meters->returns);
    registers->t = cells[REGISTER_T];
    registers->a = cells[REGISTER_A];
    registers->less = (int32_t)cells[REGISTER_LESS_LEFT] < (int32_t)cells[REGISTER_LESS_RIGHT];
    registers->p = context->pc + 1;
    registers->code = machine->ram[address];
    machine->control.data.pointer = cells[pointer_register(AREA_DATA)];
    machine->control.returns.pointer = cells[pointer_register(AREA_RETURN)];

    machine->cycle += (uint64_t)(context->first_clocks_left - context->clocks_left);
    meters->instructions += context->instructions;
    meters->instruction_cycle = machine->cycle - service_clocks;
    meters->instruction_address = address;
    meters->instruction_code = registers->code;
}
