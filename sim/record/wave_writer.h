/* Streams an engine's clocks into a waveform: both sides of a lockstep, and the RTL's hierarchy. */
#ifndef EJ32_RECORD_WAVE_WRITER_H
#define EJ32_RECORD_WAVE_WRITER_H

#include "record/wave_summary.h"
#include "record/window.h"

struct wave_writer;

/* The second side of a lockstep. All NULL for an engine that runs alone. */
struct wave_subject {
    const struct machine *machine;
    const struct clock_record *record; /* of the engine's last tick */

    /* Whether a check fails, or the two differ in RAM or deep in a stack: no signal shows these. */
    bool (*hidden_fault)(const struct engine *engine, uint64_t cycle);
};

/* The format follows the extension. The arguments must outlive the writer. */
struct wave_writer *wave_writer_open(const char *path, struct engine *engine,
                                     struct wave_subject subject, struct names *names,
                                     struct error *error);

/* Two ways to feed it. Each stops once a write has failed; wave_writer_close gives the cause. */
struct window_sink wave_writer_sink(struct wave_writer *writer);

/* The context is the writer. A side that has halted has NULL for its record. */
void wave_writer_begin(void *context);
bool wave_writer_clock(void *context, const struct clock_record *reference,
                       const struct clock_record *subject);

/* Says what the file holds, and frees the writer either way. */
bool wave_writer_close(struct wave_writer *writer, struct wave_summary *summary,
                       struct error *error);

#endif
