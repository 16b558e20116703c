#include "panel/heat.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    HALF_LIFE_CLOCKS = 32 * 1024,
    HOTTEST = 256
};

#define COLDEST 0.125F

struct heat_block {
    float counts[ACCESS_COUNT][HEAT_BLOCK_SIZE];
    struct heat_block *older;
};

enum access access_of(const struct clock_record *record)
{
    if (record->we) {
        return ACCESS_WRITE;
    }
    return record->before.address_from_a ? ACCESS_READ : ACCESS_FETCH;
}

const char *access_name(enum access access)
{
    static const char *const names[ACCESS_COUNT] = {"fetch", "read", "write"};
    return names[access];
}

static void cool(struct heat *heat)
{
    for (struct heat_block *block = heat->newest; block != NULL; block = block->older) {
        for (size_t access = 0; access < ACCESS_COUNT; access++) {
            float *const counts = block->counts[access];
            for (size_t i = 0; i < HEAT_BLOCK_SIZE; i++) {
                counts[i] = counts[i] > COLDEST ? counts[i] / 2 : 0;
            }
        }
    }
    heat->clocks_since_cooling = 0;
}

void heat_add(struct heat *heat, const struct clock_record *record)
{
    struct heat_block **const block = &heat->blocks[record->addr / HEAT_BLOCK_SIZE];
    if (*block == NULL) {
        *block = calloc(1, sizeof **block);
        if (*block == NULL) {
            return;
        }
        (*block)->older = heat->newest;
        heat->newest = *block;
    }
    (*block)->counts[access_of(record)][record->addr % HEAT_BLOCK_SIZE] += 1;
    if (++heat->clocks_since_cooling == HALF_LIFE_CLOCKS) {
        cool(heat);
    }
}

void heat_clear(struct heat *heat)
{
    for (struct heat_block *block = heat->newest; block != NULL; block = block->older) {
        memset(block->counts, 0, sizeof block->counts);
    }
}

void heat_free(struct heat *heat)
{
    while (heat->newest != NULL) {
        struct heat_block *const block = heat->newest;
        heat->newest = block->older;
        free(block);
    }
}

bool heat_was_warm(const struct heat *heat, uint32_t address, uint32_t length)
{
    for (uint32_t at = address; at < address + length; at += HEAT_BLOCK_SIZE) {
        if (heat->blocks[at / HEAT_BLOCK_SIZE] != NULL) {
            return true;
        }
    }
    return false;
}

double heat_level(const struct heat *heat, enum access access, uint32_t address, uint32_t length)
{
    float most = 0;
    for (uint32_t at = address; at < address + length; at++) {
        const struct heat_block *const block = heat->blocks[at / HEAT_BLOCK_SIZE];
        if (block == NULL) {
            at |= HEAT_BLOCK_SIZE - 1;
        } else {
            most = fmaxf(most, block->counts[access][at % HEAT_BLOCK_SIZE]);
        }
    }
    return most > 0 ? fmin(1, log2f(1 + most) / log2f(HOTTEST)) : 0;
}
