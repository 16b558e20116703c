#include "engine/rtl.h"

#include "base/plugin.h"
#include "engine/rtl_cache.h"
#include "engine/rtl_plugin.h"
#include "engine/rtl_sources.h"

#define PACKAGES "verilator (5.006 or later) and g++"

static const struct plugin core_plugin = {"rtl", "the RTL engine", PACKAGES};
static const struct plugin soc_plugin = {"soc", "the SoC", PACKAGES};

/* As verilator/rules.mk names them. */
static const char *const build_names[RTL_BUILD_COUNT] = {
    [RTL_PARALLEL] = "parallel",
    [RTL_SERIAL] = "serial",
    [RTL_PARALLEL_PROBED] = "parallel_probed",
    [RTL_SERIAL_PROBED] = "serial_probed",
};

static const void *load_own(const struct plugin *plugin, struct error *error)
{
    return rtl_sources_check(plugin->name, error) ? plugin_load(plugin, error) : NULL;
}

static const struct rtl_plugin *load(const struct rtl_plugin *first, enum rtl_build build,
                                     const struct rtl_options *options, struct error *error)
{
    if (options->folder == NULL) {
        error_set(error, "this plugin was built without its %s build", build_names[build]);
        return NULL;
    }
    return rtl_cache_load(&core_plugin, build_names[build], options, first, error);
}

static const struct rtl_plugin *optimize(const struct rtl_plugin *quick,
                                         const struct rtl_options *options, struct error *error)
{
    return rtl_cache_optimize(&core_plugin, quick, options, error);
}

struct engine *rtl_engine_open(struct machine *machine, const struct rtl_options *options,
                               struct error *error)
{
    static const struct rtl_services services = {machine_reset, load, optimize};
    const enum rtl_build build = rtl_build_for(machine->config.divider, options->wants_probes);
    const struct rtl_plugin *const plugin =
        options->folder != NULL ? load(NULL, build, options, error) : load_own(&core_plugin, error);
    return plugin != NULL ? plugin->create(machine, options, &services, error) : NULL;
}

struct engine *rtl_engine_create(struct machine *machine, struct error *error)
{
    static const struct rtl_options own_rtl = {0};
    return rtl_engine_open(machine, &own_rtl, error);
}

const struct soc_plugin *rtl_load_soc(const struct rtl_options *options, struct error *error)
{
    /* Copying the flash alone is a long run. */
    struct rtl_options optimized = *options;
    optimized.wants_speed = true;
    return options->folder != NULL ? rtl_cache_load(&soc_plugin, "soc", &optimized, NULL, error)
                                   : load_own(&soc_plugin, error);
}
