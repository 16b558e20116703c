/* Instructions, and the small optimizations of the project's own dialect. */
#ifndef EJ32_METACOMPILER_GENERATE_H
#define EJ32_METACOMPILER_GENERATE_H

#include "state.h"

/* `operand` is checked against the opcode's range, and ignored if it takes none. */
void generate(struct compiler *compiler, uint8_t opcode, uint32_t operand);

/* Opcodes without operands, up to the first nop. */
void generate_sequence(struct compiler *compiler, const uint8_t *opcodes);

/* Takes the operands from the stack. */
void generate_mnemonic(struct compiler *compiler, uint8_t opcode);

void generate_literal(struct compiler *compiler, uint32_t value);
void generate_call(struct compiler *compiler, const struct symbol *word);

/* A call, or the word's own code if it is marked inline. */
void generate_word(struct compiler *compiler, const struct symbol *word);

/* A return, which turns a call just before it into a jump where that is safe. */
void generate_exit(struct compiler *compiler);

/* A flag from a comparison, given the branch that is taken when it is false. */
void generate_comparison(struct compiler *compiler, uint8_t branch_if_false);

/* The opcode that branches on a false flag. It replaces a comparison just before it. */
uint8_t generate_take_condition(struct compiler *compiler);

/* Says that something branches to `here`, and returns that. */
uint32_t generate_label(struct compiler *compiler);

/* Whether the word is straight code that ends in its only return. */
bool generate_can_inline(const struct compiler *compiler, const struct symbol *word);

#endif
