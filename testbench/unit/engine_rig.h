/* Runs the same tests of the machine on every engine. scenario_text.h gives the notation. */
#ifndef EJ32_TESTBENCH_ENGINE_RIG_H
#define EJ32_TESTBENCH_ENGINE_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/array.h"
#include "engine/engine.h"
#include "scenario_text.h"

/* A test's `*state`. */
struct engine_rig {
    struct scenario_state state;
    struct engine *engine; /* runs state.machine */
    uint64_t first_cycle;
};

/* Both return the exit status. The tests of an engine that was not built are skipped. */
int test_every_engine(const struct CMUnitTest *tests, size_t count);
int test_rtl_engine(const struct CMUnitTest *tests, size_t count);

/* Puts the engine in a state, with both floors at 0 unless it says otherwise. */
struct machine *rig_load(struct engine_rig *rig, const char *code, const char *state);

enum stop rig_tick(struct engine_rig *rig, struct clock_record *record);

/* Goes through `run` wherever it can, and brings the machine's RAM and stacks up to date. */
enum stop rig_run(struct engine_rig *rig, uint64_t clocks);

/* Whatever `after` does not name must stay as it was, dead stack slots included. */
struct scenario {
    const char *code;
    const char *before;
    const char *after;
    uint32_t clocks;
};

/* Tries each by `tick` and by `run`, and with the stacks lying across their wrap. */
void check_scenarios(struct engine_rig *rig, const struct scenario *scenarios, size_t count);
#define CHECK_SCENARIOS(rig, scenarios) check_scenarios(rig, scenarios, ARRAY_LENGTH(scenarios))

#endif
