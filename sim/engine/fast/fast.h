/*
 * The fast engine. docs/speed.md gives the design; the files are:
 *
 *   engine.c     runs cold code on the clock model, and decides what is hot and when to rest
 *   recorder.c   follows the model along a hot path, and decides where the trace ends
 *   translate.c  what each instruction does to a sketch
 *   sketch.c     the machine's state as expressions, and the operations that they need
 *   reuse.c      finds the operations and guards that a path has no need to repeat
 *   execute.c    runs the operations, threaded or chained
 *   cache.c      keeps the traces, and drops those whose code has changed
 */
#ifndef EJ32_ENGINE_FAST_FAST_H
#define EJ32_ENGINE_FAST_FAST_H

#include "engine/engine.h"

/* For tests: the same engine, but it has no first stretch on the model. */
struct engine *fast_engine_create_warm(struct machine *machine, struct error *error);

/* For tests: the same engine, but it translates at once, in short traces, into a small cache. */
struct engine *fast_engine_create_eager(struct machine *machine, struct error *error);

/* How many clocks a fast engine has run in translated code, and not on the model. */
uint64_t fast_engine_translated_clocks(const struct engine *engine);

#endif
