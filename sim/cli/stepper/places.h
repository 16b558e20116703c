/* Places that may be more than one address: a source line, and a Java method with its overloads. */
#ifndef EJ32_CLI_STEPPER_PLACES_H
#define EJ32_CLI_STEPPER_PLACES_H

#include "guest/names.h"

enum {
    PLACES_MAX = 64
};

struct places {
    uint32_t addresses[PLACES_MAX];
    size_t count;
};

/* Whether the text has the form FILE:LINE. */
bool is_source_place(const char *text);

/* Where that line begins in each word or method that it is part of. */
struct places places_of_line(const struct names *names, const char *text);

/* For Class.method, with or without its package: where each has its locals in place. */
struct places places_of_method(const struct names *names, const char *text);

#endif
