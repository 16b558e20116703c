/* Stacks in RAM, traps and the core's ports. The values follow from docs/isa.md alone. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/fast/fast.h"
#include "engine_rig.h"
#include "verify/lockstep.h"

/* Both stacks are empty, and each has room in RAM for 64 cells. */
#define SPILLING                                                                                   \
    "floor=0 spilling=1 trap_vector=400 data_pointer=800 data_floor=800 data_ceiling=900 "         \
    "return_pointer=a00 return_floor=a00 return_ceiling=b00 "

/* `trap` has taken the place of the scenario's first instruction. */
#define TRAPPED "next=400 trap_mask=0 "

static const struct scenario spills[] = {
    {"iconst_1", SPILLING "sp=1e", "sp=1f S1f=f100f t=1", 1},
    {"iconst_1", SPILLING "sp=1f", "@800=0,0,55,1 data_pointer=804 sp=0 S0=f100f t=1", 6},
    {"iconst_1", SPILLING "data_pointer=87c sp=1e S0=12345678",
     "@87c=12,34,56,78 data_pointer=880 sp=1f S1f=f100f t=1", 6},
    {"swap", SPILLING "sp=1f", "t=551f S1f=f100f", 1},
    {"dup2", SPILLING "sp=1e", "@800=0,0,55,1 data_pointer=804 sp=0 S1f=f100f S0=551e a=f100f", 9},
    {"dup2", SPILLING "sp=1f",
     "@800=0,0,55,1,0,0,55,2 data_pointer=808 sp=1 S0=f100f S1=551f a=f100f", 14},
    {"invokevirtual 02 00", SPILLING "rp=1f",
     "@a00=0,0,77,1 return_pointer=a04 rp=0 R0=103 a=0 next=200", 8},
    {"iconst_1", SPILLING "spilling=0 sp=1f", "sp=0 S0=f100f t=1", 1},
};

static const struct scenario fills[] = {
    {"pop", SPILLING "data_pointer=804 sp=2", "sp=1 t=5502", 1},
    {"pop", SPILLING "data_pointer=804 sp=1 @800=12,34,56,78",
     "data_pointer=800 sp=0 S1=12345678 t=12345678", 6},
    {"iadd", SPILLING "data_pointer=808 sp=2 t=5 @800=0,0,0,1,0,0,0,2",
     "data_pointer=800 sp=1 S1=1 S2=2 t=7", 11},
    {"return", SPILLING "return_pointer=a04 rp=1 @a00=0,0,2,0",
     "return_pointer=a00 rp=0 R1=200 next=200", 7},
    {"iload_2", SPILLING "return_pointer=a08 rp=3 @a00=0,0,0,a,0,0,0,b",
     "return_pointer=a00 R1=a R2=b stack=a", 11},
    {"pushr", SPILLING "data_pointer=804 sp=1 rp=1f @800=0,0,0,9",
     "data_pointer=800 sp=0 S1=9 t=9 @a00=0,0,77,1 return_pointer=a04 rp=0 R0=f100f", 11},
    {"setrp", SPILLING "stack=5", "stack= rp=5", 1},
};

static const struct scenario locals[] = {
    {"iload 05", SPILLING, "stack=771b", 2},
    {"iload 21", SPILLING "return_pointer=a04 rp=3", "stack=7702", 3},
    {"iload 02", SPILLING "return_pointer=a04 rp=3 @a00=0,0,0,a", "return_pointer=a00 R1=a stack=a",
     7},
    {"iload 02", SPILLING "return_pointer=a08 rp=4 @a04=0,0,0,b", "return_pointer=a04 R2=b stack=b",
     8},
    {"istore 00", SPILLING "return_pointer=a04 rp=2 stack=9", "stack= R2=9", 3},
    {"iinc 00 01", SPILLING "return_pointer=a04 rp=2", "R2=7703 a=0", 4},
    {"ret 00", SPILLING "return_pointer=a04 rp=2 R2=200", "next=200", 3},
    {"iload 1f", SPILLING "return_pointer=a04 rp=2", TRAPPED "trap_cause=4 rp=3 R3=100", 3},
};

