/* The trace writer against printf, and the reader against traces as other tools save them. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "engine_rig.h"
#include "record/trace_reader.h"
#include "record/trace_writer.h"

#define ROW "11 000008c2 00001400 00000031 d1 1 1 2 1400 1 31"

static const struct trace_row expected_row = {
    {11, 0x8c2, 0x1400, 0x31, 0xd1, 1, 1, 2, 0x1400, 1, 0x31}};
static struct trace_reader reader;
static struct error error;

static struct clock_record random_record(uint64_t cycle)
{
    return (struct clock_record){
        .cycle = cycle,
        .before = {.p = (uint32_t)mrand48(),
                   .a = (uint32_t)mrand48(),
                   .t = (uint32_t)mrand48(),
                   .code = (uint8_t)lrand48(),
                   .phase = lrand48() % 8,
                   .sp = lrand48() % STACK_DEPTH,
                   .rp = lrand48() % STACK_DEPTH},
        .addr = lrand48() % RAM_SIZE_MAX >> lrand48() % 12,
        .we = lrand48() % 2,
        .data = (uint8_t)lrand48(),
    };
}

static void the_writer_agrees_with_printf(void **state)
{
    char path[] = "/tmp/ej32-test-XXXXXX";
    close(mkstemp(path));
    struct trace_writer *const writer = trace_writer_open(path, NULL, NULL, &error);
    const struct window_sink sink = trace_writer_sink(writer);
    struct buffer expected = {0};
    buffer_printf(&expected, "# cycle p a t code phase sp rp addr we data\n");

    /* Across every change in the length of the clock's number. */
    for (uint64_t power = 100; power <= UINT64_MAX / 10; power *= 10) {
        for (uint64_t cycle = power - 100; cycle < power + 110; cycle++) {
            const struct clock_record r = random_record(cycle);
            assert_true(sink.clock(sink.context, &r));
            buffer_printf(&expected, "%" PRIu64 " %08x %08x %08x %02x %u %u %u %04x %u %02x\n",
                          cycle, r.before.p, r.before.a, r.before.t, r.before.code, r.before.phase,
                          r.before.sp, r.before.rp, r.addr, r.we, r.data);
        }
    }
    assert_true(trace_writer_close(writer, &error));

    struct buffer actual = {0};
    assert_true(file_read(path, 2 * expected.size, &actual, &error));
    unlink(path);
    assert_int_equal(actual.size, expected.size);
    assert_memory_equal(actual.bytes, expected.bytes, expected.size);
    buffer_free(&actual);
    buffer_free(&expected);
}

/* The number of rows, each of which must be ROW, or -1 for an error. */
static long count_rows(const void *bytes, size_t size)
{
    FILE *const stream = fmemopen((void *)bytes, size, "rb");
    struct trace_row row;
    enum trace_status status = TRACE_END;
    long count = 0;
    trace_reader_init(&reader, stream, "x");
    for (; (status = trace_reader_next(&reader, &row, &error)) == TRACE_ROW; count++) {
        assert_memory_equal(&row, &expected_row, sizeof row);
    }
    fclose(stream);
    return status == TRACE_END ? count : -1;
}

static long count_text_rows(const char *text)
{
    return count_rows(text, strlen(text));
}

static void spacing_case_and_line_ends_do_not_matter(void **state)
{
    assert_int_equal(count_text_rows(ROW), 1);
    assert_int_equal(count_text_rows(ROW "\r\n" ROW "\r" ROW "\n\x1a"), 3);
    assert_int_equal(count_text_rows("\xef\xbb\xbf" ROW "# caf\xe9\n\n  \t\n  # " ROW), 1);
    assert_int_equal(count_text_rows("  011\t8C2   1400 31 D1 1 1 2 0000001400 1 31 \t\n"), 1);
}

/* Long enough for line ends to fall on every side of the reader's blocks. */
static void wide_text_reads_the_same(void **state)
{
    enum {
        LINES = 3000
    };
    static const char line[] = ROW " #\x0a\r\n";
    for (unsigned variant = 0; variant < 8; variant++) {
        const size_t size = variant & 1 ? 4 : 2;
        const bool big_endian = variant & 2;
        struct buffer text = {0};
        for (long i = variant & 4 ? -1 : 0; i < LINES * (long)strlen(line); i++) {
            /* The comment is a character whose low byte is a line feed. */
            const size_t column = (size_t)i % strlen(line);
            const uint32_t unit = i < 0                        ? 0xfeff
                                  : column == strlen(line) - 3 ? 0x010a
                                                               : (uint8_t)line[column];
            for (size_t byte = 0; byte < size; byte++) {
                buffer_append_byte(&text, unit >> 8 * (big_endian ? size - 1 - byte : byte));
            }
        }
        assert_int_equal(count_rows(text.bytes, text.size), LINES);
        assert_int_equal(reader.line_number, LINES + 1);
        buffer_free(&text);
    }
}

static void a_bad_line_is_named_with_its_cause(void **state)
{
    static const char *const cases[][2] = {
        {"11 8c2 1400", "it has 3 of the 11 fields, and ends before t"},
        {ROW " put", "it has more than 11 fields; a comment starts with #"},
        {"hello\033[2J", "its cycle, 'hello?[2J', is not a decimal number"},
        {"1a 0", "its cycle, '1a', is not a decimal number"},
        {"-1 0", "its cycle, '-1', is not a decimal number"},
        {"1 0x8c2", "its p, '0x8c2', is not a hexadecimal number"},
        {"x 0", "its cycle, 'x', is not a decimal number"},
        {"1 0 0000xxxq", "its a, '0000xxxq', is not a hexadecimal number"},
        {"1 100000000", "its p, '100000000', is too large"},
        {"18446744073709551616 0", "its cycle, '18446744073709551616', is too large"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        char text[256];
        char expected[256];
        snprintf(text, sizeof text, "# header\r\n" ROW "\r\n%s\r\n", cases[i][0]);
        snprintf(expected, sizeof expected, "x:3: not a line of a trace: %s", cases[i][1]);
        assert_int_equal(count_text_rows(text), -1);
        assert_string_equal(error.message, expected);
    }
    assert_int_equal(count_rows(ROW "\n#\0", strlen(ROW) + 3), -1);
    assert_non_null(strstr(error.message, "x:2: not a line of a trace: it holds a NUL byte"));
}

static void a_line_may_reach_the_limit_but_not_pass_it(void **state)
{
    static char text[TRACE_LINE_MAX + 1] = ROW;
    memset(text + strlen(ROW), '#', sizeof text - strlen(ROW));
    assert_int_equal(count_rows(text, TRACE_LINE_MAX), 1);
    assert_int_equal(count_rows(text, TRACE_LINE_MAX + 1), -1);
    assert_non_null(strstr(error.message, "x:1: not a line of a trace: it is longer than 4096"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_writer_agrees_with_printf),
        cmocka_unit_test(spacing_case_and_line_ends_do_not_matter),
        cmocka_unit_test(wide_text_reads_the_same),
        cmocka_unit_test(a_bad_line_is_named_with_its_cause),
        cmocka_unit_test(a_line_may_reach_the_limit_but_not_pass_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
