#include "engine/fields.h"

#include "base/array.h"

#define FIELD(name, member, hex_digits, bits)                                                      \
    {name, offsetof(struct machine, member), sizeof((struct machine *)NULL)->member, hex_digits,   \
     bits}

static const struct machine_field registers[] = {
    FIELD("cycle", cycle, 0, 64),
    FIELD("p", registers.p, 8, 32),
    FIELD("a", registers.a, 8, 32),
    FIELD("t", registers.t, 8, 32),
    FIELD("code", registers.code, 2, 8),
    FIELD("phase", registers.phase, 0, 3),
    FIELD("sp", registers.sp, 0, 5),
    FIELD("rp", registers.rp, 0, 5),
    FIELD("inptr", registers.inptr, 8, 32),
    FIELD("outptr", registers.outptr, 8, 32),
    FIELD("address_from_a", registers.address_from_a, 0, 1),
    FIELD("less", registers.less, 0, 1),
    FIELD("divide_wait", registers.divide_wait, 0, 6),
    FIELD("state", registers.state, 0, 2),
    FIELD("transfer", registers.transfer, 0, 3),
    FIELD("transfer_byte", registers.transfer_byte, 0, 2),
    FIELD("local_checked", registers.local_checked, 0, 1),
    FIELD("irq", registers.irq, 0, 1),
};

static const struct machine_field ports[] = {
    FIELD("spilling", control.spilling, 0, 1),
    FIELD("flush_data", control.flush_data, 0, 1),
    FIELD("flush_returns", control.flush_returns, 0, 1),
    FIELD("data_pointer", control.data.pointer, 7, 25),
    FIELD("data_floor", control.data.floor, 7, 25),
    FIELD("data_ceiling", control.data.ceiling, 7, 25),
    FIELD("return_pointer", control.returns.pointer, 7, 25),
    FIELD("return_floor", control.returns.floor, 7, 25),
    FIELD("return_ceiling", control.returns.ceiling, 7, 25),
    FIELD("trap_vector", control.trap_vector, 4, 16),
    FIELD("trap_mask", control.trap_mask, 1, 3),
    FIELD("trap_saved_mask", control.trap_saved_mask, 1, 3),
    FIELD("trap_cause", control.trap_cause, 0, 3),
    FIELD("attention_pending", devices.attention_pending, 0, 1),
    FIELD("timer_pending", devices.timer_pending, 0, 1),
    FIELD("attention_last", devices.attention_last, 0, 1),
    FIELD("external_last", devices.external_last, 0, 1),
    FIELD("irq_enable", devices.irq_enable, 1, 4),
    FIELD("timer_period", devices.timer_period, 0, 32),
    FIELD("timer_due", devices.timer_due, 0, 64),
    FIELD("gpio_out", devices.gpio_out, 4, 16),
    FIELD("gpio_dir", devices.gpio_dir, 4, 16),
    FIELD("gpio_rise", devices.gpio_rise, 4, 16),
    FIELD("gpio_fall", devices.gpio_fall, 4, 16),
    FIELD("gpio_events", devices.gpio_events, 4, 16),
    FIELD("gpio_sync1", devices.gpio_sync1, 4, 16),
    FIELD("gpio_sync2", devices.gpio_sync2, 4, 16),
    FIELD("gpio_last", devices.gpio_last, 4, 16),
    FIELD("pwm_period", devices.pwm_period, 0, 16),
    FIELD("pwm_high", devices.pwm_high, 0, 16),
    FIELD("pwm_start", devices.pwm_start, 0, 64),
    FIELD("pwm", devices.pwm, 0, 1),
    FIELD("uart_control", devices.uart_control, 0, 1),
    FIELD("gpio_in", inputs.gpio, 4, 16),
    FIELD("attention", inputs.attention, 0, 1),
    FIELD("external_irq", inputs.external_irq, 0, 1),
};

static const struct machine_field meters[] = {
    FIELD("instructions", meters.instructions, 0, 64),
    FIELD("instruction_cycle", meters.instruction_cycle, 0, 64),
    FIELD("instruction_address", meters.instruction_address, 4, 24),
    FIELD("instruction_code", meters.instruction_code, 2, 8),
    FIELD("data.depth", meters.data.depth, 0, 64),
    FIELD("data.high", meters.data.high, 0, 64),
    FIELD("data.overflow_address", meters.data.overflow_address, 4, 24),
    FIELD("returns.depth", meters.returns.depth, 0, 64),
    FIELD("returns.high", meters.returns.high, 0, 64),
    FIELD("returns.overflow_address", meters.returns.overflow_address, 4, 24),
};

_Static_assert(ARRAY_LENGTH(ports) == PORT_FIELD_COUNT, "PORT_FIELD_COUNT is out of date");

const struct machine_fields register_fields = {registers, ARRAY_LENGTH(registers)};
const struct machine_fields port_fields = {ports, ARRAY_LENGTH(ports)};
const struct machine_fields meter_fields = {meters, ARRAY_LENGTH(meters)};

uint64_t machine_field_value(const struct machine *machine, const struct machine_field *field)
{
    const void *const place = (const uint8_t *)machine + field->offset;
    switch (field->size) {
    case sizeof(uint8_t):
        return *(const uint8_t *)place;
    case sizeof(uint16_t):
        return *(const uint16_t *)place;
    case sizeof(uint32_t):
        return *(const uint32_t *)place;
    default:
        return *(const uint64_t *)place;
    }
}

void machine_field_set(struct machine *machine, const struct machine_field *field, uint64_t value)
{
    void *const place = (uint8_t *)machine + field->offset;
    switch (field->size) {
    case sizeof(uint8_t):
        *(uint8_t *)place = (uint8_t)value;
        break;
    case sizeof(uint16_t):
        *(uint16_t *)place = (uint16_t)value;
        break;
    case sizeof(uint32_t):
        *(uint32_t *)place = (uint32_t)value;
        break;
    default:
        *(uint64_t *)place = value;
        break;
    }
}
