/* The fast engine's translations: that they are made, and dropped or left when they must be. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "engine_rig.h"

#include "engine/fast/fast.h"
#include "engine/fast/x86_compiler.h"
#include "engine/model/model.h"
#include "verify/machine_diff.h"

enum {
    LONG_RUN = 100 * 1000
};

static struct scenario_state subject;
static struct machine *machine;
static struct machine *reference;
static struct machine *earlier;
static struct engine *engine;
static struct watches watches;
static engine_factory *create_eager; /* the tests run once with each back end */

static int finish(void **state)
{
    engine->ops->destroy(engine);
    watches = (struct watches){0};
    return 0;
}

/* The code lies at 0x100. */
static void start(engine_factory *create, const char *code, const char *changes)
{
    struct error error;
    scenario_state_init(&subject, (struct stack_floors){0}, code, changes);
    machine_copy(reference, machine);
    engine = create(machine, &error);
    assert_non_null(engine);
}

/* Wherever the engine stops, the model must agree. */
static enum stop run(uint64_t clocks)
{
    const enum stop stop = engine->ops->run(engine, machine->cycle + clocks);
    model_run(reference, machine->cycle);
    if (!machines_equal(machine, reference)) {
        struct buffer text = {0};
        machines_describe_differences(machine, "fast", reference, "model", &text);
        fail_msg("%.*s", (int)text.size, (const char *)text.bytes);
    }
    return stop;
}

static uint64_t translated_in(uint64_t clocks)
{
    const uint64_t before = fast_engine_translated_clocks(engine);
    assert_int_equal(run(clocks), STOP_LIMIT);
    return fast_engine_translated_clocks(engine) - before;
}

static void assert_runs_translated(void)
{
    assert_true(translated_in(LONG_RUN) > LONG_RUN * 9 / 10);
}

static void reload(void)
{
    machine_copy(reference, machine);
    engine->ops->reload(engine);
}

/* With a new engine, which holds no grudge against code that has changed. */
static void start_over(void)
{
    struct error error;
    engine->ops->destroy(engine);
    engine = create_eager(machine, &error);
    machine_copy(reference, machine);
}

static void test_a_short_run_translates_nothing_and_a_long_one_nearly_all(void **state)
{
    start(fast_engine_create, "iconst_1 iadd goto 01 00", "");
    assert_int_equal(translated_in(LONG_RUN), 0);
    run(UINT64_C(2) * LONG_RUN);
    assert_runs_translated();
}

static void test_it_stops_exactly_after_any_number_of_clocks(void **state)
{
    start(create_eager,
          "iconst_1 iadd dup2 dup_x2 pop if_icmplt 01 09 nop invokevirtual 01 10 goto 01 00 nop "
          "dup iconst_3 iand ifeq 01 1a dup iaload pop nop return",
          "stack=1,2,40");
    for (uint64_t clocks = 1; clocks < 400; clocks++) {
        assert_int_equal(run(clocks), STOP_LIMIT);
    }
}

static void test_a_store_into_the_next_opcode_is_seen(void **state)
{
    /* Each turn flips the opcode after the store between iadd and isub. */
    start(create_eager,
          "iconst_5 sipush 01 0a dup baload iconst_4 ixor bastore nop iadd ineg goto 01 00", "");
    run(LONG_RUN);
}

static void test_a_hot_store_that_reaches_code_is_seen(void **state)
{
    /* Fills memory with ext from 0x1000 down, and so in the end its own goto. */
    start(create_eager, "iconst_1 isub dup bipush cf bastore goto 01 00", "t=1000");
    assert_int_equal(run(LONG_RUN), STOP_HALT);
    assert_true(fast_engine_translated_clocks(engine) > 0);
}

static void test_data_beside_code_stays_translated(void **state)
{
    start(fast_engine_create_warm, "sipush 01 0b dup iaload iconst_1 iadd iastore goto 01 00", "");
    assert_runs_translated();
}

static void test_a_literal_that_is_rewritten_stays_translated(void **state)
{
    start(fast_engine_create_warm, "sipush 01 04 ldi 0 0 0 0 iconst_3 iadd iastore goto 01 00", "");
    run(LONG_RUN);
    assert_runs_translated();
}

