/* History stays within its limits, and keeps what is near. */
#include <stdlib.h>
#include <string.h>

#include "debug/history.h"
#include "engine_rig.h"

enum {
    INTERVAL = 64,
    SNAPSHOTS = 64,
    EVENTS = 100,
};

static const struct history_limits limits = {INTERVAL, SNAPSHOTS, EVENTS};

static struct machine *new_machine(void)
{
    struct machine *const machine =
        machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MIN});
    assert_non_null(machine);
    return machine;
}

static size_t size_allowed(void)
{
    return SNAPSHOTS * offsetof(struct machine, ram) * 2 + RAM_SIZE_MIN +
           sizeof(struct event) * 2 * EVENTS;
}

static void snapshots_thin_out_with_distance(void **state)
{
    struct machine *const machine = new_machine();
    struct history history;
    assert_true(history_init(&history, machine, limits));
    for (int i = 0; i < 20000; i++) {
        machine->cycle += INTERVAL;
        history_arrive(&history, machine);
    }
    assert_int_equal(history_oldest(&history), 0);
    assert_true(history_size(&history) <= size_allowed());
    for (uint64_t distance = 1; distance < machine->cycle; distance *= 2) {
        const uint64_t cycle = machine->cycle - distance;
        assert_in_range(cycle - history_snapshot_before(&history, cycle), 0,
                        INTERVAL + distance / 2);
    }
    history_free(&history);
    free(machine);
}

static void run_with_answers(struct history *history, struct machine *machine, struct answer answer)
{
    for (int i = 0; i < 50 * EVENTS; i++) {
        history_note_answer(history, machine, answer);
        machine->cycle++;
        history_arrive(history, machine);
    }
}

static void heavy_input_forgets_the_oldest_clocks(void **state)
{
    struct machine *const machine = new_machine();
    struct history history;
    assert_true(history_init(&history, machine, limits));
    run_with_answers(&history, machine, (struct answer){.question = PORT_RX_TAKE, .reply = 'x'});
    assert_true(history_size(&history) <= size_allowed());
    assert_in_range(machine->cycle - history_oldest(&history), EVENTS - INTERVAL, EVENTS);
    for (uint64_t cycle = history_oldest(&history); cycle < machine->cycle; cycle++) {
        const struct port_request request = {.question = PORT_RX_TAKE, .cycle = cycle};
        assert_int_equal(history_replay(&history, &request), 'x');
    }
    history_free(&history);
    free(machine);
}

static void output_and_idle_polling_forget_nothing(void **state)
{
    struct machine *const machine = new_machine();
    struct history history;
    assert_true(history_init(&history, machine, limits));
    run_with_answers(&history, machine, (struct answer){.question = PORT_TX_READY, .reply = 1});
    run_with_answers(&history, machine, (struct answer){.question = PORT_RX_POLL, .reply = 0});
    assert_int_equal(history_oldest(&history), 0);
    history_free(&history);
    free(machine);
}

/* Every snapshot is taken, however little time has passed. */
static void run_an_interval(struct history *history, struct machine *machine)
{
    machine->cycle += INTERVAL;
    history->next_snapshot_time = 0;
    history_arrive(history, machine);
}

static void snapshots_of_a_large_ram_share_its_unchanged_pages(void **state)
{
    struct machine *const machine =
        machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MAX});
    memset(machine->ram, 0xaa, RAM_SIZE_MAX / 2);
    struct history history;
    assert_true(history_init(&history, machine, limits));
    for (uint8_t i = 1; i <= 20; i++) {
        machine->ram[RAM_SIZE_MAX - i * RAM_PAGE_BYTES] = i;
        run_an_interval(&history, machine);
    }
    assert_int_equal(history.snapshot_count, 21);
    assert_in_range(history_size(&history), RAM_SIZE_MAX, RAM_SIZE_MAX * 9 / 8);

    machine->ram[0] = 0;
    history_restore(&history, UINT64_C(7) * INTERVAL, machine);
    assert_int_equal(machine->ram[0], 0xaa);
    assert_int_equal(machine->ram[RAM_SIZE_MAX - 7 * RAM_PAGE_BYTES], 7);
    assert_int_equal(machine->ram[RAM_SIZE_MAX - 8 * RAM_PAGE_BYTES], 0);
    history_free(&history);
    assert_int_equal(history.snapshot_bytes, 0);
    free(machine);
}

static void a_ram_that_changes_all_over_gets_fewer_snapshots(void **state)
{
    struct machine *const machine =
        machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MAX});
    struct history history;
    assert_true(history_init(&history, machine, limits));
    for (int i = 1; i <= 6; i++) {
        memset(machine->ram, i, RAM_SIZE_MAX);
        run_an_interval(&history, machine);
        assert_true(history_size(&history) <= 65 << 20);
        assert_int_equal(history_snapshot_before(&history, machine->cycle), machine->cycle);
    }
    assert_int_equal(history_oldest(&history), 0);
    history_free(&history);
    free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(snapshots_thin_out_with_distance),
        cmocka_unit_test(heavy_input_forgets_the_oldest_clocks),
        cmocka_unit_test(output_and_idle_polling_forget_nothing),
        cmocka_unit_test(snapshots_of_a_large_ram_share_its_unchanged_pages),
        cmocka_unit_test(a_ram_that_changes_all_over_gets_fewer_snapshots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
