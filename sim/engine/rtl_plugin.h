/* What ej32 and the RTL plugin know of each other. */
#ifndef EJ32_ENGINE_RTL_PLUGIN_H
#define EJ32_ENGINE_RTL_PLUGIN_H

#include "engine/rtl.h"

/* The harness is Verilated with each divider, and with and without every signal public. */
enum rtl_build {
    RTL_PARALLEL,
    RTL_SERIAL,
    RTL_PARALLEL_PROBED,
    RTL_SERIAL_PROBED,
    RTL_BUILD_COUNT
};

static inline enum rtl_build rtl_build_for(enum divider divider, bool probed)
{
    if (divider == DIVIDER_SERIAL) {
        return probed ? RTL_SERIAL_PROBED : RTL_SERIAL;
    }
    return probed ? RTL_PARALLEL_PROBED : RTL_PARALLEL;
}

struct rtl_plugin;

/* A plugin cannot call into the program, so it is handed these. The last two return NULL on
 * failure. */
struct rtl_services {
    void (*reset_machine)(struct machine *machine);

    /* A plugin that holds a build which `first` lacks. */
    const struct rtl_plugin *(*load)(const struct rtl_plugin *first, enum rtl_build build,
                                     const struct rtl_options *options, struct error *error);

    /* The same generated code as in `quick`, compiled for speed. */
    const struct rtl_plugin *(*optimize)(const struct rtl_plugin *quick,
                                         const struct rtl_options *options, struct error *error);
};

struct rtl_plugin {
    struct engine *(*create)(struct machine *machine, const struct rtl_options *options,
                             const struct rtl_services *services, struct error *error);

    /* NULL for those that it lacks. One made from a user's folder holds a single build. */
    const struct build_code *builds[RTL_BUILD_COUNT];
};

#endif
