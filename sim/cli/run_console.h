/* The main loop of `run` and `cosim`: slices of clocks, with the user served in between. */
#ifndef EJ32_CLI_RUN_CONSOLE_H
#define EJ32_CLI_RUN_CONSOLE_H

#include "cli/run.h"

/* Runs with the UART on stdin and stdout, or on a pseudo-terminal. A signal gives STOP_END. */
enum stop run_at_console(struct run *run);

/* Sends the guest's output to stdout through stdio, as a plan's `drive` finds it. */
void run_output_to_stdout(struct run *run);

/* With -i, or with no FILE and no -e; the rest of a script in a snapshot makes no difference. */
bool run_wants_stdin(const struct run *run);

/* Whether the guest gets input from stdin or from a serial port. */
bool run_reads_input(const struct run *run);

#endif
