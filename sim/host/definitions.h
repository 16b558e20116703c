/* The source of the words that the guest has compiled, for `locate` and `see`. */
#ifndef EJ32_HOST_DEFINITIONS_H
#define EJ32_HOST_DEFINITIONS_H

#include "host/files.h"

struct definition {
    uint32_t line;       /* the number of its first line, or 0 if it was typed */
    struct buffer path;  /* of its file */
    struct buffer text;  /* whole lines */
    struct buffer words; /* for each word compiled: 16 bits of HERE after it, its text and a NUL */
};

/* A zeroed struct is empty. */
struct definitions {
    struct definition **by_name; /* an entry for each name token; made when first needed */
    uint32_t newest;             /* a name token */

    /* How far the newest definition's text has been copied: in a file, or else in `typed`. */
    uint32_t fileid;
    uint64_t copied;

    struct buffer typed; /* the latest lines */
    uint64_t typed_dropped;

    /* The last place whose line number is known, which saves counting from the top each time. */
    const uint8_t *counted_text;
    uint64_t counted_position;
    uint32_t counted_lines;
};

/* A byte of a line that the guest is reading from the UART. */
void definitions_note_typed(struct definitions *definitions, uint8_t byte);

/* A definition begins in the line last read from that file, or else typed. */
void definitions_begin(struct definitions *definitions, uint32_t name_token, struct files *files,
                       uint32_t fileid);

/* `text` has been compiled into the newest definition, whose code now ends at `end`. */
void definitions_note_word(struct definitions *definitions, struct files *files, uint32_t end,
                           const char *text);

/* An empty definition in place of any with that name token; NULL if there is no room. */
struct definition *definitions_add(struct definitions *definitions, uint32_t name_token);

/* NULL if there is none. */
const struct definition *definitions_find(const struct definitions *definitions,
                                          uint32_t name_token);

/* Appends the words whose code starts at `address`. */
void definition_words_at(const struct definition *definition, uint32_t address,
                         struct buffer *words);

enum {
    NAME_TOKEN_LIMIT = 0x10000
};

void definitions_free(struct definitions *definitions);

#endif
