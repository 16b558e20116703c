/* The C model as the proof enters it. Clang turns model_entry.c into the code that is translated.
 */
#ifndef EJ32_PROOF_MODEL_ENTRY_H
#define EJ32_PROOF_MODEL_ENTRY_H

#include "engine/machine.h"

/* All that the outside sees of one clock. */
struct clock_outputs {
    struct clock_record record;
    uint16_t driven_pins;
    uint16_t output_pins;
};

void entry_tick(struct machine *machine, const struct pins *pins, struct clock_outputs *outputs);
void entry_reset(struct machine *machine);

#endif
