#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "base/array.h"
#include "image/image.h"

#define BYTES(literal) literal, sizeof(literal) - 1
#define MIF(rows)      "WIDTH=8;\nDEPTH=16;\nCONTENT BEGIN\n" rows "\nEND;\n"
#define COE(values)    "memory_initialization_radix=16;\nmemory_initialization_vector=\n" values

static struct image image;
static struct error error;
static struct image_layout options; /* for the next file only */
static struct image_layout found;

static bool parse_bytes(const char *path, const void *bytes, size_t size)
{
    struct buffer contents = {0};
    buffer_append(&contents, bytes, size);
    found = options;
    options = (struct image_layout){0};
    const bool parsed = image_parse(path, &found, &contents, &image, &error);
    buffer_free(&contents);
    return parsed;
}

static void parse(const char *path, const char *text)
{
    if (!parse_bytes(path, text, strlen(text))) {
        fail_msg("%s", error.message);
    }
}

/* The image is these bytes, then zeros. */
static void reads_as(const char *path, const char *text, const char *bytes, size_t size)
{
    static uint8_t expected[RAM_SIZE_MIN];
    memset(expected, 0, sizeof expected);
    memcpy(expected, bytes, size);
    parse(path, text);
    assert_memory_equal(image.bytes, expected, sizeof expected);
    assert_int_equal(image.size, RAM_SIZE_MIN);
}

static void refused(const char *path, const char *text, const char *message)
{
    assert_false(parse_bytes(path, text, strlen(text)));
    assert_string_equal(error.message + strlen(path), message);
}

static void mif_rows_of_each_kind(void **state)
{
    reads_as("a.mif", MIF("2 : 7f;"), BYTES("\0\0\x7f"));
    reads_as("a.mif", MIF("1 : 11 22\n33;"), BYTES("\0\x11\x22\x33"));
    reads_as("a.mif", MIF("[1..3] : 5;"), BYTES("\0\5\5\5"));
    reads_as("a.mif", MIF("[ 0 .. 6 ]:1 2 3;"), BYTES("\1\2\3\1\2\3\1"));
    reads_as("a.mif", MIF("[0..3]:9; 1:4; [3..3]:0;"), BYTES("\x09\4\x09"));
    reads_as("a.mif", MIF(""), BYTES(""));
}

static void mif_radixes(void **state)
{
    reads_as("a.mif", "DEPTH=9;WIDTH=8;ADDRESS_RADIX=BIN;DATA_RADIX=OCT;CONTENT BEGIN 10:377;END;",
             BYTES("\0\0\xff"));
    reads_as("a.mif", "DEPTH=9;WIDTH=8;DATA_RADIX=DEC;CONTENT BEGIN 0:-1 -128 127;END;",
             BYTES("\xff\x80\x7f"));
    reads_as("a.mif", "DEPTH=11;WIDTH=8;DATA_RADIX=UNS;ADDRESS_RADIX=DEC;CONTENT BEGIN 10:200;END;",
             BYTES("\0\0\0\0\0\0\0\0\0\0\xc8"));
}

static void mif_wide_words_are_big_endian(void **state)
{
    reads_as("a.mif", "WIDTH=32;DEPTH=2;CONTENT BEGIN 1:CAFE0102;END;",
             BYTES("\0\0\0\0\xca\xfe\1\2"));
    reads_as("a.mif", "WIDTH=16;DEPTH=4;DATA_RADIX=DEC;CONTENT BEGIN [0..2]:-2 258;END;",
             BYTES("\xff\xfe\1\2\xff\xfe"));
    reads_as("a.mif", "WIDTH=64;DEPTH=1;CONTENT BEGIN 0:FF00000000000001;END;",
             BYTES("\xff\0\0\0\0\0\0\1"));
}

static void mif_comments_case_and_tings_spelling(void **state)
{
    reads_as("A.MiF",
             "\r\n-- 100% caf\xe9\r\nwidth = 8 ; % two --\r\nlines % Depth=8192;\r\n"
             "data_radix=hex;\r\nContent\r\nBEGIN;\r\n 0000 : b6; -- call\r\n1:%%E;end;",
             BYTES("\xb6\x0e"));
}

