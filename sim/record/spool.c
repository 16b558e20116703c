#include "record/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

bool spool_open(struct spool *spool, const char *path, struct error *error)
{
    spool->path = path;
    spool->failure = 0;
    spool->used = 0;
    spool->fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    return spool->fd >= 0 || error_set_errno(error, "cannot write %s", path);
}

void spool_flush(struct spool *spool)
{
    for (size_t done = 0; done < spool->used && spool->failure == 0;) {
        const ssize_t count = write(spool->fd, spool->bytes + done, spool->used - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            spool->failure = errno;
        }
    }
    spool->used = 0;
}

void spool_printf(struct spool *spool, const char *format, ...)
{
    char *const piece = spool_begin_piece(spool);
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(piece, SPOOL_PIECE_MAX, format, arguments);
    va_end(arguments);
    if (length < 0 || length >= SPOOL_PIECE_MAX) {
        spool->failure = EOVERFLOW;
    } else {
        spool_end_piece(spool, piece + length);
    }
}

bool spool_close(struct spool *spool, struct error *error)
{
    spool_flush(spool);
    if (close(spool->fd) != 0 && spool->failure == 0) {
        spool->failure = errno;
    }
    errno = spool->failure;
    return spool->failure == 0 || error_set_errno(error, "cannot write %s", spool->path);
}
