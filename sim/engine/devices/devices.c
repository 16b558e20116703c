#include "engine/devices/devices.h"

_Static_assert(sizeof(struct devices) == 48, "struct devices must have no padding");

uint32_t devices_read(const struct devices *devices, uint32_t port)
{
    switch (port) {
    case IO_IRQ_PENDING:
        return devices_pending(devices);
    case IO_IRQ_ENABLE:
        return devices->irq_enable;
    case IO_TIMER_PERIOD:
        return devices->timer_period;
    case IO_GPIO_IN:
        return devices->gpio_sync2;
    case IO_GPIO_OUT:
        return devices->gpio_out;
    case IO_GPIO_DIR:
        return devices->gpio_dir;
    case IO_GPIO_RISE:
        return devices->gpio_rise;
    case IO_GPIO_FALL:
        return devices->gpio_fall;
    case IO_GPIO_EVENTS:
        return devices->gpio_events;
    case IO_PWM_PERIOD:
        return devices->pwm_period;
    case IO_PWM_HIGH:
        return devices->pwm_high;
    case IO_UART_CONTROL:
        return devices->uart_control;
    default:
        return 0;
    }
}

static uint16_t pwm_count(const struct devices *devices, uint64_t cycle)
{
    return devices->pwm_period != 0 ? (uint16_t)(cycle - devices->pwm_start) : 0;
}

static uint16_t gpio_edges(const struct devices *devices)
{
    const uint32_t rising = devices->gpio_sync2 & ~(uint32_t)devices->gpio_last;
    const uint32_t falling = devices->gpio_last & ~(uint32_t)devices->gpio_sync2;
    return (uint16_t)((rising & devices->gpio_rise) | (falling & devices->gpio_fall));
}

static void take_write(struct devices *devices, uint64_t cycle, uint32_t port, uint32_t value)
{
    switch (port) {
    case IO_IRQ_PENDING:
        devices->attention_pending &= (value & IRQ_ATTENTION) == 0;
        devices->timer_pending &= (value & IRQ_TIMER) == 0;
        break;
    case IO_IRQ_ENABLE:
        devices->irq_enable = value & IRQ_BITS;
        break;
    case IO_TIMER_PERIOD:
        devices->timer_period = value;
        devices->timer_due = value != 0 ? cycle + value : 0;
        break;
    case IO_GPIO_OUT:
        devices->gpio_out = (uint16_t)value;
        break;
    case IO_GPIO_DIR:
        devices->gpio_dir = (uint16_t)value;
        break;
    case IO_GPIO_RISE:
        devices->gpio_rise = (uint16_t)value;
        break;
    case IO_GPIO_FALL:
        devices->gpio_fall = (uint16_t)value;
        break;
    case IO_GPIO_EVENTS:
        devices->gpio_events &= (uint16_t)~value;
        break;
    case IO_PWM_PERIOD:
        devices->pwm_period = (uint16_t)value;
        devices->pwm_start = devices->pwm_period != 0 ? cycle + 1 : 0;
        break;
    case IO_PWM_HIGH:
        devices->pwm_high = (uint16_t)value;
        break;
    case IO_UART_CONTROL:
        devices->uart_control = (value & 1) != 0;
        break;
    default:
        break;
    }
}

void devices_tick(struct devices *devices, const struct inputs *inputs, uint64_t cycle,
                  struct port_write write)
{
    const bool attention_rises = inputs->attention && !devices->attention_last;
    const bool timer_ticks = devices->timer_period != 0 && cycle == devices->timer_due;
    const uint16_t edges = gpio_edges(devices);
    const uint16_t count = pwm_count(devices, cycle);

    devices->attention_last = inputs->attention;
    devices->external_last = inputs->external_irq;
    devices->gpio_last = devices->gpio_sync2;
    devices->gpio_sync2 = devices->gpio_sync1;
    devices->gpio_sync1 = devices_pin_levels(devices, inputs);
    devices->pwm = count < devices->pwm_high;
    if (count + 1 == devices->pwm_period) {
        devices->pwm_start = cycle + 1;
    }
    if (timer_ticks) {
        devices->timer_due = cycle + devices->timer_period;
    }

    if (write.enable) {
        take_write(devices, cycle, write.port, write.value);
    }

    /* These come last, since an event outweighs a write that clears it. */
    devices->attention_pending |= attention_rises;
    devices->timer_pending |= timer_ticks;
    devices->gpio_events |= edges;
}

void devices_skip_clock(struct devices *devices)
{
    devices->timer_due += devices->timer_period != 0;
    devices->pwm_start += devices->pwm_period != 0;
}

/* Whether every register that follows another already equals it. */
static bool is_settled(const struct devices *devices, const struct inputs *inputs, uint64_t cycle)
{
    const uint16_t levels = devices_pin_levels(devices, inputs);
    return devices->attention_last == inputs->attention &&
           devices->external_last == inputs->external_irq && devices->gpio_sync1 == levels &&
           devices->gpio_sync2 == levels && devices->gpio_last == levels &&
           devices->pwm == (pwm_count(devices, cycle) < devices->pwm_high);
}

uint64_t devices_next_event(const struct devices *devices, const struct inputs *inputs,
                            uint64_t cycle)
{
    if (!is_settled(devices, inputs, cycle)) {
        return cycle;
    }
    const uint64_t timer_event = devices->timer_period != 0 ? devices->timer_due : UINT64_MAX;
    if (devices->pwm_period == 0) {
        return timer_event;
    }
    const bool falls_first = devices->pwm && devices->pwm_high < devices->pwm_period;
    const uint64_t pwm_event =
        devices->pwm_start + (falls_first ? devices->pwm_high : devices->pwm_period - 1U);
    return pwm_event < timer_event ? pwm_event : timer_event;
}
