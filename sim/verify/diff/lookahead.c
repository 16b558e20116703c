#include "verify/diff/lookahead.h"

const struct trace_reading *lookahead_peek(struct lookahead *input, size_t index)
{
    while (input->kept <= index && input->kept < LOOKAHEAD_CLOCKS && input->status == TRACE_ROW) {
        input->status = clock_source_next(input->source, &input->first[input->kept], &input->fault);
        input->kept += input->status == TRACE_ROW;
    }
    return index < input->kept ? &input->first[index] : NULL;
}

enum trace_status lookahead_take(struct lookahead *input, struct trace_reading *reading,
                                 struct error *error)
{
    const struct trace_reading *const kept = lookahead_peek(input, input->taken);
    if (kept != NULL) {
        *reading = *kept;
        input->taken++;
        return TRACE_ROW;
    }
    if (input->status == TRACE_ROW) {
        input->status = clock_source_next(input->source, reading, &input->fault);
    }
    if (input->status == TRACE_FAILED) {
        *error = input->fault;
    }
    return input->status;
}
