#include "debug/edit.h"

#include <inttypes.h>
#include <strings.h>

static const struct field_info fields[FIELD_COUNT] = {
    [FIELD_P] = {"p", 8, UINT32_MAX},
    [FIELD_A] = {"a", 8, UINT32_MAX},
    [FIELD_T] = {"t", 8, UINT32_MAX},
    [FIELD_CODE] = {"code", 2, UINT8_MAX},
    [FIELD_PHASE] = {"phase", 0, MAX_PHASES - 1},
    [FIELD_SP] = {"sp", 0, STACK_MASK},
    [FIELD_RP] = {"rp", 0, STACK_MASK},
    [FIELD_S] = {"s", 8, UINT32_MAX},
    [FIELD_R] = {"r", 8, UINT32_MAX},
    [FIELD_INPTR] = {"inptr", 8, UINT32_MAX},
    [FIELD_OUTPTR] = {"outptr", 8, UINT32_MAX},
    [FIELD_LESS] = {"less", 0, 1},
    [FIELD_DEPTH] = {"depth", 0, UINT32_MAX},
    [FIELD_RDEPTH] = {"rdepth", 0, UINT32_MAX},
    [FIELD_GPIO] = {"gpio", 4, UINT16_MAX},
};

const struct field_info *field_info(enum field field)
{
    return &fields[field];
}

bool field_find(const char *name, enum field *field)
{
    for (enum field each = 0; each < FIELD_COUNT; each++) {
        if (strcasecmp(fields[each].name, name) == 0) {
            *field = each;
            return true;
        }
    }
    return false;
}

uint32_t field_read(const struct machine *machine, enum field field)
{
    const struct registers *const registers = &machine->registers;
    switch (field) {
    case FIELD_P:
        return registers->p;
    case FIELD_A:
        return registers->a;
    case FIELD_T:
        return registers->t;
    case FIELD_CODE:
        return registers->code;
    case FIELD_PHASE:
        return registers->phase;
    case FIELD_SP:
        return registers->sp;
    case FIELD_RP:
        return registers->rp;
    case FIELD_S:
        return machine->data_stack[registers->sp];
    case FIELD_R:
        return machine->return_stack[registers->rp];
    case FIELD_INPTR:
        return registers->inptr;
    case FIELD_OUTPTR:
        return registers->outptr;
    case FIELD_DEPTH:
        return (uint32_t)machine->meters.data.depth;
    case FIELD_RDEPTH:
        return (uint32_t)machine->meters.returns.depth;
    case FIELD_GPIO:
        return machine->inputs.gpio;
    default:
        return registers->less;
    }
}

static bool check_no_transfer(const struct machine *machine, struct error *error)
{
    return machine->registers.transfer == TRANSFER_NONE ||
           error_set(error, "a cell is on its way between a stack and RAM; let that end first");
}

static bool check_field(const struct machine *machine, struct edit edit, struct error *error)
{
    if (edit.index >= FIELD_COUNT) {
        return error_set(error, "there is no register %" PRIu32, edit.index);
    }
    if (edit.index == FIELD_PHASE) {
        return error_set(error, "phase changes only by running; a jump starts an instruction anew");
    }
    if (edit.index == FIELD_DEPTH || edit.index == FIELD_RDEPTH) {
        return error_set(error, "%s follows from the stack; try push, pop, or set sp or rp",
                         fields[edit.index].name);
    }
    if ((edit.index == FIELD_SP || edit.index == FIELD_RP) && !check_no_transfer(machine, error)) {
        return false;
    }
    if (edit.value > fields[edit.index].max) {
        return error_set(error, "%s is at most %" PRIu32, fields[edit.index].name,
                         fields[edit.index].max);
    }
    return edit.index != FIELD_CODE || machine_at_instruction_start(machine) ||
           error_set(error, "code can change only before the first clock of an instruction");
}

static bool check_address(const struct machine *machine, uint32_t address, struct error *error)
{
    return address < machine->config.ram_size ||
           error_set(error, "$%" PRIx32 " is past the end of RAM, $%" PRIx32, address,
                     machine->config.ram_size - 1);
}

bool edit_check(const struct machine *machine, struct edit edit, struct error *error)
{
    switch (edit.kind) {
    case EDIT_FIELD:
        return check_field(machine, edit, error);
    case EDIT_DATA_STACK:
    case EDIT_RETURN_STACK:
        return edit.index < STACK_DEPTH ||
               error_set(error, "a stack's slots are 0 to %d", STACK_MASK);
    case EDIT_RAM:
        return check_address(machine, edit.index, error) &&
               (edit.value <= UINT8_MAX ||
                error_set(error, "$%" PRIx32 " does not fit in a byte", edit.value));
    case EDIT_JUMP:
        return check_address(machine, edit.value, error);
    case EDIT_PUSH:
        return check_no_transfer(machine, error);
    case EDIT_POP:
        return check_no_transfer(machine, error) &&
               (machine->meters.data.depth != 0 || error_set(error, "the data stack is empty"));
    default:
        return true;
    }
}

