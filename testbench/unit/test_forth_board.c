/* The firmware with no host, as on an FPGA. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/buffer.h"
#include "lib/ej32.h"

enum {
    WATCHDOG_CLOCKS = 10 * 1000 * 1000
};

struct board {
    struct ej32 *machine;
    struct buffer screen;
};

static bool show(void *context, uint8_t byte)
{
    struct board *const board = context;
    return buffer_append_byte(&board->screen, byte);
}

static uint32_t no_host(void *context, uint32_t function, uint32_t argument)
{
    return UINT32_MAX;
}

/* What the board shows in answer. */
static const char *type(struct board *board, const char *text)
{
    buffer_truncate(&board->screen, 0);
    assert_true(ej32_type(board->machine, text, strlen(text)));
    assert_int_equal(ej32_run(board->machine, WATCHDOG_CLOCKS), EJ32_WAITING);
    return buffer_text(&board->screen);
}

static int power_up(void **state)
{
    struct board *const board = calloc(1, sizeof *board);
    assert_non_null(board);
    board->machine = ej32_create();
    ej32_set_callbacks(board->machine, &(struct ej32_callbacks){
                                           .context = board, .transmit = show, .host = no_host});
    assert_true(ej32_load_forth(board->machine));
    assert_non_null(strstr(type(board, ""), " bytes free\r\nok> "));
    *state = board;
    return 0;
}

static int power_down(void **state)
{
    struct board *const board = *state;
    ej32_destroy(board->machine);
    buffer_free(&board->screen);
    free(board);
    return 0;
}

static void it_echoes_and_prompts_once_for_any_line_end(void **state)
{
    assert_string_equal(type(*state, "1\r"), "1\r\n1 ok> ");
    assert_string_equal(type(*state, "\n2\n"), "2\r\n1 2 ok> ");
    assert_string_equal(type(*state, "+ .\r\n"), "+ .\r\n3 \r\nok> ");
    assert_string_equal(type(*state, ": x\r"), ": x\r\n... ");
}

static void backspace_stops_at_the_start_of_the_line(void **state)
{
    assert_string_equal(type(*state, "1\b\x7f"
                                     "2\r"),
                        "1\b \b2\r\n2 ok> ");
}

static void errors_show_on_the_uart(void **state)
{
    assert_string_equal(type(*state, "oops\r"), "oops\r\noops: undefined word (-13)\r\nok> ");
    assert_string_equal(type(*state, "1 abort\r"), "1 abort\r\nok> ");
}

static void file_words_give_an_ior(void **state)
{
    type(*state, ": name s\" a\" ; : ior . begin depth while drop repeat ;\r");
    const char *const screen =
        type(*state, "name r/o open-file ior name w/o create-file ior name delete-file ior "
                     "name name rename-file ior name file-status ior 1 close-file ior "
                     "pad 9 1 read-file ior pad 9 1 read-line ior name 1 write-line ior "
                     "1 file-size ior 0. 1 reposition-file ior\r");
    assert_non_null(strstr(screen, "\r\n-21 -21 -21 -21 -21 -21 -21 -21 -21 -21 -21 \r\n"));
    assert_non_null(strstr(type(*state, "include a\r"), "a: unsupported operation (-21)"));
    assert_non_null(strstr(type(*state, "1 block\r"), "block: cannot read the block (-33)"));
}

static void time_is_counted_in_clocks(void **state)
{
    assert_non_null(
        strstr(type(*state, "clocks 100 ms clocks 2swap d- drop 100000 /\r"), "12 ok>"));
    assert_non_null(strstr(type(*state, "time&date\r"), "0 1 1 1970 ok>"));
}

#define BOARD_TEST(test) cmocka_unit_test_setup_teardown(test, power_up, power_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        BOARD_TEST(it_echoes_and_prompts_once_for_any_line_end),
        BOARD_TEST(backspace_stops_at_the_start_of_the_line),
        BOARD_TEST(errors_show_on_the_uart),
        BOARD_TEST(file_words_give_an_ior),
        BOARD_TEST(time_is_counted_in_clocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
