#include "guest/forth_source.h"

#include <string.h>
#include <strings.h>

static const char library_folder[] = FORTH_SOURCE_ROOT "lib/";
static const char on_demand_folder[] = FORTH_SOURCE_ROOT "lib/on-demand/";

static bool lies_in(const char *path, const char *folder)
{
    return strncmp(path, folder, strlen(folder)) == 0;
}

static const struct forth_source *find(const char *folder, const char *name)
{
    for (size_t i = 0; i < forth_source_count; i++) {
        const char *const path = forth_sources[i].path;
        if (lies_in(path, folder) && strcasecmp(path + strlen(folder), name) == 0) {
            return &forth_sources[i];
        }
    }
    return NULL;
}

const struct forth_source *forth_source_at(const char *path)
{
    return find("", path);
}

const struct forth_source *forth_source_library(const char *name)
{
    const struct forth_source *const library = find(library_folder, name);
    return library != NULL ? library : find(on_demand_folder, name);
}

bool forth_source_is_library(const char *path)
{
    return lies_in(path, library_folder);
}

bool forth_source_is_on_demand(const char *path)
{
    return lies_in(path, on_demand_folder);
}
