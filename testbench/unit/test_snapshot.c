#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "engine/model/model.h"
#include "engine/validate.h"
#include "record/snapshot.h"
#include "verify/stress_world.h"

/* Offsets in the file, from docs/formats.md. */
enum {
    VERSION_LOW_BYTE = 11,
    LENGTH = 12,
    RAM_SIZE = 24,
    IO_LOW_BYTE = 31,
    CYCLE = 44,
    CODE = 72,
    PHASE = 73,
    SP = 74,
    ADDRESS_FROM_A = 76,
    LESS = 77,
    DIVIDE_WAIT = 78,
    STATE = 79,
    METERS_TAG = 336,
    DATA_DEPTH = 365,
    CONTROL_TAG = 405,
    TRANSFER = 413,
    LOCAL_CHECKED = 415,
    DATA_POINTER = 417,
    TRAP_MASK = 443,
    TIMER_DUE = 457,
    PWM_START = 465,
    ATTENTION = 507,
};

static struct machine *machine;
static struct buffer file;
static struct error error;

static int set_up(void **state)
{
    machine = machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MIN});
    return machine == NULL ||
           !snapshot_encode(&(struct snapshot){.machine = machine}, &file, &error);
}

static int tear_down(void **state)
{
    free(machine);
    buffer_free(&file);
    return 0;
}

