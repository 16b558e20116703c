#include "record/trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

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

void trace_format_reading(const struct trace_reading *reading, enum trace_column column,
                          char text[TRACE_VALUE_SIZE])
{
    const uint64_t value = reading->row.values[column];
    const uint64_t unknown = reading->unknown[column];
    if (unknown != 0 && trace_columns[column].hex_digits == 0) {
        snprintf(text, TRACE_VALUE_SIZE, "%c", (unknown & ~value) != 0 ? 'x' : 'z');
        return;
    }
    trace_format_value(column, value | unknown, text);
    for (size_t length = strlen(text), digit = 0; unknown != 0 && digit < length; digit++) {
        if ((unknown >> 4 * digit & 0xf) != 0) {
            text[length - 1 - digit] = ((unknown & ~value) >> 4 * digit & 0xf) != 0 ? 'x' : 'z';
        }
    }
}
