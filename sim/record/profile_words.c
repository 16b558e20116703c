#include "record/profile_words.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "guest/dictionary.h"

enum {
    DICTIONARY_ENDS_SIZE = DICTIONARY_TOP_ADDRESS + 4 - DICTIONARY_HEAD_ADDRESS
};

void word_table_init(struct word_table *table, const struct machine *machine, struct names *names)
{
    table->machine = machine;
    table->names = names;
    table->settled_below = UINT32_MAX;
}

bool is_dictionary_end(uint32_t address)
{
    return address - DICTIONARY_HEAD_ADDRESS < DICTIONARY_ENDS_SIZE;
}

static uint32_t lower(uint32_t one, uint32_t other)
{
    return one < other ? one : other;
}

static struct dictionary_ends find_ends(const struct word_table *table)
{
    return dictionary_find_ends(table->machine->ram, table->machine->config.ram_size);
}

/* A word ends at the next one's header, so that much below the name may change too. */
void word_table_note_change(struct word_table *table)
{
    const uint32_t name = lower(table->newest_name, find_ends(table).head);
    table->stale_from = lower(table->stale_from, name - lower(name, DICTIONARY_HEADER_SIZE_MAX));
}

static void scan(struct word_table *table)
{
    names_scan(table->names, table->machine->ram, table->machine->config.ram_size);
    table->scans++;
    if (table->stale_from < table->settled_below) {
        table->settled_below = table->stale_from > 0 ? table->stale_from : UINT32_MAX;
        table->settled_scan = table->scans;
    }
    table->stale_from = UINT32_MAX;
    table->newest_name = find_ends(table).head;
}

/* Words may be forgotten, and others defined in their place. */
static uint32_t intern(struct word_table *table, const char *name, uint32_t start)
{
    uint32_t *const latest = &table->word_starting_at[start % CODE_SPACE_SIZE];
    const size_t count = word_table_count(table);
    if (*latest > 0 && word_table_at(table, *latest - 1)->start == start &&
        strcmp(word_table_at(table, *latest - 1)->name, name) == 0) {
        return *latest - 1;
    }
    size_t index = *latest > 0 ? 0 : count;
    while (index < count && (word_table_at(table, index)->start != start ||
                             strcmp(word_table_at(table, index)->name, name) != 0)) {
        index++;
    }
    struct profile_word added = {.start = start};
    snprintf(added.name, sizeof added.name, "%s", name);
    if (index == count && !buffer_append(&table->words, &added, sizeof added)) {
        return 0;
    }
    *latest = (uint32_t)index + 1;
    return (uint32_t)index;
}

static struct word_extent gap_around(const struct names *names, uint32_t address)
{
    uint32_t start = 0;
    uint32_t end = UINT32_MAX;
    for (size_t low = 0, high = names_count(names); low < high;) {
        const size_t middle = low + (high - low) / 2;
        const struct word *const word = names_get(names, middle);
        if (address < word->start) {
            end = word->start;
            high = middle;
        } else {
            start = word->end;
            low = middle + 1;
        }
    }
    return (struct word_extent){NO_WORD, start, end - start};
}

void word_table_look_up(struct word_table *table, uint32_t address)
{
    if (address >= table->stale_from) {
        scan(table);
    }
    const struct word *const word = names_at(table->names, address);
    const struct word_extent extent =
        word != NULL ? (struct word_extent){intern(table, word->name, word->start), word->start,
                                            word->end - word->start}
                     : gap_around(table->names, address);
    table->known[address % CODE_SPACE_SIZE] = (struct known_extent){extent, table->scans};
}

uint32_t word_table_add_nameless(struct word_table *table, uint32_t address)
{
    const uint32_t latest = table->word_starting_at[address % CODE_SPACE_SIZE];
    if (latest > 0 && word_table_at(table, latest - 1)->start == address &&
        word_table_at(table, latest - 1)->is_nameless) {
        return latest - 1;
    }
    char name[WORD_NAME_SIZE];
    snprintf(name, sizeof name, "$%04" PRIx32, address);
    const uint32_t index = intern(table, name, address);
    if (!table->words.failed) {
        word_table_at(table, index)->is_nameless = true;
    }
    return index;
}
