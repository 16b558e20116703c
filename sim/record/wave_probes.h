/* The RTL's hierarchy in a waveform. Each tick's two samples are held until its record is known. */
#ifndef EJ32_RECORD_WAVE_PROBES_H
#define EJ32_RECORD_WAVE_PROBES_H

#include "engine/engine.h"
#include "record/wave_file.h"

/* One of the list's words. Changes are found a word at a time, as most signals rest in most clocks.
 */
struct probed_word {
    uint64_t written;
    uint64_t used;                     /* the bytes that belong to a probe */
    uint32_t owners[sizeof(uint64_t)]; /* of those bytes */
};

struct wave_probes {
    struct engine *engine;
    struct probe_list list; /* empty for an engine with no hierarchy */
    struct probed_word *words;
    uint64_t *samples; /* two copies of the list's words: with clk low, and then high */
    uint32_t first_signal;
};

/* False when memory runs out. */
bool wave_probes_connect(struct wave_probes *probes, struct engine *engine);
void wave_probes_release(struct wave_probes *probes);

/* In scopes below the present one. */
void wave_probes_declare(struct wave_probes *probes, struct wave_file *file, uint32_t first_signal);

/* Sampling is slow, so it is off except while clocks are being recorded. */
void wave_probes_listen(struct wave_probes *probes, bool listening);

/* Writes the values that have changed, or all of them. */
void wave_probes_put(struct wave_probes *probes, struct wave_file *file, bool clk, bool all);

#endif
