/* Many clocks at once: whole instructions where that is exact, and model_tick for the rest. */
#include "engine/model/model.h"
#include "engine/model/model_core.h"

ALWAYS_INLINE void keep_clock(void *context, const struct clock *c)
{
    (void)context;
    (void)c;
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
    run_instructions(machine, limit, false, NULL, NULL);
}

void model_instruction(struct machine *machine)
{
    run_freely(machine, machine->cycle + 1);
}

void model_run_to_entry(struct machine *machine, uint64_t limit, const uint8_t *marks)
{
    run_instructions(machine, limit, true, marks, NULL);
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
