/* Checks the translation of the model against the compiled model, on random states. */
#ifndef EJ32_PROOF_TRANSLATOR_TEST_H
#define EJ32_PROOF_TRANSLATOR_TEST_H

#include "clock.h"

/* Prints the first difference, or else how many states agreed. */
bool translator_test(const struct design *design, uint32_t states_per_step);

#endif
