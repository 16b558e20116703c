/* Whole files in and out. Every failure names the file and the cause. */
#ifndef EJ32_BASE_FILE_H
#define EJ32_BASE_FILE_H

#include "base/buffer.h"
#include "base/error.h"

/* Appends the file to `contents`. A file longer than `limit` bytes is refused. */
bool file_read(const char *path, size_t limit, struct buffer *contents, struct error *error);

/*
 * Writes a temporary file beside `path` and renames it, so a failure leaves an existing file
 * untouched. Devices and pipes are written in place.
 */
bool file_replace(const char *path, const void *bytes, size_t size, struct error *error);

/* Says now whether file_replace has the right to write there, so that a long run can fail first. */
bool file_check_writable(const char *path, struct error *error);

/* Whether two paths name one regular file, be it there already or still to be made. */
bool file_same(const char *first, const char *second);

/* Compares without regard to case; `extension` includes its dot. */
bool file_has_extension(const char *path, const char *extension);

/* The length of the part of `path` up to and including its last '/'. */
size_t path_folder_length(const char *path);

/* $TMPDIR or /tmp. */
const char *temporary_folder(void);

#endif
