#include "obligations.h"

#include <stdio.h>
#include <string.h>

#include "base/array.h"

enum {
    LONG_DIVISION_BITS = 8,
    ALL_CHECKS = 0xf
};

static struct obligation *add(struct obligation **end, enum obligation_kind kind,
                              enum divider divider, const char *name)
{
    struct obligation *const obligation = (*end)++;
    *obligation = (struct obligation){.kind = kind, .divider = divider};
    snprintf(obligation->name, sizeof obligation->name, "%s: %s",
             divider == DIVIDER_SERIAL ? "serial" : "parallel", name);
    return obligation;
}

size_t obligations_list(struct obligation list[MAX_OBLIGATIONS])
{
    static const char *const transfers[] = {"", "data spill", "data fill", "return spill",
                                            "return fill"};
    struct obligation *end = list;
    for (enum divider divider = DIVIDER_PARALLEL; divider <= DIVIDER_SERIAL; divider++) {
        add(&end, OBLIGATION_POWER_UP, divider, "power-up");
        add(&end, OBLIGATION_RESET, divider, "reset");
        add(&end, OBLIGATION_LOAD, divider, "load");
        for (int transfer = TRANSFER_SPILL_DATA; transfer <= TRANSFER_FILL_RETURN; transfer++) {
            add(&end, OBLIGATION_TRANSFER, divider, transfers[transfer])->transfer =
                (uint8_t)transfer;
        }
        for (size_t i = 0; i < all_steps()->count; i++) {
            const struct step *const step = &all_steps()->steps[i];
            char name[32];
            snprintf(name, sizeof name, "%s phase %d", isa_name(step->code), step->phase);
            add(&end, OBLIGATION_STEP, divider, name)->step = step;
        }
        add(&end, OBLIGATION_ILLEGAL, divider, "illegal opcodes");
        add(&end, OBLIGATION_HALTED, divider, "halted");
        add(&end, OBLIGATION_DEVICES, divider, "devices");
    }
    add(&end, OBLIGATION_LONG_DIVISION, DIVIDER_SERIAL, "long division");
    return (size_t)(end - list);
}

/* The model gets the constant itself, so that its other branches are not even translated. */
static void fix(struct clock *clock, struct object *machine, const char *name, uint64_t value)
{
    assume(equals(clock_state(clock, name), value));
    for (size_t i = 0; i < register_fields.count; i++) {
        if (strcmp(register_fields.fields[i].name, name) == 0) {
            field_set(machine, &register_fields.fields[i], constant(value, 64));
        }
    }
}

static void fix_case(const struct obligation *obligation, struct clock *clock,
                     struct object *machine)
{
    fix(clock, machine, "state", STATE_RUNNING);
    if (obligation->kind != OBLIGATION_DEVICES) {
        fix(clock, machine, "transfer", obligation->transfer);
    }
    if (obligation->kind == OBLIGATION_STEP) {
        fix(clock, machine, "code", obligation->step->code);
        fix(clock, machine, "phase", obligation->step->phase);
    }
    if (obligation->kind == OBLIGATION_ILLEGAL) {
        fix(clock, machine, "phase", 0);
        for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
            if (isa_info((uint8_t)code) != NULL) {
                assume(invert(equals(clock_state(clock, "code"), code)));
            }
        }
    }
}

static void check_idle(struct clock *clock, struct checks *checks)
{
    static const char *const activities[] = {"record_we", "record_rx_take", "record_tx_send",
                                             "record_bus_request"};
    term idle = constant(1, 1);
    for (size_t i = 0; i < ARRAY_LENGTH(activities); i++) {
        idle = apply(AND, idle, equals(frame_output(clock->frame, activities[i]), 0));
    }
    checks_add(checks, CHECK_PROPERTY, "the core leaves RAM, the UART and the bus alone", idle);
}

/* At power-up the model's clock count and stacks are zero, and the RTL's registers anything. */
static void state_reset(struct claim *claim, bool at_power_up)
{
    struct clock *const clock = claim->clock;
    struct object *const machine = clock_machine(clock);
    const term fault = c_function_run(clock->design->reset, (struct object *[]){machine});
    checks_add(claim->checks, CHECK_PROPERTY, "the model does nothing undefined", invert(fault));
    clock_check_machine(clock_after(clock), machine, claim->checks);
    check_idle(clock, claim->checks);
    if (at_power_up) {
        const term index = variable("index", STACK_INDEX_BITS);
        assume(frame_is_at_power_up(clock->frame, index));
        const term data = memory_read(clock->arrays[DATA_STACK], index);
        const term cells = apply(OR, data, memory_read(clock->arrays[RETURN_STACK], index));
        checks_add(claim->checks, CHECK_PROPERTY, "the stacks start as zeros", equals(cells, 0));
        checks_add(claim->checks, CHECK_PROPERTY, "the clock count starts at 0",
                   equals(clock_state(clock, "cycle"), 0));
    } else {
        clock_assume_invariants(clock);
    }
}

/*
 * A core in any state takes that of another, and keeps its cells. The simulator sees to the two
 * things that a load cannot bring or drop: a division in progress, and a sum that is due.
 */
