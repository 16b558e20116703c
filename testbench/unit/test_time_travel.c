/* The seeded property: any walk forward and back lands on exactly the state of the straight run. */
#include <stdlib.h>

#include <stdlib.h>
#include <string.h>

#include "debug/debugger.h"
#include "engine/fast/fast.h"
#include "engine/model/model.h"
#include "engine/validate.h"
#include "engine_rig.h"
#include "verify/lockstep.h"
#include "verify/machine_diff.h"
#include "verify/random_program.h"
#include "verify/random_source.h"

enum {
    SEED = 4,
    CLOCKS = 3000,
    MOVES = 40,
    MOST_EDITS = MOVES,
};

struct timed_edit {
    uint64_t cycle;
    struct edit edit;
};

struct walk {
    struct random_source random;
    struct machine *start;
    struct machine *machine;
    struct session session;
    struct observer observer;
    struct debugger *debugger;
    uint64_t next_question; /* the port must never be asked about an earlier clock */
    uint64_t next_observed;

    /* The straight run, which knows nothing of the debugger. */
    struct timed_edit edits[MOST_EDITS];
    size_t edit_count;
    struct machine *truth;
    struct clock_record records[CLOCKS];
    uint64_t end;
};

static struct walk walk;

/* Stalls, input and host replies depend on the clock alone. */
static enum port_status answer_by_clock(void *context, const struct port_request *request,
                                        uint32_t *reply)
{
    const uint32_t bits = (uint32_t)random_at(SEED, request->cycle);
    const bool is_data = request->question == PORT_RX_TAKE || request->question == PORT_HOST ||
                         request->question == PORT_DEVICE_READ;
    *reply = is_data ? bits : bits % 3 != 0;
    return PORT_ANSWERED;
}

static enum port_status answer_once(void *context, const struct port_request *request,
                                    uint32_t *reply)
{
    assert_true(request->cycle >= walk.next_question);
    const enum port_status status = answer_by_clock(context, request, reply);
    const bool access_follows = request->question == PORT_DEVICE_READY && *reply != 0;
    walk.next_question = request->cycle + !access_follows;
    return status;
}

static bool observe_once(void *context, const struct clock_record *record)
{
    assert_int_equal(record->cycle, walk.next_observed++);
    return true;
}

static void run_straight(uint64_t until)
{
    struct error error;
    machine_copy(walk.truth, walk.start);
    struct session session = {.engine = model_engine_create(walk.truth, &error),
                              .port = {.answer = answer_by_clock}};
    for (size_t next = 0;;) {
        for (; next < walk.edit_count && walk.edits[next].cycle == walk.truth->cycle; next++) {
            edit_apply(walk.truth, walk.edits[next].edit);
        }
        if (walk.truth->cycle == until || walk.truth->registers.state != STATE_RUNNING) {
            break;
        }
        session_tick(&session, &walk.records[walk.truth->cycle]);
    }
    session.engine->ops->destroy(session.engine);
}

static void find_end(void)
{
    run_straight(CLOCKS);
    walk.end = walk.truth->cycle;
}

static void assert_on_course(void)
{
    const uint64_t cycle = walk.machine->cycle;
    struct error error;
    run_straight(cycle);
    if (!machines_equal(walk.machine, walk.truth)) {
        struct buffer text = {0};
        machines_describe_differences(walk.machine, "walk", walk.truth, "straight", &text);
        fail_msg("%s", buffer_text(&text));
    }
    assert_true(machine_validate(walk.machine, &error));

    struct clock_record recent[64];
    const size_t wanted = random_below(&walk.random, ARRAY_LENGTH(recent));
    const uint64_t known = cycle - debugger_span(walk.debugger).oldest;
    const size_t count = debugger_recent(walk.debugger, recent, wanted);
    assert_int_equal(count, wanted < known ? wanted : known);
    assert_memory_equal(recent, &walk.records[cycle - count], count * sizeof *recent);

    if (cycle < debugger_span(walk.debugger).newest) {
        assert_true(debugger_preview(walk.debugger, recent, NULL));
        assert_memory_equal(recent, &walk.records[cycle], sizeof *recent);
    }
}

/* In slices of any size, and with a look at the last clocks in between, as a window would. */
static enum pause move(enum move kind, uint64_t argument)
{
    const uint64_t slice = 1 + random_magnitude(&walk.random, 13);
    enum pause pause = PAUSE_NONE;
    debugger_begin(walk.debugger, kind, argument);
    while ((pause = debugger_advance(walk.debugger, slice)) == PAUSE_NONE) {
        if (random_one_in(&walk.random, 500)) {
            assert_on_course();
        }
    }
    assert_on_course();
    return pause;
}

