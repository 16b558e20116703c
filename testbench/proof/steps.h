/* Every step of every instruction, found by running the compiled model on each opcode. */
#ifndef EJ32_PROOF_STEPS_H
#define EJ32_PROOF_STEPS_H

#include "engine/machine.h"

struct step {
    uint8_t instruction; /* unlike `code`, it stays during a closing nop */
    uint8_t clock;       /* of the instruction, from 0 */
    uint8_t code;
    uint8_t phase;
    bool address_from_a[2]; /* by enum io_mode */
};

struct steps {
    struct step steps[OPCODE_COUNT * MAX_PHASES];
    size_t count;
};

/* A closing nop is listed once for each phase that it can have. Illegal opcodes are not listed. */
const struct steps *all_steps(void);

#endif
