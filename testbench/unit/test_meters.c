/* The meters of engine/meters.h, which every engine keeps exactly. */
#include "engine_rig.h"

static const struct meters *run_to_the_end(void **state, const char *code, const char *before)
{
    const struct machine *const machine = rig_load(*state, code, before);
    assert_int_equal(rig_run(*state, 10000), STOP_HALT);
    return &machine->meters;
}

static void test_instructions_are_opcodes_fetched_without_closing_nops(void **state)
{
    /* The first opcode has been fetched already, and the last one is the ext. */
    assert_int_equal(run_to_the_end(state, "nop baload put ldi 0 0 0 0", "")->instructions, 4);
    assert_int_equal(run_to_the_end(state, "nop donext 01 00", "returns=9")->instructions, 20);
    assert_int_equal(run_to_the_end(state, "idiv get", "serial rx_valid=-1")->instructions, 2);
}

static void test_the_instruction_in_progress_includes_its_closing_nop(void **state)
{
    static const struct {
        uint64_t first_cycle;
        uint32_t address;
        uint8_t code;
    } after_clock[] = {
        {1, 0x101, OP_BALOAD}, {1, 0x101, OP_BALOAD}, {1, 0x101, OP_BALOAD}, {4, 0x102, OP_BIPUSH},
        {4, 0x102, OP_BIPUSH}, {6, 0x104, OP_EXT},    {6, 0x104, OP_EXT},
    };
    for (uint64_t clock = 0; clock < ARRAY_LENGTH(after_clock); clock++) {
        const struct machine *const machine = rig_load(*state, "nop baload bipush 07", "");
        rig_run(*state, clock + 1);
        assert_int_equal(machine->meters.instruction_cycle, after_clock[clock].first_cycle);
        assert_int_equal(machine->meters.instruction_address, after_clock[clock].address);
        assert_int_equal(machine->meters.instruction_code, after_clock[clock].code);
        assert_int_equal(machine_at_instruction_start(machine),
                         clock == 0 || clock == 3 || clock == 5);
    }
}

static void test_the_instruction_address_is_masked(void **state)
{
    assert_int_equal(run_to_the_end(state, "return", "returns=ffffe234")->instruction_address,
                     0x234);
}

static void test_high_water_marks_outlast_the_entries(void **state)
{
    const struct meters *const meters =
        run_to_the_end(state, "dup dup dup pushr pushr popr pop2", "");
    assert_int_equal(meters->data.depth, 0);
    assert_int_equal(meters->data.high, 3);
    assert_int_equal(meters->returns.depth, 1);
    assert_int_equal(meters->returns.high, 2);
}

static void test_a_call_that_returns_at_once_is_measured(void **state)
{
    const struct meters *const meters = run_to_the_end(state, "invokevirtual 02 00", "@200=b1");
    assert_int_equal(meters->returns.depth, 0);
    assert_int_equal(meters->returns.high, 1);
}

static void test_depths_go_below_zero(void **state)
{
    const struct meters *const meters = run_to_the_end(state, "popr pop2 pop2", "");
    assert_int_equal(meters->data.depth, -3);
    assert_int_equal(meters->data.high, 1);
    assert_int_equal(meters->returns.depth, -1);
    assert_int_equal(meters->returns.high, 0);
}

static void test_the_34th_data_entry_is_the_overflow(void **state)
{
    const struct meters *meters = run_to_the_end(state, "dup dup", "floor=1f");
    assert_int_equal(meters->data.high, 33);
    assert_int_equal(meters->data.overflow_address, 0);

    meters = run_to_the_end(state, "dup dup bipush 07 dup pop2 dup2 dup", "floor=1f");
    assert_int_equal(meters->data.depth, 36);
    assert_int_equal(meters->data.overflow_address, 0x102);
}

static void test_the_33rd_return_entry_is_the_overflow(void **state)
{
    const struct meters *meters = run_to_the_end(state, "pushr", "floor=1f");
    assert_int_equal(meters->returns.high, 32);
    assert_int_equal(meters->returns.overflow_address, 0);

    meters = run_to_the_end(state, "pushr invokevirtual 01 04 pushr", "floor=1f");
    assert_int_equal(meters->returns.depth, 34);
    assert_int_equal(meters->returns.overflow_address, 0x101);
}

static void test_setting_a_pointer_puts_its_depth_in_range(void **state)
{
    const struct meters *meters = run_to_the_end(state, "dup dup bipush 22 setsp", "floor=1f");
    assert_int_equal(meters->data.depth, 2);
    assert_int_equal(meters->data.high, 34);

    meters = run_to_the_end(state, "popr iconst_m1 setrp", "");
    assert_int_equal(meters->returns.depth, 31);
    assert_int_equal(meters->returns.high, 31);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_instructions_are_opcodes_fetched_without_closing_nops),
        cmocka_unit_test(test_the_instruction_in_progress_includes_its_closing_nop),
        cmocka_unit_test(test_the_instruction_address_is_masked),
        cmocka_unit_test(test_high_water_marks_outlast_the_entries),
        cmocka_unit_test(test_a_call_that_returns_at_once_is_measured),
        cmocka_unit_test(test_depths_go_below_zero),
        cmocka_unit_test(test_the_34th_data_entry_is_the_overflow),
        cmocka_unit_test(test_the_33rd_return_entry_is_the_overflow),
        cmocka_unit_test(test_setting_a_pointer_puts_its_depth_in_range),
    };
    return test_every_engine(tests, ARRAY_LENGTH(tests));
}
