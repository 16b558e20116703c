/* The clock model: one call is one clock, over plain state. */
#ifndef EJ32_ENGINE_MODEL_H
#define EJ32_ENGINE_MODEL_H

#include "engine/engine.h"

/* These are the `tick` and `run` of engine.h, for callers that need no struct engine. */
enum stop model_tick(struct machine *machine, const struct pins *pins, struct clock_record *record);
enum stop model_run(struct machine *machine, uint64_t until);

#endif
