/* What is behind a struct ej32. Private to this folder. */
#ifndef EJ32_LIB_INSTANCE_H
#define EJ32_LIB_INSTANCE_H

#include "lib/ej32.h"
#include "simulator/simulator.h"

struct ej32 {
    struct simulator simulator;
    struct ej32_callbacks callbacks;
    struct ej32_device device;
    struct observer observer; /* for callbacks.clock and device.gpio */
    uint16_t driven_pins;     /* as device.gpio last heard */
    bool stop_wanted;         /* by a callback */
};

/* Joins the session and the present host to the callbacks. */
void instance_connect(struct ej32 *machine);

/* The device's reply to one of the PORT_DEVICE_ questions. */
uint32_t instance_ask_device(const struct ej32 *machine, const struct port_request *request);

/* Tells the device of the driven pins, if they have changed. */
void instance_watch_gpio(struct ej32 *machine);

#endif
