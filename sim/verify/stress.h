/*
 * Checks engines on one random program after another.
 *
 * The clock model ticks through each program, under pins that change at random in every clock. One
 * engine may go along in lockstep. Others get there by `run`, which is where they take their short
 * cuts: they stop at random clocks, and then their whole machine must equal the model's. The
 * model's own `run` is always one of these.
 */
#ifndef EJ32_VERIFY_STRESS_H
#define EJ32_VERIFY_STRESS_H

#include "base/buffer.h"
#include "verify/coverage.h"
#include "verify/lockstep.h"
#include "verify/random_program.h"

enum {
    MAX_RUN_SUBJECTS = 3
};

/* Those that are not wanted have NULL for `create`. */
struct stress_subjects {
    struct lockstep_side in_lockstep;
    struct lockstep_side by_run[MAX_RUN_SUBJECTS];

    /* If not NULL, this RTL is the one in lockstep. Its x-seed may change between programs. */
    const struct rtl_options *rtl;
};

struct stress_result {
    const char *differing; /* the name of the engine that differs from the model, or NULL */
    bool in_lockstep;      /* whether that is how it was found */
    bool failed_check;     /* rather than differing, it failed an assertion of its own */
    uint64_t clocks;       /* that ran */
    uint64_t stops;        /* at which whole machines were compared */
    bool used_port;
};

struct stress;

struct stress *stress_create(struct stress_subjects subjects, struct error *error);
void stress_destroy(struct stress *stress);

/* `coverage` may be NULL. False says that the check itself could not be made. */
bool stress_check(struct stress *stress, const struct random_program *program,
                  struct coverage *coverage, struct stress_result *result, struct error *error);

/* These look at where the last check ended. */
const struct machine *stress_machine(const struct stress *stress);
const struct engine *stress_run_subject(const struct stress *stress, size_t index);
void stress_print_difference(const struct stress *stress, FILE *stream);

#endif
