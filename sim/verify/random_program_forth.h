/* Programs like those that a Forth compiles: what the dictionary and the statements share. */
#ifndef EJ32_VERIFY_RANDOM_PROGRAM_FORTH_H
#define EJ32_VERIFY_RANDOM_PROGRAM_FORTH_H

#include "verify/random_program_patches.h"

enum {
    MAX_RANDOM_WORDS = 64,
    MAX_RANDOM_VARIABLES = 16,
    RANDOM_ARRAY_SIZE = 32,
};

struct random_word {
    uint32_t address;
    uint32_t inputs;
    uint32_t outputs;
    uint32_t cost; /* roughly, the statements that one call runs */
};

struct forth_writer {
    struct program_writer *writer;
    struct patch_list patches;
    uint32_t patch_rarity; /* one statement in this many is a patch; 0 for none */
    bool uses_port;
    uint32_t end; /* from here on, blocks are left empty */

    struct random_word words[MAX_RANDOM_WORDS];
    uint32_t word_count;
    uint32_t variables[MAX_RANDOM_VARIABLES];
    uint32_t variable_count;
    uint32_t array;
    uint32_t counter;
    uint32_t scratch; /* a cell that the program compiles into */

    /* Words that use their return address. */
    uint32_t execute;
    uint32_t inline_cell;
    uint32_t exit_caller;

    /* The word that is being written. */
    uint32_t outputs;
    uint32_t depth;
    uint32_t return_depth;
    uint32_t nesting;
    uint32_t repeats; /* of the loops around this point */
    uint32_t cost;
};

/* Up to `most` statements, which leave the data stack `depth` deep. */
void emit_block(struct forth_writer *forth, uint32_t most, uint32_t depth);

void emit_primitive(struct forth_writer *forth);

/* Pushes or drops until the data stack is `depth` deep. */
void emit_balance(struct forth_writer *forth, uint32_t depth);

/* Pushes until the data stack has the inputs, and accounts for code with that stack effect. */
void prepare_effect(struct forth_writer *forth, uint32_t inputs, uint32_t outputs);

/* A word that is cheap enough to call from here. */
const struct random_word *choose_word(struct forth_writer *forth);

/* Takes its operands off the data stack; returns the jump for emit_landing. */
uint32_t emit_condition(struct forth_writer *forth);

/* A statement that holds no other. */
void emit_simple_statement(struct forth_writer *forth);

#endif
