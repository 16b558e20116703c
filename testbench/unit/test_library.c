/* libej32 through its public header alone, on small programs. install.bats covers the Forth. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/ej32.h"

/* get; iconst_1; iadd; put; goto 0 */
static const uint8_t next_letter[] = {0xd0, 0x04, 0x60, 0xd1, 0xa7, 0x00, 0x00};

/* bipush 84; pushr; bipush 100; bipush 7; idiv; halt */
static const uint8_t divide[] = {0x10, 84, 0xcd, 0x10, 100, 0x10, 7, 0x6c, 0xd7};

struct rig {
    struct ej32 *machine;
    const char *input;
    char output[64];
    size_t output_size;
    uint64_t clocks_seen;
};

static int receive(void *context)
{
    struct rig *const rig = context;
    if (*rig->input == '$') {
        return EJ32_END_OF_INPUT;
    }
    return *rig->input != '\0' ? *rig->input++ : EJ32_NO_INPUT;
}

static bool transmit(void *context, uint8_t byte)
{
    struct rig *const rig = context;
    rig->output[rig->output_size++] = (char)byte;
    return byte != '!';
}

static void start(struct rig *rig, const uint8_t *program, size_t size)
{
    *rig = (struct rig){.machine = ej32_create(), .input = ""};
    assert_non_null(rig->machine);
    ej32_set_callbacks(rig->machine, &(struct ej32_callbacks){
                                         .context = rig, .receive = receive, .transmit = transmit});
    assert_true(ej32_load_bytes(rig->machine, program, size));
}

static void input_comes_from_the_queue_and_then_the_callback(void **state)
{
    struct rig rig;
    start(&rig, next_letter, sizeof next_letter);
    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_WAITING);
    assert_int_equal(ej32_tick(rig.machine, NULL), EJ32_WAITING);
    assert_int_equal(ej32_get(rig.machine, EJ32_CYCLE), 1);

    assert_true(ej32_type(rig.machine, "HA", 2));
    assert_int_equal(ej32_input_left(rig.machine), 2);
    rig.input = "L$";
    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_INPUT_ENDED);
    assert_string_equal(rig.output, "IBM");
    assert_int_equal(ej32_get(rig.machine, EJ32_CYCLE), 1 + 3 * 11);
    ej32_destroy(rig.machine);
}

static void transmit_can_stop_a_run_that_then_goes_on(void **state)
{
    struct rig rig;
    start(&rig, next_letter, sizeof next_letter);
    rig.input = "a b";
    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_STOPPED);
    assert_string_equal(rig.output, "b!");
    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_WAITING);
    assert_string_equal(rig.output, "b!c");
    ej32_destroy(rig.machine);
}

static void machines_side_by_side_do_not_meet(void **state)
{
    struct rig one;
    struct rig other;
    start(&one, next_letter, sizeof next_letter);
    start(&other, next_letter, sizeof next_letter);
    one.input = "abc";
    other.input = "123";
    for (int clock = 0; clock < 40; clock++) {
        ej32_tick(one.machine, NULL);
        ej32_run(other.machine, 1);
    }
    assert_string_equal(one.output, "bcd");
    assert_string_equal(other.output, "234");
    ej32_destroy(one.machine);
    ej32_destroy(other.machine);
}

static void a_tick_describes_its_clock_and_the_state_can_be_read(void **state)
{
    struct rig rig;
    struct ej32_clock clock;
    start(&rig, divide, sizeof divide);
    assert_int_equal(ej32_run(rig.machine, 6), EJ32_DONE);
    assert_int_equal(ej32_tick(rig.machine, &clock), EJ32_DONE);
    assert_int_equal(clock.cycle, 6);
    assert_int_equal(clock.code, 0x10);
    assert_int_equal(clock.t, 100);
    assert_int_equal(clock.r, 84);
    assert_int_equal(clock.addr, 6);
    assert_int_equal(clock.data, 7);
    assert_int_equal(ej32_data_item(rig.machine, 0), 7);
    assert_int_equal(ej32_data_item(rig.machine, 1), 100);
    assert_int_equal(ej32_return_item(rig.machine, 0), 84);
    assert_int_equal(ej32_get(rig.machine, EJ32_INSTRUCTION_ADDRESS), 5);

    char text[EJ32_TEXT_SIZE];
    assert_int_equal(ej32_disassemble(rig.machine, 5, text), 2);
    assert_string_equal(text, "bipush 7");

    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_HALTED);
    assert_int_equal(ej32_get(rig.machine, EJ32_EXIT_STATUS), 14);
    ej32_reset(rig.machine);
    assert_int_equal(ej32_get(rig.machine, EJ32_P), 0);
    assert_int_equal(ej32_run(rig.machine, 1), EJ32_DONE);
    ej32_destroy(rig.machine);
}

