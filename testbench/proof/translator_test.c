#include "translator_test.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "model_entry.h"
#include "steps.h"
#include "verify/random_program_writer.h"

enum {
    HEAD_SIZE = offsetof(struct machine, data_stack),
    TEST_RAM_SIZE = 2 * RAM_SIZE_MIN,
};

/* One translation, with a variable for each byte that goes in. */
struct trial {
    bool resets;
    term head[HEAD_SIZE];
    term pins[sizeof(struct pins)];
    term indexes[MACHINE_ARRAY_COUNT]; /* at which the arrays are compared */
    term cells[MACHINE_ARRAY_COUNT];
    term fault;
    const struct memory *arrays[MACHINE_ARRAY_COUNT];
    struct object *machine;
    struct object *outputs;
};

/* As in the proof, a step's code and phase are constants. Without one, nothing is. */
static void translate(struct trial *trial, const struct design *design, const struct step *step)
{
    problem_begin();
    unknowns_begin(ARITHMETIC_EXACT);
    trial->arrays[DATA_STACK] = memory_unknown(STACK_INDEX_BITS, 32);
    trial->arrays[RETURN_STACK] = memory_unknown(STACK_INDEX_BITS, 32);
    trial->arrays[RAM] = memory_unknown(RAM_ADDRESS_BITS, 8);
    trial->machine = c_machine_create(constant(TEST_RAM_SIZE, 32), trial->arrays);
    trial->outputs = object_create(sizeof(struct clock_outputs));
    struct object *const pins = object_create(sizeof(struct pins));
    for (size_t i = 0; i < HEAD_SIZE; i++) {
        object_set(trial->machine, i, 1, trial->head[i] = variable("head", 8));
    }
    for (size_t i = 0; i < sizeof(struct pins); i++) {
        object_set(pins, i, 1, trial->pins[i] = variable("pin", 8));
    }
    if (step != NULL) {
        SET_MEMBER(trial->machine, registers.code, constant(step->code, 8));
        SET_MEMBER(trial->machine, registers.phase, constant(step->phase, 8));
    }
    trial->fault = c_function_run(trial->resets ? design->reset : design->tick,
                                  (struct object *[]){trial->machine, pins, trial->outputs});
    for (size_t i = 0; i < MACHINE_ARRAY_COUNT; i++) {
        trial->indexes[i] = variable("index", trial->arrays[i]->index_width);
        trial->cells[i] = memory_read(trial->machine->arrays[i].cells, trial->indexes[i]);
    }
}

static void randomize_state(struct machine *machine, const struct step *step,
                            struct random_source *random)
{
    const struct machine_fields *const groups[] = {&register_fields, &port_fields, &meter_fields};
    for (size_t group = 0; group < ARRAY_LENGTH(groups); group++) {
        for (size_t i = 0; i < groups[group]->count; i++) {
            const struct machine_field *const field = &groups[group]->fields[i];
            const uint64_t value = (uint64_t)(int32_t)random_cell(random);
            machine_field_set(machine, field, value & UINT64_MAX >> (64 - field->bits));
        }
    }
    struct registers *const registers = &machine->registers;
    machine->config.io = random_below(random, 2);
    machine->config.divider = random_below(random, 2);
    registers->code = step->code;
    registers->phase = step->phase;
    registers->state = STATE_RUNNING;
    registers->address_from_a = step->address_from_a[machine->config.io];
    registers->a = random_one_in(random, 2) ? random_below(random, 32) : registers->a;
    registers->divide_wait = random_one_in(random, 2) ? 0 : DIVIDER_STALL_CLOCKS;
    registers->transfer = random_one_in(random, 4) ? (uint8_t)random_below(random, 5) : 0;
    machine->devices.timer_due = machine->cycle + random_below(random, 2);
    for (size_t i = 0; i < STACK_DEPTH; i++) {
        machine->data_stack[i] = random_cell(random);
        machine->return_stack[i] = random_cell(random);
    }
}

static uint32_t cell_of(const struct machine *machine, size_t array, uint64_t index)
{
    if (array == RAM) {
        return machine->ram[index % TEST_RAM_SIZE];
    }
    return (array == DATA_STACK ? machine->data_stack : machine->return_stack)[index];
}

