#include "cli/run_report.h"

#include <inttypes.h>

#include "debug/backtrace.h"
#include "host/console/signals.h"

enum {
    MOST_ENTRIES_REPORTED = 4 * STACK_DEPTH /* of the return stack */
};

void run_report_failure(const struct simulator *simulator)
{
    const struct error *const failure =
        simulator->host != NULL ? host_failure(simulator->host) : NULL;
    if (failure != NULL) {
        command_fail(failure);
    } else if (simulator->error.message[0] != '\0' && signals_pending() == 0) {
        command_fail(&simulator->error);
    }
}

/* Ends a line that began with the cause. */
static void print_place(struct run *run)
{
    const struct names *const names = simulator_names(&run->simulator);
    const uint32_t address = run->simulator.machine->meters.instruction_address;
    const struct word *const word = names_at(names, address);
    fprintf(stderr, " at $%04" PRIx32 "%s%s\n", address, word != NULL ? " in " : "",
            word != NULL ? word->name : "");
    backtrace_print(run->simulator.machine, names, MOST_ENTRIES_REPORTED, stderr);
}

static bool watchdog_fired(const struct run *run)
{
    return run->stop == STOP_LIMIT && run->until_is_watchdog &&
           run->simulator.machine->cycle >= run->until;
}

int run_report_stop(struct run *run)
{
    const struct machine *const machine = run->simulator.machine;
    struct error wrap;
    if (run->stop != STOP_FAILED && simulator_wrapped(&run->simulator, &wrap)) {
        fprintf(stderr, "ej32: %s. --no-rescue ignores this\n", wrap.message);
        return EXIT_DIFFERENT;
    }
    if (watchdog_fired(run)) {
        fprintf(stderr, "ej32: watchdog: still running after %" PRIu64 " clocks,", machine->cycle);
        print_place(run);
        return EXIT_WATCHDOG;
    }
    switch (run->stop) {
    case STOP_HALT:
        return machine_exit_status(machine);
    case STOP_ILLEGAL:
        fprintf(stderr, "ej32: cycle %" PRIu64 ": illegal opcode $%02x", machine->cycle - 1,
                machine->registers.code);
        print_place(run);
        if (isa_info(machine->registers.code) != NULL) {
            fprintf(stderr, "ej32: that is %s, which the RTL lacks; see " ISA_RECIPE "\n",
                    isa_name(machine->registers.code));
        }
        return EXIT_ILLEGAL;
    case STOP_MISMATCH:
        return EXIT_DIFFERENT;
    case STOP_FAILED:
        return EXIT_USAGE;
    default:
        return EXIT_OK;
    }
}

bool run_report_stats(const struct machine *machine)
{
    const struct meters *const meters = &machine->meters;
    const double instructions = meters->instructions > 0 ? (double)meters->instructions : 1;
    fprintf(stderr, "cycles %" PRIu64 "\n", machine->cycle);
    fprintf(stderr, "instructions %" PRIu64 "\n", meters->instructions);
    fprintf(stderr, "clocks_per_instruction %.3f\n", (double)machine->cycle / instructions);
    fprintf(stderr, "data_stack_high_water %" PRId64 "\n", meters->data.high);
    fprintf(stderr, "return_stack_high_water %" PRId64 "\n", meters->returns.high);
    return !ferror(stderr);
}