static void mif_faults(void **state)
{
    refused("a.mif", MIF("0 : 100;"), ":4: the value 100 is too wide for 8 bits");
    refused("a.mif", MIF("0 : 10000000000000001;"),
            ":4: 10000000000000001 is too wide for a value");
    refused("a.mif", MIF("10 : 1;"), ":4: address 0x10 is past DEPTH=16");
    refused("a.mif", MIF("[0..10] : 1;"), ":4: address 0x10 is past DEPTH=16");
    refused("a.mif", MIF("F : 1 2;"), ":4: these values run past DEPTH=16");
    refused("a.mif", MIF("[0..1] : 1 2 3;"), ":4: more values than the range has addresses");
    refused("a.mif", MIF("[2..1] : 1;"), ":4: this range of addresses runs backward");
    refused("a.mif", MIF("0 : 1G;"), ":4: bad digit 'G' in 1G; expected a value in hex");
    refused("a.mif", MIF("0 : -1;"), ":4: expected a value, not '-'");
    refused("a.mif", MIF("0 : ;"), ":4: expected a value, not ';'");
    refused("a.mif", MIF("% open"), ":4: this comment is never closed by '%'");
    refused("a.mif", MIF("") "0:1;", ":6: expected nothing after END, not '0'");
    refused("a.mif", "DEPTH=1;WIDTH=8;DATA_RADIX=DEC;CONTENT BEGIN 0:-129;END;",
            ":1: the value -129 is too wide for 8 bits");
    refused("a.mif", "WIDTH=8;DEPTH=4;\nCONTENT BEGIN\n0:1;\n",
            ":3: the file is truncated: it ends before 'END;'");
}

static void mif_header_faults(void **state)
{
    refused(
        "a.mif", "DEPTH=4;\nWIDTH=12;",
        ":2: cannot place WIDTH=12 in a RAM of bytes; it must be a multiple of 8, from 8 to 64");
    refused("a.mif", "DEPTH=16777217;",
            ":1: DEPTH=16777217 is past the limit of 16777216 words (16 MiB)");
    refused("a.mif", "DEPTH=4194305;\nWIDTH=32;",
            ":2: DEPTH=4194305 is past the limit of 4194304 words (16 MiB)");
    refused("a.mif", "DEPTH=0;", ":1: DEPTH is 0, so the image is empty");
    refused("a.mif", "WIDTH=8;\nCONTENT BEGIN END;", ":2: no DEPTH before CONTENT");
    refused("a.mif", "DATA_RADIX=ROMAN;",
            ":1: expected a radix (BIN, OCT, DEC, UNS or HEX), not 'ROMAN'");
}

static void coe_spellings(void **state)
{
    reads_as("a.coe", COE("01, 2\n ff;\n"), BYTES("\1\2\xff"));
    reads_as("a.coe", COE("01,\n02,\n"), BYTES("\1\2"));
    reads_as("a.coe", COE("01,02,; done\n; really"), BYTES("\1\2"));
    reads_as("a.COE",
             "; note\n;\nMEMORY_INITIALIZATION_RADIX = 2; bits\n; more\n"
             "Memory_Initialization_Vector = 101 11;",
             BYTES("\5\3"));
    reads_as("a.coe", "memory_initialization_radix=10; memory_initialization_vector=255,-2;",
             BYTES("\xff\xfe"));
}

static void coe_faults(void **state)
{
    refused("a.coe", COE("01,\n100;"),
            ":4: the value 100 is too wide for 8 bits; for wider words, give --width");
    refused("a.coe", COE("01,,02;"), ":3: expected a value, not ','");
    refused("a.coe", COE("01,0"),
            ":3: the file is truncated: it ends before the ';' after the last value");
    refused("a.coe", COE("01;\n02;"),
            ":4: expected a keyword after the ';' that ends the vector, not '02'");
    refused("a.coe", "memory_initialization_radix=7;",
            ":1: the radix must be 2, 8, 10 or 16, not 7");
}

static void readmemh_text(void **state)
{
    reads_as("a.hex", "// note\n01 2 /* a\nb */ F_f\n@5 aa\n@1 7", BYTES("\1\7\xff\0\0\xaa"));
    refused("a.hex", "01\nxx\n", ":2: bad digit 'x' in xx; expected a value in hex");
    refused("a.mem", "01\nb609a100\n",
            ":2: the value b609a100 is too wide for 8 bits; for wider words, give --width");
    refused("a.hex", "@ffffff 1\n2", ":2: address 0x1000000 is past the limit of 16 MiB");
    refused("a.hex", "01 /* open", ":1: this comment is never closed by '*/'");
    refused("a.hex", "// only this\n", ":1: the image is empty: it holds no values");
}

