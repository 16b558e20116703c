/* Instructions clock by clock: all that an engine reports of each one. */
#include <inttypes.h>
#include <stdio.h>

#include "base/buffer.h"
#include "engine_rig.h"

/*
 * A clock is "p a t code phase sp rp", its access as rADDRESS=BYTE or wADDRESS=BYTE, and then
 * whatever else its record says.
 */
struct steps {
    const char *code;
    const char *before;
    const char *clocks[MAX_PHASES];
};

/* clang-format off */
static const struct steps operands[] = {
    {"ldi 11 22 33 44", "a=0 stack=9", {
        "101 0 9 cb 0 1 0 r101=11 S2=9",
        "102 0 11 cb 1 2 0 r102=22",
        "103 0 1122 cb 2 2 0 r103=33",
        "104 0 112233 cb 3 2 0 r104=44",
        "105 0 11223344 cb 4 2 0 r105=cf fetch"}},
    {"istore 01", "a=0 stack=8,9 returns=1,2", {
        "101 0 9 36 0 2 2 r101=01 R1=9",
        "102 0 8 36 1 1 2 r102=cf fetch"}},
    {"iinc 01 fe", "a=0 t=0 returns=7,2", {
        "101 0 0 84 0 0 2 r101=01",
        "102 1 0 84 1 0 2 r102=fe R1=5",
        "103 1 0 84 2 0 2 r103=cf fetch"}},
};

static const struct steps memory[] = {
    {"iaload", "a=0 stack=200 @200=11,22,33,44", {
        "101 0 200 2e 0 1 0 r101=cf",
        "101 200 200 2e 1 1 0 r200=11 @a",
        "101 201 11 2e 2 1 0 r201=22 @a",
        "101 202 1122 2e 3 1 0 r202=33 @a",
        "101 203 112233 2e 4 1 0 r203=44 @a",
        "101 203 11223344 2e 5 1 0 r101=cf fetch"}},
    {"saload", "a=0 stack=200 @200=11,22", {
        "101 0 200 35 0 1 0 r101=cf",
        "101 200 200 35 1 1 0 r200=11 @a",
        "101 201 11 35 2 1 0 r201=22 @a",
        "101 201 1122 35 3 1 0 r101=cf fetch"}},
    {"baload", "a=0 stack=200 @200=11", {
        "101 0 200 33 0 1 0 r101=cf",
        "100 200 200 33 1 1 0 r200=11 @a",
        "101 200 11 00 2 1 0 r101=cf fetch"}},
    {"iastore", "a=0 stack=9,200,11223344", {
        "101 0 11223344 4f 0 3 0 r101=cf",
        "101 200 11223344 4f 1 2 0 w200=11 @a",
        "101 201 11223344 4f 2 2 0 w201=22 @a",
        "101 202 11223344 4f 3 2 0 w202=33 @a",
        "101 203 11223344 4f 4 2 0 w203=44 @a",
        "101 203 9 4f 5 1 0 r101=cf fetch"}},
    {"sastore", "a=0 stack=9,200,112233", {
        "101 0 112233 56 0 3 0 r101=cf",
        "101 200 112233 56 1 2 0 w200=22 @a",
        "101 201 112233 56 2 2 0 w201=33 @a",
        "101 201 9 00 0 1 0 r101=cf fetch"}},
    {"bastore", "a=0 stack=9,ffffe200,1122", {
        "101 0 1122 54 0 3 0 r101=cf",
        "100 ffffe200 1122 54 1 2 0 w200=22 @a",
        "101 ffffe200 9 00 0 1 0 r101=cf fetch"}},
};

static const struct steps shuffles[] = {
    {"swap", "a=0 stack=7,7", {
        "101 0 7 5f 0 2 0 r101=cf S2=7 fetch"}},
    {"pop2", "a=0 stack=7,8,9", {
        "101 0 9 58 0 3 0 r101=cf",
        "101 0 8 58 1 2 0 r101=cf fetch"}},
    {"dup_x1", "a=0 stack=8,9", {
        "101 0 9 5a 0 2 0 r101=cf S2=9",
        "101 9 8 5a 1 2 0 r101=cf S3=8 fetch"}},
    {"dup_x2", "a=0 stack=7,8,9", {
        "101 0 9 5b 0 3 0 r101=cf",
        "101 8 9 5b 1 2 0 r101=cf S2=9",
        "101 8 7 5b 2 2 0 r101=cf S3=7",
        "101 9 8 5b 3 3 0 r101=cf S4=8 fetch"}},
    {"dup2", "a=0 stack=8,9", {
        "101 0 9 5c 0 2 0 r101=cf",
        "101 8 9 5c 1 2 0 r101=cf S3=9",
        "101 8 8 5c 2 3 0 r101=cf",
        "101 9 8 5c 3 3 0 r101=cf S4=8 fetch"}},
    {"clocks", "a=0 stack=9 cycle=700000008", {
        "101 0 9 d8 0 1 0 r101=cf S2=9",
        "101 7 8 d8 1 2 0 r101=cf S3=8 fetch"}},
};