static void test_a_goto_that_is_rewritten_stays_translated(void **state)
{
    /* Each turn aims the goto at the other of 0x10b and 0x30b. From both, ret leads back. */
    start(fast_engine_create_warm, "sipush 01 09 dup baload iconst_2 ixor bastore goto 01 0b ret 0",
          "returns=100 @30b=74,a9,0");
    run(LONG_RUN);
    assert_runs_translated();
}

static void test_a_rewritten_goto_that_fails_its_guard_leaves_its_own_high_byte_in_a(void **state)
{
    /* Each reply aims the goto at 0x10a or 0x30a, where the run stops before anything sets a. */
    start(create_eager, "dup dup sipush 01 08 swap bastore goto 01 0a host ret 0",
          "t=1 returns=100 @30a=d9,a9,0");
    struct pins pins = {.host_reply = 1};
    for (int turn = 0; turn < 200; turn++) {
        const uint64_t translated = fast_engine_translated_clocks(engine);
        assert_int_equal(run(LONG_RUN), STOP_PORT);
        assert_int_equal(machine->registers.a, pins.host_reply);
        assert_true(turn < 100 || fast_engine_translated_clocks(engine) > translated);

        pins.host_reply = turn % 3 == 0 ? 3 : 1;
        struct clock_record record;
        engine->ops->tick(engine, &pins, &record);
        machine_copy(reference, machine);
    }
}

/* Counts the calls that it answers, and declines each thousandth argument. */
static bool answer_with_next(void *context, uint32_t function, uint32_t argument, uint32_t *reply)
{
    if (argument % 1000 == 0) {
        return false;
    }
    ++*(uint32_t *)context;
    *reply = argument + function;
    return true;
}

static void test_each_host_call_is_answered_once_or_left_to_the_caller(void **state)
{
    start(fast_engine_create_warm, "iconst_1 host goto 01 00", "t=1");
    uint32_t answered = 0;
    uint32_t left = 0;
    const struct quick_host host = {answer_with_next, &answered};
    while (engine_run(engine, LONG_RUN, host) == STOP_PORT) {
        const struct pins pins = {.host_reply = machine->data_stack[machine->registers.sp] + 1};
        struct clock_record record;
        engine->ops->tick(engine, &pins, &record);
        left++;
    }
    assert_int_equal(machine->cycle, LONG_RUN);
    assert_true(left >= answered / 1000 && left < answered / 10);

    uint32_t calls = 0;
    while (model_run(reference, LONG_RUN) == STOP_PORT) {
        struct clock_record record;
        model_tick(reference, &(struct pins){.host_reply = ++calls + 1}, &record);
    }
    assert_int_equal(answered + left, calls);
    assert_true(machines_equal(machine, reference));

    /* The same traces, with no short cut. */
    assert_int_equal(run(LONG_RUN), STOP_PORT);
    assert_int_equal(answered + left, calls);
}

static void test_comparisons_with_constants_at_their_edges(void **state)
{
    static const uint32_t bounds[] = {0, 1, UINT32_MAX, INT32_MAX, (uint32_t)INT32_MIN};
    /* t goes round the 16 values about the bound, and is compared twice, the second time mirrored.
     */
    start(create_eager,
          "iinc 0 1 dupr bipush f iand bipush 8 isub ldi 0 0 0 0 dup_x1 iadd "
          "dup2 if_icmpeq 01 16 nop swap if_icmpeq 01 00 goto 01 00",
          "returns=0");
    for (size_t i = 0; i < ARRAY_LENGTH(bounds); i++) {
        for (uint8_t pair = 0; pair < 6 * 6; pair++) {
            for (int byte = 0; byte < 4; byte++) {
                machine->ram[0x10b + byte] = (uint8_t)(bounds[i] >> (24 - 8 * byte));
            }
            machine->ram[0x112] = OP_IF_ICMPEQ + pair % 6;
            machine->ram[0x117] = OP_IF_ICMPEQ + pair / 6;
            start_over();
            assert_true(translated_in(5000) > 0);
        }
    }
}

