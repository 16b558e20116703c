/* The trace reader comes to an end on any bytes, and an error names the file. */
#include <string.h>

#include "fuzz.h"
#include "record/trace_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct trace_reader reader;
    struct buffer input = copy_input(data, size);
    FILE *const stream = fmemopen(input.bytes, input.size, "r");
    REQUIRE(stream != NULL);
    trace_reader_init(&reader, stream, "a.trace");

    struct trace_row row;
    struct error error;
    enum trace_status status = TRACE_ROW;
    for (size_t rows = 0; status == TRACE_ROW; rows++) {
        REQUIRE(rows <= size / TRACE_COLUMN_COUNT);
        status = trace_reader_next(&reader, &row, &error);
        for (int column = 0; status == TRACE_ROW && column < TRACE_COLUMN_COUNT; column++) {
            char text[TRACE_VALUE_SIZE];
            trace_format_value((enum trace_column)column, row.values[column], text);
        }
    }
    REQUIRE(status == TRACE_END || strncmp(error.message, "a.trace:", strlen("a.trace:")) == 0);
    fclose(stream);
    buffer_free(&input);
    return 0;
}
