#include "engine/model/model.h"

#include "engine/model/model_core.h"
#include "engine/model/model_service.h"

/* The instruction's own step for this clock. */
ALWAYS_INLINE void take_step(const struct clock *c)
{
    c->now->local_checked = false;
    switch (c->was->code) {
#define STEP(opcode, step)                                                                         \
    case opcode:                                                                                   \
        step(c);                                                                                   \
        break;
        FOR_EACH_OPCODE(STEP)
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
    const struct clock clock = begin_clock(machine, pins, &was, &machine->registers,
                                           machine_bus_address(machine), machine->cycle++, record);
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

uint64_t model_quiet_until(const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    const struct control *const control = &machine->control;
    if (registers->transfer != TRANSFER_NONE || registers->local_checked ||
        (control->spilling && (control->flush_data || control->flush_returns)) ||
        (registers->irq && (control->trap_mask & TRAP_ON_INTERRUPT) != 0) ||
        registers->irq != devices_interrupt(&machine->devices)) {
        return machine->cycle;
    }
    return devices_next_event(&machine->devices, &machine->inputs, machine->cycle);
}

static void run_freely(struct machine *machine, uint64_t limit)
{
    run_instructions(machine, limit, false, NULL, NULL, NULL);
}

void model_instruction(struct machine *machine)
{
    run_freely(machine, machine->cycle + 1);
}

void model_run_to_entry(struct machine *machine, uint64_t limit, const uint8_t *marks)
{
    run_instructions(machine, limit, true, marks, NULL, NULL);
}

/* Whatever the loop over whole instructions leaves is ticked. */
enum stop model_run(struct machine *machine, uint64_t until)
{
    struct clock_record record;
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        if (registers_before_first_step(&machine->registers) &&
            until - machine->cycle > LONGEST_INSTRUCTION) {
            run_freely(machine, until - LONGEST_INSTRUCTION);
        }
        if (machine_uses_port(machine)) {
            return STOP_PORT;
        }
        stop = model_tick(machine, &idle_pins, &record);
    }
    return stop;
}
