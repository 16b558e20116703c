/* The machine beyond single opcodes: power-up, reset, RAM sizes, wraps, stalls and stopping. */
#include <stdio.h>
#include <stdlib.h>

#include "engine_rig.h"
#include "verify/machine_diff.h"

static const struct registers registers_at_reset = {.inptr = 0x1000, .outptr = 0x1400};

static void test_clock_0_is_a_nop_that_fetches_address_0(void **state)
{
    struct engine_rig *const rig = *state;
    struct machine *const machine = rig->state.machine;
    struct machine *const fresh = machine_create(&(struct machine_config){.ram_size = 8192});
    assert_non_null(fresh);
    machine_copy(machine, fresh);
    free(fresh);
    machine->ram[0] = OP_ICONST_5;
    rig->engine->ops->reload(rig->engine);

    struct clock_record record;
    rig_tick(rig, &record);
    const struct clock_record expected = {
        .before = registers_at_reset, .data = OP_ICONST_5, .fetch = true};
    assert_memory_equal(&record, &expected, sizeof record);
    rig_run(rig, 1);
    assert_int_equal(machine->registers.t, 5);
}

static void check_reset_after(struct engine_rig *rig, const char *code, const char *before,
                              uint64_t clocks)
{
    struct machine *const machine = rig_load(rig, code, before);
    rig_run(rig, clocks);
    struct machine *const expected = machine_clone(machine);
    expected->registers = registers_at_reset;
    expected->meters.instruction_cycle = clocks;
    expected->meters.instruction_address = 0;
    expected->meters.instruction_code = OP_NOP;
    expected->meters.data.depth = 0;
    expected->meters.returns.depth = 0;

    rig->engine->ops->reset(rig->engine);
    rig_run(rig, 0);
    assert_true(machines_equal(machine, expected));
    free(expected);

    /* Address 0 holds ext. */
    assert_int_equal(rig_run(rig, 100), STOP_HALT);
    assert_int_equal(machine->cycle, clocks + 2);
    assert_int_equal(machine->registers.p, 1);
}

static void test_reset_in_any_clock_restores_the_registers_and_nothing_else(void **state)
{
    const char *const before = "buffer stack=200,11223344 returns=5 less=1 inptr=9 outptr=300";
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        const struct opcode_info *const info = isa_info(code);
        for (uint32_t clocks = 0; info != NULL && clocks <= info->clocks; clocks++) {
            check_reset_after(*state, info->name, before, clocks);
        }
    }
}

static void test_reset_ends_a_stall_and_an_illegal_stop(void **state)
{
    check_reset_after(*state, "get", "rx_valid=0", 5);
    check_reset_after(*state, "put", "tx_ready=0", 5);
    check_reset_after(*state, "idiv", "serial stack=7,2", 20);
    check_reset_after(*state, "fe", "", 1);
}

static void test_reset_leaves_half_a_store_as_it_is(void **state)
{
    struct engine_rig *const rig = *state;
    const struct machine *const machine = rig_load(rig, "iastore", "stack=200,11223344");
    rig_run(rig, 3);
    rig->engine->ops->reset(rig->engine);
    rig_run(rig, 100);
    assert_memory_equal(&machine->ram[0x200], "\x11\x22\xcf\xcf", 4);
}

static void test_reset_keeps_the_sum_that_iinc_has_just_made(void **state)
{
    struct engine_rig *const rig = *state;
    const struct machine *const machine = rig_load(rig, "iinc 00 05", "returns=10");
    rig->engine->ops->run(rig->engine, 2);
    rig->engine->ops->reset(rig->engine);
    rig_run(rig, 100);
    assert_int_equal(machine->return_stack[1], 0x15);
}

static void test_a_division_after_a_reset_starts_afresh(void **state)
{
    struct engine_rig *const rig = *state;
    /* From address 0: bipush 100, bipush 7, idiv. */
    const struct machine *const machine =
        rig_load(rig, "irem", "serial stack=-1234,5 @0=10,64,10,07,6c");
    rig_run(rig, 20);
    rig->engine->ops->reset(rig->engine);
    assert_int_equal(rig_run(rig, 100), STOP_HALT);
    assert_int_equal(machine->registers.t, 14);
    assert_int_equal(machine->cycle, 20 + 1 + 2 + 2 + 35 + 1);
}

