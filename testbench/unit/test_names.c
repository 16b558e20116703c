#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "base/array.h"
#include "guest/dictionary.h"
#include "guest/names.h"

static uint8_t ram[RAM_SIZE_MIN];
static uint32_t head;
static uint32_t top;
static struct names *names;
static struct error error;

static void store_16(uint32_t address, uint32_t value)
{
    ram[address] = (uint8_t)(value >> 8);
    ram[address + 1] = (uint8_t)value;
}

static void set_ends(uint32_t new_head, uint32_t new_top)
{
    head = new_head;
    top = new_top;
    store_16(DICTIONARY_HEAD_ADDRESS, head);
    store_16(DICTIONARY_TOP_ADDRESS + 2, top);
}

/* Adds an immediate word, and returns where its code starts. */
static uint32_t define(const char *name, uint32_t code_size)
{
    const uint32_t length = (uint32_t)strlen(name);
    store_16(top, head);
    ram[top + 2] = (uint8_t)(0x80 | length);
    for (uint32_t i = 0; i < length; i++) {
        ram[top + 3 + i] = (uint8_t)name[i];
    }
    set_ends(top + 2, top + 3 + length + code_size);
    return top - code_size;
}

static bool scan(void)
{
    return names_scan(names, ram, sizeof ram);
}

static const char *text_at(uint32_t address)
{
    static char text[NAMES_TEXT_SIZE];
    names_format_address(names, address, text);
    return text;
}

static int set_up(void **state)
{
    memset(ram, 0, sizeof ram);
    set_ends(0, 0x100);
    names = names_create();
    return names == NULL;
}

static int tear_down(void **state)
{
    names_destroy(names);
    return 0;
}

static void live_words_name_their_code(void **state)
{
    const uint32_t square = define("square", 4);
    const uint32_t cube = define("cube", 20);
    assert_true(scan());
    assert_false(scan());
    assert_int_equal(names_count(names), 2);
    assert_string_equal(text_at(square - 1), "$0108");
    assert_string_equal(text_at(square), "square");
    assert_string_equal(text_at(square + 3), "square+3");
    assert_null(names_at(names, square + 4));
    assert_string_equal(text_at(cube + 19), "cube+19");
    assert_null(names_at(names, cube + 20));
}

static void the_newest_word_of_a_name_is_found(void **state)
{
    define("twice", 2);
    const uint32_t newer = define("Twice", 2);
    scan();
    assert_int_equal(names_find(names, "TWICE")->start, newer);
    assert_null(names_find(names, "twic"));
}

static void forgotten_words_go(void **state)
{
    define("kept", 2);
    const uint32_t old_head = head;
    const uint32_t old_top = top;
    const uint32_t code = define("old", 2);
    scan();

    set_ends(old_head, old_top);
    define("new", 2);
    assert_true(scan());
    assert_string_equal(text_at(code), "new");

    set_ends(old_head, old_top);
    assert_true(scan());
    assert_int_equal(names_count(names), 1);
    assert_null(names_at(names, code));
}

/* Scans keep what they can of the last lists, so each change is followed by several. */
static void a_renamed_word_below_an_unchanged_one_is_noticed(void **state)
{
    define("first", 4);
    const uint32_t old_head = head;
    const uint32_t old_top = top;
    static const char *const spellings[] = {"one", "two", "six", "one"};
    for (size_t i = 0; i < ARRAY_LENGTH(spellings); i++) {
        set_ends(old_head, old_top);
        const uint32_t renamed = define(spellings[i], 4);
        define("same", 4);
        for (size_t more = 0; more <= i + 1; more++) {
            const uint32_t newest = define("more", 4);
            assert_true(scan());
            assert_int_equal(names_count(names), 4 + more);
            assert_string_equal(text_at(renamed), spellings[i]);
            assert_string_equal(text_at(newest + 3), "more+3");
        }
    }
}

static void names_last_through_a_half_stored_pointer(void **state)
{
    const uint32_t code = define("first", 0x200);
    scan();
    ram[DICTIONARY_HEAD_ADDRESS] = 0x03;
    assert_false(scan());
    assert_string_equal(text_at(code), "first");
}

static void a_looped_chain_ends(void **state)
{
    for (int i = 0; i < 6; i++) {
        define("w", 1);
    }
    store_16(0x100, head);
    scan();
    assert_int_equal(names_count(names), 6);
}

