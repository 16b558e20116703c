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
 * Two ways to give a trace its handlers. Threaded, each pair of operations ends in an indirect
 * jump. That is quickest, but a processor predicts only a few thousand of those. Chained, one loop
 * finds each operation by conditional branches, of which it predicts many more.
 */
void thread_operations(struct operation *first, const struct operation *end);
void chain_operations(struct operation *first, const struct operation *end);

const void *handler_for_exit(uint32_t move_count);

#endif
