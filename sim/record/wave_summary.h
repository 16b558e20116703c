/*
 * One line that each of our waveforms carries, as the version of an FST or the last comment of a
 * VCD. It tells `ej32 view` what to show, without a reader for either format.
 */
#ifndef EJ32_RECORD_WAVE_SUMMARY_H
#define EJ32_RECORD_WAVE_SUMMARY_H

#include <stdint.h>

#include "base/error.h"
#include "record/wave_signals.h"

struct wave_summary {
    bool is_ours;
    bool is_lockstep;
    bool is_soc;
    bool has_mismatch;
    uint64_t first_cycle;
    uint64_t clocks;
    uint64_t mismatch_cycle;
    struct wave_signal_set mismatch_signals; /* those that differ in that clock */
};

enum {
    WAVE_SUMMARY_SIZE = 128
};

void wave_summary_format(const struct wave_summary *summary, char text[WAVE_SUMMARY_SIZE]);

/* Another program's FST or VCD is no error, but is not `is_ours`. */
bool wave_summary_read(const char *path, struct wave_summary *summary, struct error *error);

#endif