static void names_are_visible_text(void **state)
{
    const uint32_t odd = define("a b\n\x1b\xff\xe2\x80\xa8\xc3", 1);
    const uint32_t foreign = define("größe", 1);
    define("x", 1);
    define("y", 1);
    define("z", 1);
    scan();
    assert_string_equal(text_at(odd), "a?b???????");
    assert_string_equal(text_at(foreign), "größe");
}

static void random_bytes_give_no_names(void **state)
{
    uint32_t random = 1;
    for (int round = 0; round < 500; round++) {
        for (size_t i = 0; i < sizeof ram; i++) {
            random = random * 1664525 + 1013904223;
            ram[i] = (uint8_t)(random >> 24);
        }
        /* Plausible ends, so that the chain itself has to be judged. */
        store_16(DICTIONARY_TOP_ADDRESS, 0);
        set_ends(random >> 20, sizeof ram);
        scan();
        assert_int_equal(names_count(names), 0);
    }
}

static void the_map_adds_headerless_words_and_exact_ends(void **state)
{
    assert_int_equal(define("dup", 0x20), 0x106);
    const uint32_t live = define("mine", 2);
    assert_true(names_parse_map(names,
                                "# ej32 map 1\nword 0110 0118 #s\nword 0106 0108 dup\n"
                                "data 0118 011c\nline 0110 0114 7 my words.f\nline 106 108 3 a.f\n",
                                "a.map", &error));
    scan();
    assert_int_equal(names_count(names), 3);
    assert_null(names_at(names, 0x108));
    assert_string_equal(text_at(0x117), "#s+7");
    assert_string_equal(text_at(live), "mine");
    assert_true(names_is_data(names, 0x11b));
    assert_false(names_is_data(names, 0x11c));

    struct source_line line;
    assert_true(names_source_line(names, 0x113, &line));
    assert_string_equal(line.file, "my words.f");
    assert_int_equal(line.number, 7);
    assert_false(names_source_line(names, 0x114, &line));
    assert_false(names_source_line(names, 0x105, &line));
}

static void map_refused(const char *text, const char *message)
{
    assert_false(names_parse_map(names, text, "a.map", &error));
    assert_string_equal(error.message, message);
}

static void a_bad_map_is_refused_and_changes_nothing(void **state)
{
    assert_true(names_parse_map(names, "word 0 4 boot", "good.map", &error));
    map_refused("word 0 4 a\nword 4 8\nword 8 9 b\n", "a.map:2: the line ends before the name");
    map_refused("word 8 4 a\n", "a.map:1: this range runs backward");
    map_refused("data 0 1000001\n", "a.map:1: the end address is out of range");
    map_refused("WIDTH=8;\n",
                "a.map:1: expected a map entry (word, data, line, frame or local), not 'WIDTH'");
    map_refused("# ej32 map 2\n", "a.map:1: this map is of version 2; this ej32 reads version 1");
    assert_string_equal(text_at(1), "boot+1");
}

static void calls_show_their_target_and_whether_a_string_follows(void **state)
{
    const uint32_t printer = define(".\"|", 4);
    scan();
    ram[0] = OP_INVOKEVIRTUAL;
    store_16(1, printer);
    struct instruction call = instruction_decode(ram, sizeof ram, 0);
    char text[NAMES_TEXT_SIZE];
    names_format_instruction(names, &call, text);
    assert_string_equal(text, "invokevirtual $0106 <.\"|>");
    assert_true(dictionary_string_follows(names, &call));

    call.operand++;
    assert_false(dictionary_string_follows(names, &call));
    call.operand = 0x40;
    names_format_instruction(names, &call, text);
    assert_string_equal(text, "invokevirtual $0040");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(live_words_name_their_code),
        TEST(the_newest_word_of_a_name_is_found),
        TEST(forgotten_words_go),
        TEST(a_renamed_word_below_an_unchanged_one_is_noticed),
        TEST(names_last_through_a_half_stored_pointer),
        TEST(a_looped_chain_ends),
        TEST(names_are_visible_text),
        TEST(random_bytes_give_no_names),
        TEST(the_map_adds_headerless_words_and_exact_ends),
        TEST(a_bad_map_is_refused_and_changes_nothing),
        TEST(calls_show_their_target_and_whether_a_string_follows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
