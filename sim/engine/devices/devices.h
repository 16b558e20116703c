/*
 * The devices beside the core: interrupt controller, timer, GPIO and PWM (docs/devices.md).
 *
 * The hardware's two counters are kept as clock numbers, so most clocks change nothing here. An
 * engine asks devices_next_event, and need not call devices_tick for the clocks before that one.
 */
#ifndef EJ32_ENGINE_DEVICES_H
#define EJ32_ENGINE_DEVICES_H

#include <stdbool.h>
#include <stdint.h>

#include "isa/ports.h"

/* Levels that the world holds until it changes them. Free of padding. */
struct inputs {
    uint16_t gpio;
    bool attention;
    bool external_irq;
};

/* Free of padding, so that memcmp compares two of them. All zero at reset. */
struct devices {
    uint64_t timer_due; /* the clock at whose end the timer next ticks; 0 while it is stopped */
    uint64_t pwm_start; /* the latest clock in which the PWM's count was 0; 0 while it is stopped */
    uint32_t timer_period;
    uint16_t gpio_out;
    uint16_t gpio_dir;
    uint16_t gpio_rise;
    uint16_t gpio_fall;
    uint16_t gpio_events;
    uint16_t gpio_sync1;
    uint16_t gpio_sync2;
    uint16_t gpio_last;
    uint16_t pwm_period;
    uint16_t pwm_high;
    uint16_t irq_enable;
    bool attention_pending;
    bool timer_pending;
    bool attention_last; /* these two are the inputs of the clock before */
    bool external_last;
    bool pwm;
    bool uart_control;
};

/* What iostore gives the devices in one clock. */
struct port_write {
    bool enable;
    uint16_t port;
    uint32_t value;
};

/* Any other port reads 0. */
uint32_t devices_read(const struct devices *devices, uint32_t port);

/* Takes clock number `cycle`. */
void devices_tick(struct devices *devices, const struct inputs *inputs, uint64_t cycle,
                  struct port_write write);

/* For a clock that is counted though the devices stand still: the halting one. */
void devices_skip_clock(struct devices *devices);

/* The first clock from `cycle` on that changes them by itself, or UINT64_MAX. */
uint64_t devices_next_event(const struct devices *devices, const struct inputs *inputs,
                            uint64_t cycle);

static inline uint32_t devices_pending(const struct devices *devices)
{
    return (devices->attention_pending ? IRQ_ATTENTION : 0) |
           (devices->timer_pending ? IRQ_TIMER : 0) | (devices->gpio_events != 0 ? IRQ_GPIO : 0) |
           (devices->external_last ? IRQ_EXTERNAL : 0);
}

/* What the core's irq input becomes in the next clock. */
static inline bool devices_interrupt(const struct devices *devices)
{
    return (devices_pending(devices) & devices->irq_enable) != 0;
}

/* The levels of the output pins, with 0 for each input. */
static inline uint16_t devices_driven_pins(const struct devices *devices)
{
    const uint32_t out = devices->gpio_out;
    const uint32_t driven = devices->pwm_period != 0 ? (out & ~1U) | devices->pwm : out;
    return (uint16_t)(driven & devices->gpio_dir);
}

/* The level of every pin, whoever drives it. */
static inline uint16_t devices_pin_levels(const struct devices *devices,
                                          const struct inputs *inputs)
{
    return (uint16_t)(devices_driven_pins(devices) | (inputs->gpio & ~devices->gpio_dir));
}

#endif
