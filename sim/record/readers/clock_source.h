/*
 * The clocks in a file, be it a text trace, a VCD or an FST. Its first bytes say which.
 *
 * A waveform goes from its format's reader (wave_reader.h) through signal_map.h, which finds the
 * core, to wave_sampler.h, which makes rows.
 */
#ifndef EJ32_RECORD_READERS_CLOCK_SOURCE_H
#define EJ32_RECORD_READERS_CLOCK_SOURCE_H

#include <stdio.h>

#include "record/readers/signal_map.h"

struct clock_source;

struct clock_source_options {
    struct signal_mapping mapping;
    uint32_t ignored; /* a bit for each column that a waveform may lack */
};

/* `name` is for errors. The file stays the caller's, and like `name` must outlive the source. */
struct clock_source *clock_source_open(FILE *file, const char *name,
                                       const struct clock_source_options *options,
                                       struct error *error);
void clock_source_close(struct clock_source *source);

const char *clock_source_name(const struct clock_source *source);

/* Where in a waveform the signals were found; NULL for a text trace. */
const char *clock_source_signals(const struct clock_source *source);

enum trace_status clock_source_next(struct clock_source *source, struct trace_reading *reading,
                                    struct error *error);

#endif
