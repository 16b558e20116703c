/* The stress checker must find, and shrink, faults that are planted in an engine. */
#include <stdlib.h>
#include <string.h>

#include "engine/model/model.h"
#include "engine_rig.h"
#include "verify/shrink.h"

enum {
    MAX_PROGRAMS = 300,
    HOT = 40 /* fetches from one address */
};

enum fault {
    SHIFT_LOSES_SIGN,
    RESET_KEEPS_LATCH,
    STORE_ALSO_HITS_RAM_ELSEWHERE,
    DEAD_SLOT_IS_CLEARED,
    HIGH_WATER_IS_MISSED,
    HOT_CODE_GOES_STALE,
    SENDS_THE_WRONG_BYTE,
    SALOAD_IGNORES_WATCHES,
    NO_FAULT,
};

static enum fault fault;

/* The model, with `fault`. */
struct faulty_engine {
    struct engine engine;
    bool has_watches;
    uint8_t fetches[RAM_SIZE_DEFAULT];
    uint8_t remembered[RAM_SIZE_DEFAULT];
};

static void fetch_as_remembered(struct faulty_engine *faulty, uint32_t address)
{
    struct machine *const machine = faulty->engine.machine;
    if (faulty->fetches[address] < HOT) {
        faulty->fetches[address]++;
        faulty->remembered[address] = machine->registers.code;
    }
    machine->registers.code = faulty->remembered[address];
    machine->meters.instruction_code = faulty->remembered[address];
}

static enum stop faulty_tick(struct engine *engine, const struct pins *pins,
                             struct clock_record *record)
{
    struct machine *const machine = engine->machine;
    const int64_t high = machine->meters.returns.high;
    const enum stop stop = model_tick(machine, pins, record);
    const uint8_t code = record->stalled ? OP_NOP : record->before.code;

    if (fault == SHIFT_LOSES_SIGN && code == OP_ISHR) {
        machine->registers.t = record->s >> (record->before.t % 32);
    } else if (fault == STORE_ALSO_HITS_RAM_ELSEWHERE && code == OP_SASTORE && record->we) {
        machine->ram[0x1f00] = 0x5a;
    } else if (fault == DEAD_SLOT_IS_CLEARED && code == OP_POP) {
        machine->data_stack[record->before.sp] = 0;
    } else if (fault == HIGH_WATER_IS_MISSED && code == OP_INVOKEVIRTUAL) {
        machine->meters.returns.high = high;
    } else if (fault == HOT_CODE_GOES_STALE && record->fetch) {
        fetch_as_remembered((struct faulty_engine *)engine, record->addr);
    } else if (fault == SENDS_THE_WRONG_BYTE && record->tx_send) {
        record->tx_data &= 0x7f;
    }
    return stop;
}

static enum stop faulty_run(struct engine *engine, uint64_t until)
{
    enum stop stop = stop_for_state(engine->machine->registers.state);
    while (stop == STOP_LIMIT && engine->machine->cycle < until) {
        struct clock_record record;
        if (machine_uses_port(engine->machine)) {
            return STOP_PORT;
        }
        if (((struct faulty_engine *)engine)->has_watches &&
            (fault != SALOAD_IGNORES_WATCHES || engine->machine->registers.code != OP_SALOAD)) {
            return STOP_WATCH; /* stopping early is allowed */
        }
        stop = faulty_tick(engine, &(struct pins){0}, &record);
    }
    return stop;
}

static void faulty_reset(struct engine *engine)
{
    const bool less = engine->machine->registers.less;
    machine_reset(engine->machine);
    engine->machine->registers.less = fault == RESET_KEEPS_LATCH && less;
}

static void faulty_reload(struct engine *engine)
{
    memset(((struct faulty_engine *)engine)->fetches, 0, RAM_SIZE_DEFAULT);
}

static void faulty_set_watches(struct engine *engine, const struct watches *watches)
{
    ((struct faulty_engine *)engine)->has_watches = watches != NULL;
}

static void faulty_destroy(struct engine *engine)
{
    free(engine);
}

static struct engine *faulty_create(struct machine *machine, struct error *error)
{
    static const struct engine_ops ops = {
        .destroy = faulty_destroy,
        .run = faulty_run,
        .tick = faulty_tick,
        .reset = faulty_reset,
        .reload = faulty_reload,
        .set_watches = faulty_set_watches,
    };
    struct faulty_engine *const faulty = calloc(1, sizeof *faulty);
    assert_non_null(faulty);
    faulty->engine = (struct engine){&ops, machine};
    return &faulty->engine;
}

static const struct stress_subjects in_lockstep = {.in_lockstep = {"faulty", faulty_create}};
static const struct stress_subjects by_run = {.by_run = {{"faulty", faulty_create}}};

static struct random_program program;

static bool differs(struct stress *stress)
{
    struct stress_result result;
    struct error error;
    assert_true(stress_check(stress, &program, NULL, &result, &error));
    if (result.differing != NULL) {
        assert_string_equal(result.differing, "faulty");
        program.clocks = result.clocks;
    }
    return result.differing != NULL;
}

/* Leaves the shrunk failure in `program`. */
static void find_and_shrink(enum fault planted, struct stress_subjects subjects)
{
    struct error error;
    fault = planted;
    struct stress *const stress = stress_create(subjects, &error);
    assert_non_null(stress);

    uint64_t index = 0;
    do {
        assert_true(index < MAX_PROGRAMS);
        random_program_generate(&program, 1, index++, 20000);
    } while (!differs(stress));

    assert_true(program_weight(&program) > 1000);
    assert_true(shrink_program(stress, &program, "faulty", &error));
    assert_true(differs(stress));
    stress_destroy(stress);
}

