#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "base/text.h"

#define BYTES(literal) literal, sizeof(literal) - 1

/* `expected` is the plain text, or the error. */
static void check(const char *bytes, size_t size, bool valid, const char *expected)
{
    struct buffer text = {0};
    struct error error = {0};
    buffer_append(&text, bytes, size);
    assert_int_equal(text_normalize(&text, "a.f", &error), valid);
    assert_string_equal(valid ? buffer_text(&text) : error.message, expected);
    buffer_free(&text);
}

static void every_line_ends_in_one_line_feed(void **state)
{
    check(BYTES("a\r\nb\rc\n\r\nd"), true, "a\nb\nc\n\nd\n");
    check(BYTES("a\r\n\x1a"), true, "a\n");
    check(BYTES(""), true, "");
}

static void a_byte_order_mark_goes(void **state)
{
    check(BYTES("\xef\xbb\xbfx\n"), true, "x\n");
    check(BYTES("\xef\xbb\xbf"), true, "");
    check(BYTES("\xff\xfe"), true, "");
}

static void wide_encodings_become_utf8(void **state)
{
    check(BYTES("\xff\xfex\0\xe9\0\xac\x20\x3d\xd8\x00\xde\r\0\n\0"), true, "xé€😀\n");
    check(BYTES("\xfe\xff\0x\0\xe9\x20\xac\xd8\x3d\xde\x00"), true, "xé€😀\n");
    check(BYTES("\xff\xfe\0\0x\0\0\0\x00\xf6\x01\0"), true, "x😀\n");
    check(BYTES("\0\0\xfe\xff\0\0\0x"), true, "x\n");
}

static void utf16_needs_no_mark(void **state)
{
    check(BYTES("h\0i\0\n\0"), true, "hi\n");
    check(BYTES("\0h\0i\0\n"), true, "hi\n");
}

static void legacy_code_pages_pass_through(void **state)
{
    check(BYTES("caf\xe9\t\x93\n"), true, "caf\xe9\t\x93\n");
}

static void what_is_not_text_is_refused_with_its_line(void **state)
{
    check(BYTES("first\r\nsecond\0 line"), false, "a.f:2: a NUL byte, so this is not a text file");
    check(BYTES("\xff\xfex\0\n\0y"), false, "a.f:2: damaged or truncated UTF-16");
    check(BYTES("\xff\xfe\x3d\xd8x\0"), false, "a.f:1: damaged or truncated UTF-16");
    check(BYTES("\xff\xfe\x01\xde\x01\xde"), false, "a.f:1: damaged or truncated UTF-16");
    check(BYTES("\0\0\xfe\xff\0\x11\0\0"), false, "a.f:1: damaged or truncated UTF-32");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_line_ends_in_one_line_feed),
        cmocka_unit_test(a_byte_order_mark_goes),
        cmocka_unit_test(wide_encodings_become_utf8),
        cmocka_unit_test(utf16_needs_no_mark),
        cmocka_unit_test(legacy_code_pages_pass_through),
        cmocka_unit_test(what_is_not_text_is_refused_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
