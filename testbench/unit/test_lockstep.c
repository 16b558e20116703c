/* Lockstep against a copy of the clock model into which each test puts a fault. */
#include <stdlib.h>
#include <string.h>

#include "engine/forecast.h"
#include "engine/model/model.h"
#include "engine_rig.h"
#include "verify/lockstep.h"
#include "verify/machine_diff.h"

#define NEVER UINT64_MAX

/* Done to the subject after the clock with this number. */
static struct {
    uint64_t cycle;
    void (*strike)(struct machine *machine, struct clock_record *record);
    size_t offset;
    bool only_once;
    bool spoils_reset;
} fault;

static struct machine *machine;
static struct engine *engine;

static enum stop faulty_tick(struct engine *self, const struct pins *pins,
                             struct clock_record *record)
{
    model_tick(self->machine, pins, record);
    if (record->cycle == fault.cycle) {
        fault.cycle = fault.only_once ? NEVER : fault.cycle;
        fault.strike(self->machine, record);
    }
    return stop_for_state(self->machine->registers.state);
}

static void faulty_reset(struct engine *self)
{
    machine_reset(self->machine);
    self->machine->registers.a = fault.spoils_reset;
}

static struct engine *faulty_create(struct machine *own, struct error *error)
{
    static struct engine_ops ops;
    struct engine *const created = model_engine_create(own, error);
    ops = *created->ops;
    ops.tick = faulty_tick;
    ops.reset = faulty_reset;
    created->ops = &ops;
    return created;
}

static struct engine *failing_create(struct machine *own, struct error *error)
{
    error_set(error, "no such engine");
    return NULL;
}

static void flip_record_byte(struct machine *own, struct clock_record *record)
{
    ((uint8_t *)record)[fault.offset] ^= 1;
}

/* The offset counts from the start of the machine. */
static void flip_machine_byte(struct machine *own, struct clock_record *record)
{
    ((uint8_t *)own)[fault.offset] ^= 1;
}

static void plant(uint64_t cycle, void (*strike)(struct machine *, struct clock_record *),
                  size_t offset)
{
    fault.cycle = cycle;
    fault.strike = strike;
    fault.offset = offset;
}

static int stop_engine(void **state)
{
    if (engine != NULL) {
        engine->ops->destroy(engine);
    }
    free(machine);
    engine = NULL;
    machine = NULL;
    memset(&fault, 0, sizeof fault);
    return 0;
}

static void start_engine(const uint8_t *code, size_t size)
{
    struct error error;
    stop_engine(NULL);
    fault.cycle = NEVER;
    machine = machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MIN});
    memcpy(machine->ram, code, size);
    engine = lockstep_engine_pair(machine, (struct lockstep_side){"model", model_engine_create},
                                  (struct lockstep_side){"faulty", faulty_create}, &error);
    assert_non_null(engine);
}

#define START(...) start_engine((const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))

/* Adds 1 to t in clocks 2, 7, 12 and so on. */
#define START_COUNTER() START(OP_ICONST_1, OP_IADD, OP_GOTO, 0, 0)

static const struct mismatch *expect_one_field(enum mismatch_kind kind, uint64_t cycle,
                                               const char *name, const char *reference,
                                               const char *subject)
{
    const struct mismatch *const mismatch = lockstep_mismatch(engine);
    assert_non_null(mismatch);
    assert_int_equal(mismatch->kind, kind);
    assert_int_equal(mismatch->cycle, cycle);
    assert_int_equal(mismatch->field_count, 1);
    assert_string_equal(mismatch->fields[0].name, name);
    assert_string_equal(mismatch->fields[0].values[SIDE_REFERENCE], reference);
    assert_string_equal(mismatch->fields[0].values[SIDE_SUBJECT], subject);
    return mismatch;
}

static void equal_engines_match(void **state)
{
    START_COUNTER();
    assert_int_equal(engine->ops->run(engine, 1000), STOP_LIMIT);
    assert_int_equal(engine->ops->settle(engine), STOP_LIMIT);
    assert_null(lockstep_mismatch(engine));
    assert_int_equal(lockstep_clocks_matched(engine), 1000);
    assert_int_equal(machine->registers.t, 200);
}

