/* The RTL behind struct engine: the vectors, reloading, resetting and probes. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "engine/engine.h"
#include "image/image.h"

enum {
    LINE_SIZE = 128
};

static const char *const vectors[] = {"sound-1",     "sound-2",     "sound-3", "corrected-1",
                                      "corrected-2", "corrected-3", "edges"};

static struct engine *start(const char *vector, enum divider divider)
{
    static struct image image;
    struct error error;
    char path[LINE_SIZE];
    snprintf(path, sizeof path, "testbench/vectors/%s.mif", vector);
    assert_true(image_read(path, &image, &error));

    const struct machine_config config = {image.size, IO_BUFFER, divider};
    struct machine *const machine = machine_create(&config);
    memcpy(machine->ram, image.bytes, image.size);
    struct engine *const engine = rtl_engine_create(machine, &error);
    if (engine == NULL) {
        fail_msg("%s", error.message);
        abort();
    }
    return engine;
}

static void finish(struct engine *engine)
{
    struct machine *const machine = engine->machine;
    engine->ops->destroy(engine);
    free(machine);
}

static enum stop run_through_ports(struct engine *engine, uint64_t until)
{
    struct clock_record record;
    enum stop stop = STOP_PORT;
    while ((stop = engine->ops->run(engine, until)) == STOP_PORT) {
        engine->ops->tick(engine, &idle_pins, &record);
    }
    return stop;
}

static void check_trace(const char *vector)
{
    char expected[LINE_SIZE];
    snprintf(expected, sizeof expected, "testbench/vectors/%s.trace", vector);
    FILE *const trace = fopen(expected, "r");
    assert_non_null(trace);
    struct engine *const engine = start(vector, DIVIDER_PARALLEL);

    enum stop stop = STOP_LIMIT;
    // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): a failed assert does not return
    while (fgets(expected, sizeof expected, trace) != NULL) {
        if (expected[0] == '#') {
            continue;
        }
        assert_int_equal(stop, STOP_LIMIT);
        struct clock_record record;
        stop = engine->ops->tick(engine, &idle_pins, &record);

        const struct registers *const before = &record.before;
        char actual[LINE_SIZE];
        snprintf(actual, sizeof actual, "%" PRIu64 " %08x %08x %08x %02x %d %d %d %04x %d %02x\n",
                 record.cycle, before->p, before->a, before->t, before->code, before->phase,
                 before->sp, before->rp, record.addr, record.we, record.data);
        assert_string_equal(actual, expected);
    }
    assert_int_equal(stop, STOP_HALT);
    fclose(trace);
    finish(engine);
}

static void ticks_give_the_traces_of_the_vectors(void **state)
{
    for (size_t i = 0; i < ARRAY_LENGTH(vectors); i++) {
        check_trace(vectors[i]);
    }
}

static void the_mirrored_memories_are_the_real_ones(void **state)
{
    struct engine *const engine = start("corrected-1", DIVIDER_PARALLEL);
    struct machine *const machine = engine->machine;
    assert_int_equal(run_through_ports(engine, UINT64_MAX), STOP_HALT);

    struct machine *const mirrored = machine_clone(machine);
    memset(machine->ram, 0x55, machine->config.ram_size);
    memset(machine->data_stack, 0x55, sizeof machine->data_stack);
    memset(machine->return_stack, 0x55, sizeof machine->return_stack);
    engine->ops->settle(engine);
    assert_memory_equal(machine, mirrored, machine_size(mirrored));
    free(mirrored);
    finish(engine);
}

/* Two engines take turns, so whatever the RTL holds beyond the machine is always out of date. */
static void check_reloading(const char *vector, enum divider divider)
{
    struct engine *const steady = start(vector, divider);
    struct engine *const relay[] = {start(vector, divider), start(vector, DIVIDER_PARALLEL)};

    enum stop stop = STOP_LIMIT;
    for (size_t turn = 0; stop == STOP_LIMIT; turn++) {
        struct engine *const reloaded = relay[turn % ARRAY_LENGTH(relay)];
        machine_copy(reloaded->machine, steady->machine);
        reloaded->ops->reload(reloaded);

        struct clock_record expected;
        struct clock_record actual;
        stop = steady->ops->tick(steady, &idle_pins, &expected);
        assert_int_equal(reloaded->ops->tick(reloaded, &idle_pins, &actual), stop);
        assert_memory_equal(&actual, &expected, sizeof actual);
        assert_int_equal(memcmp(reloaded->machine, steady->machine, machine_size(steady->machine)),
                         0);
    }
    finish(steady);
    finish(relay[0]);
    finish(relay[1]);
}