static const struct scenario flushes[] = {
    {"iconst_1", SPILLING "flush_data=1 sp=2",
     "flush_data=0 @800=0,0,55,1,0,0,55,2 data_pointer=808 sp=3 S3=f100f t=1", 12},
    {"iconst_1", SPILLING "flush_data=1 flush_returns=1 rp=1",
     "flush_data=0 flush_returns=0 @a00=0,0,77,1 return_pointer=a04 stack=1", 8},
    {"pop", SPILLING "flush_data=1 sp=1", "flush_data=0 @800=0,0,55,1 sp=0 t=5501", 12},
    {"nop dup", SPILLING "flush_data=1 sp=2", "next=101", 1},
    {"iconst_1", "flush_data=1 flush_returns=1", "stack=1", 1},
};

static const struct scenario limits[] = {
    {"iconst_1", SPILLING "trap_mask=1 data_pointer=900 sp=1f",
     TRAPPED "trap_saved_mask=1 trap_cause=1 returns=100", 3},
    {"iconst_1", SPILLING "trap_mask=1 data_pointer=980 sp=1f",
     TRAPPED "trap_saved_mask=1 trap_cause=1 returns=100", 3},
    {"iconst_1", SPILLING "trap_mask=1 data_pointer=8fc sp=1e",
     "@8fc=0,0,55,0 data_pointer=900 sp=1f S1f=f100f t=1", 6},
    {"iconst_1", SPILLING "trap_mask=6 data_pointer=900 sp=1f",
     "@900=0,0,55,1 data_pointer=904 sp=0 S0=f100f t=1", 6},
    {"pop", SPILLING "trap_mask=2", TRAPPED "trap_saved_mask=2 trap_cause=2 returns=100", 3},
    {"halt", SPILLING "trap_mask=2", TRAPPED "trap_saved_mask=2 trap_cause=2 returns=100", 3},
    {"pop", SPILLING "trap_mask=5", "data_pointer=7fc S0=cfcfcfcf t=cfcfcfcf sp=1f", 6},
    {"pop", SPILLING "trap_mask=2 data_pointer=0 @1ffc=1,2,3,4",
     "data_pointer=1fffffc S0=1020304 t=1020304 sp=1f", 6},
    {"invokevirtual 02 00", SPILLING "trap_mask=7 return_pointer=b00 rp=1f",
     TRAPPED "trap_saved_mask=7 trap_cause=3 @b00=0,0,77,1 return_pointer=b04 rp=0 R0=100", 8},
    {"return", SPILLING "trap_mask=2", TRAPPED "trap_saved_mask=2 trap_cause=4 returns=100", 3},
    {"pushr", SPILLING "trap_mask=3 return_pointer=b00 rp=1f",
     TRAPPED "trap_saved_mask=3 trap_cause=2 @b00=0,0,77,1 return_pointer=b04 rp=0 R0=100", 8},
};

#define TIMER_IRQ   "trap_vector=400 trap_mask=4 irq_enable=2 "
#define INTERRUPTED TRAPPED "trap_saved_mask=4 trap_cause=5 irq=1 timer_pending=1 returns=100 "

static const struct scenario traps[] = {
    {"trap", "trap_vector=400 trap_mask=5 trap_cause=3", TRAPPED "trap_saved_mask=5 returns=101",
     2},
    {"reti", "trap_saved_mask=3 returns=200", "trap_mask=3 returns= next=200", 2},
    {"iconst_1", TIMER_IRQ "timer_pending=1 irq=1", INTERRUPTED, 3},
    {"de", TIMER_IRQ "timer_pending=1 irq=1", INTERRUPTED, 3},
    {"iconst_1", TIMER_IRQ "timer_pending=1 irq=1 trap_mask=3", "stack=1", 1},
    {"nop dup", TIMER_IRQ "timer_pending=1 irq=1", "next=101", 1},
    {"trap", TIMER_IRQ "timer_pending=1 irq=1", TRAPPED "trap_saved_mask=4 returns=101", 2},
    {"get", TIMER_IRQ "rx_valid=0 timer_period=64 timer_due=2", INTERRUPTED "timer_due=66", 7},
    {"iconst_1", SPILLING TIMER_IRQ "sp=1f timer_period=64",
     INTERRUPTED "timer_due=64 @800=0,0,55,1 data_pointer=804", 8},
    {"idiv dup", TIMER_IRQ "serial stack=6,3 timer_pending=1", "irq=1 stack=2 next=101", 35},
};

