#include "clock.h"

#include <stdio.h>

#include "base/array.h"
#include "model_entry.h"
#include "steps.h"

enum {
    MAX_CONDITIONS = 96
};

static const struct machine_fields *const state_groups[] = {&register_fields, &port_fields};

static term output(struct clock *clock, const char *prefix, const char *name)
{
    char whole[sizeof((struct check *)NULL)->name];
    snprintf(whole, sizeof whole, "%s%s", prefix, name);
    return frame_output(clock->frame, whole);
}

term clock_state(struct clock *clock, const char *name)
{
    return output(clock, "state_", name);
}

/* Joins the core to its RAM, and relation.sv to the rings. */
static void connect(struct clock *clock, const struct memory *ram, enum clock_kind kind)
{
    struct frame *const frame = clock->frame;
    frame_drive(frame, "reset", constant(kind == CLOCK_RESETS, 1));
    frame_drive(frame, "load", constant(kind == CLOCK_LOADS, 1));
    frame_drive(frame, "buffer_io", clock->buffer_io);
    frame_drive(frame, "ram_mask", apply(SUBTRACT, clock->ram_size, constant(1, 32)));

    const struct memory *const data = frame_memory(frame, "core.data_stack.cells");
    const struct memory *const returns = frame_memory(frame, "core.return_stack.cells");
    frame_drive(frame, "data_cell", memory_read(data, frame_output(frame, "probe_data_index")));
    frame_drive(frame, "return_cell",
                memory_read(returns, frame_output(frame, "probe_return_index")));
    clock->arrays[DATA_STACK] = data;
    clock->arrays[RETURN_STACK] =
        memory_write(returns, frame_output(frame, "probe_sum_is_due"),
                     frame_output(frame, "probe_sum_index"), frame_output(frame, "probe_sum"));
    clock->arrays[RAM] = ram;

    /* A RAM that is being written may put out anything. */
    const term byte = memory_read(ram, frame_output(frame, "record_addr"));
    frame_drive(frame, "rdata",
                choose(frame_output(frame, "record_we"), variable("rdata", 8), byte));
}

struct clock *clock_first(const struct design *design, enum divider divider, enum clock_kind kind)
{
    struct clock *const clock = problem_allocate(sizeof *clock);
    clock->design = design;
    clock->divider = divider;
    clock->frame = frame_first(design->cores[divider]);
    clock->buffer_io = variable("buffer_io", 1);
    clock->ram_size = constant(RAM_SIZE_MIN, 32);
    for (uint32_t size = 2 * RAM_SIZE_MIN; size <= RAM_SIZE_MAX; size *= 2) {
        clock->ram_size = choose(variable("larger", 1), constant(size, 32), clock->ram_size);
    }
    connect(clock, memory_unknown(RAM_ADDRESS_BITS, 8), kind);
    return clock;
}

struct clock *clock_after(struct clock *clock)
{
    if (clock->after == NULL) {
        struct clock *const after = problem_allocate(sizeof *after);
        *after = *clock;
        after->frame = frame_after(clock->frame);
        const term writes = output(clock, "record_", "we");
        const term address = output(clock, "record_", "addr");
        connect(after,
                memory_write(clock->arrays[RAM], writes, address, output(clock, "record_", "data")),
                CLOCK_RUNS);
        clock->after = after;
    }
    return clock->after;
}

struct object *clock_machine(struct clock *clock)
{
    struct object *const machine = c_machine_create(clock->ram_size, clock->arrays);
    SET_MEMBER(machine, config.io,
               choose(clock->buffer_io, constant(IO_BUFFER, 8), constant(IO_UART, 8)));
    SET_MEMBER(machine, config.divider, constant(clock->divider, 8));
    for (size_t group = 0; group < ARRAY_LENGTH(state_groups); group++) {
        for (size_t i = 0; i < state_groups[group]->count; i++) {
            const struct machine_field *const field = &state_groups[group]->fields[i];
            field_set(machine, field, clock_state(clock, field->name));
        }
    }
    return machine;
}

void checks_add(struct checks *checks, enum check_kind kind, const char *name, term holds)
{
    if (checks->count == MAX_CHECKS) {
        give_up("there are too many things to check");
    }
    struct check *const check = &checks->checks[checks->count++];
    *check = (struct check){.kind = kind, .holds = holds};
    snprintf(check->name, sizeof check->name, "%s", name);
}

static struct check *compare(struct checks *checks, enum check_kind kind, const char *name,
                             term model, term rtl)
{
    checks_add(checks, kind, name, apply(EQUAL, model, resize(rtl, width_of(model))));
    struct check *const check = &checks->checks[checks->count - 1];
    check->values[0] = model;
    check->values[1] = rtl;
    return check;
}

