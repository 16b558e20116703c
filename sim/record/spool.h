/*
 * A text file that is written piece by piece, straight into a buffer. Only whole pieces go out,
 * and a signal does not cut one short. The first failure sticks until spool_close reports it.
 */
#ifndef EJ32_RECORD_SPOOL_H
#define EJ32_RECORD_SPOOL_H

#include <stddef.h>

#include "base/error.h"

enum {
    SPOOL_PIECE_MAX = 4096,
    SPOOL_SIZE = 64 * 1024
};

struct spool {
    const char *path; /* the caller's */
    int fd;
    int failure; /* an errno value, or 0 */
    size_t used;
    char bytes[SPOOL_SIZE + SPOOL_PIECE_MAX];
};

bool spool_open(struct spool *spool, const char *path, struct error *error);
bool spool_close(struct spool *spool, struct error *error);
void spool_flush(struct spool *spool);

/* Where to put the next piece, of at most SPOOL_PIECE_MAX bytes. */
static inline char *spool_begin_piece(struct spool *spool)
{
    return spool->bytes + spool->used;
}

static inline void spool_end_piece(struct spool *spool, const char *end)
{
    spool->used = (size_t)(end - spool->bytes);
    if (spool->used >= SPOOL_SIZE) {
        spool_flush(spool);
    }
}

/* One piece. */
void spool_printf(struct spool *spool, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