static const struct scenario ports[] = {
    {"ioload", "stack=8 trap_vector=1234", "stack=1234 a=8", 2},
    {"ioload", "stack=10008 trap_vector=1234 bus_wait=-1", "stack=1234 a=10008", 2},
    {"ioload", "stack=ff bus_reply=9 bus_wait=-1", "stack=0 a=ff", 2},
    {"ioload", "stack=28 trap_vector=1234", "stack=0 a=28", 2},
    {"iostore", "stack=1,12345,8", "stack=1 trap_vector=2345 a=8", 2},
    {"iostore", "stack=1,12345,88", "stack=1 a=88", 2},
    {"ioload", "stack=108 trap_vector=1234 bus_reply=89abcdef", "stack=89abcdef a=108", 2},
    {"ioload", "stack=100 bus_reply=7 bus_wait=7", "stack=7 a=100", 4},
    {"iostore", "stack=1,5,108 bus_wait=2", "stack=1 a=108", 3},
};

#define SCENARIO_TEST(scenarios)                                                                   \
    static void test_##scenarios(void **state)                                                     \
    {                                                                                              \
        CHECK_SCENARIOS(*state, scenarios);                                                        \
    }

SCENARIO_TEST(spills)
SCENARIO_TEST(fills)
SCENARIO_TEST(locals)
SCENARIO_TEST(flushes)
SCENARIO_TEST(limits)
SCENARIO_TEST(traps)
SCENARIO_TEST(ports)

static void test_each_port_keeps_its_bits(void **state)
{
    static const uint32_t kept[32] = {
        1,      3,      0x1fffffc, 0x1ffff80, 0x1ffff80, 0x1fffffc,  0x1ffff80, 0x1ffff80,
        0xffff, 7,      7,         7,         [17] = 15, UINT32_MAX, 0,         0xffff,
        0xffff, 0xffff, 0xffff,    0,         0xffff,    0xffff,     1,
    };
    for (uint32_t port = 0; port < ARRAY_LENGTH(kept); port++) {
        char before[64];
        snprintf(before, sizeof before, "stack=%x,-1,%x", port, port);
        const struct machine *const machine = rig_load(*state, "iostore ioload", before);
        rig_run(*state, 4);
        assert_int_equal(machine->registers.t, kept[port]);
    }
}

static void test_a_transfer_moves_one_byte_in_each_clock(void **state)
{
    static const uint32_t merged[] = {0x12005501, 0x12345501, 0x12345601, 0x12345678};
    struct clock_record record;
    rig_load(*state, "pop", SPILLING "data_pointer=804 sp=1 @800=12,34,56,78");
    rig_tick(*state, &record);
    assert_true(record.stalled && record.addr == 0x101 && !record.data_write.enable);
    for (uint32_t byte = 0; byte < 4; byte++) {
        rig_tick(*state, &record);
        assert_true(record.stalled && !record.we && !record.fetch);
        assert_int_equal(record.before.transfer, TRANSFER_FILL_DATA);
        assert_int_equal(record.addr, 0x800 + byte);
        assert_int_equal(record.data_write.index, 1);
        assert_int_equal(record.data_write.value, merged[byte]);
    }
}

/* The RTL reads that cell a clock ahead, and so must find it during the load itself. */
static void test_a_spill_goes_on_from_a_loaded_state(void **state)
{
    static const uint8_t cell[] = {0x12, 0x34, 0x56, 0x78};
    struct clock_record record;
    rig_load(*state, "nop", SPILLING);
    rig_load(*state, "iconst_1", SPILLING "data_pointer=87c sp=1e S0=12345678 transfer=1");
    for (uint32_t byte = 0; byte < sizeof cell; byte++) {
        rig_tick(*state, &record);
        assert_true(record.stalled && record.we);
        assert_int_equal(record.addr, 0x87c + byte);
        assert_int_equal(record.data, cell[byte]);
    }
}

static void test_the_device_bus_shows_a_request_until_it_is_ready(void **state)
{
    const struct bus_activity expected[] = {
        {0},
        {.write_data = 5, .port = 0x108, .request = BUS_WRITE},
        {.write_data = 5, .port = 0x108, .request = BUS_WRITE, .ready = true},
        {0},
        {.reply = 9, .port = 0x200, .request = BUS_READ, .ready = true},
    };
    rig_load(*state, "iostore ioload", "stack=200,5,30108 bus_wait=2 bus_reply=9");
    for (size_t clock = 0; clock < ARRAY_LENGTH(expected); clock++) {
        struct clock_record record;
        rig_tick(*state, &record);
        assert_memory_equal(&record.bus, &expected[clock], sizeof record.bus);
    }
}

