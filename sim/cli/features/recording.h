/* The options that pick the clocks for both --trace and --wave. */
#ifndef EJ32_CLI_FEATURES_RECORDING_H
#define EJ32_CLI_FEATURES_RECORDING_H

#include "cli/run.h"
#include "record/window.h"

/* Sends the chosen clocks to the sink. The window must last as long as the run. */
void recording_attach(struct run *run, struct window *window, struct window_sink sink);

/* Whether the user has set the window an end. */
bool recording_is_bounded(struct run *run);

#endif
