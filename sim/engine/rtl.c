#include "engine/rtl.h"

#include "base/plugin.h"

static const struct plugin rtl_plugin = {
    .name = "rtl",
    .purpose = "the RTL engine",
    .packages = "verilator and g++",
};

struct engine *rtl_engine_create(struct machine *machine, struct error *error)
{
    const struct rtl_plugin *const plugin = plugin_load(&rtl_plugin, error);
    return plugin != NULL ? plugin->create(machine, machine_reset, error) : NULL;
}
