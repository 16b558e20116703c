/*
 * The solver's first counterexample may need inner registers that no snapshot holds, or pins that
 * cosim does not drive, or may only break an invariant. So this looks for a better one: a state
 * that can be loaded, from which the two sides visibly differ within a few clocks.
 */
#include "counterexample.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/shell_word.h"
#include "record/snapshot.h"

enum {
    MOST_CLOCKS = 3,
    SEARCH_SECONDS = 60,
    FIRST_CYCLE = 64, /* so that the instruction in progress can have begun */
    VISIBLE = 1 << CHECK_CORE | 1 << CHECK_DEVICES | 1 << CHECK_PROPERTY,
    FIELDS_IN_A_ROW = 6,
};

struct finding {
    struct clock *first; /* where the snapshot is taken */
    struct clock *last;  /* where the checks fail */
    const struct checks *checks;
    uint32_t clocks;
};

/* What cosim drives when it has one byte of input and no device. */
static void assume_plain_world(struct clock *first, struct clock *clock)
{
    static const char *const steady[] = {"rx_data", "gpio_in", "attention", "external_irq"};
    struct frame *const frame = clock->frame;
    assume(apply(AND, frame_input(frame, "rx_valid"), frame_input(frame, "tx_ready")));
    assume(apply(AND, invert(frame_input(frame, "bus_wait")),
                 equals(frame_input(frame, "bus_reply"), 0)));
    assume(invert(equals(clock_state(clock, "code"), OP_HOST)));
    assume(equals(clock_state(clock, "state"), STATE_RUNNING));
    for (size_t i = 0; i < sizeof steady / sizeof *steady; i++) {
        assume(apply(EQUAL, frame_input(frame, steady[i]), frame_input(first->frame, steady[i])));
    }
}

static void assume_loadable(struct clock *clock)
{
    const term cycle = clock_state(clock, "cycle");
    assume(frame_output(clock->frame, "probe_is_loadable"));
    assume(apply(BELOW, constant(FIRST_CYCLE, 64), cycle));
    assume(equals(slice(cycle, 61, 3), 0));
    assume_plain_world(clock, clock);
}

/* Prefers the smallest RAM and an early clock. */
static bool solve(const struct finding *finding, term goal, uint32_t seconds)
{
    struct clock *const first = finding->first;
    if (problem_solve(goal, seconds) != ANSWER_POSSIBLE) {
        return false;
    }
    const term small = apply(AND, equals(first->ram_size, RAM_SIZE_MIN),
                             equals(slice(clock_state(first, "cycle"), 10, 54), 0));
    const term small_goal = apply(AND, goal, small);
    const bool can_be_small = problem_solve(small_goal, seconds) == ANSWER_POSSIBLE;
    return unknowns_solve_exactly(can_be_small ? small_goal : goal, seconds);
}

/* Each of these two leaves the problem open if it finds one. */
static bool find_in_obligation(struct finding *finding, const struct obligation *obligation,
                               const struct design *design, bool loadable, bool visible,
                               uint32_t seconds)
{
    for (enum arithmetic arithmetic = ARITHMETIC_UNKNOWN; arithmetic <= ARITHMETIC_EXACT;
         arithmetic++) {
        const struct claim claim = obligation_state(obligation, design, arithmetic);
        *finding = (struct finding){claim.clock, claim.clock, claim.checks, 1};
        if (loadable) {
            assume_loadable(claim.clock);
        }
        term goal = invert(claim.holds);
        if (visible) {
            goal = apply(AND, goal, invert(checks_hold(claim.checks, VISIBLE)));
        }
        const bool possible = problem_solve(goal, seconds) == ANSWER_POSSIBLE;
        if (possible && solve(finding, goal, seconds)) {
            return true;
        }
        problem_end();
        if (!possible) {
            break;
        }
    }
    return false;
}