static void intel_hex_records(void **state)
{
    reads_as("a.hex", "\n; note\n:02000100abCD85\r\n:0400000500000000F7\n:00000001FF",
             BYTES("\0\xab\xcd"));
    parse("a.ihex", ":020000040001F9\n:0100020042BB\n:00000001FF\n");
    assert_int_equal(image.bytes[0x10002], 0x42);
    parse("a.ihex", ":020000020100FB\n:02FFFF001122CD\n:00000001FF\n");
    assert_int_equal(image.bytes[0x10fff], 0x11);
    assert_int_equal(image.bytes[0x1000], 0x22);
}

static void intel_hex_faults(void **state)
{
    refused("a.hex", ":0100000042BE\n", ":1: bad checksum BE; this record's bytes give BD");
    refused("a.hex", ":0100000042BD\n:01000000", ":2: this record is truncated");
    refused("a.hex", ":010000004GBD\n", ":1: bad digit 'G' in this record");
    refused("a.hex", ":0100000042BD00\n", ":1: this record is longer than its count of 1 bytes");
    refused("a.hex", ":00000009F7\n", ":1: unknown record type 09");
    refused("a.hex", ":020000040100F9\n:0100000042BD\n:00000001FF",
            ":2: address 0x1000000 is past the limit of 16 MiB");
    refused("a.hex", ":0100000042BD\n",
            ":1: the file is truncated: it ends before the end record, :00000001FF");
}

static void coe_other_keywords_are_skipped(void **state)
{
    reads_as("a.coe",
             "; generated\ncomponent_name=rom;\nwidth = 8; bits\n" COE("10,2a,d1,cf;\nx=1,\n2;"),
             BYTES("\x10\x2a\xd1\xcf"));
    reads_as("a.coe", "memory_initialization_vector=10 11;\nmemory_initialization_radix=2;",
             BYTES("\2\3"));
    refused("a.coe", COE("1;\n") COE("2;"), ":4: a second memory_initialization_radix");
    refused("a.coe", "radix=16;\ncoefdata=1,2;",
            ":2: the file is truncated: it ends before 'memory_initialization_vector='");
    refused("a.coe", "memory_initialization_vector=10;",
            ":1: no memory_initialization_radix; give --radix");
    options.radix = 10;
    reads_as("a.coe", "memory_initialization_vector=10;", BYTES("\x0a"));
}

static void padded_values_show_their_width(void **state)
{
    reads_as("a.coe", COE("102A, 0, 00CF;"), BYTES("\x10\x2a\0\0\0\xcf"));
    assert_int_equal(found.width, 16);
    assert_int_equal(found.order, ORDER_UNKNOWN);
    reads_as("a.mem", "102a_d1cf\n@2 00000007", BYTES("\x10\x2a\xd1\xcf\0\0\0\0\0\0\0\7"));
    reads_as("a.coe",
             "memory_initialization_radix=2;memory_initialization_vector=0000000100000010;",
             BYTES("\1\2"));
    reads_as("a.mem", "00000001000000100000001100000100", BYTES("\1\2\3\4"));
    refused("a.mem", "123456789abcdef012", ":1: these words have 72 bits, and the limit is 64");
    refused("a.mem", "@400000 12345678", ":1: address 0x1000000 is past the limit of 16 MiB");
    refused("a.mem", "@4000000000000000 12345678",
            ":1: address 0x4000000000000000 is past the limit of 16 MiB");
}

static void bytes_with_spare_zeros_stay_bytes(void **state)
{
    reads_as("a.mem", "0ff 02a", BYTES("\xff\x2a"));
    reads_as("a.mem", "0010 2a", BYTES("\x10\x2a"));
    reads_as("a.mem", "10 01 11", BYTES("\x10\x01\x11"));
}

