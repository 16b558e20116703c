/* RAM as lines of disassembly, with strings, headers and other data told from code. */
#ifndef EJ32_DEBUG_LISTING_H
#define EJ32_DEBUG_LISTING_H

#include <stdio.h>

#include "engine/machine.h"
#include "guest/names.h"

enum line_kind {
    LISTED_INSTRUCTION,
    LISTED_STRING,
    LISTED_HEADER,
    LISTED_DATA,
    LISTED_ZEROS
};

enum {
    LISTING_TEXT_SIZE = 4 * UINT8_MAX + 16 /* the longest string, all in escapes */
};

struct listing_line {
    enum line_kind kind;
    uint32_t address;
    uint32_t size;
    char text[LISTING_TEXT_SIZE];
};

/* What the bytes after an instruction are, as far as that instruction tells. */
enum sequel {
    SEQUEL_CODE,
    SEQUEL_DATA,
    SEQUEL_COUNTED_STRING,
    SEQUEL_TEXT
};

struct listing {
    const struct machine *machine;
    const struct names *names;
    uint32_t address; /* of the next line */
    uint32_t reach;   /* the furthest target of a branch so far */
    enum sequel sequel;
};

/* The first line is taken for an instruction, unless the map calls it data. */
struct listing listing_from(const struct machine *machine, const struct names *names,
                            uint32_t address);

/* The same, but up to `lines` earlier, as far as the word's code leads to `address`. */
struct listing listing_before(const struct machine *machine, const struct names *names,
                              uint32_t address, uint32_t lines);

/* False at the end of RAM. */
bool listing_next(struct listing *listing, struct listing_line *line);

/* The address, the first bytes and the text, with no line end. */
void listing_print_line(const struct machine *machine, const struct listing_line *line,
                        FILE *stream);

#endif
