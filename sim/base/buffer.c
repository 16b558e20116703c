#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 64
};

bool buffer_make_room(struct buffer *buffer, size_t count)
{
    const size_t needed = buffer->size + count + 1;
    if (buffer->bytes != NULL && needed <= buffer->capacity) {
        return true;
    }
    const size_t capacity = needed < FIRST_CAPACITY ? FIRST_CAPACITY : needed + needed / 2;
    uint8_t *const bytes = realloc(buffer->bytes, capacity);
    if (bytes == NULL) {
        buffer->failed = true;
        return false;
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

bool buffer_pad(struct buffer *buffer, size_t size)
{
    if (size <= buffer->size) {
        return true;
    }
    if (!buffer_make_room(buffer, size - buffer->size)) {
        return false;
    }
    memset(buffer->bytes + buffer->size, 0, size - buffer->size + 1);
    buffer->size = size;
    return true;
}

bool buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !buffer_make_room(buffer, (size_t)length)) {
        buffer->failed = true;
        return false;
    }
    va_start(arguments, format);
    vsnprintf((char *)buffer->bytes + buffer->size, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->size += (size_t)length;
    return true;
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->bytes != NULL ? (const char *)buffer->bytes : "";
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        buffer->size = size;
        buffer->bytes[size] = 0;
    }
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}
