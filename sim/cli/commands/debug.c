#include "cli/features/stepper.h"

static int debug_main(int argc, char **argv);

const struct command debug_command = {
    .name = "debug",
    .usage = "[OPTIONS] [FILE...]",
    .summary = "step the machine clock by clock, forward and backward",
    .details =
        "Commands come from stdin, and 'help' lists them. The guest reads the FILEs and -e,\n"
        "and then what the 'type' command gives it.\n",
    .examples = "ej32 debug\n"
                "ej32 debug program.fs\n"
                "ej32 debug --image rom.mif --engine lockstep\n"
                "printf 'cycle 100\\nback 1\\nregs\\n' | ej32 debug\n",
    .main = debug_main,
};

static int debug_main(int argc, char **argv)
{
    const struct run_plan plan = {
        .command = &debug_command, .default_engine = ENGINE_FAST, .drive = stepper_drive};
    return run_main(&plan, argc, argv);
}
