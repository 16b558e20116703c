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

static const void *open_plugin(const struct plugin *plugin, const char *path, struct error *error)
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

const void *plugin_load(const struct plugin *plugin, struct error *error)
{
    char folder[PATH_MAX];
    if (!find_own_folder(folder)) {
        error_set_errno(error, "cannot find the folder that holds %s", plugin->purpose);
        return NULL;
    }
    for (size_t i = 0; i < ARRAY_LENGTH(plugin_folders); i++) {
        char path[PATH_MAX + NAME_MAX];
        snprintf(path, sizeof path, "%s/%s/%s.so", folder, plugin_folders[i], plugin->name);
        if (access(path, F_OK) == 0) {
            return open_plugin(plugin, path, error);
        }
    }
#ifdef EJ32_PLUGIN_FOLDER
    /* A program that links the static library may lie anywhere. */
    char installed[PATH_MAX];
    snprintf(installed, sizeof installed, "%s/%s.so", EJ32_PLUGIN_FOLDER, plugin->name);
    if (access(installed, F_OK) == 0) {
        return open_plugin(plugin, installed, error);
    }
#endif
    error_set(error, "this ej32 was built without %s: install %s, then run make again",
              plugin->purpose, plugin->packages);
    return NULL;
}
