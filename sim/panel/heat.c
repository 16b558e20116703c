#include "panel/heat.h"

#include <math.h>
#include <string.h>

enum {
    HALF_LIFE_CLOCKS = 32 * 1024,
    HOTTEST = 256
};

#define COLDEST 0.125F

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
    for (size_t access = 0; access < ACCESS_COUNT; access++) {
        float *const counts = heat->counts[access];
        for (size_t address = 0; address < RAM_SIZE_MAX; address++) {
            counts[address] = counts[address] > COLDEST ? counts[address] / 2 : 0;
        }
    }
    heat->clocks_since_cooling = 0;
}

void heat_add(struct heat *heat, const struct clock_record *record)
{
    heat->counts[access_of(record)][record->addr] += 1;
    heat->ever_warm[record->addr / HEAT_BLOCK_SIZE] = true;
    if (++heat->clocks_since_cooling == HALF_LIFE_CLOCKS) {
        cool(heat);
    }
}

void heat_clear(struct heat *heat)
{
    memset(heat->counts, 0, sizeof heat->counts);
}

double heat_level(const struct heat *heat, enum access access, uint32_t address, uint32_t length)
{
    float most = 0;
    for (uint32_t i = 0; i < length; i++) {
        const float count = heat->counts[access][address + i];
        most = count > most ? count : most;
    }
    return most > 0 ? fmin(1, log2f(1 + most) / log2f(HOTTEST)) : 0;
}
