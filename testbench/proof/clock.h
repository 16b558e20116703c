/* One clock of the core and its RAM, and of the model from the same state, with what must agree. */
#ifndef EJ32_PROOF_CLOCK_H
#define EJ32_PROOF_CLOCK_H

#include "c_function.h"
#include "c_machine.h"
#include "circuit.h"

/* The two sides, as they were read. */
struct design {
    const struct circuit *cores[2]; /* by enum divider */
    const struct c_function *tick;
    const struct c_function *reset;
};

struct clock {
    const struct design *design;
    enum divider divider;
    struct frame *frame;
    term ram_size;
    term buffer_io;
    const struct memory *arrays[MACHINE_ARRAY_COUNT]; /* as the model should have them */
    struct clock *after;
};

enum clock_kind {
    CLOCK_RUNS,
    CLOCK_RESETS,
    CLOCK_LOADS
};

/* Any state, with any size of RAM and either I/O mode. The clocks after it run. */
struct clock *clock_first(const struct design *design, enum divider divider, enum clock_kind kind);
struct clock *clock_after(struct clock *clock);

/* A wire of relation.sv, by what follows `state_`. */
term clock_state(struct clock *clock, const char *name);

enum check_kind {
    CHECK_CORE,     /* a register, an output or a cell */
    CHECK_DEVICES,  /* a register of the devices */
    CHECK_PROPERTY, /* an assertion of the RTL, or that the model does nothing undefined */
    CHECK_INVARIANT,
};

struct check {
    enum check_kind kind;
    char name[80];
    term holds;
    term values[2]; /* the model's and the RTL's; NULL unless they are what is compared */
    term index;     /* of a cell, or NULL */
};

enum {
    MAX_CHECKS = 256
};

struct checks {
    struct check checks[MAX_CHECKS];
    size_t count;
};

void clock_assume_invariants(struct clock *clock);

/* Each of these adds to `checks`. */
void clock_check_invariants(struct clock *clock, struct checks *checks);
void clock_check_assertions(struct clock *clock, struct checks *checks);

/* That `machine` is the machine at the start of the clock. */
void clock_check_machine(struct clock *clock, struct object *machine, struct checks *checks);

/* That the model, ticked from `machine`, does what the core does and ends in the same state. */
void clock_check_tick(struct clock *clock, struct object *machine, struct checks *checks);

void checks_add(struct checks *checks, enum check_kind kind, const char *name, term holds);

/* `kinds` has a bit for each enum check_kind. */
term checks_hold(const struct checks *checks, unsigned kinds);

/* The model's machine at the start of the clock. Its meters may hold anything. */
struct object *clock_machine(struct clock *clock);

#endif