static bool find_in_clocks(struct finding *finding, enum divider divider,
                           const struct design *design, uint32_t clocks)
{
    problem_begin();
    unknowns_begin(ARITHMETIC_UNKNOWN);
    struct checks *const checks = problem_allocate(sizeof *checks);
    struct clock *const first = clock_first(design, divider, CLOCK_RUNS);
    *finding = (struct finding){first, first, checks, clocks};
    clock_assume_invariants(first);
    assume_loadable(first);
    for (uint32_t i = 1; i < clocks; i++) {
        finding->last = clock_after(finding->last);
        assume_plain_world(first, finding->last);
    }
    clock_check_assertions(finding->last, checks);
    clock_check_tick(finding->last, clock_machine(finding->last), checks);
    if (solve(finding, invert(checks_hold(checks, VISIBLE & ~(1U << CHECK_DEVICES))),
              SEARCH_SECONDS)) {
        return true;
    }
    problem_end();
    return false;
}

/* Cells that the clocks never read stay 0. */
static void fill_arrays(struct machine *machine, const struct clock *clock)
{
    for (const struct lookup *each = unknowns_lookups(); each != NULL; each = each->next) {
        const uint64_t index = term_value(each->argument);
        if (each->function == clock->arrays[DATA_STACK]->first) {
            machine->data_stack[index] = (uint32_t)term_value(each->result);
        } else if (each->function == clock->arrays[RETURN_STACK]->first) {
            machine->return_stack[index] = (uint32_t)term_value(each->result);
        } else if (each->function == clock->arrays[RAM]->first &&
                   index < machine->config.ram_size) {
            machine->ram[index] = (uint8_t)term_value(each->result);
        }
    }
}

static void fill_meters(struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    struct meters *const meters = &machine->meters;
    meters->instruction_code = registers->code;
    meters->instruction_cycle = machine->cycle - registers->divide_wait;
    meters->instruction_address = (registers->p - 1) & (machine->config.ram_size - 1);
    for (size_t i = 0; i < all_steps()->count; i++) {
        const struct step *const step = &all_steps()->steps[i];
        if (step->code == registers->code && step->phase == registers->phase) {
            meters->instruction_code = step->instruction;
            meters->instruction_cycle -= step->clock;
        }
    }
    machine_set_depths(machine, machine_data_depth(machine, registers->sp),
                       machine_return_depth(machine, registers->rp));
}

static struct machine *machine_of(struct clock *clock)
{
    struct machine *const machine = machine_create(&(struct machine_config){
        (uint32_t)term_value(clock->ram_size), term_value(clock->buffer_io) ? IO_BUFFER : IO_UART,
        clock->divider});
    if (machine == NULL) {
        give_up("out of memory");
    }
    const struct machine_fields *const groups[] = {&register_fields, &port_fields};
    for (size_t group = 0; group < 2; group++) {
        for (size_t i = 0; i < groups[group]->count; i++) {
            const struct machine_field *const field = &groups[group]->fields[i];
            machine_field_set(machine, field, term_value(clock_state(clock, field->name)));
        }
    }
    fill_arrays(machine, clock);
    fill_meters(machine);
    return machine;
}

static void print_pair(const char *name, term value, size_t *column)
{
    printf("%s%s=%0*" PRIx64, *column % FIELDS_IN_A_ROW == 0 ? "\n  " : " ", name,
           (int)(width_of(value) + 3) / 4, term_value(value));
    ++*column;
}

static void print_clock(struct clock *clock)
{
    const uint8_t code = (uint8_t)term_value(clock_state(clock, "code"));
    printf("%s (opcode %02x), phase %" PRIu64 ", with %" PRIu64 " KiB and %s mode. In hex:",
           isa_name(code), code, term_value(clock_state(clock, "phase")),
           term_value(clock->ram_size) / 1024, term_value(clock->buffer_io) ? "buffer" : "uart");
    size_t column = 0;
    for (size_t i = 0; i < register_fields.count; i++) {
        const char *const name = register_fields.fields[i].name;
        print_pair(name, clock_state(clock, name), &column);
    }
    print_pair("s", frame_output(clock->frame, "record_s"), &column);
    print_pair("r", frame_output(clock->frame, "record_r"), &column);
    print_pair("d", frame_input(clock->frame, "rdata"), &column);
    column = 0;
    for (size_t i = 0; i < pin_fields.count; i++) {
        const char *const name = pin_fields.fields[i].name;
        print_pair(name, frame_input(clock->frame, name), &column);
    }
    for (size_t i = 0; i < port_fields.count; i++) {
        const char *const name = port_fields.fields[i].name;
        if (term_value(clock_state(clock, name)) != 0) {
            print_pair(name, clock_state(clock, name), &column);
        }
    }
    puts("\n  and 0 in every other port and device");
}