static void assert_tiny_with(uint8_t code)
{
    assert_true(program.calm);
    assert_int_equal(program.config.ram_size, RAM_SIZE_MIN);
    assert_in_range(program_weight(&program), 1, 12);
    assert_in_range(program.clocks, 1, 20);
    assert_non_null(memchr(program.ram, code, 16));
}

static void test_a_wrong_result_is_found_either_way(void **state)
{
    find_and_shrink(SHIFT_LOSES_SIGN, in_lockstep);
    assert_tiny_with(OP_ISHR);
    find_and_shrink(SHIFT_LOSES_SIGN, by_run);
    assert_tiny_with(OP_ISHR);
}

static void test_a_stray_write_is_found_either_way(void **state)
{
    find_and_shrink(STORE_ALSO_HITS_RAM_ELSEWHERE, in_lockstep);
    assert_tiny_with(OP_SASTORE);
    find_and_shrink(STORE_ALSO_HITS_RAM_ELSEWHERE, by_run);
    assert_tiny_with(OP_SASTORE);
}

static void test_a_faulty_reset_is_found_and_keeps_its_resets(void **state)
{
    find_and_shrink(RESET_KEEPS_LATCH, in_lockstep);
    assert_false(program.calm);
    assert_in_range(program_weight(&program), 1, 40);
}

static void test_a_wrong_dead_slot_is_found(void **state)
{
    find_and_shrink(DEAD_SLOT_IS_CLEARED, by_run);
    assert_tiny_with(OP_POP);
}

static void test_a_wrong_meter_is_found(void **state)
{
    find_and_shrink(HIGH_WATER_IS_MISSED, by_run);
    assert_tiny_with(OP_INVOKEVIRTUAL);
}

static void test_a_wrong_byte_on_the_uart_is_found(void **state)
{
    find_and_shrink(SENDS_THE_WRONG_BYTE, by_run);
    assert_tiny_with(OP_PUT);
}

static void test_a_missed_store_into_hot_code_is_found(void **state)
{
    find_and_shrink(HOT_CODE_GOES_STALE, by_run);
    assert_in_range(program_weight(&program), 1, 100);
}

static void test_a_missed_watchpoint_is_found(void **state)
{
    find_and_shrink(SALOAD_IGNORES_WATCHES, by_run);
    assert_false(program.calm);
    assert_in_range(program_weight(&program), 1, 40);
}

static void test_the_same_engine_without_a_fault_passes(void **state)
{
    struct error error;
    fault = NO_FAULT;
    struct stress *const stress = stress_create(
        (struct stress_subjects){in_lockstep.in_lockstep, {by_run.by_run[0]}, NULL}, &error);
    assert_non_null(stress);
    for (uint64_t index = 0; index < 70; index++) {
        random_program_generate(&program, 1, index, 20000);
        assert_false(differs(stress));
    }
    stress_destroy(stress);
}

static void test_a_program_depends_on_its_seed_and_index_alone(void **state)
{
    static struct random_program other;
    for (uint64_t index = 0; index < 7; index++) {
        random_program_generate(&program, 5, index, 100);
        const uint32_t size = program.config.ram_size;
        random_program_generate(&other, 6, index, 100);
        assert_memory_not_equal(program.ram, other.ram, size);
        random_program_generate(&other, 5, index, 100);
        assert_memory_equal(program.ram, other.ram, size);
        assert_int_equal(program.world_seed, other.world_seed);
    }
}

/* If they crashed or ran wild, a translating engine's best paths would go untested. */
static void test_forth_programs_keep_running_at_all_depths(void **state)
{
    uint32_t count = 0;
    uint32_t running = 0;
    uint32_t shallow = 0;
    uint32_t spilled = 0;
    struct error error;
    struct stress *const stress = stress_create((struct stress_subjects){0}, &error);
    assert_non_null(stress);
    for (uint64_t index = 0; count < 100; index++) {
        random_program_generate(&program, 1, index, 10000);
        if (program.style == STYLE_FORTH) {
            program.calm = true;
            program.config.io = IO_UART; /* buffer output may land on the code */
            assert_false(differs(stress));
            const struct machine *const machine = stress_machine(stress);
            /* A stack in RAM may grow over the code. */
            assert_true(machine->cycle == 10000 || machine->control.spilling);
            running += machine->cycle == 10000;
            spilled +=
                machine->control.spilling && machine->meters.data.high > INT64_C(2) * STACK_DEPTH;
            shallow += machine->meters.data.high < 24 && machine->meters.returns.high < 24;
            count++;
        }
    }
    assert_in_range(running, 85, 100);
    assert_in_range(shallow, 25, 75);
    assert_in_range(spilled, 10, 50);
    stress_destroy(stress);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_wrong_result_is_found_either_way),
        cmocka_unit_test(test_a_stray_write_is_found_either_way),
        cmocka_unit_test(test_a_faulty_reset_is_found_and_keeps_its_resets),
        cmocka_unit_test(test_a_wrong_dead_slot_is_found),
        cmocka_unit_test(test_a_wrong_meter_is_found),
        cmocka_unit_test(test_a_wrong_byte_on_the_uart_is_found),
        cmocka_unit_test(test_a_missed_store_into_hot_code_is_found),
        cmocka_unit_test(test_a_missed_watchpoint_is_found),
        cmocka_unit_test(test_the_same_engine_without_a_fault_passes),
        cmocka_unit_test(test_a_program_depends_on_its_seed_and_index_alone),
        cmocka_unit_test(test_forth_programs_keep_running_at_all_depths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
