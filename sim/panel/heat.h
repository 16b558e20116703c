/* How often each byte of RAM has been fetched, read and written of late. */
#ifndef EJ32_PANEL_HEAT_H
#define EJ32_PANEL_HEAT_H

#include "engine/machine.h"

enum access {
    ACCESS_FETCH, /* an opcode or an operand */
    ACCESS_READ,
    ACCESS_WRITE,
    ACCESS_COUNT
};

enum {
    HEAT_BLOCK_SIZE = 256
};

/* It cools as clocks are added, not as time passes, so a slow machine keeps its picture. */
struct heat {
    struct heat_block *blocks[RAM_SIZE_MAX / HEAT_BLOCK_SIZE]; /* NULL for those never warm */
    struct heat_block *newest;
    uint32_t clocks_since_cooling;
};

enum access access_of(const struct clock_record *record);
const char *access_name(enum access access);

void heat_add(struct heat *heat, const struct clock_record *record);
void heat_clear(struct heat *heat);
void heat_free(struct heat *heat);

/* Whether any of these whole blocks has ever been used. */
bool heat_was_warm(const struct heat *heat, uint32_t address, uint32_t length);

/* 0 if none of these bytes is warm; else up to 1, on a logarithmic scale. */
double heat_level(const struct heat *heat, enum access access, uint32_t address, uint32_t length);

#endif
