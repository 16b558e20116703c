/* The metacompiler's own words, and the interpreter that obeys them. */
#ifndef EJ32_METACOMPILER_WORDS_H
#define EJ32_METACOMPILER_WORDS_H

#include "state.h"

extern const struct builtin arithmetic_directives[];
extern const struct builtin conditional_directives[]; /* also inside a definition */
extern const struct builtin layout_directives[];
extern const struct builtin defining_directives[];
extern const struct builtin ting_directives[];

extern const struct builtin branching_words[]; /* in both dialects */
extern const struct builtin do_and_case_words[];
extern const struct builtin colon_words[];
extern const struct builtin primitive_words[];

/* Obeys the source until it ends. */
void interpret(struct compiler *compiler);

/* Words that Ting's dialect has under other names. */
void define_macro(struct compiler *compiler, const struct step *step);
void lay_data(struct compiler *compiler, const struct step *step);
void lay_string(struct compiler *compiler, const struct step *step);
void move_origin(struct compiler *compiler, const struct step *step);
void push_here(struct compiler *compiler, const struct step *step);
void push_word_address(struct compiler *compiler, const struct step *step);
void flag_word(struct compiler *compiler, const struct step *step);
void compile_primitive(struct compiler *compiler, const struct step *step);
void compile_branch_ahead(struct compiler *compiler, const struct step *step);

/* An error if a control structure is open. */
void check_structures_closed(struct compiler *compiler);

/* An error if the index of a do loop is where a return would look for its address. */
void check_loops_left(struct compiler *compiler);

/* Ends a colon or code definition. */
void end_definition(struct compiler *compiler);

#endif
