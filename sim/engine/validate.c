#include "engine/validate.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "engine/model/model.h"

/* Beyond any run, and far enough from overflow that no run gets there from here. */
#define COUNT_LIMIT (INT64_C(1) << 62)

bool machine_config_validate(const struct machine_config *config, struct error *error)
{
    const uint32_t size = config->ram_size;
    if (size < RAM_SIZE_MIN || size > RAM_SIZE_MAX || (size & (size - 1)) != 0) {
        return error_set(
            error, "a RAM of %" PRIu32 " bytes is not a power of two from 8 KiB to 16 MiB", size);
    }
    if (config->io != IO_UART && config->io != IO_BUFFER) {
        return error_set(error, "unknown I/O mode %u", (unsigned)config->io);
    }
    if (config->divider != DIVIDER_PARALLEL && config->divider != DIVIDER_SERIAL) {
        return error_set(error, "unknown divider %u", (unsigned)config->divider);
    }
    return true;
}

/* Reading it as a bool would assume the answer. */
static bool is_flag(const bool *flag)
{
    return *(const uint8_t *)flag <= 1;
}

static bool check_registers(const struct registers *registers, struct error *error)
{
    if (registers->sp > STACK_MASK || registers->rp > STACK_MASK) {
        return error_set(error, "a stack pointer is past %d", STACK_MASK);
    }
    if (registers->transfer > TRANSFER_FILL_RETURN || registers->transfer_byte >= CELL_BYTES ||
        (registers->transfer == TRANSFER_NONE && registers->transfer_byte != 0)) {
        return error_set(error, "there is no transfer %d with byte %d", registers->transfer,
                         registers->transfer_byte);
    }
    return true;
}

static bool check_flags(const struct machine *machine, struct error *error)
{
    const bool *const flags[] = {
        &machine->registers.address_from_a, &machine->registers.less,
        &machine->registers.local_checked,  &machine->registers.irq,
        &machine->control.spilling,         &machine->control.flush_data,
        &machine->control.flush_returns,    &machine->devices.attention_pending,
        &machine->devices.timer_pending,    &machine->devices.attention_last,
        &machine->devices.external_last,    &machine->devices.pwm,
        &machine->devices.uart_control,     &machine->inputs.attention,
        &machine->inputs.external_irq,
    };
    for (size_t i = 0; i < ARRAY_LENGTH(flags); i++) {
        if (!is_flag(flags[i])) {
            return error_set(error, "a flag is neither 0 nor 1");
        }
    }
    return true;
}

static bool check_control(const struct control *control, struct error *error)
{
    struct control kept = {0};
    for (uint32_t port = 0; port < IO_FIRST_DEVICE_PORT; port++) {
        control_write(&kept, port, control_read(control, port));
    }
    return memcmp(&kept, control, sizeof kept) == 0 ||
           error_set(error, "a port of the core holds bits that it does not keep");
}

static bool check_devices(const struct devices *devices, uint64_t cycle, struct error *error)
{
    if (devices->timer_period == 0 ? devices->timer_due != 0
                                   : devices->timer_due - cycle >= devices->timer_period) {
        return error_set(error, "the timer's next tick is not within its period");
    }
    if (devices->pwm_period == 0 ? devices->pwm_start != 0
                                 : cycle - devices->pwm_start >= devices->pwm_period) {
        return error_set(error, "the PWM's count is not within its period");
    }
    return devices->irq_enable <= IRQ_BITS ||
           error_set(error, "an interrupt is enabled that does not exist");
}

/* Transfers and checks of a local come only before an instruction, and only while spilling. */
static bool check_service(const struct machine *machine, struct error *error)
{
    const struct registers *const registers = &machine->registers;
    const bool may_serve = machine->control.spilling && registers->state == STATE_RUNNING &&
                           registers_before_first_step(registers) && registers->code != OP_NOP;
    if (registers->transfer != TRANSFER_NONE && (!may_serve || registers->local_checked)) {
        return error_set(error, "a cell is being spilled or filled where none can be");
    }
    if (registers->local_checked && !(may_serve && isa_names_local(registers->code))) {
        return error_set(error, "a local has been checked where none can be");
    }
    return true;
}

