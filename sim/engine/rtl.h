/* What the RTL plugin exports. Users of the engine need only rtl_engine_create. */
#ifndef EJ32_ENGINE_RTL_H
#define EJ32_ENGINE_RTL_H

#include "engine/engine.h"

struct rtl_plugin {
    /* NULL on failure. A plugin cannot call into the program, so it is handed machine_reset. */
    struct engine *(*create)(struct machine *machine, void (*reset_machine)(struct machine *),
                             struct error *error);
};

#endif
