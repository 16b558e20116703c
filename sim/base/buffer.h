/* A growing run of bytes. A zeroed struct is an empty buffer. */
#ifndef EJ32_BASE_BUFFER_H
#define EJ32_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/error.h"

struct buffer {
    uint8_t *bytes; /* once allocated, a NUL follows the last byte */
    size_t size;
    size_t capacity;
    bool failed; /* sticky: memory ran out, so a caller may check once after many appends */
};

/* For `count` more bytes. */
bool buffer_make_room(struct buffer *buffer, size_t count);

/* Inline, since most callers append a few bytes of a known size, and often. */
static inline bool buffer_append(struct buffer *buffer, const void *bytes, size_t count)
{
    const size_t size = buffer->size;
    if ((buffer->bytes == NULL || size + count >= buffer->capacity) &&
        !buffer_make_room(buffer, count)) {
        return false;
    }
    uint8_t *const end = buffer->bytes + size;
    if (count > 0) {
        memcpy(end, bytes, count);
    }
    end[count] = 0;
    buffer->size = size + count;
    return true;
}

static inline bool buffer_append_byte(struct buffer *buffer, uint8_t byte)
{
    return buffer_append(buffer, &byte, 1);
}

bool buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends zeros until there are at least `size` bytes. */
bool buffer_pad(struct buffer *buffer, size_t size);

/* The contents as a C string; never NULL. */
const char *buffer_text(const struct buffer *buffer);

/* Keeps the first `size` bytes and the allocation. */
void buffer_truncate(struct buffer *buffer, size_t size);
void buffer_free(struct buffer *buffer);

#endif
