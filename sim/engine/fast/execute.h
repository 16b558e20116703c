/* Runs traces. */
#ifndef EJ32_ENGINE_FAST_EXECUTE_H
#define EJ32_ENGINE_FAST_EXECUTE_H

#include "engine/fast/cache.h"

/*
 * Goes from trace to trace until an exit has become hot, or leads to no trace that is sure to end
 * by `until`. The machine must be at the root, whose own paths all end by then. Returns that exit.
 */
struct exit *execute(struct cache *cache, struct machine *machine, const struct root *root,
                     uint64_t until);

/*
 * Operations start out chained: one loop finds each by conditional branches, of which a processor
 * predicts very many. Threaded, each pair ends in an indirect jump. That is quicker, but it
 * predicts only a few thousand of those.
 */
void thread_operations(struct operation *first, const struct operation *end);

uint16_t handler_for_exit(uint32_t move_count);

#endif
