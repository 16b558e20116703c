#include "record/readers/text_stream.h"

#include <string.h>

/* The text begins with ASCII, so where its zero bytes lie tells as much as a mark does. */
static void find_encoding(struct text_stream *text)
{
    static const uint8_t utf8_mark[] = {0xef, 0xbb, 0xbf};
    const uint8_t *const bytes = text->block;
    text->unit_size = 1;
    if (text->filled >= sizeof utf8_mark && memcmp(bytes, utf8_mark, sizeof utf8_mark) == 0) {
        text->next = sizeof utf8_mark;
    }
    for (size_t size = 4; size > 1 && text->unit_size == 1; size /= 2) {
        uint32_t big = 0;
        uint32_t little = 0;
        for (size_t i = 0; i < size && size <= text->filled; i++) {
            big = big << 8 | bytes[i];
            little = little << 8 | bytes[size - 1 - i];
        }
        const bool is_marked = big == 0xfeff || little == 0xfeff;
        if (is_marked || (big != 0 && (big <= '~' || little <= '~'))) {
            text->unit_size = size;
            text->big_endian = is_marked ? big == 0xfeff : big < little;
            text->next = is_marked ? size : 0;
        }
    }
}

/* Only comments can hold more than ASCII, so each wide character may as well become one byte. */
static void narrow_block(struct text_stream *text)
{
    const size_t size = text->unit_size;
    size_t count = 0;
    for (size_t offset = text->next; offset < text->filled; offset += size) {
        uint32_t unit = UINT32_MAX;
        for (size_t i = 0; i < size && offset + size <= text->filled; i++) {
            const uint8_t byte = text->block[offset + (text->big_endian ? i : size - 1 - i)];
            unit = i == 0 ? byte : unit << 8 | byte;
        }
        text->block[count++] = unit <= '~' ? (uint8_t)unit : '?';
    }
    text->next = 0;
    text->filled = count;
}

bool text_stream_fill(struct text_stream *text)
{
    text->next = 0;
    text->filled = fread(text->block, 1, sizeof text->block, text->file);
    if (text->unit_size == 0) {
        find_encoding(text);
    }
    if (text->unit_size > 1) {
        narrow_block(text);
    }
    return text->next < text->filled;
}
