/* The fast engine's variants, for tests. The head of engine.c says how it works. */
#ifndef EJ32_ENGINE_FAST_FAST_H
#define EJ32_ENGINE_FAST_FAST_H

#include "engine/engine.h"

/* It has no first stretch on the model. */
struct engine *fast_engine_create_warm(struct machine *machine, struct error *error);

/* It translates at once, in short blocks, into a small cache, and makes no native code. */
struct engine *fast_engine_create_eager(struct machine *machine, struct error *error);

/* The same, but it soon compiles what it has translated, where the host allows. */
struct engine *fast_engine_create_eager_native(struct machine *machine, struct error *error);

/* How many clocks a fast engine has run in translated code, and how many of those natively. */
uint64_t fast_engine_translated_clocks(const struct engine *engine);
uint64_t fast_engine_native_clocks(const struct engine *engine);

#endif
