#include "link_java.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    link_java(linker_add_class, data, size);
    return 0;
}