static void check_each_record_byte(uint64_t until)
{
    for (size_t offset = 0; offset < sizeof(struct clock_record); offset++) {
        START_COUNTER();
        plant(11, flip_record_byte, offset);
        assert_int_equal(engine->ops->run(engine, until), STOP_MISMATCH);
        assert_int_equal(lockstep_mismatch(engine)->cycle, 11);
        assert_int_equal(lockstep_mismatch(engine)->field_count, 1);
        assert_int_equal(lockstep_clocks_matched(engine), 11);
    }
}

/* A short run goes clock by clock, and a long one by forecasts. */
static void every_byte_of_a_record_is_compared_and_named(void **state)
{
    check_each_record_byte(12);
    check_each_record_byte(1000);
}

static void check_each_register_byte(uint64_t until)
{
    for (size_t offset = 0; offset < sizeof(struct registers); offset++) {
        START_COUNTER();
        plant(11, flip_machine_byte, offsetof(struct machine, registers) + offset);
        assert_int_equal(engine->ops->run(engine, until), STOP_MISMATCH);
        assert_int_equal(lockstep_mismatch(engine)->cycle, 12);
        assert_int_equal(lockstep_mismatch(engine)->field_count, 1);
    }
}

static void every_byte_of_the_registers_is_compared_and_named(void **state)
{
    check_each_register_byte(12);
    check_each_register_byte(1000);
}

static void check_each_port_byte(uint64_t until)
{
    for (size_t offset = offsetof(struct machine, control);
         offset < offsetof(struct machine, inputs); offset++) {
        START_COUNTER();
        plant(11, flip_machine_byte, offset);
        assert_int_equal(engine->ops->run(engine, until), STOP_MISMATCH);
        assert_int_equal(lockstep_mismatch(engine)->cycle, 12);
        assert_int_equal(lockstep_mismatch(engine)->field_count, 1);
    }
}

static void every_byte_of_the_ports_and_devices_is_compared_and_named(void **state)
{
    check_each_port_byte(12);
    check_each_port_byte(1000);
}

/* As if a device of the subject's own had answered the read that has just ended. */
static void reply_42(struct machine *own, struct clock_record *record)
{
    own->registers.t = record->bus.reply = 42;
}

static void the_reference_gets_the_replies_of_the_subjects_device(void **state)
{
    START(OP_SIPUSH, 1, 0, OP_IOLOAD, OP_EXT);
    plant(5, reply_42, 0);
    assert_int_equal(engine->ops->run(engine, 1000), STOP_PORT);
    struct clock_record record;
    assert_int_equal(engine->ops->tick(engine, &idle_pins, &record), STOP_LIMIT);
    assert_int_equal(engine->ops->run(engine, 1000), STOP_HALT);
    assert_int_equal(machine->registers.t, 42);
}

static void the_reference_gets_the_interrupt_of_the_subjects_device(void **state)
{
    for (uint64_t until = 13; until < 1000; until += 500) {
        START_COUNTER();
        plant(11, flip_machine_byte, offsetof(struct machine, inputs.external_irq));
        assert_int_equal(engine->ops->run(engine, until), STOP_LIMIT);
        assert_true(machine->devices.external_last);
        assert_int_equal(lockstep_clocks_matched(engine), until);
    }
}

static void a_bad_cell_is_traced_to_the_clock_that_wrote_it(void **state)
{
    /* The pushr in clock 3 writes R[1], and a popr reads it after a long or a short loop. */
    for (uint8_t turns = 1; turns < 200; turns += 150) {
        START(OP_BIPUSH, 7, OP_PUSHR, OP_BIPUSH, turns, OP_PUSHR, OP_DONEXT, 0, 6, OP_POPR, OP_EXT);
        plant(8, flip_machine_byte, offsetof(struct machine, return_stack[1]));
        assert_int_equal(engine->ops->run(engine, turns == 1 ? 30 : 1000), STOP_MISMATCH);

        char report[4096] = "";
        FILE *const stream = fmemopen(report, sizeof report, "w");
        mismatch_print(lockstep_mismatch(engine), NULL, stream);
        fclose(stream);
        assert_non_null(strstr(report, "Stack cell R[1] differs: it holds 00000007 in model and "
                                       "00000006 in faulty.\n  Cycle 3 wrote it, alike on both "
                                       "sides: pushr at $0002.\n"));
    }
}