static const struct steps jumps[] = {
    {"ifne 02 34", "a=0 stack=9", {
        "101 0 9 9a 0 1 0 r101=02",
        "102 2 9 9a 1 1 0 r102=34",
        "234 0 9 9a 2 1 0 r234=cf fetch"}},
    {"if_icmpge 02 34", "a=0 stack=7,9", {
        "101 0 9 a2 0 2 0 r101=02",
        "102 2 fffffffe a2 1 1 0 r102=34 less",
        "103 2 fffffffe a2 2 1 0 r103=cf less fetch"}},
    {"invokevirtual 02 34", "a=0 t=0", {
        "101 0 0 b6 0 0 0 r101=02 R1=103",
        "102 2 0 b6 1 0 1 r102=34",
        "234 0 0 b6 2 0 1 r234=cf fetch"}},
    {"jsr 02 34", "a=0 t=9", {
        "101 0 9 a8 0 0 0 r101=02 S1=9",
        "102 2 103 a8 1 1 0 r102=34",
        "234 2 103 a8 2 1 0 r234=cf fetch"}},
    {"return", "a=0 t=0 returns=2234", {
        "101 0 0 b1 0 0 1 r101=cf",
        "2234 0 0 b1 1 0 0 r234=cf fetch"}},
    {"donext 02 34", "a=0 t=0 returns=1", {
        "101 0 0 ca 0 0 1 r101=02",
        "102 2 0 ca 1 0 1 r102=34 R1=0",
        "234 2 0 ca 2 0 1 r234=cf fetch"}},
    {"donext 02 34", "a=0 t=0 returns=0", {
        "101 0 0 ca 0 0 1 r101=02",
        "102 2 0 ca 1 0 1 r102=34",
        "103 2 0 ca 2 0 0 r103=cf fetch"}},
    {"halt nop", "a=0 t=9", {
        "101 0 9 d7 0 0 0 r101=00"}},
    {"fe nop", "a=0 t=9", {
        "101 0 9 fe 0 0 0 r101=00"}},
};

/* The pins matter in the first step alone, and the byte is the one that is there in the second. */
static const struct steps uart_mode[] = {
    {"get", "a=0 stack=9 rx_valid=4 tx_ready=-5 rx_data=40", {
        "101 0 9 d0 0 1 0 r101=cf stalled",
        "101 0 9 d0 0 1 0 r101=cf stalled",
        "101 0 9 d0 0 1 0 r101=cf S2=9",
        "101 0 9 d0 1 2 0 r101=cf rx=43",
        "101 0 43 00 0 2 0 r101=cf fetch"}},
    {"put", "a=0 stack=9,1241 tx_ready=4 rx_valid=-5", {
        "101 0 1241 d1 0 2 0 r101=cf stalled",
        "101 0 1241 d1 0 2 0 r101=cf stalled",
        "101 0 1241 d1 0 2 0 r101=cf",
        "101 0 1241 d1 1 2 0 r101=cf tx=41",
        "101 0 9 00 0 1 0 r101=cf fetch"}},
    {"poll", "a=0 stack=9 rx_data=40", {
        "101 0 9 d6 0 1 0 r101=cf S2=9 fetch"}},
};

static const struct steps buffer_mode[] = {
    {"get", "buffer a=0 stack=9 rx_valid=0 rx_data=40 @1000=61", {
        "101 0 9 d0 0 1 0 r101=cf S2=9",
        "101 1000 9 d0 1 2 0 r1000=61 @a rx=61",
        "101 1000 61 00 0 2 0 r101=cf fetch"}},
    {"put", "buffer a=0 stack=9,1241 tx_ready=0", {
        "101 0 1241 d1 0 2 0 r101=cf",
        "101 1400 1241 d1 1 2 0 w1400=41 @a tx=41",
        "101 1400 9 00 0 1 0 r101=cf fetch"}},
};
/* clang-format on */