/* In `before` and `after`, each %1$x stands for the RAM size plus `offset`. */
static void check_at_every_ram_size(struct engine_rig *rig, struct scenario scenario,
                                    int32_t offset)
{
    for (uint32_t size = 8 * 1024; size <= 128 * 1024; size *= 2) {
        char before[128];
        char after[128];
        const int length = snprintf(before, sizeof before, "ram=%x ", size);
        snprintf(before + length, sizeof before - length, scenario.before, size + offset);
        snprintf(after, sizeof after, scenario.after, size + offset);
        check_scenarios(rig, &(struct scenario){scenario.code, before, after, scenario.clocks}, 1);
    }
}

static void test_data_addresses_wrap_at_the_ram_size(void **state)
{
    static const struct scenario at_the_last_byte[] = {
        {"baload", "stack=-1 @%1$x=11", "stack=11 a=-1", 3},
        {"iaload", "stack=-1 @%1$x=11 @0=22,33,44", "stack=11223344 a=2", 6},
        {"iastore", "stack=-1,11223344", "stack= @%1$x=11 @0=22,33,44 a=2", 6},
        {"sastore", "stack=-1,1122", "stack= @%1$x=11 @0=22 a=0", 4},
        {"get", "buffer inptr=-1 @%1$x=11", "stack=11 a=-1 inptr=0", 3},
        {"put", "buffer outptr=-1 stack=11", "stack= @%1$x=11 a=-1 outptr=0", 3},
    };
    static const struct scenario past_the_end = {"bastore", "stack=%1$x,11", "stack= @0=11 a=%1$x",
                                                 3};
    for (size_t i = 0; i < ARRAY_LENGTH(at_the_last_byte); i++) {
        check_at_every_ram_size(*state, at_the_last_byte[i], -1);
    }
    check_at_every_ram_size(*state, past_the_end, 0);
}

/* 11 is sipush. */
static void test_p_keeps_its_high_bits_and_wraps_at_32(void **state)
{
    static const struct scenario across_the_end = {"return", "returns=-1 @%1$x=11 @0=22,33",
                                                   "returns= stack=2233 next=2", 5};
    static const struct scenario call_from_above = {"return", "returns=89a00200 @200=b6,03,00",
                                                    "returns=89a00203 a=0 next=300", 5};
    check_at_every_ram_size(*state, across_the_end, -1);
    check_at_every_ram_size(*state, call_from_above, 0);
}

static void test_the_33rd_push_overwrites_the_first(void **state)
{
    /* The loop pushes 32, 31 ... 0 over t, and so fills every slot and then one of them again. */
    const struct machine *const machine = rig_load(*state, "dupr donext 01 00", "returns=20");
    assert_int_equal(rig_run(*state, 1000), STOP_HALT);
    assert_int_equal(machine->registers.sp, 1);
    assert_int_equal(machine->data_stack[1], 1);
    assert_int_equal(machine->data_stack[2], 32);
    assert_int_equal(machine->data_stack[0], 2);
}

static void test_an_empty_stack_wraps_downwards(void **state)
{
    static const struct scenario scenarios[] = {
        {"pop2", "floor=0 S0=7 S1f=8", "t=8 sp=1e", 2},
        {"popr popr", "floor=0 R0=7 R1f=8", "stack=7,8 rp=1e", 2},
    };
    CHECK_SCENARIOS(*state, scenarios);
}

static void test_stalls_count_and_change_nothing(void **state)
{
    static const struct scenario scenarios[] = {
        {"get", "stack=9 rx_valid=0", "next=100", 40},
        {"put", "stack=9 tx_ready=0", "next=100", 40},
        {"get", "rx_valid=100 rx_data=40", "stack=49", 11},
        {"put", "stack=9 tx_ready=100", "stack=", 11},
        {"get clocks", "rx_valid=100 rx_data=40", "stack=49,b,0 a=0", 13},
        {"idiv clocks", "serial stack=7,2", "stack=3,23,0 a=0", 37},
        {"get", "buffer rx_valid=0 @1000=61", "stack=61 a=1000 inptr=1001", 3},
        {"put", "buffer tx_ready=0 stack=61", "stack= @1400=61 a=1400 outptr=1401", 3},
    };
    CHECK_SCENARIOS(*state, scenarios);
}

