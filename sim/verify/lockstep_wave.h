/* Waveforms of an engine that may be a lockstep, with both sides if it is. */
#ifndef EJ32_VERIFY_LOCKSTEP_WAVE_H
#define EJ32_VERIFY_LOCKSTEP_WAVE_H

#include "record/wave_writer.h"
#include "verify/lockstep.h"

/* As wave_writer_open. */
struct wave_writer *lockstep_wave_open(const char *path, struct engine *engine, struct names *names,
                                       struct error *error);

/* For lockstep_replay. */
struct lockstep_viewer lockstep_wave_viewer(struct wave_writer *writer);

#endif
