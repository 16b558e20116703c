/* What every fuzz target shares. */
#ifndef EJ32_FUZZ_FUZZ_H
#define EJ32_FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "base/buffer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Unlike assert, it stays whatever the flags. */
#define REQUIRE(condition) require(condition, #condition, __FILE__, __LINE__)

static inline void require(bool holds, const char *condition, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: %s does not hold\n", file, line, condition);
        abort();
    }
}

static inline struct buffer copy_input(const uint8_t *data, size_t size)
{
    struct buffer copy = {0};
    REQUIRE(buffer_append(&copy, data, size));
    return copy;
}

#endif
