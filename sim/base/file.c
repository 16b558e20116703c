#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    KIB = 1024,
    MIB = 1024 * KIB,
    READ_CHUNK_SIZE = 16 * KIB,
    MAX_LINK_HOPS = 40,
    MAX_TEMPORARY_NAMES = 1000,
    NEW_FILE_MODE = 0666,
    PERMISSION_BITS = 0777,
};

static bool refuse_size(const char *path, size_t limit, struct error *error)
{
    if (limit % MIB == 0) {
        return error_set(error, "%s: larger than the limit of %zu MiB", path, limit / MIB);
    }
    if (limit % KIB == 0) {
        return error_set(error, "%s: larger than the limit of %zu KiB", path, limit / KIB);
    }
    return error_set(error, "%s: larger than the limit of %zu bytes", path, limit);
}

static bool read_to_end(int descriptor, const char *path, size_t limit, struct buffer *contents,
                        struct error *error)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        (uint64_t)status.st_size > limit) {
        return refuse_size(path, limit, error);
    }
    for (size_t total = 0;;) {
        uint8_t chunk[READ_CHUNK_SIZE];
        const ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count < 0) {
            return error_set_errno(error, "cannot read %s", path);
        }
        total += (size_t)count;
        if (total > limit) {
            return refuse_size(path, limit, error);
        }
        if (!buffer_append(contents, chunk, (size_t)count)) {
            return error_set(error, "cannot read %s: out of memory", path);
        }
        if (count == 0) {
            return true;
        }
    }
}

bool file_read(const char *path, size_t limit, struct buffer *contents, struct error *error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return error_set_errno(error, "cannot read %s", path);
    }
    const size_t old_size = contents->size;
    const bool done = read_to_end(descriptor, path, limit, contents, error);
    close(descriptor);
    if (!done) {
        buffer_truncate(contents, old_size);
    }
    return done;
}

/* The length of the path's folder, with its last slash. */
static size_t folder_length(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

/* Puts `name` after the first `kept` characters of `path`. */
static bool replace_tail(char path[PATH_MAX], size_t kept, const char *name)
{
    if (kept + strlen(name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, name, strlen(name) + 1);
    return true;
}

/* Where a write to `path` lands. Unlike realpath, it works when that file is not there yet. */
static bool follow_links(const char *path, char target[PATH_MAX])
{
    if (!replace_tail(target, 0, path)) {
        return false;
    }
    for (int hop = 0; hop < MAX_LINK_HOPS; hop++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) {
            return true;
        }
        link[length] = '\0';
        if (!replace_tail(target, link[0] == '/' ? 0 : folder_length(target), link)) {
            return false;
        }
    }
    errno = ELOOP;
    return false;
}

static bool write_all(int descriptor, const uint8_t *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t count = write(descriptor, bytes, size);
        if (count >= 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* Closes in any case, and leaves the first cause of failure in errno. */
static bool close_after(int descriptor, bool succeeded)
{
    const int cause = errno;
    const bool closed = close(descriptor) == 0;
    if (!succeeded) {
        errno = cause;
    }
    return succeeded && closed;
}

static bool write_in_place(const char *path, const void *bytes, size_t size)
{
    const int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    return descriptor >= 0 && close_after(descriptor, write_all(descriptor, bytes, size));
}

/* Not mkstemp, whose file ignores the umask. */
static int create_temporary(const char *target, char temporary[PATH_MAX])
{
    for (int attempt = 0; attempt < MAX_TEMPORARY_NAMES; attempt++) {
        char name[NAME_MAX];
        snprintf(name, sizeof name, ".ej32-%ld-%d.tmp", (long)getpid(), attempt);
        if (!replace_tail(temporary, 0, target) ||
            !replace_tail(temporary, folder_length(target), name)) {
            return -1;
        }
        const int descriptor =
            open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

static bool write_and_rename(const char *path, const void *bytes, size_t size)
{
    char target[PATH_MAX];
    char temporary[PATH_MAX];
    const int descriptor = follow_links(path, target) ? create_temporary(target, temporary) : -1;
    if (descriptor < 0) {
        return false;
    }
    struct stat old;
    if (stat(target, &old) == 0) {
        fchmod(descriptor, old.st_mode & PERMISSION_BITS); /* some file systems have no modes */
    }
    const bool written = write_all(descriptor, bytes, size) && fsync(descriptor) == 0;
    if (close_after(descriptor, written) && rename(temporary, target) == 0) {
        return true;
    }
    const int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

/* Cuts a path down to its folder, as a path that ends in a dot. */
static bool keep_folder(char path[PATH_MAX])
{
    return replace_tail(path, folder_length(path), ".");
}

static bool is_special(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static bool can_replace(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return false;
    }
    /* A rename would get round the protection of a read-only file. */
    if (access(path, W_OK) != 0 && (errno != ENOENT || path[0] == '\0')) {
        return false;
    }
    char folder[PATH_MAX];
    return is_special(path) ||
           (follow_links(path, folder) && keep_folder(folder) && access(folder, W_OK) == 0);
}

bool file_check_writable(const char *path, struct error *error)
{
    return can_replace(path) || error_set_errno(error, "cannot write %s", path);
}

bool file_replace(const char *path, const void *bytes, size_t size, struct error *error)
{
    if (!file_check_writable(path, error)) {
        return false;
    }
    const bool written =
        is_special(path) ? write_in_place(path, bytes, size) : write_and_rename(path, bytes, size);
    return written || error_set_errno(error, "cannot write %s", path);
}

static bool same_inode(const char *first, const char *second)
{
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

bool file_same(const char *first, const char *second)
{
    if (access(first, F_OK) == 0) {
        return !is_special(first) && same_inode(first, second);
    }
    char one[PATH_MAX];
    char other[PATH_MAX];
    return follow_links(first, one) && follow_links(second, other) &&
           strcmp(one + folder_length(one), other + folder_length(other)) == 0 &&
           keep_folder(one) && keep_folder(other) && same_inode(one, other);
}

bool file_has_extension(const char *path, const char *extension)
{
    const size_t path_length = strlen(path);
    const size_t length = strlen(extension);
    return path_length >= length && strcasecmp(path + path_length - length, extension) == 0;
}

size_t path_folder_length(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

const char *temporary_folder(void)
{
    const char *const folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}
