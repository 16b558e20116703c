/* Who called whom, read from the return stack. */
#ifndef EJ32_DEBUG_BACKTRACE_H
#define EJ32_DEBUG_BACKTRACE_H

#include <stdio.h>

#include "engine/machine.h"
#include "guest/names.h"

/*
 * Whether `value` points just past a call. The return stack also holds loop counts and locals, and
 * the hardware does not tell them apart.
 */
bool is_return_address(const struct machine *machine, uint32_t value);

/* As names_format_address, but in the word that made the call, even if that was its last. */
void return_address_format(const struct names *names, uint32_t value, char text[NAMES_TEXT_SIZE]);

/* A call in progress. A Java method's locals are the `cells` items of the return stack from `top`.
 */
struct frame {
    uint32_t address;
    uint32_t top;
    uint32_t cells;
};

/* Frame 0 is the innermost. False if there are not so many. */
bool backtrace_frame(const struct machine *machine, const struct names *names, uint64_t number,
                     struct frame *frame);

/* Appends "name = value" for each local in scope, or just for the one with this name. */
void frame_format_locals(const struct machine *machine, const struct names *names,
                         struct frame frame, const char *name, const char *separator,
                         struct buffer *text);

/* The instruction in progress, then at most `most` live entries, one to a line. */
void backtrace_print(const struct machine *machine, const struct names *names, uint32_t most,
                     FILE *stream);

#endif