static void describe_stack_write(struct buffer *text, char stack, const struct stack_write *write)
{
    if (write->enable != 0 || write->index != 0 || write->value != 0) {
        assert_int_equal(write->enable, 1);
        buffer_printf(text, " %c%x=%" PRIx32, stack, write->index, write->value);
    }
}

static void describe_byte(struct buffer *text, const char *name, bool moved, uint8_t byte)
{
    if (moved) {
        buffer_printf(text, " %s=%02x", name, byte);
    } else {
        assert_int_equal(byte, 0);
    }
}

/* Takes one clock, whose record must begin with the machine's state and go on as `expected`. */
static void check_clock(struct engine_rig *rig, const char *expected)
{
    const struct machine *const machine = rig->state.machine;
    const struct registers before = machine->registers;
    const uint32_t s = machine->data_stack[before.sp];
    const uint32_t r = machine->return_stack[before.rp];
    struct clock_record record;
    rig_tick(rig, &record);
    assert_int_equal(record.cycle, machine->cycle - 1);
    assert_memory_equal(&record.before, &before, sizeof before);
    assert_int_equal(record.s, s);
    assert_int_equal(record.r, r);

    static struct buffer text;
    buffer_truncate(&text, 0);
    buffer_printf(&text, "%x %x %x %02x %d %d %d %c%x=%02x%s%s", before.p, before.a, before.t,
                  before.code, before.phase, before.sp, before.rp, record.we ? 'w' : 'r',
                  record.addr, record.data, before.address_from_a ? " @a" : "",
                  before.less ? " less" : "");
    describe_stack_write(&text, 'S', &record.data_write);
    describe_stack_write(&text, 'R', &record.return_write);
    describe_byte(&text, "rx", record.rx_take, record.rx_data);
    describe_byte(&text, "tx", record.tx_send, record.tx_data);
    buffer_printf(&text, "%s%s", record.stalled ? " stalled" : "", record.fetch ? " fetch" : "");
    assert_string_equal(buffer_text(&text), expected);
}

static void check_steps(struct engine_rig *rig, const struct steps *steps, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        rig_load(rig, steps[i].code, steps[i].before);
        for (size_t clock = 0; clock < MAX_PHASES && steps[i].clocks[clock] != NULL; clock++) {
            check_clock(rig, steps[i].clocks[clock]);
        }
    }
}

#define STEPS_TEST(steps)                                                                          \
    static void test_##steps(void **state)                                                         \
    {                                                                                              \
        check_steps(*state, steps, ARRAY_LENGTH(steps));                                           \
    }

STEPS_TEST(operands)
STEPS_TEST(memory)
STEPS_TEST(shuffles)
STEPS_TEST(jumps)
STEPS_TEST(uart_mode)
STEPS_TEST(buffer_mode)

static void test_the_serial_divider_stalls_34_clocks_each_time(void **state)
{
    static const char *const clocks[][2] = {
        {"101 0 2 6c 0 3 0 r101=70 stalled", "101 0 2 6c 0 3 0 r101=70 fetch"},
        {"102 0 4 70 0 2 0 r102=cf stalled", "102 0 4 70 0 2 0 r102=cf fetch"},
    };
    const struct machine *const machine = rig_load(*state, "idiv irem", "serial a=0 stack=7,9,2");
    for (size_t division = 0; division < ARRAY_LENGTH(clocks); division++) {
        for (uint32_t stall = 1; stall <= 34; stall++) {
            check_clock(*state, clocks[division][0]);
            assert_int_equal(machine->registers.divide_wait, stall);
        }
        check_clock(*state, clocks[division][1]);
        assert_int_equal(machine->registers.divide_wait, 0);
    }
    assert_int_equal(machine->registers.t, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_operands),
        cmocka_unit_test(test_memory),
        cmocka_unit_test(test_shuffles),
        cmocka_unit_test(test_jumps),
        cmocka_unit_test(test_uart_mode),
        cmocka_unit_test(test_buffer_mode),
        cmocka_unit_test(test_the_serial_divider_stalls_34_clocks_each_time),
    };
    return test_every_engine(tests, ARRAY_LENGTH(tests));
}