static void a_wrong_result_is_laid_to_the_instruction_that_made_it(void **state)
{
    START_COUNTER();
    plant(102, flip_machine_byte, offsetof(struct machine, registers.t));
    assert_int_equal(engine->ops->run(engine, 1000), STOP_MISMATCH);
    const struct mismatch *const mismatch =
        expect_one_field(MISMATCH_REGISTERS, 103, "t", "00000015", "00000014");
    assert_int_equal(mismatch->history_count, MISMATCH_HISTORY);
    assert_int_equal(mismatch->history[15].instruction.code, OP_IADD);
    assert_int_equal(mismatch->history[15].instruction.address, 1);
    assert_int_equal(mismatch->history[15].cycle, 102);
    assert_int_equal(mismatch->history[0].cycle, 77);
    assert_int_equal(mismatch->machines[SIDE_SUBJECT]->registers.t, 0x14);
}

static void a_wrong_stack_write_shows_in_its_own_clock(void **state)
{
    START_COUNTER();
    plant(6, flip_record_byte, offsetof(struct clock_record, data_write.index));
    assert_int_equal(engine->ops->run(engine, 100), STOP_MISMATCH);
    expect_one_field(MISMATCH_ACTIVITY, 6, "data stack write", "S[1]=00000001", "S[0]=00000001");
}

static void a_closing_nop_is_the_last_phase_of_its_instruction(void **state)
{
    START(OP_BIPUSH, 0x80, OP_DUP, OP_BASTORE, OP_EXT);
    plant(6, flip_record_byte, offsetof(struct clock_record, data));
    assert_int_equal(engine->ops->run(engine, 100), STOP_MISMATCH);
    const struct mismatch *const mismatch =
        expect_one_field(MISMATCH_ACTIVITY, 6, "data", "cf", "ce");
    assert_int_equal(mismatch->history[mismatch->history_count - 1].instruction.code, OP_BASTORE);
    assert_int_equal(mismatch->phase, 2);
}

static void the_history_shows_code_as_it_ran(void **state)
{
    START(OP_BIPUSH, 1, OP_BIPUSH, 99, OP_BASTORE, OP_EXT); /* stores 99 over the 1 */
    plant(8, flip_record_byte, offsetof(struct clock_record, data));
    assert_int_equal(engine->ops->run(engine, 100), STOP_MISMATCH);
    assert_int_equal(machine->ram[1], 99);
    assert_int_equal(lockstep_mismatch(engine)->history[1].instruction.operand, 1);
}

static void assert_same_past(const struct past_instruction *one,
                             const struct past_instruction *other)
{
    assert_int_equal(one->cycle, other->cycle);
    assert_int_equal(one->t, other->t);
    assert_int_equal(one->sp, other->sp);
    assert_int_equal(one->rp, other->rp);
    assert_int_equal(one->instruction.address, other->instruction.address);
    assert_int_equal(one->instruction.code, other->instruction.code);
    assert_int_equal(one->instruction.operand, other->instruction.operand);
}

/* Counts in the operand of its own first instruction, which lies across the end of RAM. */
static const struct mismatch *fail_while_rewriting(uint64_t cycle, size_t offset, uint64_t stride)
{
    START(0, OP_ICONST_1, OP_IADD, OP_ICONST_0, OP_SWAP, OP_BASTORE, OP_GOTO, 0x1f, 0xff);
    machine->ram[RAM_SIZE_MIN - 1] = OP_BIPUSH;
    machine->registers.p = RAM_SIZE_MIN - 1;
    engine->ops->reload(engine);
    plant(cycle, flip_record_byte, offset);
    while (engine->ops->run(engine, machine->cycle + stride) == STOP_LIMIT) {
        assert_true(machine->cycle <= cycle);
    }
    assert_int_equal(lockstep_clocks_matched(engine), cycle);
    return lockstep_mismatch(engine);
}

