/*
 * Finds the first clock at which two traces or waveforms differ, reading no further than it must.
 *
 * record/readers/clock_source.h turns each file into rows. trace_diff.c compares them, offset.c
 * looks for a shift between them, and report.c and hints.c say what was found.
 */
#ifndef EJ32_VERIFY_DIFF_TRACE_DIFF_H
#define EJ32_VERIFY_DIFF_TRACE_DIFF_H

#include "guest/names.h"
#include "verify/diff/lookahead.h"

enum {
    TRACE_DIFF_BEFORE = 12, /* rows of context */
    TRACE_DIFF_AFTER = 3,

    /* More than is shown, so that the instructions at both ends are whole. */
    TRACE_DIFF_KEPT = 32,
    TRACE_DIFF_READ_ON = 1 + TRACE_DIFF_AFTER + MAX_INSTRUCTION_SIZE,
};

struct trace_diff_options {
    uint64_t from; /* these two are inclusive, and count after the offset */
    uint64_t to;
    int64_t offset;     /* B starts this many clocks late; or A, if it is negative */
    uint32_t ignored;   /* a bit for each column */
    uint64_t addr_bits; /* those that are compared */
};

struct trace_diff_side {
    const struct clock_source *source;
    struct trace_reading rows[TRACE_DIFF_READ_ON]; /* the row that differs, and those after it */
    size_t row_count;                              /* 0 if the trace had ended */
};

struct trace_diff {
    struct trace_diff_options options;
    bool differs;
    uint64_t cycle;   /* the first that differs, or that one trace lacks */
    uint64_t matched; /* clocks before that */
    struct trace_reading shared[TRACE_DIFF_KEPT]; /* the nth match is at n % TRACE_DIFF_KEPT */
    struct trace_diff_side sides[2];
    int64_t better_offset; /* the same as the options' if none is better */
};

/* False if either file cannot be read. */
bool trace_diff_find(struct trace_diff *diff, struct lookahead inputs[2],
                     const struct trace_diff_options *options, struct error *error);

/* A bit for each column that differs, of those that are compared. An x or z equals nothing. */
uint32_t trace_diff_columns(const struct trace_reading *a, const struct trace_reading *b,
                            const struct trace_diff_options *options);

/* The offset at which the first clocks agree longest; the options' own unless one is clearly
 * better. */
int64_t trace_diff_best_offset(struct lookahead inputs[2],
                               const struct trace_diff_options *options);

/* For traces that differ. `names` may be NULL. */
void trace_diff_print(const struct trace_diff *diff, const struct names *names, FILE *stream);

/* The columns that differ in the clock that was found; 0 unless both traces have it. */
uint32_t trace_diff_fields(const struct trace_diff *diff);

/* The end of that report: what may explain the difference, and the option that would pass over it.
 */
void trace_diff_print_hints(const struct trace_diff *diff, FILE *stream);

#endif
