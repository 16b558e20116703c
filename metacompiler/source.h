/* Reading source text, and pointing at a place in it. */
#ifndef EJ32_METACOMPILER_SOURCE_H
#define EJ32_METACOMPILER_SOURCE_H

#include "state.h"

/* Goes on reading from `text`, which it takes over, until that ends. */
void source_push(struct compiler *compiler, const char *path, struct buffer *text);

/* The same for a file, which is looked for beside the one being read. */
void source_include(struct compiler *compiler, const struct token *name);

/* The next word that is not in a comment. False when all input has ended. */
bool source_next_word(struct compiler *compiler, struct token *token);

/* The next word on this line, whatever it is; with none, an error. */
bool source_name(struct compiler *compiler, struct token *name);

/* The text up to `delimiter`, which must come on this line. */
bool source_string(struct compiler *compiler, char delimiter, struct token *text);

bool token_is(const struct token *token, const char *name);

/* Records the first error, at the word being obeyed or at `token`. */
void fail(struct compiler *compiler, const char *format, ...) PRINTF_LIKE(2, 3);
void fail_at(struct compiler *compiler, const struct token *token, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* For "%.*s" in a message; an absurdly long word is cut short. */
#define SHOWN(token) ((token).length < 80 ? (token).length : 80), (token).text

#endif
