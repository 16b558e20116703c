/* A growing run of bytes. A zeroed struct is an empty buffer. */
#ifndef EJ32_BASE_BUFFER_H
#define EJ32_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct buffer {
    uint8_t *bytes; /* once allocated, a NUL follows the last byte */
    size_t size;
    size_t capacity;
    bool failed; /* sticky: memory ran out, so a caller may check once after many appends */
};

bool buffer_append(struct buffer *buffer, const void *bytes, size_t count);
bool buffer_append_byte(struct buffer *buffer, uint8_t byte);
bool buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends zeros until there are at least `size` bytes. */
bool buffer_pad(struct buffer *buffer, size_t size);

/* The contents as a C string; never NULL. */
const char *buffer_text(const struct buffer *buffer);

/* Keeps the first `size` bytes and the allocation. */
void buffer_truncate(struct buffer *buffer, size_t size);
void buffer_free(struct buffer *buffer);

#endif
