/* The VCD and FST readers come to an end on any bytes, and so does a diff of a file with itself. */
#include <string.h>

#include "fuzz.h"
#include "verify/diff/trace_diff.h"

static FILE *open_input(struct buffer *input, struct lookahead *lookahead, struct error *error)
{
    /* Little is needed, so that a changed name does not end the reading at once. */
    static const struct clock_source_options options = {.ignored = UINT32_MAX};
    FILE *const stream = fmemopen(input->bytes, input->size, "r");
    REQUIRE(stream != NULL);
    memset(lookahead, 0, offsetof(struct lookahead, first));
    lookahead->source = clock_source_open(stream, "a.wave", &options, error);
    return stream;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct lookahead inputs[2];
    static struct trace_diff diff;
    struct buffer input = copy_input(data, size);
    struct error error;
    FILE *const streams[2] = {open_input(&input, &inputs[0], &error),
                              open_input(&input, &inputs[1], &error)};

    /* The offset makes them differ, which brings in the report. */
    const struct trace_diff_options options = {
        .to = UINT64_MAX, .offset = (int64_t)(size % 2), .addr_bits = UINT64_MAX};
    if (inputs[0].source == NULL || !trace_diff_find(&diff, inputs, &options, &error)) {
        REQUIRE(strncmp(error.message, "a.wave:", strlen("a.wave:")) == 0);
    } else if (diff.differs) {
        char *report = NULL;
        size_t report_size = 0;
        FILE *const stream = open_memstream(&report, &report_size);
        REQUIRE(stream != NULL);
        trace_diff_print(&diff, NULL, stream);
        fclose(stream);
        REQUIRE(strstr(report, "The traces differ") == report);
        free(report);
    }
    for (size_t i = 0; i < 2; i++) {
        clock_source_close(inputs[i].source);
        fclose(streams[i]);
    }
    buffer_free(&input);
    return 0;
}
