/* What the files that lower a method share. */
#ifndef EJ32_JAVA_TRANSLATION_LOWERING_H
#define EJ32_JAVA_TRANSLATION_LOWERING_H

#include "code.h"
#include "translation/flow.h"

struct lowering {
    struct linker *linker;
    struct method *method;
    struct emitter *emitter;
    struct data_flow *flow;
    bool is_checked;
    struct symbol *labels; /* by bytecode */
    struct symbol *exit;   /* the code that leaves the frame, once there is some to share */
    struct list faults;
    struct list landings;

    const struct bytecode *bytecode; /* the one in hand */
    uint32_t index;
    bool is_in_loop;
};

/* A cell that has left the data stack, and can be pushed again as often as it is needed. */
struct held_cell {
    enum {
        HELD_NOTHING,
        HELD_CONSTANT,
        HELD_IN_LOCAL,
        HELD_ON_RETURN_STACK
    } where;
    int32_t number; /* the constant, the local, or the frame's size with the cell on it */
};

/* --- exceptions.c --- */

/* A monitor needs no releasing, so the handlers that do only that are dropped. */
void drop_monitor_handlers(struct method *method);

/* Where an exception from this bytecode lands in the method, or NULL. */
struct symbol *landing_for(struct lowering *lowering, uint32_t index);

/*
 * At the start of a handler for OutOfMemoryError. A JVM frees what only dead locals hold, and such
 * a handler may count on that.
 */
void emit_release_of_dead_locals(struct lowering *lowering);

/* Branches out of line, where `argument` is pushed, if there is one, and `thrower` is called. */
void emit_fault_branch(struct lowering *lowering, uint8_t opcode, const char *thrower,
                       struct held_cell argument);

/* For `value`, which has `depth` cells above it. Nothing if it cannot be null. */
void emit_null_check(struct lowering *lowering, struct value value, uint32_t depth);

void emit_out_of_line_code(struct lowering *lowering);

/* --- objects.c --- */

void emit_held(struct emitter *emitter, struct held_cell cell);
void emit_constant(struct lowering *lowering, const struct constant *constant);
void emit_initialization(struct lowering *lowering, struct class *class);
void lower_static_field(struct lowering *lowering);
void lower_instance_field(struct lowering *lowering);
void lower_element(struct lowering *lowering);
void lower_allocation(struct lowering *lowering);

#endif
