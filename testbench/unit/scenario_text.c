#include "scenario_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/fields.h"
#include "engine_rig.h"

enum {
    MAX_VALUES = 16,
    MAX_WORD = 128,
    UNDER_THE_STACK = 0xf100f, /* t when the data stack has no entries */
};

struct change {
    char key[MAX_WORD];
    uint64_t values[MAX_VALUES];
    uint32_t count;
};

static bool next_word(const char **text, char word[MAX_WORD])
{
    int length = 0;
    if (sscanf(*text, "%127s%n", word, &length) != 1) {
        return false;
    }
    *text += length;
    return true;
}

static uint64_t parse_hex(const char *text)
{
    char *end = NULL;
    const uint64_t value = strtoull(text, &end, 16);
    if (end == text || *end != '\0') {
        fail_msg("'%s' is neither a number nor a mnemonic", text);
    }
    return value;
}

static bool next_change(const char **text, struct change *change)
{
    *change = (struct change){0};
    if (!next_word(text, change->key)) {
        return false;
    }
    char *rest = change->key;
    strsep(&rest, "=");
    while (rest != NULL && *rest != '\0') {
        assert_true(change->count < MAX_VALUES);
        change->values[change->count++] = parse_hex(strsep(&rest, ","));
    }
    return true;
}

static void set_data_stack(struct scenario_state *state, const struct change *change)
{
    struct registers *const registers = &state->machine->registers;
    registers->sp = state->floors.data;
    registers->t = UNDER_THE_STACK;
    for (uint32_t i = 0; i < change->count; i++) {
        registers->sp = (registers->sp + 1) & STACK_MASK;
        state->machine->data_stack[registers->sp] = registers->t;
        registers->t = change->values[i];
    }
}

static void set_return_stack(struct scenario_state *state, const struct change *change)
{
    struct registers *const registers = &state->machine->registers;
    registers->rp = state->floors.returns;
    for (uint32_t i = 0; i < change->count; i++) {
        registers->rp = (registers->rp + 1) & STACK_MASK;
        state->machine->return_stack[registers->rp] = change->values[i];
    }
}

static bool change_memory(struct scenario_state *state, const struct change *change)
{
    struct machine *const machine = state->machine;
    const char *const key = change->key;
    if (strcmp(key, "stack") == 0) {
        set_data_stack(state, change);
    } else if (strcmp(key, "returns") == 0) {
        set_return_stack(state, change);
    } else if (key[0] == 'S') {
        machine->data_stack[parse_hex(key + 1)] = change->values[0];
    } else if (key[0] == 'R') {
        machine->return_stack[parse_hex(key + 1)] = change->values[0];
    } else if (key[0] == '@') {
        for (uint32_t i = 0; i < change->count; i++) {
            machine->ram[parse_hex(key + 1) + i] = change->values[i];
        }
    } else {
        return false;
    }
    return true;
}

static bool change_field(struct machine *machine, const struct machine_fields *group,
                         const char *key, uint64_t value)
{
    for (size_t i = 0; i < group->count; i++) {
        if (strcmp(key, group->fields[i].name) == 0) {
            machine_field_set(machine, &group->fields[i], value);
            return true;
        }
    }
    return false;
}

static bool change_run_state(struct registers *registers, const char *key)
{
    if (strcmp(key, "halted") == 0) {
        registers->state = STATE_HALTED;
    } else if (strcmp(key, "illegal") == 0) {
        registers->state = STATE_ILLEGAL;
    } else {
        return false;
    }
    return true;
}

static bool change_setting(struct scenario_state *state, const char *key, uint64_t value)
{
    struct machine *const machine = state->machine;
    if (strcmp(key, "floor") == 0) {
        state->floors = (struct stack_floors){value, value};
        machine->registers.sp = value;
        machine->registers.rp = value;
    } else if (strcmp(key, "bus_wait") == 0) {
        state->bus_wait = value;
    } else if (strcmp(key, "bus_reply") == 0) {
        state->bus_reply = value;
    } else if (strcmp(key, "next") == 0) {
        state->next = value;
    } else if (strcmp(key, "buffer") == 0) {
        machine->config.io = IO_BUFFER;
    } else if (strcmp(key, "serial") == 0) {
        machine->config.divider = DIVIDER_SERIAL;
    } else if (strcmp(key, "ram") == 0) {
        machine->config.ram_size = value;
    } else if (strcmp(key, "rx_valid") == 0) {
        state->rx_valid = value;
    } else if (strcmp(key, "tx_ready") == 0) {
        state->tx_ready = value;
    } else if (strcmp(key, "rx_data") == 0) {
        state->rx_data = value;
    } else if (strcmp(key, "reply") == 0) {
        state->reply = value;
    } else {
        return false;
    }
    return true;
}

void scenario_state_change(struct scenario_state *state, const char *changes)
{
    struct change change;
    while (next_change(&changes, &change)) {
        if (!change_memory(state, &change) &&
            !change_field(state->machine, &register_fields, change.key, change.values[0]) &&
            !change_field(state->machine, &port_fields, change.key, change.values[0]) &&
            !change_run_state(&state->machine->registers, change.key) &&
            !change_setting(state, change.key, change.values[0])) {
            fail_msg("'%s' is no part of a state", change.key);
        }
    }
}

static void assemble(struct scenario_state *state, const char *code)
{
    char word[MAX_WORD];
    state->next = SCENARIO_ORIGIN;
    while (next_word(&code, word)) {
        uint8_t *const byte = &state->machine->ram[state->next++];
        if (!isa_find(word, byte)) {
            *byte = parse_hex(word);
        }
    }
}

void scenario_state_init(struct scenario_state *state, struct stack_floors floors, const char *code,
                         const char *changes)
{
    struct machine *const machine =
        state->machine != NULL
            ? state->machine
            : machine_create(&(struct machine_config){.ram_size = RAM_SIZE_DEFAULT});
    memset(machine, 0, sizeof *machine);
    *state = (struct scenario_state){.machine = machine};
    state->floors = floors;
    state->rx_valid = UINT64_MAX;
    state->tx_ready = UINT64_MAX;

    machine->config = (struct machine_config){RAM_SIZE_MIN, IO_UART, DIVIDER_PARALLEL};
    memset(machine->ram, OP_EXT, RAM_SIZE_DEFAULT);
    for (uint32_t slot = 0; slot < STACK_DEPTH; slot++) {
        machine->data_stack[slot] = 0x5500 + slot;
        machine->return_stack[slot] = 0x7700 + slot;
    }
    assemble(state, code);
    machine->registers = (struct registers){
        .p = SCENARIO_ORIGIN + 1,
        .a = 0xa5a5a5a5,
        .t = UNDER_THE_STACK,
        .inptr = 0x1000,
        .outptr = 0x1400,
        .code = machine->ram[SCENARIO_ORIGIN],
        .sp = floors.data,
        .rp = floors.returns,
    };
    scenario_state_change(state, changes);

    machine->meters = (struct meters){
        .instruction_cycle = machine->cycle,
        .instruction_address = SCENARIO_ORIGIN,
        .instruction_code = machine->registers.code,
    };
    machine_set_depths(machine, machine_data_depth(machine, machine->registers.sp),
                       machine_return_depth(machine, machine->registers.rp));
}
