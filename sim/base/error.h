/* Failures travel as values: code below the front ends never prints or exits. */
#ifndef EJ32_BASE_ERROR_H
#define EJ32_BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_index, first_argument)                                                  \
    __attribute__((format(printf, format_index, first_argument)))

enum {
    ERROR_MESSAGE_SIZE = 1024
};

struct error {
    char message[ERROR_MESSAGE_SIZE]; /* names the cause; no program name, no final newline */
};

/* Both return false, so that a failing function can end in `return error_set(...)`. */
bool error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends ": " and the text for the current errno. */
bool error_set_errno(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