static void a_doubtful_width_or_radix_is_asked_for(void **state)
{
    static const char small[] = "00000010\n0000002A\n";
    refused("a.mem", small,
            ":1: the values are written with 32 bits but all fit in 8, so the width is in doubt; "
            "give --width 32 or --width 8");
    options.width = 32;
    reads_as("a.mem", small, BYTES("\0\0\0\x10\0\0\0\x2a"));
    options.width = 8;
    reads_as("a.mem", small, BYTES("\x10\x2a"));

    static const char bits[] = "00000010\n00000001\n00000011\n";
    refused("a.mem", bits,
            ":1: every digit is 0 or 1, so the radix and the width are in doubt; give --radix 2 "
            "for $readmemb or --radix 16 for $readmemh, and --width");
    options.radix = 2;
    reads_as("a.mem", bits, BYTES("\2\1\3"));
    options = (struct image_layout){.radix = 16, .width = 8};
    reads_as("a.mem", bits, BYTES("\x10\x01\x11"));

    options.width = 16;
    reads_as("a.coe", "memory_initialization_radix=10;memory_initialization_vector=258,-2;",
             BYTES("\1\2\xff\xfe"));
}

static void little_endian_words_in_each_format(void **state)
{
    static const char *const files[][2] = {
        {"a.bin", "\1\2\3\4"},
        {"a.coe", COE("0102,0304;")},
        {"a.mem", "102 304"},
        {"a.mif", "WIDTH=16;DEPTH=2;CONTENT BEGIN 0:102 304;END;"},
        {"a.hex", ":020000000102FB\n:020001000304F6\n:00000001FF"},
        {"a.hex", ":020000000102FB\n:020002000304F5\n:00000001FF"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(files); i++) {
        options = (struct image_layout){.width = 16, .order = ORDER_LITTLE};
        reads_as(files[i][0], files[i][1], BYTES("\2\1\4\3"));
    }
}

static void an_option_that_the_file_contradicts_is_refused(void **state)
{
    options.width = 32;
    refused("a.mif", MIF("0:1;"), ": its words have 8 bits, which contradicts --width");
    options.radix = 2;
    refused("a.coe", COE("10;"), ": the file sets its own radix, which contradicts --radix");
    options.order = ORDER_LITTLE;
    refused("a.mem", "10 2a", ": it reads as single bytes, so --byte-order needs --width");
    options.unit = UNIT_BYTES;
    refused("a.mem", "1234 5678",
            ":1: with --addresses bytes the words overlap, and they disagree");
}

static void a_word_for_every_byte_address(void **state)
{
    static const char bytes[RAM_SIZE_MIN + 3] = "sliding by bytes";
    struct buffer text = {0};
    buffer_printf(&text, COE(""));
    for (const char *word = bytes; word < bytes + RAM_SIZE_MIN; word++) {
        buffer_printf(&text, "%02X%02X%02X%02X,\r\n", word[3], word[2], word[1], word[0]);
    }
    reads_as("a.coe", buffer_text(&text), BYTES("sliding by bytes"));
    buffer_free(&text);

    static const char few[] = COE("00030201,00000302,");
    assert_false(parse_bytes("a.coe", BYTES(few)));
    assert_non_null(strstr(error.message, "--addresses bytes"));
    options.unit = UNIT_BYTES;
    reads_as("a.coe", few, BYTES("\1\2\3"));
    options.unit = UNIT_WORDS;
    reads_as("a.coe", few, BYTES("\0\3\2\1\0\0\3\2"));
}

static void intel_hex_with_word_addresses(void **state)
{
    reads_as("a.hex", ":02000000102AC4\n:02000100D1CF5D\n:00000001FF", BYTES("\x10\x2a\xd1\xcf"));
    reads_as("a.hex", ":02000100D1CF5D\n:02000000102AC4\n:00000001FF", BYTES("\x10\x2a\xd1\xcf"));
    reads_as("a.hex",
             ":0400000001020304F2\n:0400020005060708E0\n:04000400090A0B0CCE\n:020006000D0EDD\n"
             ":00000001FF",
             BYTES("\1\2\3\4\5\6\7\x08\x09\x0a\x0b\x0c\x0d\x0e"));

    static const char sparse[] = ":020003000102F8\n:00000001FF";
    reads_as("a.hex", sparse, BYTES("\0\0\0\1\2"));
    options.width = 16;
    refused("a.hex", sparse,
            ":1: the records do not show what their addresses count; give --addresses words or "
            "--addresses bytes");
    options = (struct image_layout){.width = 16, .unit = UNIT_WORDS};
    reads_as("a.hex", sparse, BYTES("\0\0\0\0\0\0\1\2"));
    options = (struct image_layout){.width = 32, .unit = UNIT_WORDS};
    refused("a.hex", sparse, ":1: this record's 2 bytes are not whole words of 32 bits");
}

static void intel_hex_overlaps(void **state)
{
    refused("a.hex", ":0400000001020304F2\n:0400020005060708E0\n:00000001FF",
            ":2: this record overlaps an earlier one at byte 0x2; if the addresses count words, "
            "give --addresses words and --width");
    refused("a.hex", ":02000000102AC4\n:02000100D1CF5D\n:020001000304F6\n:00000001FF",
            ":3: this record overlaps an earlier one at byte 0x2");
    reads_as("a.hex", ":0100000042BD\n:0100000042BD\n:00000001FF", BYTES("\x42"));
}

static void sizes_round_up_to_a_ram(void **state)
{
    parse("a.mif", "WIDTH=8;DEPTH=8193;CONTENT BEGIN END;");
    assert_int_equal(image.size, 16384);
    parse("a.mif", "WIDTH=32;DEPTH=20000;CONTENT BEGIN END;");
    assert_int_equal(image.size, 131072);
    parse("a.hex", "@7fff 0");
    assert_int_equal(image.size, 32768);
    reads_as("a.bin", "\xff\xfe\r\n", BYTES("\xff\xfe\r\n"));
}

static const char *const paths[] = {"a.bin", "a.coe", "a.hex", "a.ihex", "a.mem", "a.mif"};

static void an_empty_file_is_refused(void **state)
{
    for (size_t i = 0; i < ARRAY_LENGTH(paths); i++) {
        refused(paths[i], "", i == 0 ? ": the file is empty" : ":1: the file is empty");
    }
}

static void every_format_keeps_a_large_image(void **state)
{
    static uint8_t bytes[2 * RAM_SIZE_DEFAULT];
    for (uint32_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(i * 2654435761U >> 24);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(paths); i++) {
        for (uint32_t width = 8; width <= IMAGE_WIDTH_MAX; width *= 2) {
            struct buffer file = {0};
            assert_true(image_print(paths[i], (struct image_layout){.width = width}, bytes,
                                    sizeof bytes, &file, &error));
            assert_true(image_parse(paths[i], &(struct image_layout){0}, &file, &image, &error));
            assert_int_equal(image.size, sizeof bytes);
            assert_memory_equal(image.bytes, bytes, sizeof bytes);
            buffer_free(&file);
        }
    }
}

static void no_cut_of_a_format_with_an_end_passes(void **state)
{
    static const char mif[] = "WIDTH=8;DEPTH=16;CONTENT BEGIN 0:12 34;[2..E]:56;E:1; END";
    static const char intel[] = ":02000100ABCD85\n:0100000042BD\n:00000001FF";
    for (size_t size = 0; size < sizeof mif; size++) {
        assert_int_equal(parse_bytes("a.mif", mif, size), size == strlen(mif));
    }
    for (size_t size = 0; size < sizeof intel; size++) {
        assert_int_equal(parse_bytes("a.hex", intel, size), size == strlen(intel));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mif_rows_of_each_kind),
        cmocka_unit_test(mif_radixes),
        cmocka_unit_test(mif_wide_words_are_big_endian),
        cmocka_unit_test(mif_comments_case_and_tings_spelling),
        cmocka_unit_test(mif_faults),
        cmocka_unit_test(mif_header_faults),
        cmocka_unit_test(coe_spellings),
        cmocka_unit_test(coe_faults),
        cmocka_unit_test(readmemh_text),
        cmocka_unit_test(intel_hex_records),
        cmocka_unit_test(intel_hex_faults),
        cmocka_unit_test(coe_other_keywords_are_skipped),
        cmocka_unit_test(padded_values_show_their_width),
        cmocka_unit_test(bytes_with_spare_zeros_stay_bytes),
        cmocka_unit_test(a_doubtful_width_or_radix_is_asked_for),
        cmocka_unit_test(little_endian_words_in_each_format),
        cmocka_unit_test(an_option_that_the_file_contradicts_is_refused),
        cmocka_unit_test(a_word_for_every_byte_address),
        cmocka_unit_test(intel_hex_with_word_addresses),
        cmocka_unit_test(intel_hex_overlaps),
        cmocka_unit_test(sizes_round_up_to_a_ram),
        cmocka_unit_test(an_empty_file_is_refused),
        cmocka_unit_test(every_format_keeps_a_large_image),
        cmocka_unit_test(no_cut_of_a_format_with_an_end_passes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
