/* Seeded random numbers that are the same on every host (the SplitMix64 generator). */
#ifndef EJ32_VERIFY_RANDOM_SOURCE_H
#define EJ32_VERIFY_RANDOM_SOURCE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/array.h"

/* C leaves the order of operands and arguments open, so draw only once in an expression. */
struct random_source {
    uint64_t state;
};

/* The number at `position` in the sequence that `seed` starts. */
static inline uint64_t random_at(uint64_t seed, uint64_t position)
{
    uint64_t bits = seed + (position + 1) * UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

static inline uint64_t random_next(struct random_source *source)
{
    return random_at(0, source->state++);
}

/* From 0 up to but not including `limit`. */
static inline uint32_t random_below(struct random_source *source, uint32_t limit)
{
    return (uint32_t)(((random_next(source) >> 32) * limit) >> 32);
}

static inline bool random_one_in(struct random_source *source, uint32_t count)
{
    return random_below(source, count) == 0;
}

/* Below 2^bits, with every order of magnitude as likely as the next. */
static inline uint32_t random_magnitude(struct random_source *source, uint32_t bits)
{
    return random_below(source, UINT32_C(1) << random_below(source, bits + 1));
}

#define RANDOM_ELEMENT(source, array) ((array)[random_below(source, ARRAY_LENGTH(array))])

#endif
