/* What a run says on stderr when it ends. */
#ifndef EJ32_CLI_RUN_REPORT_H
#define EJ32_CLI_RUN_REPORT_H

#include "cli/run.h"

/* The cause of STOP_FAILED. */
void run_report_failure(const struct simulator *simulator);

/* Explains a stop that is an error, and returns the exit status. */
int run_report_stop(struct run *run);

/* False if they could not be written. */
bool run_report_stats(const struct machine *machine);

#endif
