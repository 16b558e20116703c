/*
 * The metacompiler's map. It is text, with addresses in hex and each range's end exclusive:
 *
 *     # ej32 map 1
 *     word START END NAME      the code of a word, with or without a header
 *     data START END           bytes that are not instructions
 *     line START END NUMBER FILE
 */
#ifndef EJ32_IMAGE_MAP_H
#define EJ32_IMAGE_MAP_H

#include "base/error.h"
#include "image/word_list.h"

struct source_line {
    const char *file;
    uint32_t number;
};

/* A zeroed struct is an empty map. */
struct map {
    struct word_list words; /* by address */
    struct buffer lines;    /* by address */
    struct buffer file_names;
    struct buffer is_data; /* a flag for each address, as far as any is set */
};

/* `map` must be empty, and stays so on failure. */
bool map_parse(struct map *map, const char *text, const char *origin, struct error *error);
void map_free(struct map *map);

bool map_source_line(const struct map *map, uint32_t address, struct source_line *line);

#endif
