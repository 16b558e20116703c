#include "guest/glossary.h"

#include <strings.h>

#include "guest/dictionary.h"

/* The word lists of firmware/words/search-order.fs that a user's text does not search. */
enum {
    LIST_UNFINISHED = 0,
    LIST_ASSEMBLER = 2,
    LIST_ENVIRONMENT = 4,
    LIST_SYSTEM = 6,

    LIST_BEFORE_LINK = 2 /* where a header keeps its word list */
};

const struct glossary_entry *glossary_find(const char *name, size_t *count)
{
    size_t first = 0;
    for (size_t end = glossary_size; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (strcasecmp(glossary_text(glossary[middle].name), name) < 0) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    *count = 0;
    while (first + *count < glossary_size &&
           strcasecmp(glossary_text(glossary[first + *count].name), name) == 0) {
        ++*count;
    }
    return &glossary[first];
}

static bool is_on_demand(const struct glossary_entry *entry, enum entry_kind kind)
{
    return entry->kind == kind && forth_source_is_on_demand(forth_sources[entry->source].path);
}

const struct forth_source *glossary_library(const char *name, enum entry_kind kind)
{
    size_t count = 0;
    const struct glossary_entry *const entries = glossary_find(name, &count);
    for (size_t i = 0; i < count; i++) {
        if (is_on_demand(&entries[i], kind)) {
            return &forth_sources[entries[i].source];
        }
    }
    return NULL;
}

const char *glossary_on_demand_name(size_t index)
{
    for (size_t i = 0; i < glossary_size; i++) {
        if (is_on_demand(&glossary[i], ENTRY_WORD) && index-- == 0) {
            return glossary_text(glossary[i].name);
        }
    }
    return NULL;
}

static bool is_searched(uint8_t list)
{
    return list != LIST_UNFINISHED && list != LIST_ASSEMBLER && list != LIST_ENVIRONMENT &&
           list != LIST_SYSTEM;
}

void glossary_each_usable_name(const struct machine *machine, const struct names *names,
                               void (*take)(void *context, const char *name), void *context)
{
    const bool is_full_system = names_find(names, "system-wordlist") != NULL;
    for (size_t i = names_count(names); i-- > 0;) {
        const struct word *const word = names_get(names, i);
        const uint32_t link = dictionary_header_address(machine, word);
        const bool has_header = link != word->start && link >= LIST_BEFORE_LINK;
        if (has_header && (!is_full_system || is_searched(machine->ram[link - LIST_BEFORE_LINK]))) {
            take(context, word->name);
        }
    }
    for (size_t i = 0; is_full_system && i < glossary_size; i++) {
        if (is_on_demand(&glossary[i], ENTRY_WORD)) {
            take(context, glossary_text(glossary[i].name));
        }
    }
}
