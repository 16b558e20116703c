/*
 * The guest's open files. Nothing is buffered, so a failed write is reported by the call that made
 * it. Functions that return int32_t give a result from 0 up, or an ior; see protocol.h.
 */
#ifndef EJ32_HOST_FILES_H
#define EJ32_HOST_FILES_H

#include "host/protocol.h"
#include "host/sandbox.h"

enum {
    MAX_OPEN_FILES = 64,
    SOURCE_SIZE_LIMIT = 64 * 1024 * 1024
};

struct open_file {
    char *path;    /* as the guest or the user gave it; NULL for a free slot */
    uint32_t mode; /* enum host_open */
    int fd;        /* unless OPEN_SOURCE */
    struct buffer source;
    uint64_t position;
};

struct files {
    struct sandbox sandbox;
    struct open_file slots[MAX_OPEN_FILES]; /* a fileid is its slot's index plus one */
};

static inline int32_t ior_for(int cause)
{
    return cause != 0 ? HOST_IOR_BASE - cause : 0;
}

/* NULL unless `fileid` is open. */
struct open_file *files_find(struct files *files, uint32_t fileid);

int32_t files_open(struct files *files, const char *name, uint32_t mode, uint32_t beside_fileid);

/* Opens into a given free slot, with no search and no text read. */
int32_t files_open_at(struct files *files, struct open_file *slot, const char *path, uint32_t mode);

/* Makes a source file of text in memory, and takes that text over. */
int32_t files_adopt_source(struct files *files, const char *path, struct buffer *text);

int32_t files_delete(const struct files *files, const char *name);
int32_t files_rename(const struct files *files, const char *from, const char *to);
int32_t files_status(const struct files *files, const char *name);
void files_free(struct files *files);

int32_t open_file_close(struct open_file *file);
int32_t open_file_read(struct open_file *file, uint32_t limit, struct buffer *text);
int32_t open_file_read_line(struct open_file *file, uint32_t limit, struct buffer *text,
                            enum host_line *ending);
int32_t open_file_write(struct open_file *file, const struct buffer *text);
int32_t open_file_size(const struct open_file *file, uint64_t *size);
int32_t open_file_resize(const struct open_file *file, uint64_t size);
int32_t open_file_identity(const struct open_file *file);

#endif