static void state_load(struct claim *claim)
{
    static const char *const ports[][2] = {{"load_registers", "probe_registers"},
                                           {"load_control", "probe_control"},
                                           {"load_devices", "probe_devices"}};
    struct clock *const clock = claim->clock;
    struct clock *const source = clock_first(clock->design, clock->divider, CLOCK_RUNS);
    clock_assume_invariants(source);
    assume(apply(EQUAL, source->buffer_io, clock->buffer_io));
    assume(equals(clock_state(source, "divide_wait"), 0));
    assume(invert(frame_output(clock->frame, "probe_sum_is_due")));
    for (size_t i = 0; i < ARRAY_LENGTH(ports); i++) {
        assume(apply(EQUAL, frame_input(clock->frame, ports[i][0]),
                     frame_output(source->frame, ports[i][1])));
    }
    memcpy(source->arrays, clock->arrays, sizeof source->arrays);
    clock_check_machine(clock_after(clock), clock_machine(source), claim->checks);
    check_idle(clock, claim->checks);
}

static void state_induction_step(struct claim *claim, const struct obligation *obligation)
{
    struct clock *const clock = claim->clock;
    clock_assume_invariants(clock);
    clock_check_assertions(clock, claim->checks);

    struct object *const machine = clock_machine(clock);
    if (obligation->kind == OBLIGATION_HALTED) {
        assume(invert(equals(clock_state(clock, "state"), STATE_RUNNING)));
        clock_check_machine(clock_after(clock), machine, claim->checks);
        check_idle(clock, claim->checks);
        return;
    }
    fix_case(obligation, clock, machine);
    clock_check_tick(clock, machine, claim->checks);
    if (obligation->kind == OBLIGATION_STEP || obligation->kind == OBLIGATION_ILLEGAL) {
        claim->happens = invert(frame_output(clock->frame, "record_stalled"));
    }
}

static void state_long_division(struct claim *claim)
{
    const term dividend = variable("dividend", LONG_DIVISION_BITS);
    const term divisor = variable("divisor", LONG_DIVISION_BITS);
    const term half = apply(SHIFT_RIGHT, dividend, constant(1, LONG_DIVISION_BITS));
    checks_add(claim->checks, CHECK_PROPERTY, "long division",
               long_division_holds(dividend, divisor, divide_unsigned(dividend, divisor),
                                   divide_unsigned(half, divisor)));
}

enum clock_kind obligation_clock_kind(const struct obligation *obligation)
{
    if (obligation->kind == OBLIGATION_POWER_UP || obligation->kind == OBLIGATION_RESET) {
        return CLOCK_RESETS;
    }
    return obligation->kind == OBLIGATION_LOAD ? CLOCK_LOADS : CLOCK_RUNS;
}

struct claim obligation_state(const struct obligation *obligation, const struct design *design,
                              enum arithmetic arithmetic)
{
    const enum obligation_kind kind = obligation->kind;
    const enum clock_kind clock_kind = obligation_clock_kind(obligation);
    problem_begin();
    unknowns_begin(arithmetic);
    struct claim claim = {.checks = problem_allocate(sizeof *claim.checks),
                          .happens = constant(1, 1)};
    if (kind == OBLIGATION_LONG_DIVISION) {
        state_long_division(&claim);
    } else {
        claim.clock = clock_first(design, obligation->divider, clock_kind);
        if (clock_kind == CLOCK_RESETS) {
            state_reset(&claim, kind == OBLIGATION_POWER_UP);
        } else if (clock_kind == CLOCK_LOADS) {
            state_load(&claim);
        } else {
            state_induction_step(&claim, obligation);
        }
        clock_check_invariants(clock_after(claim.clock), claim.checks);
    }

    unsigned kinds = ALL_CHECKS;
    if (kind == OBLIGATION_DEVICES) {
        kinds = 1U << CHECK_DEVICES;
    } else if (kind == OBLIGATION_STEP || kind == OBLIGATION_ILLEGAL ||
               kind == OBLIGATION_TRANSFER) {
        kinds &= ~(1U << CHECK_DEVICES);
    }
    claim.holds = checks_hold(claim.checks, kinds);
    return claim;
}

enum verdict obligation_decide(const struct obligation *obligation, const struct design *design,
                               uint32_t seconds)
{
    struct claim claim = obligation_state(obligation, design, ARITHMETIC_UNKNOWN);
    enum answer failure = problem_solve(invert(claim.holds), seconds);
    if (failure == ANSWER_POSSIBLE && !unknowns_solve_exactly(invert(claim.holds), seconds)) {
        problem_end();
        claim = obligation_state(obligation, design, ARITHMETIC_EXACT);
        failure = problem_solve(invert(claim.holds), seconds);
    }
    enum verdict verdict = failure == ANSWER_POSSIBLE ? VERDICT_REFUTED : VERDICT_UNKNOWN;
    if (failure == ANSWER_IMPOSSIBLE) {
        const enum answer example = problem_solve(claim.happens, seconds);
        if (example != ANSWER_UNKNOWN) {
            verdict = example == ANSWER_POSSIBLE ? VERDICT_PROVED : VERDICT_VACUOUS;
        }
    }
    problem_end();
    return verdict;
}
