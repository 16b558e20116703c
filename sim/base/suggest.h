/* Finds what a mistyped name was probably meant to be. */
#ifndef EJ32_BASE_SUGGEST_H
#define EJ32_BASE_SUGGEST_H

#include <stddef.h>

/* Start with `{.typed = name}`, and offer every real name. */
struct suggestion {
    const char *typed;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
