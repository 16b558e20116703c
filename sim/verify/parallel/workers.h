/* Threads that each check one stretch after another, in a lockstep of their own. */
#ifndef EJ32_VERIFY_PARALLEL_WORKERS_H
#define EJ32_VERIFY_PARALLEL_WORKERS_H

#include "engine/rtl.h"
#include "verify/parallel/stretch.h"

struct workers;

/* `machine` gives only the size of those to come. */
struct workers *workers_create(size_t count, const struct machine *machine,
                               const struct rtl_options *options, struct error *error);

/* Waits for the stretches that have been begun, and drops the rest. NULL is allowed. */
void workers_destroy(struct workers *workers);

/* Until its verdict is in, a stretch is the workers', but for its `output` and `next`. */
void workers_submit(struct workers *workers, struct stretch *stretch);
enum verdict workers_verdict(struct workers *workers, const struct stretch *stretch, bool waits);

#endif
