/* The one place where text files, as editors and Windows save them, become plain text. */
#ifndef EJ32_BASE_TEXT_H
#define EJ32_BASE_TEXT_H

#include <string.h>

#include "base/buffer.h"
#include "base/error.h"

static inline bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/*
 * Rewrites `text` in place: a byte-order mark goes, UTF-16 becomes UTF-8, and every line, the last
 * included, ends in one '\n'. Bytes of legacy code pages pass through. `origin` names the text in
 * errors.
 */
bool text_normalize(struct buffer *text, const char *origin, struct error *error);

/* file_read, then text_normalize. `text` must be empty. */
bool text_read(const char *path, size_t limit, struct buffer *text, struct error *error);

#endif
