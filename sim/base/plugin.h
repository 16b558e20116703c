/*
 * Parts that need a large library (Verilator, SDL, libedit, zlib) are shared objects, loaded on
 * first use. The program starts quickly, and builds where such a library is missing.
 */
#ifndef EJ32_BASE_PLUGIN_H
#define EJ32_BASE_PLUGIN_H

#include <limits.h>

#include "base/error.h"

struct plugin {
    const char *name;     /* lib/ej32/NAME.so exports one constant, ej32_plugin_NAME */
    const char *purpose;  /* "the RTL engine" */
    const char *packages; /* the Debian packages that it is built from */
};

/* Returns the plugin's exported constant, or NULL with an error that names the packages. */
const void *plugin_load(const struct plugin *plugin, struct error *error);

/* The three parts of that, for a plugin that is built when it is needed. */
bool plugin_find_file(const char *name, char path[PATH_MAX]);
void plugin_explain_absence(const struct plugin *plugin, struct error *error);
const void *plugin_open(const struct plugin *plugin, const char *path, struct error *error);

#endif
