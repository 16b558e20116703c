/* The whole machine in a file, for any engine to resume. docs/formats.md gives the layout. */
#ifndef EJ32_RECORD_SNAPSHOT_H
#define EJ32_RECORD_SNAPSHOT_H

#include "base/buffer.h"
#include "base/error.h"
#include "engine/machine.h"

enum {
    SNAPSHOT_SIZE_MAX = 64 * 1024 * 1024
};

struct snapshot {
    struct machine *machine;
    struct buffer host; /* from host_save, and opaque here; may be empty */
};

/* Appends to `file`, which must be empty. Refuses what snapshot_decode would refuse. */
bool snapshot_encode(const struct snapshot *snapshot, struct buffer *file, struct error *error);

/* Allocates the members; on failure there is nothing to free. `origin` is for errors. */
bool snapshot_decode(const uint8_t *bytes, size_t size, const char *origin,
                     struct snapshot *snapshot, struct error *error);

/* Leaves an existing file untouched on failure. */
bool snapshot_write(const char *path, const struct snapshot *snapshot, struct error *error);
bool snapshot_read(const char *path, struct snapshot *snapshot, struct error *error);

void snapshot_free(struct snapshot *snapshot);

/* The CRC-32 that ends a snapshot, as in zlib and PNG. */
uint32_t snapshot_checksum(const uint8_t *bytes, size_t size);

#endif