static uint64_t within_history(uint64_t cycle)
{
    const uint64_t oldest = debugger_span(walk.debugger).oldest;
    return cycle < oldest ? oldest : cycle > walk.end ? walk.end : cycle;
}

static void move_by_clocks(void)
{
    const uint64_t cycle = walk.machine->cycle;
    const uint64_t count = random_magnitude(&walk.random, 12);
    uint64_t expected = random_below(&walk.random, CLOCKS + 100);
    switch (random_below(&walk.random, 4)) {
    case 0:
        expected = cycle + count;
        move(MOVE_CLOCK, count);
        break;
    case 1:
        expected = cycle - (count < cycle ? count : cycle);
        move(MOVE_BACK, count);
        break;
    case 2:
        debugger_begin(walk.debugger, MOVE_GOTO, expected);
        debugger_advance(walk.debugger, count);
        debugger_cancel(walk.debugger);
        assert_on_course();
        return;
    default:
        move(MOVE_GOTO, expected);
        break;
    }
    assert_int_equal(walk.machine->cycle, within_history(expected));
}

static void edit_at_random(void)
{
    const enum edit_kind kind = random_below(&walk.random, EDIT_ATTENTION + 1);
    const uint32_t limit = kind == EDIT_RAM ? walk.machine->config.ram_size : STACK_DEPTH + 1;
    struct edit edit = {
        kind, .index = random_below(&walk.random, kind == EDIT_FIELD ? FIELD_COUNT : limit)};
    edit.value = random_magnitude(&walk.random, 12);
    if (kind == EDIT_RAM && random_one_in(&walk.random, 2)) {
        edit.index = walk.machine->registers.p & (limit - 1);
    }

    struct error error;
    const uint64_t cycle = walk.machine->cycle;
    if (debugger_edit(walk.debugger, edit, &error)) {
        while (walk.edit_count > 0 && walk.edits[walk.edit_count - 1].cycle > cycle) {
            walk.edit_count--;
        }
        walk.edits[walk.edit_count++] = (struct timed_edit){cycle, edit};
        walk.next_question = cycle;
        assert_int_equal(debugger_span(walk.debugger).newest, cycle);
        find_end();
    }
    assert_on_course();
}

/* Whether the clock before `cycle` is one that the breakpoint stops after. */
static bool stops_at(const struct breakpoint *breakpoint, uint64_t cycle)
{
    const struct clock_record *const record = &walk.records[cycle - 1];
    const bool touches = record->before.address_from_a && record->addr == breakpoint->at;
    switch (breakpoint->kind) {
    case BREAK_ADDRESS:
        return record->fetch && record->addr == breakpoint->at;
    case BREAK_OPCODE:
        return record->fetch && record->data == breakpoint->at;
    case BREAK_INSTRUCTION:
        return record->fetch;
    case BREAK_CYCLE:
        return cycle == breakpoint->at;
    case BREAK_READ:
        return touches && !record->we;
    case BREAK_WRITE:
        return touches && record->we;
    default:
        return touches;
    }
}

static uint64_t next_stop(const struct breakpoint *breakpoint, uint64_t cycle)
{
    while (cycle < walk.end && !stops_at(breakpoint, ++cycle)) {
    }
    return cycle;
}

static uint64_t last_stop(const struct breakpoint *breakpoint, uint64_t cycle)
{
    const uint64_t oldest = debugger_span(walk.debugger).oldest;
    while (cycle > oldest && --cycle > oldest && !stops_at(breakpoint, cycle)) {
    }
    return cycle;
}

/* One that some clock of the run is likely to hit. */
static struct breakpoint random_breakpoint(void)
{
    struct breakpoint breakpoint = {.kind = random_below(&walk.random, BREAK_ACCESS + 1),
                                    .length = 1};
    const bool wants_fetch = breakpoint.kind < BREAK_READ;
    uint64_t cycle = random_below(&walk.random, (uint32_t)walk.end);
    while (cycle > 0 &&
           !(wants_fetch ? walk.records[cycle].fetch : walk.records[cycle].before.address_from_a)) {
        cycle--;
    }
    breakpoint.at = breakpoint.kind == BREAK_OPCODE  ? walk.records[cycle].data
                    : breakpoint.kind == BREAK_CYCLE ? cycle
                                                     : walk.records[cycle].addr;
    return breakpoint;
}

