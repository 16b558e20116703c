/*
 * A guest may print anything, but libvterm 0.1 overruns its arrays on a control sequence with too
 * many or too large arguments and on U+0080 to U+009F, and can loop for ever on "repeat". This
 * keeps those from it.
 */
#ifndef EJ32_PANEL_TERMINAL_FILTER_H
#define EJ32_PANEL_TERMINAL_FILTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FILTER_OUTPUT_MAX = 8
};

/* A zeroed struct is the start. */
struct terminal_filter {
    bool escaped;
    bool in_sequence;
    int arguments;
    int digits;
    uint8_t character[4]; /* the UTF-8 so far */
    size_t character_size;
};

/*
 * Writes what libvterm should get for this byte, and returns how much that is. A line feed also
 * returns the carriage, as a Unix terminal's driver has it.
 */
size_t terminal_filter_pass(struct terminal_filter *filter, uint8_t byte,
                            char output[FILTER_OUTPUT_MAX]);

#endif