static void written_ram_is_what_runs_next(void **state)
{
    struct rig rig;
    start(&rig, next_letter, sizeof next_letter);
    rig.input = "a";
    ej32_run(rig.machine, EJ32_FOREVER);
    ej32_write_ram(rig.machine, 8192 + 1, (const uint8_t[]){0x05, 0x60, 0xd1, 0xfe}, 4);
    rig.input = "a";
    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_ILLEGAL);
    assert_string_equal(rig.output, "bc");

    uint8_t bytes[3];
    ej32_read_ram(rig.machine, 8191, bytes, sizeof bytes);
    assert_memory_equal(bytes, "\x00\xd0\x05", sizeof bytes);
    ej32_destroy(rig.machine);
}

static void pins_stall_the_bare_core(void **state)
{
    struct rig rig;
    struct ej32_clock clock;
    start(&rig, next_letter, sizeof next_letter);
    rig.input = "unused";
    ej32_tick_pins(rig.machine, &(struct ej32_pins){0}, NULL);
    assert_int_equal(ej32_tick_pins(rig.machine, &(struct ej32_pins){0}, &clock), EJ32_DONE);
    assert_true(clock.stalled);
    for (int i = 0; i < 7; i++) {
        ej32_tick_pins(rig.machine, &(struct ej32_pins){true, 'x', true, 0}, &clock);
    }
    assert_true(clock.tx_send);
    assert_int_equal(clock.tx_data, 'y');
    assert_int_equal(rig.output_size, 0);
    ej32_destroy(rig.machine);
}

static uint32_t subtract(void *context, uint32_t function, uint32_t argument)
{
    return argument - function;
}

static bool watch_for_host(void *context, const struct ej32_clock *clock)
{
    ((struct rig *)context)->clocks_seen++;
    return clock->code != 0xd9;
}

static void host_and_clock_callbacks(void **state)
{
    struct rig rig;
    start(&rig, (const uint8_t[]){0x10, 50, 0x10, 8, 0xd9, 0xd7}, 6);
    ej32_set_callbacks(
        rig.machine,
        &(struct ej32_callbacks){.context = &rig, .host = subtract, .clock = watch_for_host});
    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_STOPPED);
    assert_int_equal(rig.clocks_seen, 6);
    assert_int_equal(ej32_get(rig.machine, EJ32_T), 42);
    ej32_destroy(rig.machine);
}

static void a_snapshot_carries_the_divider_in_mid_stall(void **state)
{
    struct rig one;
    struct rig other;
    start(&one, divide, sizeof divide);
    start(&other, NULL, 0);
    assert_true(ej32_set_divider(one.machine, EJ32_DIVIDER_SERIAL));
    ej32_run(one.machine, 20);
    assert_false(ej32_set_divider(one.machine, EJ32_DIVIDER_PARALLEL));
    assert_string_equal(ej32_error(one.machine), "that cannot change in the middle of idiv");

    void *bytes = NULL;
    size_t size = 0;
    assert_true(ej32_take_snapshot(one.machine, &bytes, &size));
    assert_true(ej32_set_engine(other.machine, EJ32_ENGINE_MODEL));
    assert_true(ej32_restore_snapshot(other.machine, bytes, size));
    assert_int_equal(ej32_run(other.machine, EJ32_FOREVER), EJ32_HALTED);
    assert_int_equal(ej32_get(other.machine, EJ32_CYCLE), 10 + 34);
    free(bytes);
    ej32_destroy(one.machine);
    ej32_destroy(other.machine);
}