term checks_hold(const struct checks *checks, unsigned kinds)
{
    term all = constant(1, 1);
    for (size_t i = 0; i < checks->count; i++) {
        if (kinds >> checks->checks[i].kind & 1) {
            all = apply(AND, all, checks->checks[i].holds);
        }
    }
    return all;
}

/* Any opcode, legal or not, may be at its start. */
static term names_a_step(struct clock *clock)
{
    const term code = clock_state(clock, "code");
    const term phase = clock_state(clock, "phase");
    const term address_from_a = clock_state(clock, "address_from_a");
    term any = apply(AND, equals(phase, 0), invert(address_from_a));
    for (size_t i = 0; i < all_steps()->count; i++) {
        const struct step *const step = &all_steps()->steps[i];
        if (step->phase != 0) {
            const term expected =
                choose(clock->buffer_io, constant(step->address_from_a[IO_BUFFER], 1),
                       constant(step->address_from_a[IO_UART], 1));
            const term is_it = apply(AND, equals(code, step->code), equals(phase, step->phase));
            any = apply(OR, any, apply(AND, is_it, apply(EQUAL, address_from_a, expected)));
        }
    }
    return any;
}

void clock_check_invariants(struct clock *clock, struct checks *checks)
{
    struct condition conditions[MAX_CONDITIONS];
    const size_t count =
        frame_outputs_named(clock->frame, "invariant_", conditions, MAX_CONDITIONS);
    for (size_t i = 0; i < count; i++) {
        checks_add(checks, CHECK_INVARIANT, conditions[i].name, conditions[i].holds);
    }
    checks_add(checks, CHECK_INVARIANT, "code and phase name a step", names_a_step(clock));
}

void clock_assume_invariants(struct clock *clock)
{
    struct checks *const given = problem_allocate(sizeof *given);
    clock_check_invariants(clock, given);
    assume(checks_hold(given, 1U << CHECK_INVARIANT));
}

void clock_check_assertions(struct clock *clock, struct checks *checks)
{
    struct condition conditions[MAX_CONDITIONS];
    const size_t count = frame_assertions(clock->frame, conditions, MAX_CONDITIONS);
    for (size_t i = 0; i < count; i++) {
        checks_add(checks, CHECK_PROPERTY,
                   conditions[i].name[0] != '\0' ? conditions[i].name : "an assertion of the RTL",
                   conditions[i].holds);
    }
}

static bool lies_in(const struct machine_field *field, size_t offset, size_t size)
{
    return field->offset >= offset && field->offset < offset + size;
}

void clock_check_machine(struct clock *clock, struct object *machine, struct checks *checks)
{
    static const char *const array_names[MACHINE_ARRAY_COUNT] = {"S", "R", "RAM"};
    for (size_t group = 0; group < ARRAY_LENGTH(state_groups); group++) {
        for (size_t i = 0; i < state_groups[group]->count; i++) {
            const struct machine_field *const field = &state_groups[group]->fields[i];
            const bool of_devices =
                lies_in(field, offsetof(struct machine, devices), sizeof(struct devices));
            if (!lies_in(field, offsetof(struct machine, inputs), sizeof(struct inputs))) {
                compare(checks, of_devices ? CHECK_DEVICES : CHECK_CORE, field->name,
                        field_get(machine, field), clock_state(clock, field->name));
            }
        }
    }

    /* Two memories are equal if they are at an index that may be anything. */
    for (size_t i = 0; i < MACHINE_ARRAY_COUNT; i++) {
        const term index = variable("index", clock->arrays[i]->index_width);
        const term model = memory_read(machine->arrays[i].cells, index);
        compare(checks, CHECK_CORE, array_names[i], model, memory_read(clock->arrays[i], index))
            ->index = index;
    }
}

void clock_check_tick(struct clock *clock, struct object *machine, struct checks *checks)
{
    struct object *const pins = object_create(sizeof(struct pins));
    struct object *const outputs = object_create(sizeof(struct clock_outputs));
    for (size_t i = 0; i < pin_fields.count; i++) {
        field_set(pins, &pin_fields.fields[i],
                  frame_input(clock->frame, pin_fields.fields[i].name));
    }
    const term fault =
        c_function_run(clock->design->tick, (struct object *[]){machine, pins, outputs});
    checks_add(checks, CHECK_PROPERTY, "the model does nothing undefined", invert(fault));

    for (size_t i = 0; i < output_fields.count; i++) {
        const struct machine_field *const field = &output_fields.fields[i];
        compare(checks, CHECK_CORE, field->name, field_get(outputs, field),
                output(clock, "record_", field->name));
    }
    clock_check_machine(clock_after(clock), machine, checks);
}