static bool meter_fits(const struct stack_meter *meter, uint8_t pointer, uint32_t ram_size)
{
    return (meter->depth & STACK_MASK) == pointer && meter->depth <= meter->high &&
           meter->high >= 0 && meter->overflow_address < ram_size;
}

static bool counts_in_range(const struct machine *machine)
{
    const struct meters *const meters = &machine->meters;
    return machine->cycle < COUNT_LIMIT && meters->instructions <= machine->cycle &&
           meters->instruction_cycle <= machine->cycle && meters->data.high < COUNT_LIMIT &&
           meters->data.depth > -COUNT_LIMIT && meters->returns.high < COUNT_LIMIT &&
           meters->returns.depth > -COUNT_LIMIT;
}

static bool check_meters(const struct machine *machine, struct error *error)
{
    const struct meters *const meters = &machine->meters;
    const uint32_t ram_size = machine->config.ram_size;
    if (!counts_in_range(machine)) {
        return error_set(error, "a count of clocks or instructions, or a depth, is out of range");
    }
    if (meters->instruction_address >= ram_size) {
        return error_set(error, "the instruction in progress lies outside the RAM");
    }
    if (!meter_fits(&meters->data, machine->registers.sp, ram_size) ||
        !meter_fits(&meters->returns, machine->registers.rp, ram_size)) {
        return error_set(error, "a stack's depth does not fit its pointer");
    }
    return true;
}

static bool same_step(const struct registers *one, const struct registers *other)
{
    return one->code == other->code && one->phase == other->phase &&
           one->address_from_a == other->address_from_a && one->divide_wait == other->divide_wait &&
           one->state == other->state;
}

/* An instruction's steps do not depend on data, so a blank machine goes through the same ones. */
static bool step_occurs(const struct machine *machine, struct machine *blank)
{
    const uint64_t elapsed = machine->cycle - machine->meters.instruction_cycle;
    const bool raised = machine->registers.code == OP_TRAP && elapsed > 0 &&
                        machine->meters.instruction_code != OP_NOP;
    const uint8_t code = raised ? OP_TRAP : machine->meters.instruction_code;
    const bool may_have_stalled = code == OP_GET || code == OP_PUT || code == OP_IOLOAD ||
                                  code == OP_IOSTORE || raised ||
                                  (machine->control.spilling && code != OP_NOP);
    const struct pins ready = {.rx_valid = true, .tx_ready = true};

    blank->registers.code = code;
    for (struct clock_record record = {0}; !record.fetch; model_tick(blank, &ready, &record)) {
        if (same_step(&machine->registers, &blank->registers) &&
            (elapsed == blank->cycle || (may_have_stalled && elapsed > blank->cycle))) {
            return true;
        }
        if (blank->registers.state != STATE_RUNNING) {
            break;
        }
    }
    return false;
}

static bool check_step(const struct machine *machine, struct error *error)
{
    struct machine_config config = machine->config;
    config.ram_size = RAM_SIZE_MIN;
    struct machine *const blank = machine_create(&config);
    if (blank == NULL) {
        return error_set(error, "out of memory");
    }
    const bool occurs = step_occurs(machine, blank);
    free(blank);
    return occurs ||
           error_set(error,
                     "no step of %s has code %02x, phase %d and these flags "
                     "after %" PRIu64 " clocks",
                     isa_name(machine->meters.instruction_code), machine->registers.code,
                     machine->registers.phase, machine->cycle - machine->meters.instruction_cycle);
}

bool machine_validate(const struct machine *machine, struct error *error)
{
    return machine_config_validate(&machine->config, error) &&
           check_registers(&machine->registers, error) && check_flags(machine, error) &&
           check_control(&machine->control, error) &&
           check_devices(&machine->devices, machine->cycle, error) &&
           check_service(machine, error) && check_meters(machine, error) &&
           check_step(machine, error);
}
