/* What the clocks of a stress run have been through. */
#ifndef EJ32_VERIFY_COVERAGE_H
#define EJ32_VERIFY_COVERAGE_H

#include <stdio.h>

#include "engine/machine.h"

struct coverage;

/* NULL when memory runs out. Release it with free. */
struct coverage *coverage_create(void);

/* The machine is at power-up. */
void coverage_note_program(struct coverage *coverage, const struct machine *machine);

/* Call these before and after each clock. */
void coverage_note_start(struct coverage *coverage, const struct machine *machine);
void coverage_note_clock(struct coverage *coverage, const struct clock_record *record,
                         const struct machine *machine);

/* The machine is about to be reset. */
void coverage_note_reset(struct coverage *coverage, const struct machine *machine);

/* Whether every step, port, config and situation has been met. The two largest rows are left out.
 */
bool coverage_is_complete(const struct coverage *coverage);

void coverage_print(const struct coverage *coverage, FILE *stream);

#endif
