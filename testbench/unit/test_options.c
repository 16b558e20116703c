#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/array.h"
#include "base/options.h"
#include "base/queue.h"
#include "base/suggest.h"

static void numbers_read_in_every_spelling(void **state)
{
    static const struct {
        const char *text;
        uint64_t value;
    } cases[] = {
        {"0", 0},
        {"1000", 1000},
        {"1_000", 1000},
        {"0x3E8", 1000},
        {"010", 10},
        {"1e3", 1000},
        {"1k", 1000},
        {"12M", 12000000},
        {"0e99999", 0},
        {"5G", 5000000000},
        {"18446744073709551615", UINT64_MAX},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        uint64_t value = 1;
        assert_true(options_parse_number(cases[i].text, &value));
        assert_int_equal(value, cases[i].value);
    }
}

static void bad_numbers_are_refused(void **state)
{
    static const char *const cases[] = {
        "", "-1", "+1", " 1", "1 ", "1x", "0x", "1e", "1.5", "k", "1e20", "18446744073709551616",
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        uint64_t value = 0;
        assert_false(options_parse_number(cases[i], &value));
    }
}

static const char *suggest(const char *typed)
{
    static const char *const names[] = {"run",    "cosim",        "diff",
                                        "disasm", "--max-cycles", "--cycles"};
    struct suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        suggestion_offer(&suggestion, names[i]);
    }
    return suggestion.best;
}

static void the_nearest_name_is_suggested(void **state)
{
    assert_string_equal(suggest("rnu"), "run");
    assert_string_equal(suggest("COSIM"), "cosim");
    assert_string_equal(suggest("disa"), "disasm");
    assert_string_equal(suggest("-cycles"), "--cycles");
    assert_string_equal(suggest("--maxcycles"), "--max-cycles");
    assert_null(suggest("banana"));
}

static void a_queue_keeps_its_order_while_it_reuses_memory(void **state)
{
    struct queue queue = {0};
    uint8_t next_in = 0;
    uint8_t next_out = 0;
    for (int round = 0; round < 10000; round++) {
        for (int i = 0; i < round % 7; i++, next_in++) {
            assert_true(queue_add(&queue, &next_in, 1));
        }
        while (queue_length(&queue) > 3) {
            assert_int_equal(queue_take(&queue), next_out++);
        }
    }
    assert_true(queue.buffer.capacity < 200);
    queue_free(&queue);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_read_in_every_spelling),
        cmocka_unit_test(bad_numbers_are_refused),
        cmocka_unit_test(the_nearest_name_is_suggested),
        cmocka_unit_test(a_queue_keeps_its_order_while_it_reuses_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