static void write_field(struct machine *machine, enum field field, uint32_t value)
{
    struct registers *const registers = &machine->registers;
    struct meters *const meters = &machine->meters;
    switch (field) {
    case FIELD_P:
        registers->p = value;
        break;
    case FIELD_A:
        registers->a = value;
        break;
    case FIELD_T:
        registers->t = value;
        break;
    case FIELD_CODE:
        registers->code = meters->instruction_code = (uint8_t)value;
        break;
    case FIELD_SP:
        registers->sp = (uint8_t)value;
        machine_set_depths(machine, machine_data_depth(machine, registers->sp),
                           meters->returns.depth);
        break;
    case FIELD_RP:
        registers->rp = (uint8_t)value;
        machine_set_depths(machine, meters->data.depth,
                           machine_return_depth(machine, registers->rp));
        break;
    case FIELD_S:
        machine->data_stack[registers->sp] = value;
        break;
    case FIELD_R:
        machine->return_stack[registers->rp] = value;
        break;
    case FIELD_INPTR:
        registers->inptr = value;
        break;
    case FIELD_OUTPTR:
        registers->outptr = value;
        break;
    case FIELD_GPIO:
        machine->inputs.gpio = (uint16_t)value;
        break;
    default:
        registers->less = value != 0;
        break;
    }
}

/* Spills or fills the cell that belongs at the area's pointer, all at once. */
static void move_cell(struct machine *machine, struct stack_area *area, uint32_t *ring, bool spills)
{
    uint32_t *const cell = &ring[(area->pointer / CELL_BYTES + 1) & STACK_MASK];
    uint8_t *const bytes = &machine->ram[area->pointer & (machine->config.ram_size - 1)];
    for (uint32_t i = 0; i < CELL_BYTES; i++) {
        if (spills) {
            bytes[i] = (uint8_t)(*cell >> 8 * (CELL_BYTES - 1 - i));
        } else {
            *cell = *cell << 8 | bytes[i];
        }
    }
    if (spills) {
        area->pointer = (area->pointer + CELL_BYTES) & STACK_POINTER_BITS;
    }
}

static void finish_transfer(struct machine *machine)
{
    struct registers *const registers = &machine->registers;
    const bool spills = transfer_is_spill(registers->transfer);
    if (transfer_is_data(registers->transfer)) {
        move_cell(machine, &machine->control.data, machine->data_stack, spills);
    } else if (registers->transfer != TRANSFER_NONE) {
        move_cell(machine, &machine->control.returns, machine->return_stack, spills);
    }
    registers->transfer = TRANSFER_NONE;
    registers->transfer_byte = 0;
}

static void push(struct machine *machine, uint32_t value)
{
    struct registers *const registers = &machine->registers;
    struct stack_area *const area = &machine->control.data;
    if (machine->control.spilling && cells_resident(area, registers->sp) == MAX_RESIDENT) {
        move_cell(machine, area, machine->data_stack, true);
    }
    write_field(machine, FIELD_SP, (registers->sp + 1U) & STACK_MASK);
    machine->data_stack[registers->sp] = registers->t;
    registers->t = value;
}

static void pop(struct machine *machine)
{
    struct registers *const registers = &machine->registers;
    struct stack_area *const area = &machine->control.data;
    if (machine->control.spilling && cells_resident(area, registers->sp) == 0) {
        area->pointer = (area->pointer - CELL_BYTES) & STACK_POINTER_BITS;
        move_cell(machine, area, machine->data_stack, false);
    }
    registers->t = machine->data_stack[registers->sp];
    write_field(machine, FIELD_SP, (registers->sp - 1U) & STACK_MASK);
}

/* Leaves the machine as if the last clock had fetched from `address`. */
static void jump(struct machine *machine, uint32_t address)
{
    struct registers *const registers = &machine->registers;
    finish_transfer(machine);
    write_field(machine, FIELD_CODE, machine->ram[address]);
    registers->p = address + 1;
    registers->phase = 0;
    registers->address_from_a = false;
    registers->divide_wait = 0;
    registers->local_checked = false;
    registers->state = STATE_RUNNING;
    machine->meters.instruction_cycle = machine->cycle;
    machine->meters.instruction_address = address;
}

void edit_apply(struct machine *machine, struct edit edit)
{
    switch (edit.kind) {
    case EDIT_FIELD:
        write_field(machine, (enum field)edit.index, edit.value);
        break;
    case EDIT_DATA_STACK:
        machine->data_stack[edit.index] = edit.value;
        break;
    case EDIT_RETURN_STACK:
        machine->return_stack[edit.index] = edit.value;
        break;
    case EDIT_RAM:
        machine->ram[edit.index] = (uint8_t)edit.value;
        break;
    case EDIT_JUMP:
        jump(machine, edit.value);
        break;
    case EDIT_RESET:
        machine_reset(machine);
        break;
    case EDIT_PUSH:
        push(machine, edit.value);
        break;
    case EDIT_POP:
        pop(machine);
        break;
    case EDIT_ATTENTION:
        machine->devices.attention_pending = true;
        machine->registers.irq = devices_interrupt(&machine->devices);
        break;
    }
}
