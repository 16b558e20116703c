/* The pins, the ports and the interrupts. */
#include "lib/instance.h"
#include "simulator/interrupt.h"

void ej32_set_gpio(struct ej32 *machine, uint32_t levels)
{
    machine->simulator.machine->inputs.gpio = (uint16_t)levels;
}

void ej32_set_device_irq(struct ej32 *machine, bool level)
{
    machine->simulator.machine->inputs.external_irq = level;
}

bool ej32_interrupt(struct ej32 *machine)
{
    return simulator_interrupt(&machine->simulator, NULL) ||
           error_set(&machine->simulator.error, "the guest has not enabled that interrupt");
}

uint32_t ej32_read_port(const struct ej32 *machine, uint32_t port)
{
    return port < IO_FIRST_BUS_PORT ? machine_read_port(machine->simulator.machine, port) : 0;
}

void ej32_set_device(struct ej32 *machine, const struct ej32_device *device)
{
    machine->device = device != NULL ? *device : (struct ej32_device){0};
    instance_connect(machine);
}

uint32_t instance_ask_device(const struct ej32 *machine, const struct port_request *request)
{
    const struct ej32_device *const device = &machine->device;
    const uint32_t port = request->function;
    if (request->question == PORT_DEVICE_READY) {
        return device->ready == NULL || device->ready(device->context, port);
    }
    if (request->question == PORT_DEVICE_READ) {
        return device->read != NULL ? device->read(device->context, port) : 0;
    }
    if (device->write != NULL) {
        device->write(device->context, port, request->argument);
    }
    return 0;
}

void instance_watch_gpio(struct ej32 *machine)
{
    const struct machine *const state = machine->simulator.machine;
    const uint16_t driven = devices_driven_pins(&state->devices);
    if (machine->device.gpio != NULL && driven != machine->driven_pins) {
        machine->driven_pins = driven;
        machine->device.gpio(machine->device.context, state->cycle, driven);
    }
}
