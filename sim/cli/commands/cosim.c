#include "cli/run.h"

static int cosim_main(int argc, char **argv);

const struct command cosim_command = {
    .name = "cosim",
    .usage = "[OPTIONS] [FILE...]",
    .summary = "run the C model and the RTL in lockstep",
    .details =
        "Every clock compares the registers, the bus, the UART and each stack write; the end of\n"
        "the run compares all RAM and both stacks. The first difference is reported, with exit "
        "1.\n",
    .examples = "ej32 cosim -e '2 3 + .'\n"
                "ej32 cosim --image core-test.mif --io buffer\n"
                "ej32 cosim sieve.f --mismatch-wave bug.fst\n",
    .main = cosim_main,
};

static int cosim_main(int argc, char **argv)
{
    const struct run_plan plan = {.command = &cosim_command, .default_engine = ENGINE_LOCKSTEP};
    return run_main(&plan, argc, argv);
}
