#include "record/fst/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The names are those that the linker's --wrap gives. */
FILE *fst_fopen(const char *name, const char *mode) __asm__("__wrap_fopen");
FILE *fst_tmpfile(void) __asm__("__wrap_tmpfile");
int fst_fclose(FILE *stream) __asm__("__wrap_fclose");
int fst_unlink(const char *name) __asm__("__wrap_unlink");
void *fst_mmap(void *address, size_t size, int protection, int flags, int fd,
               off_t offset) __asm__("__wrap_mmap");
int real_fclose(FILE *stream) __asm__("__real_fclose");
void *real_mmap(void *address, size_t size, int protection, int flags, int fd,
                off_t offset) __asm__("__real_mmap");

/* Those calls carry no context. This lasts only through one call of fstapi. */
static _Thread_local struct fst_files *selected;

void fst_files_select(struct fst_files *files)
{
    selected = files;
}

void fst_files_fail(struct fst_files *files, int cause)
{
    if (files->failure == 0) {
        files->failure = cause;
    }
}

/* A failure is noted and hidden, since fstapi would only go on with wrong offsets. */
static ssize_t write_output(void *cookie, const char *bytes, size_t size)
{
    struct fst_files *const files = cookie;
    for (size_t done = 0; done < size && files->failure == 0;) {
        const ssize_t count = write(files->fd, bytes + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            fst_files_fail(files, errno);
        }
    }
    return (ssize_t)size;
}

static int seek_output(void *cookie, off64_t *offset, int whence)
{
    struct fst_files *const files = cookie;
    *offset = lseek64(files->fd, *offset, whence);
    if (*offset < 0) {
        fst_files_fail(files, errno);
        return -1;
    }
    return 0;
}

FILE *fst_tmpfile(void)
{
    const int fd = memfd_create("fst", MFD_CLOEXEC);
    FILE *const stream = fd >= 0 ? fdopen(fd, "w+b") : NULL;
    if (stream == NULL) {
        fst_files_fail(selected, errno);
        if (fd >= 0) {
            close(fd);
        }
    }
    return stream;
}

FILE *fst_fopen(const char *name, const char *mode)
{
    if (strcmp(name, FST_OUTPUT_NAME) == 0) {
        return fopencookie(selected, "w",
                           (cookie_io_functions_t){.write = write_output, .seek = seek_output});
    }
    /* It does without the one file that it reads, /proc/meminfo. */
    return mode[0] == 'w' ? fst_tmpfile() : NULL;
}

int fst_unlink(const char *name)
{
    (void)name;
    return 0;
}

/* A file in memory refuses a write only at the limit on file size, or when memory runs out. */
int fst_fclose(FILE *stream)
{
    if (ferror(stream)) {
        fst_files_fail(selected, EFBIG);
    }
    return real_fclose(stream);
}

/* Zeros stand in for a file that is too short, which lets fstapi reach its end unharmed. */
void *fst_mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
    struct stat status;
    if (fstat(fd, &status) == 0 && size > 0 && (size_t)status.st_size >= size) {
        return real_mmap(address, size, protection, flags, fd, offset);
    }
    fst_files_fail(selected, EFBIG);
    return real_mmap(address, size + (size == 0), protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}
