/* The words of a profile, and which of them an address belongs to as the dictionary changes. */
#ifndef EJ32_RECORD_PROFILE_WORDS_H
#define EJ32_RECORD_PROFILE_WORDS_H

#include "base/inline.h"
#include "record/profile.h"

/* A named word and the addresses that it covers; or NO_WORD and a gap between words. */
struct word_extent {
    uint32_t word;
    uint32_t start;
    uint32_t size;
};

struct known_extent {
    struct word_extent extent;
    uint32_t scan; /* the count of scans when it was looked up */
};

/* Tables that go by address take it modulo CODE_SPACE_SIZE, and check what they find. */
struct word_table {
    const struct machine *machine;
    struct names *names;
    struct buffer words;                        /* of struct profile_word */
    uint32_t word_starting_at[CODE_SPACE_SIZE]; /* the index of the latest, plus 1 */

    /* A dictionary changes only from its newest word up, so most lookups need no scan of it. */
    uint32_t stale_from;    /* since the last scan; UINT32_MAX if nothing has changed */
    uint32_t newest_name;   /* at the last scan */
    uint32_t settled_below; /* no scan since `settled_scan` has changed a word below this */
    uint32_t settled_scan;
    uint32_t scans;
    struct known_extent known[CODE_SPACE_SIZE];
};

/* `table` is zeroed. Afterwards, only free `words`. */
void word_table_init(struct word_table *table, const struct machine *machine, struct names *names);

/* Whether a store to this address moves an end of the dictionary. */
bool is_dictionary_end(uint32_t address);

/* Call after each such store. */
void word_table_note_change(struct word_table *table);

/* Puts the address's extent into `known`. */
void word_table_look_up(struct word_table *table, uint32_t address);

/* The word that stands for code outside all words, which was entered here. */
uint32_t word_table_add_nameless(struct word_table *table, uint32_t address);

static inline struct profile_word *word_table_at(const struct word_table *table, size_t index)
{
    return (struct profile_word *)table->words.bytes + index;
}

static inline size_t word_table_count(const struct word_table *table)
{
    return table->words.size / sizeof(struct profile_word);
}

/* The answer lasts until the next. */
static inline const struct word_extent *word_table_find(struct word_table *table, uint32_t address)
{
    const struct known_extent *const known = &table->known[address % CODE_SPACE_SIZE];
    const uint32_t oldest = address < table->settled_below ? table->settled_scan : table->scans;
    if (UNLIKELY(address >= table->stale_from || known->scan < oldest ||
                 address - known->extent.start >= known->extent.size)) {
        word_table_look_up(table, address);
    }
    return &known->extent;
}

#endif
