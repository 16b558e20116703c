#include "host/console/line_editor.h"

#include "base/plugin.h"

const struct line_editor_api *line_editor_load(void)
{
    static const struct plugin plugin = {"editline", "line editing", "libedit-dev"};
    struct error ignored;
    return plugin_load(&plugin, &ignored);
}
