#include "simulator/interrupt.h"

bool simulator_interrupt(struct simulator *simulator, struct debugger *debugger)
{
    struct machine *const machine = simulator->machine;
    struct engine *const engine = simulator->session.engine;
    const struct edit attention = {.kind = EDIT_ATTENTION};
    if ((machine->devices.irq_enable & IRQ_ATTENTION) == 0 || engine->ops->reload == NULL ||
        machine->registers.state != STATE_RUNNING) {
        return false;
    }
    host_cancel_wait(simulator->host);
    if (debugger != NULL) {
        return debugger_edit(debugger, attention, &simulator->error);
    }
    edit_apply(machine, attention);
    engine->ops->reload(engine);
    return true;
}
