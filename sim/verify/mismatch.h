/* How two engines came to differ, as data and as a report. */
#ifndef EJ32_VERIFY_MISMATCH_H
#define EJ32_VERIFY_MISMATCH_H

#include <stdio.h>

#include "engine/machine.h"
#include "guest/names.h"

enum side {
    SIDE_REFERENCE,
    SIDE_SUBJECT,
    SIDE_COUNT
};

enum {
    MISMATCH_HISTORY = 16,
    MISMATCH_FIELDS_MAX = 32,
    MISMATCH_TEXT_SIZE = 24,
};

enum mismatch_kind {
    MISMATCH_ACTIVITY,  /* the bus, the UART or a stack write, during the clock */
    MISMATCH_REGISTERS, /* at the start of the clock, so the one before is at fault */
    MISMATCH_STORAGE,   /* RAM or stack contents, when the run had ended */
    MISMATCH_CHECK,     /* an assertion, $error or $fatal in the subject, during the clock */
};

struct mismatch_field {
    char name[MISMATCH_TEXT_SIZE]; /* "t", "addr", "data stack write", "S[3]", "ram[01a0]" */
    char values[SIDE_COUNT][MISMATCH_TEXT_SIZE]; /* in the trace's radixes */
};

struct past_instruction {
    uint64_t cycle; /* its first clock, at whose start the next three were read */
    uint32_t t;
    uint8_t sp;
    uint8_t rp;
    struct instruction instruction;
};

/* The clock that last wrote a cell of a stack. */
struct cell_origin {
    bool is_known; /* false if none has since the two sides were last made equal */
    uint8_t code;
    uint32_t address; /* of the instruction */
    uint64_t cycle;
};

struct mismatch {
    enum mismatch_kind kind;
    uint64_t cycle; /* the first clock that differs, as a diff of two traces would name it */
    const char *side_names[SIDE_COUNT];
    char check[ERROR_MESSAGE_SIZE]; /* what a check that failed said */

    struct mismatch_field fields[MISMATCH_FIELDS_MAX];
    size_t field_count;
    size_t fields_left_out;

    /* Oldest first, and at least one. The last was in progress, at `phase`, when things went wrong.
     */
    struct past_instruction history[MISMATCH_HISTORY];
    size_t history_count;
    uint8_t phase;
    const char *service; /* what the core did in place of that step, or NULL */

    /* For the data and the return stack. A cell that the two sides wrote differently is marked. */
    struct cell_origin origins[2][STACK_DEPTH];
    bool written_differently[2][STACK_DEPTH];

    struct machine *machines[SIDE_COUNT]; /* as they were when it stopped; lockstep's own */
};

/* Each of these adds the fields that differ. */
void mismatch_compare_registers(struct mismatch *mismatch, const struct registers *reference,
                                const struct registers *subject);
void mismatch_compare_ports(struct mismatch *mismatch, const struct machine *reference,
                            const struct machine *subject);
void mismatch_compare_records(struct mismatch *mismatch, const struct clock_record *reference,
                              const struct clock_record *subject);
void mismatch_compare_machines(struct mismatch *mismatch, const struct machine *reference,
                               const struct machine *subject);

/* The whole report. `names` may be NULL. */
void mismatch_print(const struct mismatch *mismatch, const struct names *names, FILE *stream);

#endif
