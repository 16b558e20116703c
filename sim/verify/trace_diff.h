/* Finds the first clock at which two text traces differ, reading no further than it must. */
#ifndef EJ32_VERIFY_TRACE_DIFF_H
#define EJ32_VERIFY_TRACE_DIFF_H

#include "guest/names.h"
#include "record/trace_reader.h"

enum {
    TRACE_DIFF_BEFORE = 12, /* rows of context */
    TRACE_DIFF_AFTER = 3,
    TRACE_DIFF_COMMENT_SIZE = 64,

    /* More than is shown, so that the instructions at both ends are whole. */
    TRACE_DIFF_KEPT = 32,
    TRACE_DIFF_READ_ON = 1 + TRACE_DIFF_AFTER + MAX_INSTRUCTION_SIZE,
};

struct trace_diff_row {
    struct trace_row row;
    char comment[TRACE_DIFF_COMMENT_SIZE]; /* printable */
};

struct trace_diff_side {
    const char *name;
    uint64_t line_number;                           /* of the row that differs */
    struct trace_diff_row rows[TRACE_DIFF_READ_ON]; /* that row and those after it */
    size_t row_count;                               /* 0 if the trace had ended */
};

struct trace_diff {
    bool differs;
    uint64_t cycle;   /* the first that differs, or that one trace lacks */
    uint64_t matched; /* clocks before that */
    struct trace_diff_row shared[TRACE_DIFF_KEPT]; /* the nth match is at n % TRACE_DIFF_KEPT */
    struct trace_diff_side sides[2];
};

/* Compares the clocks from `from` to `to` inclusive. False if either is not a trace. */
bool trace_diff_find(struct trace_diff *diff, struct trace_reader readers[2], uint64_t from,
                     uint64_t to, struct error *error);

/* For traces that differ. `names` may be NULL. */
void trace_diff_print(const struct trace_diff *diff, const struct names *names, FILE *stream);

#endif
