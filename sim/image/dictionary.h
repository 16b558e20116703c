/* The live dictionary in RAM; names.h gives its layout. Private to this folder. */
#ifndef EJ32_IMAGE_DICTIONARY_H
#define EJ32_IMAGE_DICTIONARY_H

#include "image/word_list.h"

enum {
    DICTIONARY_HEADER_SIZE_MAX = 2 + 1 + 31 /* link, count and name */
};

/* The little that has to be read to see that a dictionary has moved. Free of padding. */
struct dictionary_ends {
    uint32_t ram_size;
    uint32_t top;
    uint16_t head;
    uint8_t newest_header[DICTIONARY_HEADER_SIZE_MAX]; /* a word may take a forgotten one's place */
};

struct dictionary_ends dictionary_find_ends(const uint8_t *ram, uint32_t ram_size);

/* Lists the words by address, or none if the chain from `head` is no dictionary. */
void dictionary_walk(const uint8_t *ram, uint32_t ram_size, uint32_t head, uint32_t top,
                     struct word_list *words);

#endif