static void test_a_write_by_tick_is_seen(void **state)
{
    start(create_eager, "iconst_0 pop donext 01 00 bipush 7 pushr dup put goto 01 00",
          "buffer outptr=100 returns=100 stack=cf");
    assert_int_equal(run(LONG_RUN), STOP_PORT);
    while (machine->registers.code == OP_PUT) {
        struct clock_record record;
        engine->ops->tick(engine, &(struct pins){0}, &record);
    }
    machine_copy(reference, machine);
    assert_int_equal(run(LONG_RUN), STOP_HALT);
    assert_int_equal(machine->meters.instruction_address, 0x100);
}

static void test_reload_drops_changed_code_and_keeps_the_rest(void **state)
{
    start(fast_engine_create_warm, "bipush 1 iadd goto 01 00", "");
    run(LONG_RUN);
    machine->ram[0x106] ^= 1;
    reload();
    assert_true(translated_in(2000) > 0);

    machine->ram[0x101] = 2;
    reload();
    run(LONG_RUN);
}

static void test_reload_follows_the_config(void **state)
{
    start(create_eager, "sipush 2 0 iadd dup iaload iconst_3 idiv pop goto 01 00", "");
    run(LONG_RUN);
    machine->config.divider = DIVIDER_SERIAL;
    reload();
    run(LONG_RUN);
    machine->config.ram_size = RAM_SIZE_DEFAULT;
    reload();
    run(LONG_RUN);
}

static void test_high_water_marks_rise_again_after_going_back(void **state)
{
    start(create_eager, "dup dup pushr popr pop2 goto 01 00", "");
    machine_copy(earlier, machine);
    run(LONG_RUN);
    machine_copy(machine, earlier);
    reload();
    run(LONG_RUN);
}

static void test_stacks_that_keep_wrapping(void **state)
{
    start(create_eager, "dup dup pushr iconst_1 iadd goto 01 00", "");
    run(LONG_RUN);
    assert_true(machine->meters.data.high > DATA_STACK_CAPACITY);
    machine->ram[0x100] = OP_POPR;
    machine->ram[0x101] = OP_POPR;
    machine->ram[0x103] = OP_POP2;
    reload();
    run(LONG_RUN);
}

/* The second loop wraps the stack, and ends by making the first one count in twos. */
static void test_backing_off_ends_and_its_writes_are_seen(void **state)
{
    start(fast_engine_create_warm,
          "iconst_1 iadd donext 01 00 ldi 00 10 00 00 pushr pop dup donext 01 0b "
          "sipush 01 00 iconst_2 iconst_3 iadd bastore iconst_m1 pushr goto 01 00",
          "returns=10000");
    assert_runs_translated();
    run(UINT64_C(100) * LONG_RUN);
    assert_int_equal(machine->ram[0x100], OP_ICONST_2);
    assert_int_equal(translated_in(LONG_RUN), 0);
    run(UINT64_C(400) * LONG_RUN);
    assert_runs_translated();
}

static void test_setsp_brings_a_wrapped_depth_back(void **state)
{
    start(create_eager, "iconst_2 setsp pop donext 01 00 ext", "stack=1 returns=100");
    machine->meters.data.high = STACK_DEPTH;
    machine_copy(earlier, machine);
    for (int pass = 1; pass <= 4; pass++) {
        machine_copy(machine, earlier);
        machine->meters.data.depth -= pass == 4 ? STACK_DEPTH : 0;
        reload();
        assert_int_equal(run(LONG_RUN), STOP_HALT);
    }
}

static void test_a_store_to_another_address_of_the_same_byte(void **state)
{
    start(create_eager,
          "sipush 02 00 iaload iadd dup sipush 22 01 swap bastore sipush 02 00 iaload ixor "
          "goto 01 00",
          "t=1");
    assert_runs_translated();
}

static void test_cells_across_the_end_of_ram(void **state)
{
    start(create_eager,
          "iconst_1 iadd dup dup iastore dup iaload pushr dup saload popr pop2 "
          "bipush f iand sipush 1f f0 ior goto 01 00",
          "t=1ff0");
    run(LONG_RUN);
}

