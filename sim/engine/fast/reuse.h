/* Looks back along a block's path for work that need not be done again. */
#ifndef EJ32_ENGINE_FAST_REUSE_H
#define EJ32_ENGINE_FAST_REUSE_H

#include "engine/fast/builder.h"

/* Finds what an arithmetic operation or a load would give. */
bool reuse_result(const struct builder *builder, const struct operation *wanted,
                  struct value *result);

/* Whether a guard is sure to hold, after those before it. */
bool guard_is_implied(const struct builder *builder, const struct operation *guard);

#endif
