/*
 * The live dictionary in RAM, as our Forth, Ting's eForth and the metacompiler lay it out.
 *
 * It is a chain. The 16 bits at DICTIONARY_HEAD_ADDRESS point to the newest name: a count byte
 * (length in the low five bits) and the characters, after which the code starts. The 16 bits before
 * a name point to the one before it, or are 0. The cell at DICTIONARY_TOP_ADDRESS is the first free
 * byte.
 *
 * The libraries that our Forth loads on demand lie just under LIBRARY_HEAD_ADDRESS, with a chain of
 * their own that starts there. The next 16 bits are the address of the lowest.
 */
#ifndef EJ32_GUEST_DICTIONARY_H
#define EJ32_GUEST_DICTIONARY_H

#include "engine/machine.h"
#include "guest/names.h"

enum {
    DICTIONARY_HEAD_ADDRESS = 0x50,
    DICTIONARY_TOP_ADDRESS = 0x58,
    LIBRARY_HEAD_ADDRESS = 0xfffc,
    DICTIONARY_PREFIX_SIZE = 4,             /* what our Forth keeps before a link */
    DICTIONARY_HEADER_SIZE_MAX = 2 + 1 + 31 /* link, count and name */
};

/* The little that has to be read to see that a dictionary has moved. Free of padding. */
struct dictionary_ends {
    uint32_t ram_size;
    uint32_t top;
    uint16_t library_head;
    uint16_t lowest_library;
    uint16_t head;
    uint8_t newest_header[DICTIONARY_HEADER_SIZE_MAX]; /* a word may take a forgotten one's place */
};

struct dictionary_ends dictionary_find_ends(const uint8_t *ram, uint32_t ram_size);

/*
 * Lists the words by address, or none if the chain from `head` is no dictionary. It is quicker if
 * `words` holds an earlier list.
 */
void dictionary_walk(const uint8_t *ram, uint32_t ram_size, uint32_t head, uint32_t top,
                     struct word_list *words);

/* Adds the words of the libraries, which lie above all others. */
void dictionary_walk_libraries(const uint8_t *ram, const struct dictionary_ends *ends,
                               struct word_list *words);

/* Where the link before the word's name lies, or its start if it has no header. */
uint32_t dictionary_header_address(const struct machine *machine, const struct word *word);

/* Where a variable, value or other data word keeps its data; for any other word, its start. */
uint32_t dictionary_data_address(const struct machine *machine, const struct names *names,
                                 const struct word *word);

/* Whether this calls a word whose name ends in "|, and so is followed by a counted string. */
bool dictionary_string_follows(const struct names *names, const struct instruction *instruction);

/* Whether this calls eForth's `dovar` or `docon`, and so is followed by data. */
bool dictionary_data_follows(const struct names *names, const struct instruction *instruction);

#endif