static void a_failure_names_its_cause_and_changes_nothing(void **state)
{
    static uint8_t too_large[16 * 1024 * 1024 + 1];
    struct rig rig;
    uint32_t address = 0;
    start(&rig, divide, sizeof divide);
    ej32_run(rig.machine, 3);

    assert_false(ej32_load_image(rig.machine, "no/such.mif"));
    assert_string_equal(ej32_error(rig.machine),
                        "cannot read no/such.mif: No such file or directory");
    assert_false(ej32_restore_snapshot(rig.machine, "junk", 4));
    assert_non_null(strstr(ej32_error(rig.machine), "not an ej32 snapshot"));
    assert_false(ej32_load_bytes(rig.machine, too_large, sizeof too_large));
    assert_false(ej32_set_engine(rig.machine, (enum ej32_engine)99));
    assert_false(ej32_set_io(rig.machine, (enum ej32_io)2));
    assert_false(ej32_save_snapshot(rig.machine, "/dev/full"));
    assert_false(ej32_find_word(rig.machine, "dup", &address));

    assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_HALTED);
    assert_int_equal(ej32_get(rig.machine, EJ32_CYCLE), 10);
    ej32_destroy(rig.machine);
}

struct board {
    uint32_t waits;
    uint32_t stored;
    uint32_t pins;
    uint64_t pins_cycle;
};

static bool board_ready(void *context, uint32_t port)
{
    struct board *const board = context;
    return ++board->waits % 3 == 0;
}

static uint32_t board_read(void *context, uint32_t port)
{
    const struct board *const board = context;
    return board->stored + port;
}

static void board_write(void *context, uint32_t port, uint32_t value)
{
    struct board *const board = context;
    board->stored = value;
}

static void board_gpio(void *context, uint64_t cycle, uint32_t levels)
{
    struct board *const board = context;
    board->pins = levels;
    board->pins_cycle = cycle;
}

static void a_device_answers_its_ports_and_sees_the_pins(void **state)
{
    static const uint8_t program[] = {
        0x10, 0x0f, 0x10, 21,   0xdb,             /* pins 0 to 3 are outputs */
        0x10, 19,   0xda, 0x11, 0x01, 0x00, 0xdb, /* the pins go to port 256 */
        0x11, 0x01, 0x05, 0xda, 0x59,             /* port 261 */
        0x10, 20,   0xdb, 0xcf,                   /* goes to the pins */
    };
    for (enum ej32_engine engine = EJ32_ENGINE_FAST; engine <= EJ32_ENGINE_MODEL; engine++) {
        struct rig rig;
        struct board board = {0};
        start(&rig, program, sizeof program);
        assert_true(ej32_set_engine(rig.machine, engine));
        ej32_set_device(rig.machine, &(struct ej32_device){&board, board_ready, board_read,
                                                           board_write, board_gpio});
        ej32_set_gpio(rig.machine, 0x3000);
        assert_int_equal(ej32_run(rig.machine, EJ32_FOREVER), EJ32_HALTED);

        assert_int_equal(ej32_get(rig.machine, EJ32_T), 0x3000 + 261);
        assert_int_equal(ej32_get(rig.machine, EJ32_CYCLE), 27 + 4);
        assert_int_equal(ej32_get(rig.machine, EJ32_GPIO), 5);
        assert_int_equal(ej32_read_port(rig.machine, 21), 0x0f);
        assert_int_equal(board.pins, 5);
        assert_int_equal(board.pins_cycle, 30);
        assert_false(ej32_interrupt(rig.machine));
        ej32_destroy(rig.machine);
    }
}

static void an_interrupt_throws_in_the_forth(void **state)
{
    static const char program[] = ": spin begin again ; ' spin catch .\n";
    struct rig rig;
    start(&rig, divide, sizeof divide);
    assert_true(ej32_load_forth(rig.machine));
    assert_true(ej32_type(rig.machine, program, strlen(program)));
    assert_int_equal(ej32_run(rig.machine, 1000000), EJ32_DONE);
    assert_true(ej32_interrupt(rig.machine));
    assert_int_equal(ej32_run(rig.machine, 1000000), EJ32_WAITING);
    assert_string_equal(rig.output, "-28 ");
    ej32_destroy(rig.machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_comes_from_the_queue_and_then_the_callback),
        cmocka_unit_test(transmit_can_stop_a_run_that_then_goes_on),
        cmocka_unit_test(machines_side_by_side_do_not_meet),
        cmocka_unit_test(a_tick_describes_its_clock_and_the_state_can_be_read),
        cmocka_unit_test(written_ram_is_what_runs_next),
        cmocka_unit_test(pins_stall_the_bare_core),
        cmocka_unit_test(host_and_clock_callbacks),
        cmocka_unit_test(a_snapshot_carries_the_divider_in_mid_stall),
        cmocka_unit_test(a_failure_names_its_cause_and_changes_nothing),
        cmocka_unit_test(a_device_answers_its_ports_and_sees_the_pins),
        cmocka_unit_test(an_interrupt_throws_in_the_forth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
