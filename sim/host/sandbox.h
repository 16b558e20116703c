/* The folders that a guest may reach. Paths are judged with every link and ".." resolved. */
#ifndef EJ32_HOST_SANDBOX_H
#define EJ32_HOST_SANDBOX_H

#include <limits.h>

#include "base/buffer.h"

struct sandbox {
    struct buffer folders; /* resolved paths, each ending in '/' and a NUL */
};

/* These return 0 or an errno. */
int sandbox_grant(struct sandbox *sandbox, const char *folder);

/* What `path` leads to, or where a new file of that name would be. EACCES if that is outside. */
int sandbox_resolve(const struct sandbox *sandbox, const char *path, char resolved[PATH_MAX]);

/* The same for the folder entry itself, which may be a link: what deleting and renaming touch. */
int sandbox_resolve_entry(const struct sandbox *sandbox, const char *path, char resolved[PATH_MAX]);

void sandbox_free(struct sandbox *sandbox);

#endif
