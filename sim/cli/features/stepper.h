/* The stepper within a run: as `ej32 debug`, and behind the break key of a run at a terminal. */
#ifndef EJ32_CLI_FEATURES_STEPPER_H
#define EJ32_CLI_FEATURES_STEPPER_H

#include "cli/run.h"

/* The `drive` of a run that starts at the stepper's prompt. */
enum stop stepper_drive(struct run *run);

#endif
