/*
 * Keeps a stale plugin in a build tree from running. `make` leaves NAME.sources beside NAME.so: the
 * folder of the RTL as seen from there, and then what `cksum` said of each file in it. An installed
 * copy has no such list.
 */
#ifndef EJ32_ENGINE_RTL_SOURCES_H
#define EJ32_ENGINE_RTL_SOURCES_H

#include "base/error.h"

/* False if a file has changed since that plugin was built. */
bool rtl_sources_check(const char *plugin_name, struct error *error);

#endif
