#include "record/fst/format.h"

__attribute__((visibility("default"))) extern const struct fst_plugin ej32_plugin_fst;

const struct fst_plugin ej32_plugin_fst = {&fst_format, fst_reader_open};
