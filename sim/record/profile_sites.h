/* A hash table of a profile's sites. A zeroed struct is empty. */
#ifndef EJ32_RECORD_PROFILE_SITES_H
#define EJ32_RECORD_PROFILE_SITES_H

#include "record/profile.h"

struct site_table {
    struct profile_site *slots; /* one with a count of 0 is free */
    size_t capacity;            /* a power of two */
    size_t count;
    bool failed; /* sticky: memory ran out */
};

/* Adds the site's cost, whose count is not 0, to that of its like. */
void site_table_add(struct site_table *table, struct profile_site site);

/* Puts the `count` sites in order at the start of `slots`. After that, only free `slots`. */
void site_table_sort(struct site_table *table);

#endif
