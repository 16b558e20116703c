/* The translation cache: the blocks, their roots, and which bytes of RAM they were made from. */
#ifndef EJ32_ENGINE_FAST_CACHE_H
#define EJ32_ENGINE_FAST_CACHE_H

#include "engine/engine.h"
#include "engine/fast/block.h"
#include "engine/fast/tuning.h"

enum {
    ROOT_LIMIT = 32 * 1024,
    RANGE_LIMIT = 192 * 1024,
    BLOCK_INSTRUCTION_LIMIT = 400,
    BLOCK_OPERATION_LIMIT = 500,
    PAGE_BYTES = 64, /* no code range is longer */
    WIDEST_ACCESS = 4,
};

/* Why translated code leaves a store to the model. */
enum {
    MARK_CODE = 1,
    MARK_WATCHED = 2,
    MARK_PAST_END = 4,
};

struct arena {
    uint8_t *start;
    uint8_t *next;
    uint8_t *end;
};

/* Bytes that a block was made from; none once it is dropped. */
struct code_range {
    struct block *block;
    struct code_range *next_of_block;
    struct code_range *next_in_page; /* of those that start in the same one */
    uint32_t start;
    uint32_t end;
};

/* Native code finds all of this, and `marks`, at fixed distances from its start. */
struct cache {
    struct context context;
    struct machine_config config;
    const struct tuning *tuning;
    struct quick_host host; /* for the run in progress */
    struct arena blocks;
    struct arena exits;
    uint32_t root_count;
    uint32_t range_count;
    uint32_t code_start; /* no byte outside these two is marked as code */
    uint32_t code_end;
    bool has_watches;
    bool has_read_watches;
    const void *no_native_code; /* the entry of each root that has none; see native.h */

    /* Most pages of these are never touched. Root 0 stands for none, and is never translated. */
    uint16_t root_at[2][CODE_SPACE_SIZE]; /* by `spilling` and `pc` */
    struct root roots[ROOT_LIMIT];
    const void *native_entries[ROOT_LIMIT];
    struct code_range ranges[RANGE_LIMIT];
    struct code_range *pages[CODE_SPACE_SIZE / PAGE_BYTES];
    uint32_t ranges_over[CODE_SPACE_SIZE];
    uint8_t translated_from[CODE_SPACE_SIZE];
    bool rewritten[CODE_SPACE_SIZE]; /* it was code when the program wrote it */
    struct watches watches;          /* those that the blocks respect */
    uint8_t marks[];                 /* for each address, and WIDEST_ACCESS more */
};

/* NULL when memory runs out. */
struct cache *cache_create(const struct machine_config *config, const struct tuning *tuning);
void cache_destroy(struct cache *cache);

void cache_clear(struct cache *cache);

/* Whether another root and another block are sure to fit. */
bool cache_has_room(const struct cache *cache);

/* Whether so much is taken that the rest is better kept for roots. */
bool cache_is_crowded(const struct cache *cache);

/* The index of the root, or 0. */
ALWAYS_INLINE uint32_t cache_find(const struct cache *cache, bool spilling, uint32_t pc)
{
    return pc < CODE_SPACE_SIZE ? cache->root_at[spilling][pc] : 0;
}

ALWAYS_INLINE bool cache_has_native_code(const struct cache *cache, uint32_t root)
{
    return cache->native_entries[root] != cache->no_native_code;
}

struct root *cache_add_root(struct cache *cache, bool spilling, uint32_t pc);

/* Leaves the root untranslated, and slower to become hot. */
void root_set_back(struct root *root);

/* Makes an exit slower to become hot again. */
void exit_set_back(struct exit *exit);

/* Notes that a block depends on these bytes, which do not wrap. */
void cache_depend(struct cache *cache, struct block *block, const uint8_t *ram, uint32_t start,
                  uint32_t size);

/* Takes back all that cache_depend has noted for the block. */
void cache_release(struct cache *cache, struct block *block);

/* Drops the blocks that depend on a byte which the program writes. */
void cache_note_write(struct cache *cache, uint32_t address);

/* Drops what no longer fits a machine that may have changed in any way. */
void cache_reload(struct cache *cache, const struct machine *machine);

/* Starts afresh if the watches are not the same as before. NULL stands for none. */
void cache_set_watches(struct cache *cache, const struct watches *watches);

#endif