static void move_by_breakpoint(void)
{
    struct breakpoints *const list = debugger_breakpoints(walk.debugger);
    const struct breakpoint breakpoint = *breakpoints_add(list, random_breakpoint());
    const struct breakpoint write = {.kind = BREAK_WRITE, .at = breakpoint.at};
    const uint64_t cycle = walk.machine->cycle;
    switch (random_below(&walk.random, 3)) {
    case 0:
        move(MOVE_RUN, 0);
        assert_int_equal(walk.machine->cycle, next_stop(&breakpoint, cycle));
        break;
    case 1:
        if (move(MOVE_BACK_TO_BREAK, 0) == PAUSE_BREAKPOINT) {
            assert_int_equal(debugger_hit(walk.debugger), breakpoint.number);
        }
        assert_int_equal(walk.machine->cycle, last_stop(&breakpoint, cycle));
        break;
    default:
        move(MOVE_BACK_TO_WRITE, write.at);
        assert_int_equal(walk.machine->cycle, last_stop(&write, cycle));
        break;
    }
    breakpoints_remove(list, breakpoint.number);
}

static void move_by_instructions(void)
{
    const struct breakpoint any = {.kind = BREAK_INSTRUCTION};
    const bool forward = random_one_in(&walk.random, 2);
    const uint32_t count = random_below(&walk.random, 5);
    uint64_t expected = walk.machine->cycle;
    for (uint32_t i = 0; i < count; i++) {
        expected = forward ? next_stop(&any, expected) : last_stop(&any, expected);
    }
    move(forward ? MOVE_INSTRUCTION : MOVE_BACK_INSTRUCTION, count);
    assert_int_equal(walk.machine->cycle, expected);
}

/* The limits are so small that snapshots are thinned, and sometimes the oldest clocks forgotten. */
static void begin_walk(engine_factory *create, uint64_t index)
{
    static struct random_program program;
    struct error error;
    random_program_generate(&program, SEED, index, CLOCKS);
    free(walk.start);
    free(walk.machine);
    free(walk.truth);
    memset(&walk, 0, sizeof walk);
    walk.random.state = index << 32;
    walk.start = machine_create(&program.config);
    memcpy(walk.start->ram, program.ram, program.config.ram_size);
    walk.machine = machine_clone(walk.start);
    walk.truth = machine_clone(walk.start);
    find_end();

    walk.session =
        (struct session){.engine = create(walk.machine, &error), .port = {.answer = answer_once}};
    if (walk.session.engine == NULL) {
        skip();
    }
    if (random_one_in(&walk.random, 3)) {
        walk.observer = (struct observer){.clock = observe_once, .until = UINT64_MAX};
        session_add_observer(&walk.session, &walk.observer);
    }
    struct debugger_options options = {.until = CLOCKS};
    options.limits.snapshot_interval = 16 + random_magnitude(&walk.random, 9);
    options.limits.snapshots = 3 + random_below(&walk.random, 8);
    options.limits.events = random_one_in(&walk.random, 4) ? 4 : CLOCKS;
    walk.debugger = debugger_create(&walk.session, &options, &error);
    assert_non_null(walk.debugger);
}

static void take_walk(engine_factory *create, uint64_t index)
{
    begin_walk(create, index);
    for (int i = 0; i < MOVES; i++) {
        const uint32_t choice = random_below(&walk.random, 8);
        if (choice < 4) {
            move_by_clocks();
        } else if (index % 2 == 0) {
            (choice < 7 ? move_by_breakpoint : move_by_instructions)();
        } else if (choice < 6) {
            edit_at_random();
        } else {
            move(choice == 6 ? MOVE_OVER : MOVE_OUT, 1);
        }
    }
    debugger_destroy(walk.debugger);

    struct engine *const engine = walk.session.engine;
    if (engine->ops->settle != NULL) {
        assert_int_not_equal(engine->ops->settle(engine), STOP_MISMATCH);
    }
    run_straight(walk.machine->cycle);
    assert_true(machines_equal(walk.machine, walk.truth));
    engine->ops->destroy(engine);
}

static void take_walks(engine_factory *create, uint64_t first, uint64_t count)
{
    for (uint64_t index = first; index < first + count; index++) {
        take_walk(create, index);
    }
}

static void walks_on_the_model(void **state)
{
    take_walks(model_engine_create, 0, 100);
}

static void walks_on_the_fast_engine(void **state)
{
    take_walks(fast_engine_create_eager, 1000, 100);
}

static void walks_on_the_rtl(void **state)
{
    take_walks(rtl_engine_create, 2000, 20);
}

static void walks_in_lockstep(void **state)
{
    take_walks(lockstep_engine_create, 3000, 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walks_on_the_model),
        cmocka_unit_test(walks_on_the_fast_engine),
        cmocka_unit_test(walks_on_the_rtl),
        cmocka_unit_test(walks_in_lockstep),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
