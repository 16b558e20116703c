/* The report for $finish, and for a check that fails while the RTL runs alone. */
#ifndef EJ32_VERIFY_RTL_STOP_REPORT_H
#define EJ32_VERIFY_RTL_STOP_REPORT_H

#include <stdio.h>

#include "engine/engine.h"
#include "guest/names.h"

/* Prints nothing unless the RTL's own code has stopped this engine. `names` may be NULL. */
void rtl_stop_print(const struct engine *engine, const struct names *names, FILE *stream);

#endif
