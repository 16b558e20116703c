/*
 * An index of the definitions in forth_source.h, which scripts/index-forth.awk makes. It gives
 * `help` its text, and says which library to load for a missing name.
 */
#ifndef EJ32_GUEST_GLOSSARY_H
#define EJ32_GUEST_GLOSSARY_H

#include <stdint.h>

#include "engine/machine.h"
#include "guest/forth_source.h"
#include "guest/names.h"

enum entry_kind {
    ENTRY_WORD,
    ENTRY_ASSEMBLER, /* in the assembler's word list */
    ENTRY_QUERY,     /* an answer of ENVIRONMENT? */
    ENTRY_PRIVATE,
};

/* Its texts are places in glossary_texts, as thousands of pointers would slow every start. */
struct glossary_entry {
    uint32_t name; /* in lower case */
    enum entry_kind kind;
    uint16_t source; /* an index of forth_sources */
    uint16_t line;
    uint32_t stack_effect;
    uint32_t summary; /* empty if the source has none */
};

/* Each text is there once, so equal texts have the same place. */
extern const char glossary_texts[];

static inline const char *glossary_text(uint32_t place)
{
    return &glossary_texts[place];
}

/* In order of name, as strcmp has it. */
extern const struct glossary_entry glossary[];
extern const size_t glossary_size;

/* The entries with that name in any case: the first, and their number. */
const struct glossary_entry *glossary_find(const char *name, size_t *count);

/* The library that is loaded on demand for the name, or NULL. */
const struct forth_source *glossary_library(const char *name, enum entry_kind kind);

/* Counts through the words that are loaded on demand; NULL after the last. */
const char *glossary_on_demand_name(size_t index);

/* Gives each name that the guest's user can type: its live words, then those loaded on demand. */
void glossary_each_usable_name(const struct machine *machine, const struct names *names,
                               void (*take)(void *context, const char *name), void *context);

#endif
