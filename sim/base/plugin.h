/*
 * Parts that need a large library (Verilator, SDL, libedit, zlib) are shared objects, loaded on
 * first use. The program starts quickly, and builds where such a library is missing.
 */
#ifndef EJ32_BASE_PLUGIN_H
#define EJ32_BASE_PLUGIN_H

#include "base/error.h"

struct plugin {
    const char *name;     /* lib/ej32/NAME.so exports one constant, ej32_plugin_NAME */
    const char *purpose;  /* "the RTL engine" */
    const char *packages; /* the Debian packages that it is built from */
};

/* Returns the plugin's exported constant, or NULL with an error that names the packages. */
const void *plugin_load(const struct plugin *plugin, struct error *error);

#endif
