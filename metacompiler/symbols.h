/* Names, and the stack of numbers that directives work on. Names ignore case. */
#ifndef EJ32_METACOMPILER_SYMBOLS_H
#define EJ32_METACOMPILER_SYMBOLS_H

#include "state.h"

void symbols_add_mnemonics(struct compiler *compiler);
void symbols_add_directives(struct compiler *compiler, const struct builtin *table);
void symbols_add_compiling_words(struct compiler *compiler, const struct builtin *table);
void symbols_free(struct compiler *compiler);

/* A symbol that no name finds until it is revealed. NULL after an error. */
struct symbol *symbol_create(struct compiler *compiler, const struct token *name,
                             enum symbol_kind kind);
void symbol_reveal(struct compiler *compiler, const struct symbol *symbol);

struct meaning symbols_look_up(const struct compiler *compiler, const struct token *name);
const struct symbol *symbols_find(const struct compiler *compiler, const char *name);

/* `symbol` if it has target code; else NULL, and an error at `name`. */
const struct symbol *symbol_require_code(struct compiler *compiler, const struct symbol *symbol,
                                         const struct token *name);

/* The same for the name that comes next in the source. */
const struct symbol *symbols_parse_word(struct compiler *compiler);

void stack_push(struct compiler *compiler, uint32_t value);

/* 0, and an error, when the stack is empty. */
uint32_t stack_pop(struct compiler *compiler);

#endif
