/* What can be done with a file once it is open; see files.h. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/files.h"

enum {
    READ_CHUNK_SIZE = 4096
};

int32_t open_file_close(struct open_file *file)
{
    const int32_t result = file->fd < 0 || close(file->fd) == 0 ? 0 : ior_for(errno);
    free(file->path);
    buffer_free(&file->source);
    *file = (struct open_file){0};
    return result;
}

static size_t at_most(uint64_t count, uint64_t limit)
{
    return (size_t)(count < limit ? count : limit);
}

/* Puts up to `limit` bytes from the file's position into `text`, without moving on. */
static int32_t peek(const struct open_file *file, uint32_t limit, struct buffer *text)
{
    if (!(file->mode & OPEN_READ)) {
        return ior_for(EBADF);
    }
    if (file->mode & OPEN_SOURCE) {
        const size_t start = at_most(file->position, file->source.size);
        const size_t count = at_most(file->source.size - start, limit);
        return buffer_append(text, buffer_text(&file->source) + start, count) ? 0 : ior_for(ENOMEM);
    }
    while (text->size < limit) {
        uint8_t chunk[READ_CHUNK_SIZE];
        const ssize_t count = pread(file->fd, chunk, at_most(limit - text->size, sizeof chunk),
                                    (off_t)(file->position + text->size));
        if (count <= 0) {
            return count < 0 ? ior_for(errno) : 0;
        }
        if (!buffer_append(text, chunk, (size_t)count)) {
            return ior_for(ENOMEM);
        }
    }
    return 0;
}

int32_t open_file_read(struct open_file *file, uint32_t limit, struct buffer *text)
{
    const int32_t result = peek(file, limit, text);
    if (result < 0) {
        return result;
    }
    file->position += text->size;
    return (int32_t)text->size;
}

int32_t open_file_read_line(struct open_file *file, uint32_t limit, struct buffer *text,
                            enum host_line *ending)
{
    /* One more, to tell whether a CR in the last place begins a line end. */
    const int32_t result = peek(file, limit + 1, text);
    *ending = LINE_NONE;
    if (result < 0 || text->size == 0) {
        return result;
    }

    const uint8_t *const newline = memchr(text->bytes, '\n', text->size);
    size_t length = newline != NULL ? (size_t)(newline - text->bytes) : text->size;
    const size_t with_ending = newline != NULL ? length + 1 : length;
    if (newline != NULL && length > 0 && text->bytes[length - 1] == '\r') {
        length--;
    }
    *ending = length < limit ? LINE_WHOLE : LINE_PARTIAL;
    length = at_most(length, limit);
    file->position += *ending == LINE_WHOLE ? with_ending : length;
    buffer_truncate(text, length);
    return (int32_t)length;
}

int32_t open_file_write(struct open_file *file, const struct buffer *text)
{
    if (!(file->mode & OPEN_WRITE)) {
        return ior_for(EBADF);
    }
    for (size_t done = 0; done < text->size;) {
        const ssize_t count =
            pwrite(file->fd, text->bytes + done, text->size - done, (off_t)file->position);
        if (count < 0) {
            return ior_for(errno);
        }
        done += (size_t)count;
        file->position += (uint64_t)count;
    }
    return 0;
}

int32_t open_file_size(const struct open_file *file, uint64_t *size)
{
    if (file->mode & OPEN_SOURCE) {
        *size = file->source.size;
        return 0;
    }
    struct stat status;
    if (fstat(file->fd, &status) != 0) {
        return ior_for(errno);
    }
    *size = (uint64_t)status.st_size;
    return 0;
}

int32_t open_file_resize(const struct open_file *file, uint64_t size)
{
    if (!(file->mode & OPEN_WRITE)) {
        return ior_for(EBADF);
    }
    return ftruncate(file->fd, (off_t)size) == 0 ? 0 : ior_for(errno);
}

/* FNV-1a of the resolved path: unlike a table or an inode number, it holds in the next run too. */
int32_t open_file_identity(const struct open_file *file)
{
    char resolved[PATH_MAX];
    const char *const path = realpath(file->path, resolved) != NULL ? resolved : file->path;
    uint32_t hash = 0x811c9dc5U;
    for (size_t i = 0; path[i] != '\0'; i++) {
        hash = (hash ^ (uint8_t)path[i]) * 0x01000193U;
    }
    return (int32_t)(hash % INT32_MAX) + 1;
}
