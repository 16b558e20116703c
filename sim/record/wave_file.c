#include "record/wave_file.h"

#include <stddef.h>

#include "base/file.h"
#include "base/plugin.h"
#include "record/readers/wave_reader.h"

static const struct plugin fst_plugin = {
    .name = "fst",
    .purpose = "FST waveforms (.vcd needs nothing)",
    .packages = "liblz4-dev and zlib1g-dev",
};

const struct fst_plugin *fst_plugin_load(struct error *error)
{
    return plugin_load(&fst_plugin, error);
}

bool wave_has_extension(const char *path)
{
    return file_has_extension(path, ".fst") || file_has_extension(path, ".vcd");
}

const struct wave_format *wave_format_for(const char *path, struct error *error)
{
    if (!wave_has_extension(path)) {
        error_set(error, "%s: the name of a waveform must end in .fst or .vcd", path);
        return NULL;
    }
    if (file_has_extension(path, ".vcd")) {
        return &vcd_format;
    }
    const struct fst_plugin *const plugin = fst_plugin_load(error);
    return plugin != NULL ? plugin->format : NULL;
}
