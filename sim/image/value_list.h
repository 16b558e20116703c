/*
 * What .coe and $readmem files share: a list of values that does not state their width.
 *
 * The list is read twice. The first pass looks only at how the values are spelt, which gives the
 * width and the radix. The second stores them.
 */
#ifndef EJ32_IMAGE_VALUE_LIST_H
#define EJ32_IMAGE_VALUE_LIST_H

#include "image/format.h"

struct value_list;

/* A format's grammar: goes through the whole list, and calls the two functions below. */
typedef bool value_list_grammar(struct scanner *scanner, struct value_list *list);

bool value_list_take_value(struct scanner *scanner, struct value_list *list);
void value_list_move_to(struct value_list *list, uint64_t word_address);

/* An unknown radix is 2 or 16. */
bool value_list_parse(struct scanner *scanner, value_list_grammar *grammar,
                      struct image_layout *layout, struct image *image);

/* Appends a big-endian word with all its digits, which are in upper case if `capitals`. */
void value_list_print_word(const uint8_t *word, const struct image_layout *layout, bool capitals,
                           struct buffer *file);

#endif
