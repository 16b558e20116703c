/*
 * Bit-vector formulas, over Z3. A term of one bit is also a truth value.
 *
 * There is one problem at a time: problem_begin, then terms and assumptions, problem_solve,
 * perhaps term_value, and problem_end, which frees all that was made since the beginning.
 */
#ifndef EJ32_PROOF_TERMS_H
#define EJ32_PROOF_TERMS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <z3.h>

#include "base/error.h"

typedef Z3_ast term;

/* Multiplication and division are in unknowns.h. */
enum operation {
    ADD,
    SUBTRACT,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_RIGHT_SIGNED,
    CONCATENATE, /* the first operand is the high part */
    EQUAL,
    BELOW,
    LESS, /* signed */
    EXACT_PRODUCT,
    EXACT_QUOTIENT, /* these two are unsigned */
    EXACT_REMAINDER,
};

enum answer {
    ANSWER_IMPOSSIBLE,
    ANSWER_POSSIBLE,
    ANSWER_UNKNOWN
};

/* Prints the message and exits with status 2: the proof could not be made. */
PRINTF_LIKE(1, 2) _Noreturn void give_up(const char *format, ...);

void problem_begin(void);
void problem_end(void);
void *problem_allocate(size_t size); /* zeroed */
void assume(term condition);

/* Whether the assumptions and `goal` can hold together. If so, term_value tells how. */
enum answer problem_solve(term goal, uint32_t seconds);

/* The same, but each seed other than 0 is likely to lead to a different solution. */
enum answer problem_solve_at_random(term goal, uint32_t seconds, uint32_t seed);

/* In place of solving: makes term_value work out terms from the values given to their variables. */
void problem_start_assignment(void);
void problem_assign(term variable, uint64_t value);

uint64_t term_value(term of);

term constant(uint64_t value, uint32_t width);
term variable(const char *name, uint32_t width);
uint32_t width_of(term of);
bool is_constant(term of, uint64_t *value);
bool is_false(term condition);

/* True, with its three parts, if `of` was made by `choose`. */
bool is_choice(term of, term parts[3]);

term apply(enum operation operation, term left, term right);
term invert(term of);
term choose(term condition, term if_true, term if_false);
term slice(term of, uint32_t low, uint32_t width);
term resize(term of, uint32_t width); /* cuts it short, or extends it with zeros */
term extend_sign(term of, uint32_t width);
term simplify(term of);

static inline term equals(term of, uint64_t value)
{
    return apply(EQUAL, of, constant(value, width_of(of)));
}

static inline term implies(term condition, term consequence)
{
    return apply(OR, invert(condition), consequence);
}

#endif
