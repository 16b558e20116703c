#include "engine/model/model.h"

#include "engine/model/model_opcodes.h"
#include "engine/model/model_service.h"
#include "engine/model/model_steps.h"

/* The instruction's own step for this clock. */
ALWAYS_INLINE void take_step(const struct clock *c)
{
    c->now->local_checked = false;
    switch (c->was->code) {
#define STEP(opcode, step)                                                                         \
    case opcode:                                                                                   \
        step(c);                                                                                   \
        break;
        FOR_EACH_OPCODE(STEP) /* NOLINT(bugprone-branch-clone): opcodes share steps */
#undef STEP
    default:
        step_illegal(c);
        break;
    }
}

/* The devices see a write in the last clock of iostore, and stand still in the halting clock. */
ALWAYS_INLINE void tick_devices(const struct clock *c)
{
    struct devices *const devices = &c->machine->devices;
    if (c->now->state != STATE_RUNNING) {
        devices_skip_clock(devices);
        return;
    }
    const bool stores = c->was->code == OP_IOSTORE && c->record->fetch;
    c->now->irq = devices_interrupt(devices);
    devices_tick(devices, &c->machine->inputs, c->record->cycle,
                 (struct port_write){stores, (uint16_t)c->was->a, c->was->t});
}

enum stop model_tick(struct machine *machine, const struct pins *pins, struct clock_record *record)
{
    const struct registers was = machine->registers;
    const enum service service = next_service(machine);
    const uint32_t addr = machine_bus_address(machine) & (machine->config.ram_size - 1);
    const struct clock clock =
        begin_clock(machine, pins, &was, &machine->registers, addr, machine->cycle++, record);
    if (service != SERVICE_NONE) {
        serve(&clock, service);
    } else {
        take_step(&clock);
    }
    tick_devices(&clock);
    end_clock(&clock);
    return stop_for_state(machine->registers.state);
}

enum service model_next_service(const struct machine *machine)
{
    return next_service(machine);
}
