/*
 * Turning a call into a jump when nothing but a return follows it.
 *
 * That is often not known until the word ends: the branch of an `else` has no target yet, and
 * `recurse` depends on the word's own reach. So such calls are noted, and settled at the end.
 */
#ifndef EJ32_METACOMPILER_TAIL_CALLS_H
#define EJ32_METACOMPILER_TAIL_CALLS_H

#include "state.h"

/* Notes the newest instruction if it is a call that could be a jump. */
void tail_calls_note(struct compiler *compiler);

/* Before a return: makes a jump of the newest instruction if that is safe already. */
bool tail_calls_jump_now(struct compiler *compiler);

/* At the end of a definition. */
void tail_calls_settle(struct compiler *compiler);

/* A deferred word passes for plain until `is` gives it an action; then its calls are put right. */
void tail_calls_note_deferred(struct compiler *compiler, struct call call);
void tail_calls_give_action(struct compiler *compiler, const struct symbol *deferred,
                            uint32_t action);

#endif
