/* The gate for state that comes from outside: snapshots, and registers that a user sets. */
#ifndef EJ32_ENGINE_VALIDATE_H
#define EJ32_ENGINE_VALIDATE_H

#include "base/error.h"
#include "engine/machine.h"

bool machine_config_validate(const struct machine_config *config, struct error *error);

/* Refuses a state that no clock can lead to, since engines may differ on what follows it. */
bool machine_validate(const struct machine *machine, struct error *error);

#endif
