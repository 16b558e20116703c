/* The paths that the panel lights must explain what the clock model really did. */
#include "engine_rig.h"

#include <stdlib.h>
#include <string.h>

#include "engine/model/model.h"
#include "panel/transfers.h"
#include "verify/random_program.h"

enum {
    PROGRAMS = 300,
    CLOCKS = 1500
};

struct clock {
    struct clock_record record;
    const struct machine *machine; /* at its end */
};

static bool is_on_return_stack(const struct machine *machine, uint32_t value)
{
    for (size_t i = 0; i < STACK_DEPTH; i++) {
        if (machine->return_stack[i] == value) {
            return true;
        }
    }
    return false;
}

/* `shifted` is the register that FROM_SHIFTED_D joins to the byte. */
static bool explains(const struct clock *clock, enum source source, uint32_t old, uint32_t new,
                     uint32_t shifted)
{
    const struct clock_record *const record = &clock->record;
    const uint8_t code = record->before.code;
    switch (source) {
    case FROM_NOWHERE:
        return new == old;
    case FROM_P:
        return new == record->before.p + (code == OP_TRAP ? 0 : 2);
    case FROM_A:
        return new == record->before.a;
    case FROM_T:
        return new == record->before.t;
    case FROM_S:
        return new == record->s;
    case FROM_R:
        return is_on_return_stack(clock->machine, new);
    case FROM_D:
        return new == record->data;
    case FROM_SHIFTED_D:
        return new == (shifted << 8 | record->data);
    case FROM_COUNTING:
        return new == old + 1 || new == old - 1;
    case FROM_ALU:
        return alu_symbol(code) != NULL;
    case FROM_PORT:
        return code_uses_port(code) || code == OP_IOLOAD;
    case FROM_CONTROL:
        return new == 0 || code <= OP_ICONST_5 || code >= OP_GET;
    }
    return false;
}

static void check_clock(const struct clock *clock, const struct names *names)
{
    const struct clock_record *const record = &clock->record;
    const struct registers *const was = &record->before;
    const struct registers *const now = &clock->machine->registers;
    const struct transfers moved = transfers_of(record, now, clock->machine->config.io);
    const bool explained =
        explains(clock, moved.p, was->p, now->p, was->a) &&
        explains(clock, moved.a, was->a, now->a, 0) &&
        explains(clock, moved.t, was->t, now->t, was->t) &&
        explains(clock, moved.data_stack, 0, record->data_write.value, 0) &&
        (was->code == OP_IINC ||
         explains(clock, moved.return_stack, record->return_write.enable ? record->r : 0,
                  record->return_write.value, 0));
    if (!explained && was->transfer == TRANSFER_NONE) { /* the diagram has no path for a fill */
        fail_msg("%s, phase %d, is not explained", isa_name(was->code), was->phase);
    }

    char text[NARRATION_SIZE];
    narrate(record, clock->machine, names, text);
    assert_null(strstr(text, "(null)"));
    if (strstr(text, "has room") != NULL) {
        assert_int_equal(was->code, OP_PUT);
    }
}

static void test_every_step_of_every_opcode(void **state)
{
    struct random_program *const program = calloc(1, sizeof *program);
    struct names *const names = names_create();
    bool seen[OPCODE_COUNT] = {false};
    for (uint64_t index = 0; index < PROGRAMS; index++) {
        random_program_generate(program, 7, index, CLOCKS);
        struct machine *const machine = machine_create(&program->config);
        memcpy(machine->ram, program->ram, program->config.ram_size);
        while (machine->cycle < CLOCKS && machine->registers.state == STATE_RUNNING) {
            const bool ready = machine->cycle % 3 != 0;
            const struct pins pins = {ready, 'x', ready, 0x1234, !ready, 0x5678};
            struct clock clock = {.machine = machine};
            model_tick(machine, &pins, &clock.record);
            check_clock(&clock, names);
            seen[clock.record.before.code] = true;
        }
        free(machine);
    }
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        if (isa_info((uint8_t)code) != NULL && !seen[code]) {
            fail_msg("no program ran %s", isa_name((uint8_t)code));
        }
    }
    names_destroy(names);
    free(program);
}

static void test_narration_gives_the_values(void **state)
{
    static const uint8_t code[] = {OP_ICONST_2, OP_BIPUSH, 3, OP_ISUB, OP_IFEQ, 0, 0, OP_EXT};
    static const char *const expected[] = {
        "Fetched the next opcode, iconst_2.",
        "Pushed 2; the old t went down into s. Fetched the next opcode, bipush.",
        "Pushed 3 from RAM; the old t went down into s.",
        "Fetched the next opcode, isub.",
        "The ALU took s and t, and left 2 - 3 = -1 in t. Fetched the next opcode, ifeq.",
        "Kept the operand's first byte, $00, in a.",
        "The branch was not taken.",
        "Dropped -1, and 0 came up into t. Fetched the next opcode, ext.",
        "The machine halted with status 0.",
    };
    struct machine *const machine = machine_create(&(struct machine_config){.ram_size = 8192});
    struct names *const names = names_create();
    memcpy(machine->ram, code, sizeof code);
    for (size_t i = 0; i < ARRAY_LENGTH(expected); i++) {
        struct clock_record record;
        char text[NARRATION_SIZE];
        model_tick(machine, &(struct pins){0}, &record);
        narrate(&record, machine, names, text);
        assert_string_equal(text, expected[i]);
    }
    names_destroy(names);
    free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_step_of_every_opcode),
        cmocka_unit_test(test_narration_gives_the_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
