/* What `view` and lockstep need of --wave. */
#ifndef EJ32_CLI_FEATURES_WAVE_H
#define EJ32_CLI_FEATURES_WAVE_H

#include "cli/features.h"

enum {
    CLOCKS_AFTER_MISMATCH = 16 /* that a waveform shows */
};

/* The value of --wave, or NULL; it may be set until run_open. */
const char **wave_path(struct run *run);

#endif