/* The program goes through the addresses from 0x1000, and the watch comes when it is hot. */
static void check_watch(const char *code, uint8_t kind)
{
    start(fast_engine_create_warm, code, "t=1000");
    run(5000);
    watches.address[0x1f03] = kind;
    engine->ops->set_watches(engine, &watches);
    const uint64_t before = fast_engine_translated_clocks(engine);
    assert_int_equal(run(LONG_RUN), STOP_WATCH);
    assert_int_equal(machine->registers.t, 0x1f00);
    assert_true(fast_engine_translated_clocks(engine) > before);

    engine->ops->set_watches(engine, NULL);
    assert_int_equal(run(1000), STOP_LIMIT);
}

static void test_a_write_watch(void **state)
{
    check_watch("iconst_1 iadd dup dup iastore goto 01 00", WATCH_WRITE);
}

static void test_a_read_watch(void **state)
{
    check_watch("iconst_1 iadd dup iaload pop goto 01 00", WATCH_READ);
}

static void test_breakpoints_in_hot_code(void **state)
{
    start(fast_engine_create_warm, "iconst_1 iadd ineg goto 01 00", "");
    assert_runs_translated();
    watches.address[0x102] = WATCH_EXECUTE;
    engine->ops->set_watches(engine, &watches);
    assert_int_equal(run(LONG_RUN), STOP_WATCH);
    assert_int_equal(machine->meters.instruction_address, 0x102);

    watches.address[0x102] = 0;
    watches.opcode[OP_IADD] = true;
    engine->ops->set_watches(engine, &watches);
    assert_int_equal(run(LONG_RUN), STOP_WATCH);
    assert_int_equal(machine->registers.code, OP_IADD);
}

static void test_a_full_cache_starts_afresh(void **state)
{
    start(create_eager, "", "ram=10000");
    static const uint8_t piece[] = {OP_DUP, OP_DUP, OP_IADD, OP_IALOAD, OP_IXOR};
    for (uint32_t address = 0; address < machine->config.ram_size; address++) {
        machine->ram[address] = address < 0xfff0 ? piece[address % sizeof piece] : OP_NOP;
    }
    machine->ram[0xfff0] = OP_GOTO;
    machine_reset(machine);
    reload();
    run(UINT64_C(4) * LONG_RUN);
}

static void test_division_by_constants(void **state)
{
    static const uint32_t divisors[] = {0,
                                        1,
                                        2,
                                        3,
                                        7,
                                        10,
                                        641,
                                        0x10000,
                                        0x40000001,
                                        INT32_MAX,
                                        (uint32_t)INT32_MIN,
                                        UINT32_MAX - 6,
                                        UINT32_MAX};
    /* The dividend jumps all over, from the most negative number on. */
    start(create_eager,
          "dupr ldi 0 0 0 0 dup2 idiv dup_x2 pop irem ixor iadd "
          "popr ldi 7f ff 13 57 iadd pushr goto 01 00",
          "stack=0 returns=80000000");
    for (size_t i = 0; i < ARRAY_LENGTH(divisors); i++) {
        for (int byte = 0; byte < 4; byte++) {
            machine->ram[0x102 + byte] = (uint8_t)(divisors[i] >> (24 - 8 * byte));
        }
        start_over();
        assert_runs_translated();
    }
}

static void test_a_timer_costs_only_the_clocks_around_its_ticks(void **state)
{
    start(fast_engine_create_warm, "sipush 20 00 bipush 12 iostore iconst_1 iadd goto 01 06", "");
    assert_runs_translated();
    assert_true(machine->devices.timer_pending);
}

static void test_no_memory_is_both_writable_and_executable(void **state)
{
    start(fast_engine_create_warm, "iconst_1 iadd goto 01 00", "");
    run(UINT64_C(10) * LONG_RUN);
    assert_int_equal(fast_engine_native_clocks(engine) > LONG_RUN, X86_HOST);
    FILE *const maps = X86_HOST ? fopen("/proc/self/maps", "r") : NULL;
    if (maps == NULL) {
        skip();
    }
    for (char line[512]; fgets(line, sizeof line, maps) != NULL;) {
        assert_null(strstr(line, " rwx"));
    }
    fclose(maps);
}

