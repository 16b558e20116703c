#include "image/word_list.h"

#include <string.h>

#include "base/array.h"

/* Controls, spaces, marks of direction, surrogates and the byte-order mark. */
static const struct {
    uint32_t first;
    uint32_t last;
} invisible_ranges[] = {
    {0x007f, 0x00a0}, {0x1680, 0x1680}, {0x2000, 0x200f}, {0x2028, 0x202f},
    {0x205f, 0x206f}, {0x3000, 0x3000}, {0xd800, 0xdfff}, {0xfeff, 0xfeff},
};

static bool is_visible(uint32_t character)
{
    for (size_t i = 0; i < ARRAY_LENGTH(invisible_ranges); i++) {
        if (character >= invisible_ranges[i].first && character <= invisible_ranges[i].last) {
            return false;
        }
    }
    return character <= 0x10ffff;
}

/* The size of the visible UTF-8 character that `bytes` begins with, or 0. */
static size_t visible_size(const uint8_t *bytes, size_t length)
{
    static const uint32_t least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8) {
        return bytes[0] > ' ' && bytes[0] <= '~';
    }
    const size_t size = 2U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t character = bytes[0] & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if (i >= length || (bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        character = character << 6 | (bytes[i] & 0x3fU);
    }
    return character >= least_of_size[size] && is_visible(character) ? size : 0;
}

bool word_set_name(struct word *word, const uint8_t *name, size_t length)
{
    const size_t kept = length < WORD_NAME_SIZE ? length : WORD_NAME_SIZE - 1;
    memset(word->name, 0, sizeof word->name);
    memcpy(word->name, name, kept);

    bool clean = true;
    for (size_t i = 0; i < kept;) {
        const size_t size = visible_size(name + i, kept - i);
        if (size == 0) {
            word->name[i++] = '?';
            clean = false;
        }
        i += size;
    }
    return clean;
}

size_t word_list_common_start(const struct word_list *first, const struct word_list *second)
{
    size_t same = 0;
    while (same < word_list_count(first) && same < word_list_count(second) &&
           memcmp(&word_list_items(first)[same], &word_list_items(second)[same],
                  sizeof(struct word)) == 0) {
        same++;
    }
    return same;
}
