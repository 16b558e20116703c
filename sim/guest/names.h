/* Names for addresses, from a map (image/map.h) and from the live dictionary in RAM. */
#ifndef EJ32_GUEST_NAMES_H
#define EJ32_GUEST_NAMES_H

#include "base/error.h"
#include "image/map.h"
#include "isa/disassemble.h"

enum {
    NAMES_TEXT_SIZE = 128
};

struct names;

/* NULL when memory runs out. */
struct names *names_create(void);
void names_destroy(struct names *names);

bool names_read_map(struct names *names, const char *path, struct error *error);

bool names_parse_map(struct names *names, const char *text, const char *origin,
                     struct error *error);

/*
 * Brings the live words up to date; safe on any bytes. It is cheap while the dictionary's head and
 * top stand still. Pointers to words last until a scan returns true, which says that words changed.
 */
bool names_scan(struct names *names, const uint8_t *ram, uint32_t ram_size);

/* Words in order of address. */
size_t names_count(const struct names *names);
const struct word *names_get(const struct names *names, size_t index);

/* The word that holds `address`, or NULL. */
const struct word *names_at(const struct names *names, uint32_t address);

/* The newest word of that name, without regard to case, or NULL. */
const struct word *names_find(const struct names *names, const char *name);

bool names_source_line(const struct names *names, uint32_t address, struct source_line *line);

/* For what only a map knows: lines by number, and the frames and locals of Java methods. */
const struct map *names_map(const struct names *names);

/* Whether the map marks `address` as data. */
bool names_is_data(const struct names *names, uint32_t address);

/* "square", "square+3" (the offset is decimal) or "$01a0". */
void names_format_address(const struct names *names, uint32_t address, char text[NAMES_TEXT_SIZE]);

/* instruction_format, with the target's name after its address: "goto $01a0 <square+3>". */
void names_format_instruction(const struct names *names, const struct instruction *instruction,
                              char text[NAMES_TEXT_SIZE]);

#endif