static void assign(const struct trial *trial, const struct machine *machine,
                   const struct pins *pins, const uint32_t indexes[MACHINE_ARRAY_COUNT])
{
    problem_start_assignment();
    for (size_t i = 0; i < HEAD_SIZE; i++) {
        problem_assign(trial->head[i], ((const uint8_t *)machine)[i]);
    }
    for (size_t i = 0; i < sizeof *pins; i++) {
        problem_assign(trial->pins[i], ((const uint8_t *)pins)[i]);
    }
    for (size_t i = 0; i < MACHINE_ARRAY_COUNT; i++) {
        problem_assign(trial->indexes[i], indexes[i]);
    }
    for (const struct lookup *each = unknowns_lookups(); each != NULL; each = each->next) {
        for (size_t i = 0; i < MACHINE_ARRAY_COUNT; i++) {
            if (each->function == trial->arrays[i]) {
                problem_assign(each->result, cell_of(machine, i, term_value(each->argument)));
            }
        }
    }
}

static term holds_bytes(struct object *object, const void *bytes, size_t size)
{
    term all = constant(1, 1);
    for (size_t i = 0; i < size; i++) {
        all = apply(AND, all, equals(object_get(object, i, 1), ((const uint8_t *)bytes)[i]));
    }
    return all;
}

/* The arrays are compared where the compiled model wrote, and else at random. */
static bool agrees(const struct trial *trial, const struct machine *before,
                   struct random_source *random)
{
    static struct pins pins; /* so that its padding is defined */
    pins.rx_valid = random_one_in(random, 2);
    pins.tx_ready = random_one_in(random, 2);
    pins.bus_wait = random_one_in(random, 2);
    pins.rx_data = (uint8_t)random_next(random);
    pins.host_reply = random_cell(random);
    pins.bus_reply = random_cell(random);

    struct machine *const after = machine_clone(before);
    struct clock_outputs outputs = {0};
    if (after == NULL) {
        give_up("out of memory");
    }
    if (trial->resets) {
        entry_reset(after);
    } else {
        entry_tick(after, &pins, &outputs);
    }
    const struct clock_record *const record = &outputs.record;
    const uint32_t any = random_below(random, STACK_DEPTH);
    const uint32_t indexes[MACHINE_ARRAY_COUNT] = {
        record->data_write.enable ? record->data_write.index : any,
        record->return_write.enable ? record->return_write.index : any, record->addr};
    assign(trial, before, &pins, indexes);

    term same = apply(AND, invert(trial->fault), holds_bytes(trial->machine, after, HEAD_SIZE));
    if (!trial->resets) {
        const size_t size =
            offsetof(struct clock_outputs, output_pins) + sizeof outputs.output_pins;
        same = apply(AND, same, holds_bytes(trial->outputs, &outputs, size));
    }
    for (size_t i = 0; i < MACHINE_ARRAY_COUNT; i++) {
        same = apply(AND, same, equals(trial->cells[i], cell_of(after, i, indexes[i])));
    }
    free(after);
    return term_value(same) != 0;
}

bool translator_test(const struct design *design, uint32_t states_per_step)
{
    const struct steps *const steps = all_steps();
    struct random_source random = {1};
    struct machine *const machine =
        machine_create(&(struct machine_config){.ram_size = TEST_RAM_SIZE});
    if (machine == NULL) {
        give_up("out of memory");
    }
    for (size_t i = 0; i < TEST_RAM_SIZE; i++) {
        machine->ram[i] = (uint8_t)random_next(&random);
    }

    /* A translation for each step, then one for all steps, and one of the reset. */
    bool agreed = true;
    uint32_t states = 0;
    for (size_t i = 0; agreed && i < steps->count + 2; i++) {
        const struct step *const fixed = i < steps->count ? &steps->steps[i] : NULL;
        struct trial trial = {.resets = i == steps->count + 1};
        translate(&trial, design, fixed);
        for (uint32_t n = 0; agreed && n < states_per_step * (fixed != NULL ? 1 : 4); n++) {
            const struct step *const any =
                &steps->steps[random_below(&random, (uint32_t)steps->count)];
            randomize_state(machine, fixed != NULL ? fixed : any, &random);
            agreed = agrees(&trial, machine, &random);
            states++;
        }
        problem_end();
    }
    if (agreed) {
        printf("The translated model agrees with the compiled one on %" PRIu32 " random states.\n",
               states);
    } else {
        printf("The translated model differs from the compiled one: random state %" PRIu32
               ", %s phase %d.\n",
               states, isa_name(machine->registers.code), machine->registers.phase);
    }
    free(machine);
    return agreed;
}
