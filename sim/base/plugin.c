#include "base/plugin.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"

/* The build tree first, then an installed tree as seen from bin/ or lib/. */
static const char *const plugin_folders[] = {"lib/ej32", "../lib/ej32"};

/* The folder of the program or shared library that this code is linked into. */
static bool find_own_folder(char folder[PATH_MAX])
{
    Dl_info info;
    struct link_map *object = NULL;
    const bool in_library =
        dladdr1(plugin_folders, &info, (void **)&object, RTLD_DL_LINKMAP) != 0 &&
        object->l_name[0] != '\0';
    if (realpath(in_library ? object->l_name : "/proc/self/exe", folder) == NULL) {
        return false;
    }
    *strrchr(folder, '/') = '\0';
    return true;
}

const void *plugin_open(const struct plugin *plugin, const char *path, struct error *error)
{
    char symbol[NAME_MAX];
    snprintf(symbol, sizeof symbol, "ej32_plugin_%s", plugin->name);

    void *const library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const void *const exported = library != NULL ? dlsym(library, symbol) : NULL;
    if (exported == NULL) {
        error_set(error, "cannot load %s (it needs %s): %s", plugin->purpose, plugin->packages,
                  dlerror());
    }
    return exported;
}

static bool exists_in(const char *folder, const char *below, const char *name, char path[PATH_MAX])
{
    return snprintf(path, PATH_MAX, "%s/%s/%s", folder, below, name) < PATH_MAX &&
           access(path, F_OK) == 0;
}

bool plugin_find_file(const char *name, char path[PATH_MAX])
{
    char folder[PATH_MAX];
    const bool has_folder = find_own_folder(folder);
    for (size_t i = 0; has_folder && i < ARRAY_LENGTH(plugin_folders); i++) {
        if (exists_in(folder, plugin_folders[i], name, path)) {
            return true;
        }
    }
#ifdef EJ32_PLUGIN_FOLDER
    /* A program that links the static library may lie anywhere. */
    return exists_in(EJ32_PLUGIN_FOLDER, ".", name, path);
#else
    return false;
#endif
}

void plugin_explain_absence(const struct plugin *plugin, struct error *error)
{
    char folder[PATH_MAX];
    if (find_own_folder(folder)) {
        error_set(error, "this ej32 was built without %s: install %s, then run make again",
                  plugin->purpose, plugin->packages);
    } else {
        error_set_errno(error, "cannot find the folder that holds %s", plugin->purpose);
    }
}

const void *plugin_load(const struct plugin *plugin, struct error *error)
{
    char name[NAME_MAX];
    char path[PATH_MAX];
    snprintf(name, sizeof name, "%s.so", plugin->name);
    if (!plugin_find_file(name, path)) {
        plugin_explain_absence(plugin, error);
        return NULL;
    }
    return plugin_open(plugin, path, error);
}
