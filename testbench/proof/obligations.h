/* The proof, cut into cases that the solver finds easy. */
#ifndef EJ32_PROOF_OBLIGATIONS_H
#define EJ32_PROOF_OBLIGATIONS_H

#include "clock.h"
#include "steps.h"

enum obligation_kind {
    /* The base case. */
    OBLIGATION_POWER_UP,
    OBLIGATION_RESET,

    /* A simulator's other way to start. */
    OBLIGATION_LOAD,

    /* The induction step. Each state that meets the invariants is one of these four. */
    OBLIGATION_STEP,
    OBLIGATION_ILLEGAL,
    OBLIGATION_TRANSFER,
    OBLIGATION_HALTED,

    /* Those of a running machine leave the devices' registers to this one. */
    OBLIGATION_DEVICES,

    /* What unknowns.h assumes of division. */
    OBLIGATION_LONG_DIVISION,
};

struct obligation {
    enum obligation_kind kind;
    enum divider divider;
    const struct step *step;
    uint8_t transfer;
    char name[64];
};

enum {
    MAX_OBLIGATIONS = 2 * (OPCODE_COUNT * MAX_PHASES + 16)
};

size_t obligations_list(struct obligation list[MAX_OBLIGATIONS]);

enum clock_kind obligation_clock_kind(const struct obligation *obligation);

/* An obligation as a problem, with its assumptions made. */
struct claim {
    struct clock *clock; /* NULL if it is not about the machine */
    struct checks *checks;
    term holds;
    term happens; /* that the clock really does what the obligation is named for */
};

/* Begins the problem. The devices' registers are among the checks, whether or not `holds` has them.
 */
struct claim obligation_state(const struct obligation *obligation, const struct design *design,
                              enum arithmetic arithmetic);

enum verdict {
    VERDICT_NOT_TRIED,
    VERDICT_PROVED,
    VERDICT_REFUTED,
    VERDICT_VACUOUS,
    VERDICT_UNKNOWN,
};

/* `seconds` is for each call of the solver. */
enum verdict obligation_decide(const struct obligation *obligation, const struct design *design,
                               uint32_t seconds);

#endif
