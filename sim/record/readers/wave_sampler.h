/* Turns a waveform's changes into a trace: a row at each rising edge, of the values just before. */
#ifndef EJ32_RECORD_READERS_WAVE_SAMPLER_H
#define EJ32_RECORD_READERS_WAVE_SAMPLER_H

#include "record/readers/signal_map.h"

/* As in struct trace_reading. */
struct logic_value {
    uint64_t bits;
    uint64_t unknown;
};

struct wave_sampler {
    struct wave_reader *reader;
    const struct signal_map *map;
    uint64_t time;
    struct logic_value before[ROLE_COUNT]; /* at the end of the time before */
    struct logic_value now[ROLE_COUNT];
    uint64_t cycle; /* of the next row */
    bool ended;
};

/* Both must outlive the sampler. */
void wave_sampler_init(struct wave_sampler *sampler, struct wave_reader *reader,
                       const struct signal_map *map);

/* The reading's place is the time of the edge. */
enum trace_status wave_sampler_next(struct wave_sampler *sampler, struct trace_reading *reading,
                                    struct error *error);

#endif
