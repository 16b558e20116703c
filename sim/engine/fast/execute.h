/* Runs traces, as threaded code. */
#ifndef EJ32_ENGINE_FAST_EXECUTE_H
#define EJ32_ENGINE_FAST_EXECUTE_H

#include "engine/fast/cache.h"

/*
 * Goes from trace to trace until an exit has become hot, or leads to no trace that is sure to end
 * by `until`. The machine must be at the root, whose own paths all end by then. Returns that exit.
 */
struct exit *execute(struct cache *cache, struct machine *machine, const struct root *root,
                     uint64_t until);

void choose_handlers(struct operation *first, const struct operation *end);
const void *handler_for_exit(uint32_t move_count);

#endif
