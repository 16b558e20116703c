/* Two whole machines side by side: registers, meters, all 64 stack slots and RAM. */
#ifndef EJ32_VERIFY_MACHINE_DIFF_H
#define EJ32_VERIFY_MACHINE_DIFF_H

#include "base/buffer.h"
#include "engine/machine.h"

/* Both must have the same config. */
bool machines_equal(const struct machine *first, const struct machine *second);

/* Appends a table with a row for each field that differs, under the two names. */
void machines_describe_differences(const struct machine *first, const char *first_name,
                                   const struct machine *second, const char *second_name,
                                   struct buffer *text);

#endif
