/*
 * The map of ej32-meta and ej32-java. It is text, with addresses in hex and each range's end
 * exclusive:
 *
 *     # ej32 map 1
 *     word START END NAME      the code of a word, with or without a header
 *     data START END           bytes that are not instructions
 *     line START END NUMBER FILE
 *     frame START END CELLS    a Java method has so many cells above its return address there
 *     local START END LOW HIGH TYPE NAME
 *                              a Java variable: its cells, counted from 1 above the return address
 *                              (the same twice for one cell), and its descriptor
 */
#ifndef EJ32_IMAGE_MAP_H
#define EJ32_IMAGE_MAP_H

#include "base/error.h"
#include "image/word_list.h"

struct source_line {
    const char *file;
    uint32_t number;
};

struct map_local {
    const char *name;
    const char *type;
    uint32_t low;
    uint32_t high;
};

/* A zeroed struct is an empty map. */
struct map {
    struct word_list words; /* by address */
    struct buffer lines;    /* by address */
    struct buffer frames;   /* by address */
    struct buffer locals;
    struct buffer texts;
    struct buffer is_data; /* a flag for each address, as far as any is set */
};

/* `map` must be empty, and stays so on failure. */
bool map_parse(struct map *map, const char *text, const char *origin, struct error *error);
void map_free(struct map *map);

bool map_source_line(const struct map *map, uint32_t address, struct source_line *line);

/* Finds a range of code from a line whose file ends in `file`. `*next` starts at 0, and goes on. */
bool map_next_of_line(const struct map *map, const char *file, uint32_t number, size_t *next,
                      uint32_t *address);

/* False outside a Java method. */
bool map_frame_size(const struct map *map, uint32_t address, uint32_t *cells);

/* Finds a variable that is in scope at the address. `*next` starts at 0, and goes on. */
bool map_next_local(const struct map *map, uint32_t address, size_t *next, struct map_local *local);

#endif
