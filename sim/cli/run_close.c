/* How a run ends: what is said, what is written, and the exit status. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/features.h"
#include "debug/backtrace.h"
#include "host/console/signals.h"
#include "image/image.h"

static void warn_of_wrap(struct run *run, const char *stack, const struct stack_meter *meter)
{
    char place[NAMES_TEXT_SIZE];
    names_format_address(run_names(run), meter->overflow_address, place);
    fprintf(stderr,
            "ej32: warning: the %s stack wrapped around in %s and overwrote live entries; "
            "it is %d deep\n",
            stack, place, STACK_DEPTH);
}

/* Foreign images may treat the stacks as rings on purpose, as Ting's eForth does. */
bool run_has_wrap_to_tell(const struct run *run)
{
    const struct meters *const meters = &run->machine->meters;
    return host_knows_guest(run->host) &&
           ((!run->data_wrap_told && meters->data.high > DATA_STACK_CAPACITY) ||
            (!run->return_wrap_told && meters->returns.high > RETURN_STACK_CAPACITY));
}

void run_warn_of_wraps(struct run *run)
{
    const struct meters *const meters = &run->machine->meters;
    if (!run_has_wrap_to_tell(run)) {
        return;
    }
    if (!run->return_wrap_told && meters->returns.high > RETURN_STACK_CAPACITY) {
        run->return_wrap_told = true;
        warn_of_wrap(run, "return", &meters->returns);
    }
    if (!run->data_wrap_told && meters->data.high > DATA_STACK_CAPACITY) {
        run->data_wrap_told = true;
        warn_of_wrap(run, "data", &meters->data);
    }
}

/* Ends a line that began with the cause. */
static void print_place(struct run *run)
{
    const struct names *const names = run_names(run);
    const uint32_t address = run->machine->meters.instruction_address;
    const struct word *const word = names_at(names, address);
    fprintf(stderr, " at $%04" PRIx32 "%s%s\n", address, word != NULL ? " in " : "",
            word != NULL ? word->name : "");
    backtrace_print(run->machine, names, stderr);
}

static bool watchdog_fired(const struct run *run)
{
    return run->stop == STOP_LIMIT && run->until_is_watchdog && run->machine->cycle >= run->until;
}

static int report_stop(struct run *run)
{
    const struct machine *const machine = run->machine;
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
        return EXIT_ILLEGAL;
    case STOP_MISMATCH:
        return EXIT_DIFFERENT;
    case STOP_FAILED:
        return EXIT_USAGE;
    default:
        return EXIT_OK;
    }
}

static bool print_stats(const struct machine *machine)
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

static bool dump_ram(const struct run *run)
{
    const struct machine *const machine = run->machine;
    struct error error;
    if (run->options.dump_ram != NULL &&
        !image_write(run->options.dump_ram, machine->ram, machine->config.ram_size, &error)) {
        command_fail(&error);
        return false;
    }
    return true;
}

static void settle(struct run *run)
{
    struct engine *const engine = run->session.engine;
    if (run->stop != STOP_MISMATCH && engine->ops->settle != NULL &&
        engine->ops->settle(engine) == STOP_MISMATCH) {
        run->stop = STOP_MISMATCH;
    }
}

static void report_failure(const struct run *run)
{
    const struct error *const failure = run->host != NULL ? host_failure(run->host) : NULL;
    if (failure != NULL) {
        command_fail(failure);
    } else if (run->error.message[0] != '\0' && signals_pending() == 0) {
        command_fail(&run->error);
    }
}

static void release(struct run *run)
{
    if (run->session.engine != NULL) {
        run->session.engine->ops->destroy(run->session.engine);
    }
    features_release(run);
    names_destroy(run->names);
    host_destroy(run->host);
    free(run->machine);
    free(run->options.script);
    free(run->options.grants);
}

int run_close(struct run *run, enum stop stop)
{
    int status = stop == STOP_FAILED ? EXIT_USAGE : EXIT_OK;
    bool written = true;
    run->stop = stop;
    fflush(stdout);
    if (stop == STOP_FAILED) {
        report_failure(run);
    }
    if (run->opened) {
        settle(run);
        run_warn_of_wraps(run);
        status = report_stop(run);
        written = dump_ram(run);
    }
    written &= features_finish(run);
    if (run->opened && run->options.stats) {
        written &= print_stats(run->machine);
    }
    release(run);
    return written ? status : EXIT_USAGE;
}
