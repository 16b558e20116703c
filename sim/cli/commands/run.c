#include "cli/run.h"

extern const struct command run_command;

static int main_of_run(int argc, char **argv)
{
    static const struct run_plan plan = {.command = &run_command, .default_engine = ENGINE_FAST};
    return run_main(&plan, argc, argv);
}

const struct command run_command = {
    .name = "run",
    .usage = "[OPTIONS] [FILE...]",
    .summary = "boot an image on the virtual UART",
    .details =
        "Stdout carries the machine's output and nothing else. The run ends when the machine\n"
        "halts or wants a byte after the end of input. At a terminal, Ctrl-D leaves, Ctrl-C\n"
        "interrupts the running word, and Ctrl-\\ drops into the stepper.\n",
    .examples = "ej32 run\n"
                "ej32 run -e '2 3 + .'\n"
                "ej32 run -i program.fs\n"
                "ej32 run Hello.java -- world\n"
                "ej32 run --image rom.mif --engine rtl --cycles 1000 --trace rom.trace\n"
                "ej32 run --uart pty --clock-rate 12MHz\n",
    .main = main_of_run,
};
