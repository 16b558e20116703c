#include "record/wave_file.h"

#include <stddef.h>

#include "base/file.h"
#include "base/plugin.h"

static const struct plugin fst_plugin = {
    .name = "fst",
    .purpose = "FST waveforms (.vcd needs nothing)",
    .packages = "verilator and zlib1g-dev",
};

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
    return file_has_extension(path, ".fst") ? plugin_load(&fst_plugin, error) : &vcd_format;
}
