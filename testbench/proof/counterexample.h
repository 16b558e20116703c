/* Turns a refuted obligation into a state that can be read, and if possible run again in cosim. */
#ifndef EJ32_PROOF_COUNTEREXAMPLE_H
#define EJ32_PROOF_COUNTEREXAMPLE_H

#include "obligations.h"

/* `cosim` is the command to offer, up to the options that load the snapshot. */
void counterexample_print(const struct obligation *obligation, const struct design *design,
                          const char *snapshot_path, const char *cosim, uint32_t seconds);

#endif