/* Linux 6.3 and later let a process give up for good the right to make memory executable. */
static bool forbid_native_code(void)
{
#ifdef __linux__
    enum {
        SET_MEMORY_DENY_WRITE_EXECUTE = 65
    };
    return prctl(SET_MEMORY_DENY_WRITE_EXECUTE, 1L, 0L, 0L, 0L) == 0;
#else
    return false;
#endif
}

static void test_where_native_code_is_forbidden_the_interpreter_goes_on(void **state)
{
    enum {
        CANNOT_FORBID = 77
    };
    start(fast_engine_create_warm, "iconst_1 iadd goto 01 00", "");
    const pid_t child = fork();
    if (child == 0) {
        if (!forbid_native_code()) {
            _exit(CANNOT_FORBID);
        }
        engine->ops->run(engine, UINT64_C(10) * LONG_RUN);
        model_run(reference, UINT64_C(10) * LONG_RUN);
        _exit(!machines_equal(machine, reference) || fast_engine_native_clocks(engine) > 0 ||
              fast_engine_translated_clocks(engine) < UINT64_C(9) * LONG_RUN);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (WIFEXITED(status) && WEXITSTATUS(status) == CANNOT_FORBID) {
        skip();
    }
    assert_int_equal(status, 0);
}

#define TEST(name) cmocka_unit_test_teardown(name, finish)

int main(void)
{
    const struct machine_config config = {.ram_size = RAM_SIZE_DEFAULT};
    subject.machine = machine = machine_create(&config);
    reference = machine_create(&config);
    earlier = machine_create(&config);
    const struct CMUnitTest tests[] = {
        TEST(test_a_short_run_translates_nothing_and_a_long_one_nearly_all),
        TEST(test_it_stops_exactly_after_any_number_of_clocks),
        TEST(test_a_store_into_the_next_opcode_is_seen),
        TEST(test_a_hot_store_that_reaches_code_is_seen),
        TEST(test_data_beside_code_stays_translated),
        TEST(test_a_literal_that_is_rewritten_stays_translated),
        TEST(test_a_goto_that_is_rewritten_stays_translated),
        TEST(test_a_rewritten_goto_that_fails_its_guard_leaves_its_own_high_byte_in_a),
        TEST(test_each_host_call_is_answered_once_or_left_to_the_caller),
        TEST(test_comparisons_with_constants_at_their_edges),
        TEST(test_a_write_by_tick_is_seen),
        TEST(test_reload_drops_changed_code_and_keeps_the_rest),
        TEST(test_reload_follows_the_config),
        TEST(test_high_water_marks_rise_again_after_going_back),
        TEST(test_stacks_that_keep_wrapping),
        TEST(test_backing_off_ends_and_its_writes_are_seen),
        TEST(test_setsp_brings_a_wrapped_depth_back),
        TEST(test_a_store_to_another_address_of_the_same_byte),
        TEST(test_cells_across_the_end_of_ram),
        TEST(test_a_write_watch),
        TEST(test_a_read_watch),
        TEST(test_breakpoints_in_hot_code),
        TEST(test_a_full_cache_starts_afresh),
        TEST(test_division_by_constants),
        TEST(test_a_timer_costs_only_the_clocks_around_its_ticks),
    };
    const struct CMUnitTest native_tests[] = {
        TEST(test_no_memory_is_both_writable_and_executable),
        TEST(test_where_native_code_is_forbidden_the_interpreter_goes_on),
    };
    setenv("EJ32_NATIVE", "0", 1);
    create_eager = fast_engine_create_eager;
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    unsetenv("EJ32_NATIVE");
    create_eager = fast_engine_create_eager_native;
    return failures + cmocka_run_group_tests(tests, NULL, NULL) +
           cmocka_run_group_tests(native_tests, NULL, NULL);
}
