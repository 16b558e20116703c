/*
 * What is too large to spell out for the solver: memories, products and quotients.
 *
 * Each is an unknown function. Every use gives a new variable, with the assumption that equal
 * arguments give equal results (Ackermann's reduction). For a memory that loses nothing. For
 * arithmetic it is enough to prove that both sides work on the same numbers, but a counterexample
 * may be false, and must be found again with exact arithmetic.
 */
#ifndef EJ32_PROOF_UNKNOWNS_H
#define EJ32_PROOF_UNKNOWNS_H

#include "terms.h"

/* One use of an unknown function. */
struct lookup {
    const void *function; /* a memory's `first`, or arithmetic */
    term argument;
    term result;
    struct lookup *next;
};

enum arithmetic {
    ARITHMETIC_UNKNOWN,
    ARITHMETIC_EXACT
};

/* Call after problem_begin. */
void unknowns_begin(enum arithmetic arithmetic);

/* All uses so far, oldest first. */
const struct lookup *unknowns_lookups(void);

/* Any contents, or another memory after a write that happens if `guard` holds. */
struct memory {
    const struct memory *first; /* the one before all writes */
    const struct memory *before;
    uint32_t index_width;
    uint32_t cell_width;
    term guard;
    term index;
    term value;
};

const struct memory *memory_unknown(uint32_t index_width, uint32_t cell_width);
const struct memory *memory_write(const struct memory *memory, term guard, term index, term value);
term memory_read(const struct memory *memory, term index);

term multiply(term left, term right);

struct division {
    term quotient;
    term remainder;
};

/* As SMT-LIB has them: the quotient rounds toward zero, and is all ones for unsigned x / 0. */
struct division divide_unsigned(term dividend, term divisor);
struct division divide_signed(term dividend, term divisor);

/* All that is assumed of unknown division. `half` is that of the dividend without its last bit. */
term long_division_holds(term dividend, term divisor, struct division whole, struct division half);

/*
 * After a solution for `goal`: looks for one in which every product and quotient is right, with
 * the operands of that solution or of a few others. That is far quicker than exact arithmetic.
 */
bool unknowns_solve_exactly(term goal, uint32_t seconds);

#endif
