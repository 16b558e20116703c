/* Plugins made from a user's folder of RTL. verilator/cached-build.sh builds and keeps them. */
#ifndef EJ32_ENGINE_RTL_CACHE_H
#define EJ32_ENGINE_RTL_CACHE_H

#include "base/plugin.h"
#include "engine/rtl.h"

/*
 * Both return what the plugin exports, or NULL. `earlier` is NULL, or another build of the folder,
 * whose warnings are not repeated.
 */
const void *rtl_cache_load(const struct plugin *plugin, const char *build,
                           const struct rtl_options *options, const void *earlier,
                           struct error *error);
const void *rtl_cache_optimize(const struct plugin *plugin, const void *quick,
                               const struct rtl_options *options, struct error *error);

#endif
