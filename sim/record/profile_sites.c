#include "record/profile_sites.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 1 << 12
};

static int compare_sites(const void *first, const void *second)
{
    const struct profile_site *const one = first;
    const struct profile_site *const other = second;
    if (one->word != other->word) {
        return one->word < other->word ? -1 : 1;
    }
    if (one->address != other->address) {
        return one->address < other->address ? -1 : 1;
    }
    return (one->callee > other->callee) - (one->callee < other->callee);
}

/* Neighbouring addresses get neighbouring slots, which keeps a hot loop in the cache. */
static struct profile_site *find_slot(const struct site_table *table,
                                      const struct profile_site *site)
{
    size_t index = (size_t)site->address * 2 + (size_t)(site->callee + 1U) * 40503;
    for (size_t step = 1;; index += step++) {
        struct profile_site *const slot = &table->slots[index & (table->capacity - 1)];
        if (slot->cost.count == 0 || compare_sites(slot, site) == 0) {
            return slot;
        }
    }
}

static bool grow(struct site_table *table)
{
    struct site_table grown = *table;
    grown.capacity = table->capacity > 0 ? 2 * table->capacity : FIRST_CAPACITY;
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (grown.slots == NULL) {
        table->failed = true;
        return false;
    }
    for (size_t i = 0; i < table->capacity; i++) {
        if (table->slots[i].cost.count > 0) {
            *find_slot(&grown, &table->slots[i]) = table->slots[i];
        }
    }
    free(table->slots);
    *table = grown;
    return true;
}

void site_table_add(struct site_table *table, struct profile_site site)
{
    if (table->count >= table->capacity / 2 && !grow(table)) {
        return;
    }
    struct profile_site *const slot = find_slot(table, &site);
    table->count += slot->cost.count == 0;
    site.cost.count += slot->cost.count;
    site.cost.clocks += slot->cost.clocks;
    *slot = site;
}

void site_table_sort(struct site_table *table)
{
    size_t count = 0;
    for (size_t i = 0; i < table->capacity; i++) {
        if (table->slots[i].cost.count > 0) {
            table->slots[count++] = table->slots[i];
        }
    }
    if (count > 0) {
        qsort(table->slots, count, sizeof *table->slots, compare_sites);
    }
}
