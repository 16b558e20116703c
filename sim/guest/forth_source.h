/* The source of the project's Forth and its libraries, which the build puts inside the program. */
#ifndef EJ32_GUEST_FORTH_SOURCE_H
#define EJ32_GUEST_FORTH_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

/* Stands for the firmware's folder in a path. */
#define FORTH_SOURCE_ROOT "<firmware>/"

struct forth_source {
    const char *path;
    const char *text;
};

extern const struct forth_source forth_sources[];
extern const size_t forth_source_count;

/* These give NULL if there is none. A library's name is what `require` takes. */
const struct forth_source *forth_source_at(const char *path);
const struct forth_source *forth_source_library(const char *name);

bool forth_source_is_library(const char *path);
bool forth_source_is_on_demand(const char *path);

#endif
