#include "host/sandbox.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

static const char *separator_after(const char *folder)
{
    return strcmp(folder, "/") == 0 ? "" : "/";
}

int sandbox_grant(struct sandbox *sandbox, const char *folder)
{
    char resolved[PATH_MAX];
    struct stat status;
    if (realpath(folder, resolved) == NULL || stat(resolved, &status) != 0) {
        return errno;
    }
    if (!S_ISDIR(status.st_mode)) {
        return ENOTDIR;
    }
    buffer_printf(&sandbox->folders, "%s%s", resolved, separator_after(resolved));
    buffer_append_byte(&sandbox->folders, 0);
    return sandbox->folders.failed ? ENOMEM : 0;
}

static bool holds(const struct sandbox *sandbox, const char *resolved)
{
    for (size_t offset = 0; offset < sandbox->folders.size;) {
        const char *const folder = buffer_text(&sandbox->folders) + offset;
        const size_t length = strlen(folder);
        if (strncmp(resolved, folder, length) == 0) {
            return true;
        }
        offset += length + 1;
    }
    return false;
}

/*
 * Resolves the longest leading folder of `path` that exists, and puts the rest after it. The errno
 * says whether that was the entry's own folder.
 */
static int resolve_folder(const char *path, char resolved[PATH_MAX])
{
    char folder[PATH_MAX];
    char found[PATH_MAX];
    if (snprintf(folder, sizeof folder, "%s", path) >= PATH_MAX) {
        return ENAMETOOLONG;
    }

    int cause = 0;
    size_t length = path_folder_length(folder);
    folder[length] = '\0';
    while (realpath(length > 0 ? folder : ".", found) == NULL) {
        cause = errno;
        if (length == 0) {
            return cause;
        }
        folder[length - 1] = '\0';
        length = path_folder_length(folder);
        folder[length] = '\0';
    }
    const int size =
        snprintf(resolved, PATH_MAX, "%s%s%s", found, separator_after(found), path + length);
    return size >= PATH_MAX ? ENAMETOOLONG : cause;
}

int sandbox_resolve_entry(const struct sandbox *sandbox, const char *path, char resolved[PATH_MAX])
{
    const char *const entry = path + path_folder_length(path);
    resolved[0] = '\0';
    const int cause = resolve_folder(path, resolved);

    /* One answer for all outside, so that the guest cannot tell what exists there. */
    if (!holds(sandbox, resolved)) {
        return EACCES;
    }
    if (cause == 0 && (*entry == '\0' || strcmp(entry, ".") == 0 || strcmp(entry, "..") == 0)) {
        return *path == '\0' ? ENOENT : EISDIR;
    }
    return cause;
}

int sandbox_resolve(const struct sandbox *sandbox, const char *path, char resolved[PATH_MAX])
{
    if (realpath(path, resolved) != NULL) {
        /* With the '/', a granted folder counts as inside itself. */
        char as_folder[PATH_MAX + 1];
        snprintf(as_folder, sizeof as_folder, "%s/", resolved);
        return holds(sandbox, as_folder) ? 0 : EACCES;
    }
    const int cause = sandbox_resolve_entry(sandbox, path, resolved);
    struct stat status;
    const bool dangles = cause == 0 && lstat(resolved, &status) == 0;
    return dangles ? EACCES : cause;
}

void sandbox_free(struct sandbox *sandbox)
{
    buffer_free(&sandbox->folders);
}