static void test_a_stopped_machine_takes_no_more_clocks(void **state)
{
    const struct machine *machine = rig_load(*state, "nop halt", "stack=1207");
    assert_int_equal(rig_run(*state, 100), STOP_HALT);
    assert_int_equal(rig_run(*state, 100), STOP_HALT);
    assert_int_equal(machine->cycle, 2);
    assert_int_equal(machine_exit_status(machine), 7);

    machine = rig_load(*state, "ext", "stack=7");
    assert_int_equal(rig_run(*state, 100), STOP_HALT);
    assert_int_equal(machine_exit_status(machine), 0);

    machine = rig_load(*state, "fe", "");
    assert_int_equal(rig_run(*state, 100), STOP_ILLEGAL);
    assert_int_equal(rig_run(*state, 100), STOP_ILLEGAL);
    assert_int_equal(machine->cycle, 1);
}

static void test_run_returns_before_each_clock_that_uses_the_port(void **state)
{
    static const char *const programs[] = {"nop get", "nop put", "nop poll", "nop host"};
    struct engine_rig *const rig = *state;
    for (size_t i = 0; i < ARRAY_LENGTH(programs) * 2; i++) {
        const struct machine *const machine = rig_load(rig, programs[i / 2], i % 2 ? "buffer" : "");
        assert_int_equal(rig->engine->ops->run(rig->engine, 100), STOP_PORT);
        assert_int_equal(rig->engine->ops->run(rig->engine, 100), STOP_PORT);
        assert_int_equal(machine->cycle, 1);
    }
}

static void test_run_can_stop_and_go_on_in_any_clock(void **state)
{
    const char *const code = "dup iaload iconst_3 idiv dup_x1 iastore sipush 02 00 donext 01 00";
    const char *const before = "serial stack=200 returns=2";
    const uint64_t total = 3 * (1 + 6 + 1 + 35 + 2 + 6 + 3 + 3) + 1;

    const struct machine *const machine = rig_load(*state, code, before);
    assert_int_equal(rig_run(*state, 1000), STOP_HALT);
    assert_int_equal(machine->cycle, total);
    struct machine *const in_one_go = machine_clone(machine);

    for (uint64_t pause = 0; pause < total; pause++) {
        rig_load(*state, code, before);
        assert_int_equal(rig_run(*state, pause), STOP_LIMIT);
        assert_int_equal(machine->cycle, pause);
        rig_run(*state, 1000);
        assert_true(machines_equal(machine, in_one_go));
    }
    free(in_one_go);
}

/* No engine is ticked once it has stopped, but the clock of a real core runs on. */
static void test_a_stopped_core_stands_still_under_its_clock(void **state)
{
    static const char *const programs[] = {"dup ext dup", "dup halt dup", "dup fe dup"};
    for (size_t i = 0; i < ARRAY_LENGTH(programs); i++) {
        const struct machine *const machine = rig_load(*state, programs[i], "stack=7");
        const enum stop stop = rig_run(*state, 100);
        struct machine *const stopped = machine_clone(machine);
        for (int clock = 0; clock < 10; clock++) {
            struct clock_record record;
            assert_int_equal(rig_tick(*state, &record), stop);
        }
        rig_run(*state, 0);
        assert_true(machines_equal(machine, stopped));
        free(stopped);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_clock_0_is_a_nop_that_fetches_address_0),
        cmocka_unit_test(test_reset_in_any_clock_restores_the_registers_and_nothing_else),
        cmocka_unit_test(test_reset_ends_a_stall_and_an_illegal_stop),
        cmocka_unit_test(test_reset_leaves_half_a_store_as_it_is),
        cmocka_unit_test(test_reset_keeps_the_sum_that_iinc_has_just_made),
        cmocka_unit_test(test_a_division_after_a_reset_starts_afresh),
        cmocka_unit_test(test_data_addresses_wrap_at_the_ram_size),
        cmocka_unit_test(test_p_keeps_its_high_bits_and_wraps_at_32),
        cmocka_unit_test(test_the_33rd_push_overwrites_the_first),
        cmocka_unit_test(test_an_empty_stack_wraps_downwards),
        cmocka_unit_test(test_stalls_count_and_change_nothing),
        cmocka_unit_test(test_a_stopped_machine_takes_no_more_clocks),
        cmocka_unit_test(test_run_returns_before_each_clock_that_uses_the_port),
        cmocka_unit_test(test_run_can_stop_and_go_on_in_any_clock),
    };
    const struct CMUnitTest core_tests[] = {
        cmocka_unit_test(test_a_stopped_core_stands_still_under_its_clock),
    };
    const int status = test_every_engine(tests, ARRAY_LENGTH(tests));
    return test_rtl_engine(core_tests, ARRAY_LENGTH(core_tests)) | status;
}
