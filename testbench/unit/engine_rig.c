#include "engine_rig.h"

#include <stdio.h>
#include <stdlib.h>

#include "engine/fast/fast.h"
#include "verify/machine_diff.h"

enum {
    TEST_NAME_SIZE = 128,
    PLENTY_OF_CLOCKS = 100000
};

struct engine_kind {
    const char *name;
    engine_factory *create;
    bool optional;
};

static const struct engine_kind engine_kinds[] = {
    {"model", model_engine_create, false},
    {"rtl", rtl_engine_create, true},
    {"fast", fast_engine_create_eager, false},
};

enum pace {
    BY_TICK,
    BY_RUN,
    ON_TO_THE_END /* with clocks to spare, the fast engine has no reason to hand over */
};

static const char *const pace_names[] = {"by tick", "by run", "run on to the ext after it"};

static void skip_test(void **state)
{
    skip();
}

static int test_engine(const struct engine_kind *kind, const struct CMUnitTest *tests, size_t count)
{
    static struct engine_rig rig;
    struct error error;
    scenario_state_init(&rig.state, (struct stack_floors){0}, "", "");
    rig.engine = kind->create(rig.state.machine, &error);
    if (rig.engine == NULL) {
        fprintf(stderr, "# %s\n", error.message);
        if (!kind->optional) {
            return 1;
        }
    }

    struct CMUnitTest named[count];
    char names[count][TEST_NAME_SIZE];
    for (size_t i = 0; i < count; i++) {
        snprintf(names[i], TEST_NAME_SIZE, "%s: %s", kind->name, tests[i].name);
        named[i] = (struct CMUnitTest){
            .name = names[i],
            .test_func = rig.engine != NULL ? tests[i].test_func : skip_test,
            .initial_state = &rig,
        };
    }
    const int failures = _cmocka_run_group_tests(kind->name, named, count, NULL, NULL);
    if (rig.engine != NULL) {
        rig.engine->ops->destroy(rig.engine);
    }
    return failures;
}

int test_every_engine(const struct CMUnitTest *tests, size_t count)
{
    int failures = 0;
    for (size_t i = 0; i < ARRAY_LENGTH(engine_kinds); i++) {
        failures += test_engine(&engine_kinds[i], tests, count);
    }
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

int test_rtl_engine(const struct CMUnitTest *tests, size_t count)
{
    return test_engine(&engine_kinds[1], tests, count) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void load(struct engine_rig *rig, struct stack_floors floors, const char *code,
                 const char *state)
{
    scenario_state_init(&rig->state, floors, code, state);
    rig->first_cycle = rig->state.machine->cycle;
    rig->engine->ops->reload(rig->engine);
}

struct machine *rig_load(struct engine_rig *rig, const char *code, const char *state)
{
    load(rig, (struct stack_floors){0}, code, state);
    return rig->state.machine;
}

enum stop rig_tick(struct engine_rig *rig, struct clock_record *record)
{
    const struct scenario_state *const state = &rig->state;
    const uint64_t clock = state->machine->cycle - rig->first_cycle;
    const struct pins pins = {
        .rx_valid = (state->rx_valid >> (clock % 64)) & 1,
        .rx_data = state->rx_data + clock,
        .tx_ready = (state->tx_ready >> (clock % 64)) & 1,
        .host_reply = state->reply,
        .bus_wait = (state->bus_wait >> (clock % 64)) & 1,
        .bus_reply = state->bus_reply,
    };
    return rig->engine->ops->tick(rig->engine, &pins, record);
}

static enum stop advance(struct engine_rig *rig, uint64_t clocks, bool by_tick)
{
    struct engine *const engine = rig->engine;
    const uint64_t until = engine->machine->cycle + clocks;
    enum stop stop = STOP_LIMIT;
    do {
        stop = by_tick ? STOP_PORT : engine->ops->run(engine, until);
        if (stop == STOP_PORT) {
            struct clock_record record;
            stop = engine->machine->cycle < until ? rig_tick(rig, &record) : STOP_LIMIT;
        }
    } while (stop == STOP_LIMIT && engine->machine->cycle < until);

    if (engine->ops->settle != NULL) {
        engine->ops->settle(engine);
    }
    return stop;
}

enum stop rig_run(struct engine_rig *rig, uint64_t clocks)
{
    return advance(rig, clocks, false);
}

static void work_out_result(struct scenario_state *expected, const struct scenario *scenario)
{
    struct machine *const machine = expected->machine;
    scenario_state_change(expected, scenario->after);
    machine->cycle += scenario->clocks;
    machine->registers.p = expected->next + 1;
    machine->registers.code = machine->ram[expected->next % machine->config.ram_size];
}

static void check_scenario(struct engine_rig *rig, const struct scenario *scenario,
                           struct stack_floors floors, enum pace pace)
{
    static struct scenario_state expected;
    scenario_state_init(&expected, floors, scenario->code, scenario->before);
    struct registers *const registers = &expected.machine->registers;
    load(rig, floors, scenario->code, scenario->before);
    work_out_result(&expected, scenario);

    uint64_t clocks = scenario->clocks;
    if (pace == ON_TO_THE_END && registers->state == STATE_RUNNING && registers->code == OP_EXT) {
        clocks = PLENTY_OF_CLOCKS;
        registers->state = STATE_HALTED;
        devices_skip_clock(&expected.machine->devices);
        expected.machine->cycle++;
    }
    const enum stop stop = advance(rig, clocks, pace == BY_TICK);

    expected.machine->meters = rig->state.machine->meters; /* they have tests of their own */
    if (!machines_equal(expected.machine, rig->state.machine)) {
        struct buffer table = {0};
        machines_describe_differences(expected.machine, "expected", rig->state.machine, "actual",
                                      &table);
        fprintf(stderr, "'%s' from '%s', %s:\n%s", scenario->code, scenario->before,
                pace_names[pace], buffer_text(&table));
        buffer_free(&table);
        fail();
    }
    assert_int_equal(stop, stop_for_state(registers->state));
}

void check_scenarios(struct engine_rig *rig, const struct scenario *scenarios, size_t count)
{
    static const struct stack_floors floors[] = {{0, 0}, {30, 31}, {31, 29}};
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < ARRAY_LENGTH(floors); j++) {
            check_scenario(rig, &scenarios[i], floors[j], BY_TICK);
            check_scenario(rig, &scenarios[i], floors[j], BY_RUN);
            check_scenario(rig, &scenarios[i], floors[j], ON_TO_THE_END);
        }
    }
}
