/* The portable back end: runs blocks as threaded code. */
#ifndef EJ32_ENGINE_FAST_INTERPRETER_H
#define EJ32_ENGINE_FAST_INTERPRETER_H

#include "engine/fast/cache.h"

/* Chooses the handlers of a finished block's operations. */
void interpreter_thread(struct block *block);
uint16_t interpreter_handler_for_exit(uint32_t move_count);

/*
 * Runs from an operation or an exit, and on from tree to tree. Returns the last exit that it took:
 * one whose countdown has ended, or that leads to no tree, or to one with native code.
 */
struct exit *interpreter_run(struct cache *cache, const void *start, bool spilling);

/* For native code: one HOST or UNWATCHED, on the context's temporaries. False if it fails. */
bool interpreter_check(struct cache *cache, const struct operation *guard);

#endif
