/* What a definition's stack comment promises, for the headers that a resident interpreter reads. */
#ifndef EJ32_METACOMPILER_STACK_COMMENT_H
#define EJ32_METACOMPILER_STACK_COMMENT_H

#include "state.h"

/* The fewest cells that the comment next on this line says are needed; 0 if there is none. */
uint8_t stack_comment_inputs(struct compiler *compiler);

#endif
