/* Cuts a failing random program down to the few bytes that matter. */
#ifndef EJ32_VERIFY_SHRINK_H
#define EJ32_VERIFY_SHRINK_H

#include "verify/stress.h"

/*
 * Replaces the program with the simplest that was found to make the same engine differ: calm if
 * possible, in less RAM, mostly zeros, and with `clocks` ending at the difference. The number of
 * trials is bounded.
 */
bool shrink_program(struct stress *stress, struct random_program *program, const char *differing,
                    struct error *error);

/* The bytes of RAM that are not zero. */
uint32_t program_weight(const struct random_program *program);

/* Disassembles from address 0, leaving out the nops. */
void program_print_listing(const struct random_program *program, FILE *stream);

#endif
