#include "host/files.h"
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "guest/glossary.h"

struct open_file *files_find(struct files *files, uint32_t fileid)
{
    const bool in_range = fileid >= 1 && fileid <= MAX_OPEN_FILES;
    return in_range && files->slots[fileid - 1].path != NULL ? &files->slots[fileid - 1] : NULL;
}

static struct open_file *free_slot(struct files *files)
{
    for (size_t i = 0; i < MAX_OPEN_FILES; i++) {
        if (files->slots[i].path == NULL) {
            return &files->slots[i];
        }
    }
    return NULL;
}

static int32_t occupy(struct files *files, struct open_file *slot, const char *path,
                      struct open_file file)
{
    *slot = file;
    slot->path = strdup(path);
    if (slot->path == NULL) {
        open_file_close(slot);
        return ior_for(ENOMEM);
    }
    return (int32_t)(slot - files->slots) + 1;
}

static int open_flags(uint32_t mode)
{
    /* O_NONBLOCK keeps a FIFO from hanging the call before it is refused. */
    const int always = O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    if (mode & OPEN_CREATE) {
        return always | O_RDWR | O_CREAT | O_TRUNC;
    }
    if (mode & OPEN_WRITE) {
        return always | (mode & OPEN_READ ? O_RDWR : O_WRONLY);
    }
    return always | O_RDONLY;
}

int32_t files_open_at(struct files *files, struct open_file *slot, const char *path, uint32_t mode)
{
    char resolved[PATH_MAX];
    const int refusal = sandbox_resolve(&files->sandbox, path, resolved);
    if (refusal != 0) {
        return ior_for(refusal);
    }
    const int fd = open(resolved, open_flags(mode), 0666);
    if (fd < 0) {
        return ior_for(errno);
    }
    struct stat status = {0};
    if (fstat(fd, &status) != 0 || !S_ISREG(status.st_mode)) {
        close(fd);
        return ior_for(S_ISDIR(status.st_mode) ? EISDIR : EACCES);
    }
    return occupy(files, slot, path, (struct open_file){.mode = mode, .fd = fd});
}

int32_t files_adopt_source(struct files *files, const char *path, struct buffer *text)
{
    struct open_file *const slot = free_slot(files);
    if (slot == NULL) {
        return ior_for(EMFILE);
    }
    const struct open_file file = {.mode = OPEN_READ | OPEN_SOURCE, .fd = -1, .source = *text};
    *text = (struct buffer){0};
    return occupy(files, slot, path, file);
}

/* Reads a file that has just been opened into memory, as normalized text. */
static int32_t turn_into_source(struct open_file *file)
{
    uint64_t size = 0;
    int32_t result = open_file_size(file, &size);
    if (result == 0 && size > SOURCE_SIZE_LIMIT) {
        result = ior_for(EFBIG);
    }
    if (result == 0) {
        result = open_file_read(file, (uint32_t)size, &file->source);
    }
    struct error ignored;
    if (result >= 0 && !text_normalize(&file->source, file->path, &ignored)) {
        result = ior_for(EILSEQ);
    }
    close(file->fd);
    file->fd = -1;
    file->mode |= OPEN_SOURCE;
    file->position = 0;
    return result;
}

static int32_t open_library(struct files *files, const struct forth_source *library)
{
    if (library == NULL) {
        return ior_for(ENOENT);
    }
    struct buffer text = {0};
    const int32_t fileid = buffer_append(&text, library->text, strlen(library->text))
                               ? files_adopt_source(files, library->path, &text)
                               : ior_for(ENOMEM);
    buffer_free(&text);
    return fileid;
}

static int32_t open_source_on_disk(struct files *files, struct open_file *slot, const char *name,
                                   const struct open_file *beside)
{
    int32_t fileid = ior_for(ENOENT);
    if (beside != NULL && name[0] != '/') {
        char path[PATH_MAX];
        const int folder_length = (int)path_folder_length(beside->path);
        if (snprintf(path, sizeof path, "%.*s%s", folder_length, beside->path, name) < PATH_MAX) {
            fileid = files_open_at(files, slot, path, OPEN_READ);
        }
    }
    if (fileid < 0) {
        const int32_t plain = files_open_at(files, slot, name, OPEN_READ);
        fileid = plain > 0 || fileid == ior_for(ENOENT) ? plain : fileid;
    }

    const int32_t result = fileid > 0 ? turn_into_source(slot) : 0;
    if (result < 0) {
        open_file_close(slot);
        return result;
    }
    return fileid;
}

/* The user's files come before the libraries, but one library always finds another. */
static int32_t open_source(struct files *files, struct open_file *slot, const char *name,
                           const struct open_file *beside)
{
    const struct forth_source *const library = forth_source_library(name);
    if (library != NULL && beside != NULL && forth_source_at(beside->path) != NULL) {
        return open_library(files, library);
    }
    const int32_t fileid = open_source_on_disk(files, slot, name, beside);
    return fileid == ior_for(ENOENT) ? open_library(files, library) : fileid;
}

int32_t files_open(struct files *files, const char *name, uint32_t mode, uint32_t beside_fileid)
{
    struct open_file *const slot = free_slot(files);
    if (slot == NULL) {
        return ior_for(EMFILE);
    }
    if (mode & (OPEN_BY_WORD | OPEN_BY_QUERY)) {
        return open_library(files,
                            glossary_library(name, mode & OPEN_BY_WORD ? ENTRY_WORD : ENTRY_QUERY));
    }
    if (mode & OPEN_SOURCE) {
        return open_source(files, slot, name, files_find(files, beside_fileid));
    }
    return files_open_at(files, slot, name, mode & (OPEN_READ | OPEN_WRITE | OPEN_CREATE));
}

int32_t files_delete(const struct files *files, const char *name)
{
    char resolved[PATH_MAX];
    const int refusal = sandbox_resolve_entry(&files->sandbox, name, resolved);
    if (refusal != 0) {
        return ior_for(refusal);
    }
    return unlink(resolved) == 0 ? 0 : ior_for(errno);
}

int32_t files_rename(const struct files *files, const char *from, const char *to)
{
    char resolved_from[PATH_MAX];
    char resolved_to[PATH_MAX];
    int refusal = sandbox_resolve_entry(&files->sandbox, from, resolved_from);
    if (refusal == 0) {
        refusal = sandbox_resolve_entry(&files->sandbox, to, resolved_to);
    }
    if (refusal != 0) {
        return ior_for(refusal);
    }
    return rename(resolved_from, resolved_to) == 0 ? 0 : ior_for(errno);
}

int32_t files_status(const struct files *files, const char *name)
{
    char resolved[PATH_MAX];
    struct stat status;
    const int refusal = sandbox_resolve(&files->sandbox, name, resolved);
    if (refusal != 0) {
        return ior_for(refusal);
    }
    return stat(resolved, &status) == 0 ? (int32_t)(status.st_mode & 0777) : ior_for(errno);
}

void files_free(struct files *files)
{
    for (size_t i = 0; i < MAX_OPEN_FILES; i++) {
        if (files->slots[i].path != NULL) {
            open_file_close(&files->slots[i]);
        }
    }
    sandbox_free(&files->sandbox);
}
