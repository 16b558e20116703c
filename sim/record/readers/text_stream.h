/* Streams a text file as ASCII, however it was saved: with a byte-order mark, in UTF-16 or UTF-32.
 */
#ifndef EJ32_RECORD_READERS_TEXT_STREAM_H
#define EJ32_RECORD_READERS_TEXT_STREAM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    TEXT_BLOCK_SIZE = 64 * 1024,
    DOS_END_OF_FILE = 0x1a,
};

/* Zero but for `file` at first. Its reader takes the bytes of `block` from `next` to `filled`. */
struct text_stream {
    FILE *file;
    size_t unit_size; /* of a character; 0 until the first bytes have been seen */
    bool big_endian;
    size_t next;
    size_t filled;
    uint8_t block[TEXT_BLOCK_SIZE];
};

bool text_stream_fill(struct text_stream *text);

/* False at the end, or after an error that `ferror` shows. */
static inline bool text_stream_has_more(struct text_stream *text)
{
    return text->next < text->filled || text_stream_fill(text);
}

#endif
