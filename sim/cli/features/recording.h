/* The options that pick the clocks for both --trace and --wave. */
#ifndef EJ32_CLI_FEATURES_RECORDING_H
#define EJ32_CLI_FEATURES_RECORDING_H

#include "cli/features.h"
#include "record/window.h"

/* Sends the chosen clocks to the sink. The window must last as long as the run. */
void recording_attach(struct run *run, struct window *window, struct window_sink sink);

/* Ends the window after so many clocks, and says so, unless the user has given it an end. */
void recording_set_default_span(struct run *run, uint64_t clocks);

#endif
