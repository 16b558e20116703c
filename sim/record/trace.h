/* The text trace: one line per clock, with the registers at its start and then its bus access. */
#ifndef EJ32_RECORD_TRACE_H
#define EJ32_RECORD_TRACE_H

#include <stdint.h>

enum trace_column {
    TRACE_CYCLE,
    TRACE_P,
    TRACE_A,
    TRACE_T,
    TRACE_CODE,
    TRACE_PHASE,
    TRACE_SP,
    TRACE_RP,
    TRACE_ADDR,
    TRACE_WE,
    TRACE_DATA,
    TRACE_COLUMN_COUNT
};

struct trace_column_format {
    const char *name;
    int hex_digits; /* 0 for a decimal column */
};

extern const struct trace_column_format trace_columns[TRACE_COLUMN_COUNT];

struct trace_row {
    uint64_t values[TRACE_COLUMN_COUNT];
};

enum {
    TRACE_COMMENT_SIZE = 64
};

/* A row as it was read from a trace or a waveform. */
struct trace_reading {
    struct trace_row row;
    uint64_t unknown[TRACE_COLUMN_COUNT]; /* bits that are x if the value has 0 there, and else z */
    uint64_t place;                       /* its line, or its time in a waveform */
    char comment[TRACE_COMMENT_SIZE];     /* printable */
};

enum trace_status {
    TRACE_ROW,
    TRACE_END,
    TRACE_FAILED
};

enum {
    TRACE_VALUE_SIZE = 24
};

/* One value as a trace shows it. */
void trace_format_value(enum trace_column column, uint64_t value, char text[TRACE_VALUE_SIZE]);

/* The same, with x or z for each digit that is not known. */
void trace_format_reading(const struct trace_reading *reading, enum trace_column column,
                          char text[TRACE_VALUE_SIZE]);

#endif
