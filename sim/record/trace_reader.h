/*
 * Streams the rows of a text trace, as any simulator or editor may have saved it: any spacing,
 * letter case and line ends, a byte-order mark, UTF-16 or UTF-32.
 */
#ifndef EJ32_RECORD_TRACE_READER_H
#define EJ32_RECORD_TRACE_READER_H

#include <stdio.h>

#include "base/error.h"
#include "record/readers/text_stream.h"
#include "record/trace.h"

enum {
    TRACE_LINE_MAX = 4096 /* characters, with the comment; a longer line is refused */
};

struct trace_reader {
    struct text_stream text;
    const char *name;
    uint64_t line_number;
    const char *comment;                  /* of the last row, from its '#'; it may hold any bytes */
    uint64_t unknown[TRACE_COLUMN_COUNT]; /* of the last row, as in struct trace_reading */

    bool after_return;
    char line[TRACE_LINE_MAX + 1];
};

/* `name` is for errors. The stream stays the caller's. */
void trace_reader_init(struct trace_reader *reader, FILE *stream, const char *name);

/* An error names the file, the line and the cause. */
enum trace_status trace_reader_next(struct trace_reader *reader, struct trace_row *row,
                                    struct error *error);

#endif
