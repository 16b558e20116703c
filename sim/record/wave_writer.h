/* Streams an engine's clocks into a waveform: both sides of a lockstep, and the RTL's hierarchy. */
#ifndef EJ32_RECORD_WAVE_WRITER_H
#define EJ32_RECORD_WAVE_WRITER_H

#include "record/wave_summary.h"
#include "record/window.h"
#include "verify/lockstep.h"

struct wave_writer;

/* The format follows the extension. The arguments must outlive the writer. */
struct wave_writer *wave_writer_open(const char *path, struct engine *engine, struct names *names,
                                     struct error *error);

/* Two ways to feed it. Each stops once a write has failed; wave_writer_close gives the cause. */
struct window_sink wave_writer_sink(struct wave_writer *writer);
struct lockstep_viewer wave_writer_viewer(struct wave_writer *writer);

/* Says what the file holds, and frees the writer either way. */
bool wave_writer_close(struct wave_writer *writer, struct wave_summary *summary,
                       struct error *error);

#endif