static void a_reload_resumes_at_any_clock(void **state)
{
    check_reloading("corrected-1", DIVIDER_PARALLEL);
    check_reloading("corrected-2", DIVIDER_SERIAL);
    check_reloading("edges", DIVIDER_SERIAL);
}

static void the_serial_divider_changes_only_the_count(void **state)
{
    struct engine *const parallel = start("edges", DIVIDER_PARALLEL);
    struct engine *const serial = start("edges", DIVIDER_SERIAL);
    uint64_t divisions = 0;

    enum stop stop = STOP_LIMIT;
    while (stop == STOP_LIMIT) {
        struct clock_record record;
        stop = parallel->ops->tick(parallel, &idle_pins, &record);
        divisions += record.before.code == OP_IDIV || record.before.code == OP_IREM;
        run_through_ports(serial, parallel->machine->cycle + divisions * DIVIDER_STALL_CLOCKS);
        assert_memory_equal(&serial->machine->registers, &parallel->machine->registers,
                            sizeof(struct registers));
    }
    assert_true(divisions >= 50);
    finish(parallel);
    finish(serial);
}

static void a_reset_writes_nothing_and_takes_no_clock(void **state)
{
    struct engine *const engine = start("corrected-3", DIVIDER_SERIAL);
    for (uint64_t clocks = 1; clocks < 400; clocks++) {
        run_through_ports(engine, engine->machine->cycle + clocks);
        struct machine *const expected = machine_clone(engine->machine);
        machine_reset(expected);

        engine->ops->reset(engine);
        engine->ops->settle(engine);
        assert_memory_equal(engine->machine, expected, machine_size(expected));
        free(expected);
    }
    finish(engine);
}

struct watched {
    const uint32_t *t;
    uint32_t t_seen[2];
    uint64_t cycle_seen[2];
};

static void note_sample(void *context, uint64_t cycle, bool clk)
{
    struct watched *const watched = context;
    watched->t_seen[clk] = *watched->t;
    watched->cycle_seen[clk] = cycle;
}

static const void *find_probe(struct probe_list list, const char *scope, const char *name)
{
    for (size_t i = 0; i < list.count; i++) {
        if (strcmp(list.probes[i].scope, scope) == 0 && strcmp(list.probes[i].name, name) == 0) {
            return list.probes[i].value;
        }
    }
    fail_msg("no probe %s.%s", scope, name);
    return NULL;
}

static void probes_follow_the_run_from_where_they_are_attached(void **state)
{
    struct engine *const engine = start("sound-1", DIVIDER_PARALLEL);
    struct watched watched = {0};
    run_through_ports(engine, 100);
    const struct probe_list list =
        engine->ops->attach_sampler(engine, (struct probe_sampler){note_sample, &watched});
    watched.t = find_probe(list, "core", "t");
    find_probe(list, "core.data_stack", "cells_31");
    find_probe(list, "ram", "rdata_o");

    for (uint64_t cycle = 100; cycle < 300; cycle++) {
        if (cycle == 200) {
            engine->machine->config.divider = DIVIDER_SERIAL;
            engine->ops->reload(engine);
        }
        struct clock_record record;
        engine->ops->tick(engine, &idle_pins, &record);
        for (size_t clk = 0; clk < 2; clk++) {
            assert_int_equal(watched.cycle_seen[clk], cycle);
            assert_int_equal(watched.t_seen[clk], record.before.t);
        }
    }
    finish(engine);
}

static void no_thread_is_started(void **state)
{
    struct engine *const engine = start("sound-1", DIVIDER_PARALLEL);
    DIR *const tasks = opendir("/proc/self/task");
    assert_non_null(tasks);
    size_t threads = 0;
    // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): a failed assert does not return
    for (const struct dirent *entry = readdir(tasks); entry != NULL; entry = readdir(tasks)) {
        threads += entry->d_name[0] != '.';
    }
    closedir(tasks);
    assert_int_equal(threads, 1);
    finish(engine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ticks_give_the_traces_of_the_vectors),
        cmocka_unit_test(the_mirrored_memories_are_the_real_ones),
        cmocka_unit_test(a_reload_resumes_at_any_clock),
        cmocka_unit_test(the_serial_divider_changes_only_the_count),
        cmocka_unit_test(a_reset_writes_nothing_and_takes_no_clock),
        cmocka_unit_test(probes_follow_the_run_from_where_they_are_attached),
        cmocka_unit_test(no_thread_is_started),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