static void print_failures(const struct checks *checks)
{
    printf("\n  %-24s %-16s %s\n", "in or after that clock", "model", "rtl");
    for (const struct check *check = checks->checks; check < &checks->checks[checks->count];
         check++) {
        if (term_value(check->holds)) {
            continue;
        }
        if (check->values[0] == NULL) {
            printf("  does not hold: %s\n", check->name);
            continue;
        }
        char name[sizeof check->name + 16];
        snprintf(name, sizeof name, check->index != NULL ? "%s[%" PRIx64 "]" : "%s", check->name,
                 check->index != NULL ? term_value(check->index) : 0);
        const int digits = (int)(width_of(check->values[1]) + 3) / 4;
        printf("  %-24s %0*" PRIx64 "%*s %0*" PRIx64 "\n", name, digits,
               term_value(check->values[0]), 16 - digits, "", digits, term_value(check->values[1]));
    }
}

static void offer_cosim(const struct finding *finding, const char *path, const char *cosim,
                        uint32_t clocks)
{
    struct machine *const machine = machine_of(finding->first);
    struct error error;
    if (!snapshot_write(path, &(struct snapshot){.machine = machine}, &error)) {
        give_up("%s", error.message);
    }
    free(machine);
    printf("  printf '\\%03o' | %s --load ",
           (unsigned)term_value(frame_input(finding->first->frame, "rx_data")), cosim);
    shell_word_print(path, stdout);
    printf(" --cycles %" PRIu32 " --mismatch-wave counterexample.fst\n", clocks);
}

/* A wrong step of one shows only at its end, which is too far for the solver. */
static bool is_serial_division(const struct obligation *obligation)
{
    return obligation->divider == DIVIDER_SERIAL && obligation->kind == OBLIGATION_STEP &&
           (obligation->step->code == OP_IDIV || obligation->step->code == OP_IREM);
}

void counterexample_print(const struct obligation *obligation, const struct design *design,
                          const char *snapshot_path, const char *cosim, uint32_t seconds)
{
    const enum obligation_kind kind = obligation->kind;
    if (kind == OBLIGATION_LONG_DIVISION) {
        return;
    }
    const bool runs = obligation_clock_kind(obligation) == CLOCK_RUNS && kind != OBLIGATION_HALTED;
    struct finding finding;
    bool shows = runs && find_in_obligation(&finding, obligation, design, true, true, seconds);
    const bool looks_on = runs && !is_serial_division(obligation);
    for (uint32_t clocks = 2; looks_on && !shows && clocks <= MOST_CLOCKS; clocks++) {
        shows = find_in_clocks(&finding, obligation->divider, design, clocks);
    }
    const bool loads =
        shows || (runs && find_in_obligation(&finding, obligation, design, true, false, seconds));
    if (!loads && !find_in_obligation(&finding, obligation, design, false, false, seconds)) {
        puts("The solver did not find the counterexample again in time.");
        return;
    }

    static const char *const circumstances[] = {
        [CLOCK_RUNS] = "", [CLOCK_RESETS] = ", with reset high", [CLOCK_LOADS] = ", during a load"};
    printf("\nCounterexample%s: ", circumstances[obligation_clock_kind(obligation)]);
    print_clock(finding.last);
    print_failures(finding.checks);
    if (shows) {
        puts("\nTo see the same mismatch and its waveform:");
        offer_cosim(&finding, snapshot_path, cosim, finding.clocks);
    } else if (loads) {
        puts("\nOnly an invariant of testbench/proof/relation.sv fails so far. If the core is "
             "right,\n"
             "that needs to change with it. If not, the mismatch may show a little later:");
        offer_cosim(&finding, snapshot_path, cosim, DIVIDER_STALL_CLOCKS + MAX_PHASES);
    } else {
        puts("\nThere is no snapshot: this needs a reset, a load, a halt, pins that cosim does not "
             "drive, or\n"
             "inner registers that a snapshot does not hold.");
    }
    problem_end();
}
