/* Random programs. A seed and an index give the same one on every host. */
#ifndef EJ32_VERIFY_RANDOM_PROGRAM_H
#define EJ32_VERIFY_RANDOM_PROGRAM_H

#include "engine/machine.h"

enum program_style {
    STYLE_STREAM, /* any instruction after any other, often with corner operands */
    STYLE_FORTH,  /* words, hot loops and variables, with stores into the code */
    STYLE_NOISE,  /* arbitrary bytes */
};

/* It starts at power-up. */
struct random_program {
    struct machine_config config;
    enum program_style style;
    uint64_t clocks; /* the most that it runs for */

    /* The world around it: pins, points of comparison, resets and edits. */
    uint64_t world_seed;
    uint64_t first_cycle;     /* so that the clock counter's high half gets used */
    uint32_t disturbance_gap; /* the most clocks between two resets or edits; 0 for no limit */
    bool calm;                /* from clock 0, with no stall, input, reset, edit or watch */

    uint8_t ram[RAM_SIZE_DEFAULT];
};

void random_program_generate(struct random_program *program, uint64_t seed, uint64_t index,
                             uint64_t clocks);

const char *program_style_name(enum program_style style);

#endif
