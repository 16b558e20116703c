/* The model's forecasts against its own ticks, and the RTL following them. */
#include <string.h>

#include "engine/forecast.h"
#include "engine/model/model.h"
#include "engine_rig.h"
#include "verify/machine_diff.h"
#include "verify/random_program.h"
#include "verify/random_source.h"

enum {
    PROGRAMS = 40,
    PROGRAM_CLOCKS = 10000,
    LONGEST_STRETCH = 2 * FORECAST_CLOCKS,
};

static const struct pins ready_pins = {.rx_valid = true, .rx_data = 'x', .tx_ready = true};

static struct forecast forecast;
static struct machine *maker;
static struct machine *start; /* the maker before the forecast */
static struct machine *ticked;

static void power_up(uint64_t index)
{
    static struct random_program program;
    random_program_generate(&program, 1, index, PROGRAM_CLOCKS);
    memset(maker, 0, sizeof *maker);
    memcpy(maker->ram, program.ram, program.config.ram_size);
    maker->config = program.config;
    machine_reset(maker);
}

/* Calls `check` with each forecast of some random programs, which are run in stretches of any
 * length. */
static void for_each_forecast(void (*check)(void *context), void *context)
{
    uint64_t clocks = 0;
    uint64_t forecast_clocks = 0;
    uint64_t transfer_clocks = 0;
    for (uint64_t index = 0; index < PROGRAMS; index++) {
        power_up(index);
        while (maker->registers.state == STATE_RUNNING && maker->cycle < PROGRAM_CLOCKS) {
            const uint64_t until =
                maker->cycle + 1 + random_at(index, maker->cycle) % LONGEST_STRETCH;
            machine_copy(start, maker);
            model_forecast(maker, until, &forecast);
            assert_true(maker->cycle <= until);
            forecast_clocks += forecast.count;
            for (size_t i = 0; i < forecast.count; i++) {
                transfer_clocks += forecast.clocks[i].before.transfer != TRANSFER_NONE;
            }
            if (forecast.count > 0) {
                check(context);
            } else {
                struct clock_record record;
                model_tick(maker, &ready_pins, &record);
            }
        }
        clocks += maker->cycle;
    }
    assert_true(forecast_clocks > clocks / 2);
    assert_true(transfer_clocks > 1000);
}

/* Returns the record of the last clock. */
static struct clock_record tick_from_start(size_t count)
{
    struct clock_record record = {0};
    machine_copy(ticked, start);
    for (size_t i = 0; i < count; i++) {
        model_tick(ticked, &ready_pins, &record);
    }
    return record;
}

static void check_records(void *context)
{
    machine_copy(ticked, start);
    for (size_t i = 0; i < forecast.count; i++) {
        struct clock_record record;
        assert_false(code_uses_port(ticked->registers.code));
        assert_int_equal(model_tick(ticked, &ready_pins, &record), STOP_LIMIT);
        assert_memory_equal(&forecast.clocks[i], &record, sizeof record);
    }
    assert_memory_equal(&forecast.clocks[forecast.count].before, &ticked->registers,
                        sizeof ticked->registers);
    assert_true(machines_equal(maker, ticked));
}

static void a_forecast_has_the_records_of_the_ticks(void **state)
{
    for_each_forecast(check_records, NULL);
}

static void check_cut(void *context)
{
    const size_t count = 1 + random_at(2, maker->cycle) % forecast.count;
    forecast_cut(&forecast, count);
    tick_from_start(count);
    assert_int_equal(forecast.count, count);
    assert_true(machines_equal(maker, ticked));
}

static void a_cut_takes_the_whole_machine_back(void **state)
{
    for_each_forecast(check_cut, NULL);
}

static size_t follow_from_start(struct engine *rtl, struct clock_record *record)
{
    machine_copy(rtl->machine, start);
    rtl->ops->reload(rtl);
    return rtl->ops->follow(rtl, &forecast, record);
}

/* Both what the engine says that it holds, and what it does hold. */
static void assert_rtl_is(struct engine *rtl, const struct machine *expected)
{
    assert_true(machines_equal(rtl->machine, expected));
    rtl->ops->settle(rtl);
    assert_true(machines_equal(rtl->machine, expected));
}

static void check_following(void *rtl)
{
    struct clock_record record;
    assert_int_equal(follow_from_start(rtl, &record), forecast.count);
    assert_rtl_is(rtl, maker);
}

static void a_true_forecast_is_followed_to_its_end(void **state)
{
    for_each_forecast(check_following, ((struct engine_rig *)*state)->engine);
}

static size_t bytes_spoiled;

/* Each call spoils the next byte of a record. Its `before` belongs to the clock before. */
static void check_spoiled(void *rtl)
{
    const size_t clock = random_at(3, maker->cycle) % forecast.count;
    const size_t offset = bytes_spoiled++ % sizeof(struct clock_record);
    const bool in_registers = offset >= offsetof(struct clock_record, before) &&
                              offset < offsetof(struct clock_record, s);
    ((uint8_t *)&forecast.clocks[clock + in_registers])[offset] ^= 1;

    struct clock_record record;
    assert_int_equal(follow_from_start(rtl, &record), clock);
    const struct clock_record expected = tick_from_start(clock + 1);
    assert_memory_equal(&record, &expected, sizeof record);
    assert_rtl_is(rtl, ticked);
}

static void following_stops_at_any_wrong_byte(void **state)
{
    for_each_forecast(check_spoiled, ((struct engine_rig *)*state)->engine);
    assert_true(bytes_spoiled >= sizeof(struct clock_record));
}

int main(void)
{
    const struct machine_config config = {.ram_size = RAM_SIZE_DEFAULT};
    maker = machine_create(&config);
    start = machine_create(&config);
    ticked = machine_create(&config);
    const struct CMUnitTest model_tests[] = {
        cmocka_unit_test(a_forecast_has_the_records_of_the_ticks),
        cmocka_unit_test(a_cut_takes_the_whole_machine_back),
    };
    const struct CMUnitTest rtl_tests[] = {
        cmocka_unit_test(a_true_forecast_is_followed_to_its_end),
        cmocka_unit_test(following_stops_at_any_wrong_byte),
    };
    return cmocka_run_group_tests(model_tests, NULL, NULL) +
           test_rtl_engine(rtl_tests, ARRAY_LENGTH(rtl_tests));
}
