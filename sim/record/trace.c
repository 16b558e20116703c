#include "record/trace.h"

#include <inttypes.h>
#include <stdio.h>

const struct trace_column_format trace_columns[TRACE_COLUMN_COUNT] = {
    {"cycle", 0}, {"p", 8},  {"a", 8},    {"t", 8},  {"code", 2}, {"phase", 0},
    {"sp", 0},    {"rp", 0}, {"addr", 4}, {"we", 0}, {"data", 2},
};

void trace_format_value(enum trace_column column, uint64_t value, char text[TRACE_VALUE_SIZE])
{
    if (trace_columns[column].hex_digits == 0) {
        snprintf(text, TRACE_VALUE_SIZE, "%" PRIu64, value);
    } else {
        snprintf(text, TRACE_VALUE_SIZE, "%0*" PRIx64, trace_columns[column].hex_digits, value);
    }
}