static void store_32(uint8_t *bytes, uint32_t value)
{
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

static void seal(void)
{
    store_32(file.bytes + LENGTH, (uint32_t)file.size);
    store_32(file.bytes + file.size - 4, snapshot_checksum(file.bytes, file.size - 4));
}

static bool loads(size_t size)
{
    struct snapshot snapshot;
    const bool loaded = snapshot_decode(file.bytes, size, "a.snap", &snapshot, &error);
    snapshot_free(&snapshot);
    return loaded;
}

static void assert_survives_a_snapshot(void)
{
    struct snapshot copy = {0};
    buffer_truncate(&file, 0);
    if (!snapshot_encode(&(struct snapshot){.machine = machine}, &file, &error) ||
        !snapshot_decode(file.bytes, file.size, "a.snap", &copy, &error)) {
        fail_msg("%s", error.message);
    }
    assert_memory_equal(copy.machine, machine, offsetof(struct machine, ram) + RAM_SIZE_MIN);
    snapshot_free(&copy);
}

static void check_each_clock_of(uint8_t code, struct machine_config config)
{
    memset(machine, 0, machine_size(machine));
    machine->config = config;
    machine->cycle = UINT64_C(0x123456789a);
    machine_reset(machine);
    machine->registers.t = 0x01020304;
    machine->data_stack[0] = 0x80000a0b;
    machine->ram[0] = code;
    machine->ram[1] = 0x11;

    struct clock_record record;
    for (int clock = 0; machine->meters.instructions < 2; clock++) {
        const struct pins pins = {.rx_valid = clock > 2, .tx_ready = clock > 2};
        const enum stop stop = model_tick(machine, &pins, &record);
        assert_survives_a_snapshot();
        if (stop != STOP_LIMIT) {
            break;
        }
    }
}

static void every_clock_of_every_opcode_survives(void **state)
{
    for (int code = 0; code < OPCODE_COUNT; code++) {
        check_each_clock_of((uint8_t)code,
                            (struct machine_config){RAM_SIZE_MIN, IO_UART, DIVIDER_SERIAL});
        check_each_clock_of((uint8_t)code,
                            (struct machine_config){RAM_SIZE_MIN, IO_BUFFER, DIVIDER_PARALLEL});
    }
}

/* These spill, trap and run the devices, and most of their clocks are in mid-instruction. */
static void the_clocks_of_random_programs_survive(void **state)
{
    static struct random_program program;
    uint32_t transfers = 0;
    uint32_t traps = 0;
    for (uint64_t index = 0; index < 200; index += 5) { /* those of the smallest RAM */
        random_program_generate(&program, 3, index, 0);
        memset(machine, 0, machine_size(machine));
        machine->config = program.config;
        memcpy(machine->ram, program.ram, RAM_SIZE_MIN);
        machine_reset(machine);
        while (machine->cycle < 2000 && machine->registers.state == STATE_RUNNING) {
            const struct pins pins = world_pins(&program, machine->cycle);
            struct clock_record record;
            machine->inputs = (struct inputs){machine->cycle / 50, machine->cycle / 300 % 2, false};
            model_tick(machine, &pins, &record);
            if (!machine_validate(machine, &error)) {
                fail_msg("program %d: %s", (int)index, error.message);
            }
            if (machine->cycle % 37 == 0) {
                assert_survives_a_snapshot();
                transfers += machine->registers.transfer != TRANSFER_NONE;
                traps += machine->registers.code == OP_TRAP;
            }
        }
    }
    assert_true(transfers > 0 && traps > 0);
}

static void the_checksum_is_crc32(void **state)
{
    assert_int_equal(snapshot_checksum((const uint8_t *)"123456789", 9), 0xcbf43926);
}

static void any_cut_or_changed_byte_is_refused(void **state)
{
    assert_true(loads(file.size));
    for (size_t i = 0; i < file.size; i += i < 500 || i + 100 > file.size ? 1 : 97) {
        assert_false(loads(i));
        file.bytes[i] ^= 0x10;
        assert_false(loads(file.size));
        file.bytes[i] ^= 0x10;
    }
}

/* With a right checksum, so that only the meaning of the byte can refuse it. */
static void refused_with(size_t offset, uint8_t byte, const char *cause)
{
    const uint8_t old = file.bytes[offset];
    file.bytes[offset] = byte;
    seal();
    assert_false(loads(file.size));
    if (strstr(error.message, cause) == NULL) {
        fail_msg("expected '%s' in '%s'", cause, error.message);
    }
    file.bytes[offset] = old;
}

static void other_versions_and_layouts_are_refused(void **state)
{
    refused_with(0, 'X', "a.snap: not an ej32 snapshot");
    refused_with(VERSION_LOW_BYTE, 3, "needs a newer ej32");
    refused_with(METERS_TAG, 'X', "'METR' chunk is missing");
    refused_with(METERS_TAG + 4, 0xff, "'METR' chunk is missing or of a wrong size");
    refused_with(CONTROL_TAG, 'X', "'CTRL' chunk is missing");
    refused_with(RAM_SIZE + 2, 0x40, "'RAM ' chunk");
}

static void impossible_states_are_refused(void **state)
{
    refused_with(RAM_SIZE + 3, 1, "not a power of two");
    refused_with(RAM_SIZE, 1, "not a power of two");
    refused_with(IO_LOW_BYTE, 2, "unknown I/O mode");
    refused_with(CYCLE, 0xff, "out of range");
    refused_with(CYCLE + 7, 1, "no step of nop");
    refused_with(CODE, OP_IADD, "no step of nop");
    refused_with(PHASE, 1, "no step of nop");
    refused_with(ADDRESS_FROM_A, 1, "no step of nop");
    refused_with(DIVIDE_WAIT, 1, "no step of nop");
    refused_with(STATE, STATE_HALTED, "no step of nop");
    refused_with(SP, 32, "stack pointer");
    refused_with(SP, 1, "depth");
    refused_with(DATA_DEPTH, 0x80, "depth");
    refused_with(LESS, 2, "neither 0 nor 1");
    refused_with(ATTENTION, 2, "neither 0 nor 1");
    refused_with(TRANSFER, 5, "no transfer 5");
    refused_with(TRANSFER + 1, 1, "no transfer 0 with byte 1");
    refused_with(TRANSFER, TRANSFER_FILL_DATA, "spilled or filled where none can be");
    refused_with(LOCAL_CHECKED, 1, "checked where none can be");
    refused_with(DATA_POINTER + 3, 1, "bits that it does not keep");
    refused_with(TRAP_MASK, 8, "bits that it does not keep");
    refused_with(TIMER_DUE, 1, "timer's next tick");
    refused_with(PWM_START, 1, "PWM's count");
}

static void an_impossible_state_is_not_saved(void **state)
{
    machine->registers.phase = 7;
    buffer_truncate(&file, 0);
    assert_false(snapshot_encode(&(struct snapshot){.machine = machine}, &file, &error));
}

static void the_hosts_chunk_is_kept_and_unknown_ones_are_skipped(void **state)
{
    static const char chunks[] = "note\0\0\0\2hi"
                                 "host\0\0\0\3xyz"
                                 "sum.";
    buffer_truncate(&file, file.size - 4);
    buffer_append(&file, chunks, sizeof chunks - 1);
    seal();
    struct snapshot snapshot;
    assert_true(snapshot_decode(file.bytes, file.size, "a.snap", &snapshot, &error));
    assert_string_equal(buffer_text(&snapshot.host), "xyz");

    struct buffer again = {0};
    assert_true(snapshot_encode(&snapshot, &again, &error));
    assert_memory_equal(again.bytes + again.size - 15, chunks + 10, 11);
    buffer_free(&again);
    snapshot_free(&snapshot);

    refused_with(file.size - 8, 4, "cut short");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

static void a_large_ram_takes_room_only_for_its_used_pages(void **state)
{
    struct machine *const large =
        machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MAX});
    large->ram[0] = 1;
    large->ram[RAM_SIZE_MAX - 1] = 2;
    struct buffer bytes = {0};
    struct snapshot copy;
    assert_true(snapshot_encode(&(struct snapshot){.machine = large}, &bytes, &error));
    assert_in_range(bytes.size, 2 * RAM_PAGE_BYTES, 3 * RAM_PAGE_BYTES);
    assert_true(snapshot_decode(bytes.bytes, bytes.size, "a.snap", &copy, &error));
    assert_int_equal(memcmp(copy.machine, large, machine_size(large)), 0);
    snapshot_free(&copy);

    uint8_t *const checksum = bytes.bytes + bytes.size - 4;
    checksum[-RAM_PAGE_BYTES - 4] = 1; /* the high byte of the last page's address */
    const uint32_t sum = snapshot_checksum(bytes.bytes, bytes.size - 4);
    for (int i = 0; i < 4; i++) {
        checksum[i] = (uint8_t)(sum >> (24 - 8 * i));
    }
    assert_false(snapshot_decode(bytes.bytes, bytes.size, "a.snap", &copy, &error));
    assert_non_null(strstr(error.message, "no page of its RAM is at 0x1fff000"));
    buffer_free(&bytes);
    free(large);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_ram_takes_room_only_for_its_used_pages),
        TEST(every_clock_of_every_opcode_survives),
        TEST(the_clocks_of_random_programs_survive),
        TEST(the_checksum_is_crc32),
        TEST(any_cut_or_changed_byte_is_refused),
        TEST(other_versions_and_layouts_are_refused),
        TEST(impossible_states_are_refused),
        TEST(an_impossible_state_is_not_saved),
        TEST(the_hosts_chunk_is_kept_and_unknown_ones_are_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
