/* Ctrl-C, for every front end. */
#ifndef EJ32_SIMULATOR_INTERRUPT_H
#define EJ32_SIMULATOR_INTERRUPT_H

#include "debug/debugger.h"
#include "simulator/simulator.h"

/*
 * Raises the attention interrupt and ends any sleep. False if the guest has not enabled it, and on
 * the SoC, which takes it from its serial line. `debugger` is the one that keeps the run's history,
 * or NULL.
 */
bool simulator_interrupt(struct simulator *simulator, struct debugger *debugger);

#endif
