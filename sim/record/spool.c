#include "record/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Opening /dev/stdout anew would empty the file behind it, and write over the program's output. */
static int open_output(const char *path)
{
    struct stat wanted;
    const bool exists = stat(path, &wanted) == 0;
    for (int fd = STDOUT_FILENO; exists && fd <= STDERR_FILENO; fd++) {
        struct stat standard;
        if (fstat(fd, &standard) == 0 && standard.st_dev == wanted.st_dev &&
            standard.st_ino == wanted.st_ino) {
            return fcntl(fd, F_DUPFD_CLOEXEC, 0);
        }
    }
    return open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
}

bool spool_open(struct spool *spool, const char *path, struct error *error)
{
    spool->path = path;
    spool->failure = 0;
    spool->used = 0;
    spool->fd = open_output(path);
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