static void running_ahead_changes_nothing_in_a_report(void **state)
{
    static struct mismatch by_clock;
    for (uint64_t cycle = 0; cycle < 2 * FORECAST_CLOCKS + 50; cycle++) {
        const size_t offset = cycle % sizeof(struct clock_record);
        by_clock = *fail_while_rewriting(cycle, offset, 1);
        struct machine *const stopped = machine_clone(by_clock.machines[SIDE_REFERENCE]);
        const struct mismatch *const ahead = fail_while_rewriting(cycle, offset, 100000);

        assert_int_equal(ahead->cycle, by_clock.cycle);
        assert_int_equal(ahead->phase, by_clock.phase);
        assert_string_equal(ahead->fields[0].name, by_clock.fields[0].name);
        assert_int_equal(ahead->history_count, by_clock.history_count);
        for (size_t i = 0; i < ahead->history_count; i++) {
            assert_same_past(&ahead->history[i], &by_clock.history[i]);
        }
        assert_true(machines_equal(machine, stopped));
        free(stopped);
    }
    assert_true(machine->ram[0] > 100);
}

static void settling_compares_ram_and_dead_stack_cells(void **state)
{
    const struct {
        size_t offset;
        const char *name, *reference, *subject;
    } cases[] = {
        {offsetof(struct machine, ram[RAM_SIZE_MIN - 1]), "ram[1fff]", "00", "01"},
        {offsetof(struct machine, data_stack[31]), "S[31]", "00000000", "00000001"},
        {offsetof(struct machine, return_stack[7]), "R[7]", "00000000", "00000001"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        START_COUNTER();
        plant(3, flip_machine_byte, cases[i].offset);
        assert_int_equal(engine->ops->run(engine, 50), STOP_LIMIT);
        assert_int_equal(engine->ops->settle(engine), STOP_MISMATCH);
        expect_one_field(MISMATCH_STORAGE, 50, cases[i].name, cases[i].reference, cases[i].subject);
    }
}

static void both_sides_take_a_reset(void **state)
{
    START_COUNTER();
    engine->ops->run(engine, 9);
    engine->ops->reset(engine);
    assert_int_equal(engine->ops->run(engine, 20), STOP_LIMIT);
    fault.spoils_reset = true;
    engine->ops->reset(engine);
    assert_int_equal(engine->ops->run(engine, 1000), STOP_MISMATCH);
    expect_one_field(MISMATCH_ACTIVITY, 20, "a", "00000000", "00000001");
}

static void reload_gives_both_sides_an_edit_and_forgets_a_mismatch(void **state)
{
    START_COUNTER();
    plant(2, flip_machine_byte, offsetof(struct machine, registers.t));
    assert_int_equal(engine->ops->run(engine, 100), STOP_MISMATCH);
    machine->ram[0] = OP_ICONST_5;
    engine->ops->reload(engine);
    assert_int_equal(engine->ops->run(engine, 8), STOP_LIMIT);
    assert_int_equal(engine->ops->settle(engine), STOP_LIMIT);
    assert_int_equal(lockstep_subject_machine(engine)->registers.t, 6);
}

static void running_on_keeps_the_verdict(void **state)
{
    START_COUNTER();
    plant(2, flip_machine_byte, offsetof(struct machine, registers.state));
    assert_int_equal(engine->ops->run(engine, 100), STOP_MISMATCH);
    assert_int_equal(engine->ops->run(engine, 100), STOP_LIMIT);
    assert_int_equal(engine->ops->settle(engine), STOP_MISMATCH);
    expect_one_field(MISMATCH_REGISTERS, 3, "halted", "0", "1");
}

static void an_engine_that_cannot_start_is_an_error(void **state)
{
    struct error error;
    START_COUNTER();
    assert_null(lockstep_engine_pair(machine, (struct lockstep_side){"a", model_engine_create},
                                     (struct lockstep_side){"b", failing_create}, &error));
    assert_string_equal(error.message, "no such engine");
}

enum {
    LATE_CYCLE = 3 * LOCKSTEP_REPLAY_REACH + 10,
    FIRST_REPLAYED = LATE_CYCLE - LOCKSTEP_REPLAY_REACH,
};

static struct clock_record original[LOCKSTEP_REPLAY_REACH + 1];
static uint64_t next_replayed;

static bool check_replayed_clock(void *context, const struct clock_record *reference,
                                 const struct clock_record *subject)
{
    assert_int_equal(reference->cycle, next_replayed++);
    if (reference->cycle <= LATE_CYCLE) {
        assert_memory_equal(reference, &original[reference->cycle - FIRST_REPLAYED],
                            sizeof *reference);
    }
    assert_int_equal(reference->before.inptr != subject->before.inptr,
                     reference->cycle > LATE_CYCLE && *(const bool *)context);
    return true;
}

/* Sums what it gets from the UART and the pins, with stalls and resets, up to a fault. */
static void run_to_late_fault(bool only_once)
{
    struct error error;
    START(OP_GET, OP_IADD, OP_BIPUSH, IO_GPIO_IN, OP_IOLOAD, OP_IADD, OP_GOTO, 0, 0);
    assert_true(lockstep_keep_checkpoints(engine, &error));
    plant(LATE_CYCLE, flip_machine_byte, offsetof(struct machine, registers.inptr));
    fault.only_once = only_once;
    for (uint64_t cycle = 0; cycle <= LATE_CYCLE; cycle++) {
        const struct pins pins = {.rx_valid = cycle % 5 != 0, .rx_data = (uint8_t)(cycle * 7)};
        machine->inputs.gpio = (uint16_t)(cycle / 100);
        if (cycle % 1024 == 0) {
            engine->ops->reset(engine);
        }
        struct clock_record *const record =
            &original[cycle >= FIRST_REPLAYED ? cycle - FIRST_REPLAYED : 0];
        assert_int_equal(engine->ops->tick(engine, &pins, record),
                         cycle < LATE_CYCLE ? STOP_LIMIT : STOP_MISMATCH);
    }
    next_replayed = FIRST_REPLAYED;
}

static void a_replay_repeats_the_last_clocks_and_leaves_no_trace(void **state)
{
    bool recurs = true;
    run_to_late_fault(false);
    assert_true(lockstep_replay(engine, FIRST_REPLAYED, LATE_CYCLE + 2,
                                (struct lockstep_viewer){NULL, check_replayed_clock, &recurs}));
    assert_int_equal(next_replayed, LATE_CYCLE + 2);
    const struct machine *const stopped = lockstep_mismatch(engine)->machines[SIDE_REFERENCE];
    assert_int_equal(machine->cycle, LATE_CYCLE + 1);
    assert_memory_equal(&machine->registers, &stopped->registers, sizeof machine->registers);
}

static void a_replay_says_when_the_fault_does_not_recur(void **state)
{
    bool recurs = false;
    run_to_late_fault(true);
    assert_false(lockstep_replay(engine, FIRST_REPLAYED, LATE_CYCLE + 2,
                                 (struct lockstep_viewer){NULL, check_replayed_clock, &recurs}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_engines_match),
        cmocka_unit_test(every_byte_of_a_record_is_compared_and_named),
        cmocka_unit_test(every_byte_of_the_registers_is_compared_and_named),
        cmocka_unit_test(every_byte_of_the_ports_and_devices_is_compared_and_named),
        cmocka_unit_test(the_reference_gets_the_replies_of_the_subjects_device),
        cmocka_unit_test(the_reference_gets_the_interrupt_of_the_subjects_device),
        cmocka_unit_test(a_bad_cell_is_traced_to_the_clock_that_wrote_it),
        cmocka_unit_test(a_wrong_result_is_laid_to_the_instruction_that_made_it),
        cmocka_unit_test(a_wrong_stack_write_shows_in_its_own_clock),
        cmocka_unit_test(a_closing_nop_is_the_last_phase_of_its_instruction),
        cmocka_unit_test(the_history_shows_code_as_it_ran),
        cmocka_unit_test(running_ahead_changes_nothing_in_a_report),
        cmocka_unit_test(settling_compares_ram_and_dead_stack_cells),
        cmocka_unit_test(both_sides_take_a_reset),
        cmocka_unit_test(reload_gives_both_sides_an_edit_and_forgets_a_mismatch),
        cmocka_unit_test(running_on_keeps_the_verdict),
        cmocka_unit_test(an_engine_that_cannot_start_is_an_error),
        cmocka_unit_test(a_replay_repeats_the_last_clocks_and_leaves_no_trace),
        cmocka_unit_test(a_replay_says_when_the_fault_does_not_recur),
    };
    return cmocka_run_group_tests(tests, NULL, stop_engine);
}