/* Sums 1 to 60 by recursion, which takes both stacks 61 deep. */
#define DEEP_SUM                                                                                   \
    "invokevirtual 01 04 ext dup ifeq 01 0f dup iconst_1 isub invokevirtual 01 04 iadd return"

static void test_a_deep_recursion_is_right_and_is_measured(void **state)
{
    const struct machine *const machine =
        rig_load(*state, DEEP_SUM, SPILLING "trap_mask=3 stack=3c");
    assert_int_equal(rig_run(*state, 100000), STOP_HALT);
    assert_int_equal(machine->registers.t, 60 * 61 / 2);
    assert_int_equal(machine->meters.data.depth, 1);
    assert_int_equal(machine->meters.data.high, 62);
    assert_int_equal(machine->meters.returns.high, 61);
}

static void test_the_depths_follow_the_pointers_in_ram(void **state)
{
    const struct machine *machine = rig_load(*state, "iostore", SPILLING "stack=880,2");
    rig_run(*state, 2);
    assert_int_equal(machine->meters.data.depth, 32);

    machine =
        rig_load(*state, "setsp setrp", SPILLING "data_pointer=880 return_pointer=a84 stack=3");
    rig_run(*state, 2);
    assert_int_equal(machine->meters.data.depth, 34);
    assert_int_equal(machine->meters.returns.depth, 35);
}

static void test_a_reset_turns_everything_off_and_leaves_the_inputs(void **state)
{
    struct engine_rig *const rig = *state;
    const struct machine *const machine =
        rig_load(rig, "dup", SPILLING TIMER_IRQ "sp=1f timer_period=9 gpio_dir=3 gpio_in=5");
    rig_run(rig, 3);
    rig->engine->ops->reset(rig->engine);
    assert_memory_equal(&machine->control, &(struct control){0}, sizeof machine->control);
    assert_memory_equal(&machine->devices, &(struct devices){0}, sizeof machine->devices);
    assert_int_equal(machine->registers.transfer + machine->registers.irq, 0);
    assert_int_equal(machine->inputs.gpio, 5);
}

/* The rig's machine cannot grow, so this one starts engines of its own. */
static void test_stacks_may_lie_at_the_end_of_the_largest_ram(void **state)
{
    engine_factory *const factories[] = {lockstep_engine_create, fast_engine_create_eager};
    const struct machine *const small =
        rig_load(*state, DEEP_SUM,
                 SPILLING "stack=3c data_pointer=ffff80 data_floor=ffff80 "
                          "return_pointer=aaaa80 return_floor=aaaa80");
    for (size_t i = 0; i < ARRAY_LENGTH(factories); i++) {
        struct machine *const machine =
            machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MAX});
        assert_non_null(machine);
        machine_copy(machine, small);
        machine->config.ram_size = RAM_SIZE_MAX;
        struct error error;
        struct engine *const engine = factories[i](machine, &error);
        assert_non_null(engine);
        assert_int_equal(engine->ops->run(engine, 100000), STOP_HALT);
        assert_int_equal(machine->registers.t, 60 * 61 / 2);
        assert_int_equal(machine->ram[0xffff87], 60);
        assert_int_equal(machine->ram[0xaaaa83], 0x03);
        engine->ops->destroy(engine);
        free(machine);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_spills),
        cmocka_unit_test(test_fills),
        cmocka_unit_test(test_locals),
        cmocka_unit_test(test_flushes),
        cmocka_unit_test(test_limits),
        cmocka_unit_test(test_traps),
        cmocka_unit_test(test_ports),
        cmocka_unit_test(test_each_port_keeps_its_bits),
        cmocka_unit_test(test_a_transfer_moves_one_byte_in_each_clock),
        cmocka_unit_test(test_a_spill_goes_on_from_a_loaded_state),
        cmocka_unit_test(test_the_device_bus_shows_a_request_until_it_is_ready),
        cmocka_unit_test(test_a_deep_recursion_is_right_and_is_measured),
        cmocka_unit_test(test_the_depths_follow_the_pointers_in_ram),
        cmocka_unit_test(test_a_reset_turns_everything_off_and_leaves_the_inputs),
    };
    const struct CMUnitTest tests_with_rtl[] = {
        cmocka_unit_test(test_stacks_may_lie_at_the_end_of_the_largest_ram),
    };
    return test_every_engine(tests, ARRAY_LENGTH(tests)) |
           test_rtl_engine(tests_with_rtl, ARRAY_LENGTH(tests_with_rtl));
}
