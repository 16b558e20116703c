/* A growing list of words, shared by the map and the dictionary. */
#ifndef EJ32_IMAGE_WORD_LIST_H
#define EJ32_IMAGE_WORD_LIST_H

#include "base/buffer.h"

enum {
    WORD_NAME_SIZE = 64
};

struct word {
    char name[WORD_NAME_SIZE]; /* printable, with no white space, whatever RAM holds */
    uint32_t start;
    uint32_t end;
};

/* A zeroed struct is an empty list. */
struct word_list {
    struct buffer storage;
};

static inline size_t word_list_count(const struct word_list *list)
{
    return list->storage.size / sizeof(struct word);
}

static inline struct word *word_list_items(const struct word_list *list)
{
    return (struct word *)(void *)list->storage.bytes;
}

static inline void word_list_add(struct word_list *list, const struct word *word)
{
    buffer_append(&list->storage, word, sizeof *word);
}

static inline void word_list_keep(struct word_list *list, size_t count)
{
    buffer_truncate(&list->storage, count * sizeof(struct word));
}

static inline void word_list_clear(struct word_list *list)
{
    word_list_keep(list, 0);
}

/* How many words the two lists begin with alike. */
size_t word_list_common_start(const struct word_list *first, const struct word_list *second);

/* Copies a name with '?' for each byte that is not visible text; returns whether there was none. */
bool word_set_name(struct word *word, const uint8_t *name, size_t length);

#endif
