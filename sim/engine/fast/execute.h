/* Runs translated code, passing between the interpreter and native code as each tree has it. */
#ifndef EJ32_ENGINE_FAST_EXECUTE_H
#define EJ32_ENGINE_FAST_EXECUTE_H

#include "engine/fast/native.h"

/*
 * Starts at a translated root where the machine stands, and stops by `until`. Returns the last
 * exit, or NULL for a hot jump in native code. An exit whose countdown is 0 is due for a side
 * block.
 */
struct exit *execute(struct cache *cache, struct native *native, struct machine *machine,
                     uint32_t root, uint64_t until);

/* Whether the exit that has just been taken is that of a block too long for the clocks left. */
static inline bool exit_lacked_time(const struct cache *cache, const struct exit *exit)
{
    return exit->progress.clocks + cache->context.clocks_left < exit->block->clocks;
}

#endif
