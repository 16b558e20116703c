/* A source of clocks that remembers its first ones, so that they can be searched for an offset. */
#ifndef EJ32_VERIFY_DIFF_LOOKAHEAD_H
#define EJ32_VERIFY_DIFF_LOOKAHEAD_H

#include "record/readers/clock_source.h"

enum {
    LOOKAHEAD_CLOCKS = 10240
};

/* Zero but for `source` at first. It is too large for the stack. */
struct lookahead {
    struct clock_source *source;
    size_t kept;
    size_t taken; /* of those that are kept */

    /* A fault that was met while looking ahead counts only when its clock is taken. */
    enum trace_status status;
    struct error fault;

    struct trace_reading first[LOOKAHEAD_CLOCKS];
};

enum trace_status lookahead_take(struct lookahead *input, struct trace_reading *reading,
                                 struct error *error);

/* Counting from the start of the file; NULL past its end, or past what can be kept. */
const struct trace_reading *lookahead_peek(struct lookahead *input, size_t index);

#endif
