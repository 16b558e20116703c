/* The traces, and which bytes of RAM they were made from. */
#ifndef EJ32_ENGINE_FAST_CACHE_H
#define EJ32_ENGINE_FAST_CACHE_H

#include "engine/engine.h"
#include "engine/fast/trace.h"

enum {
    BUCKET_BITS = 13,
    ROOT_LIMIT = 32 * 1024,
    SPAN_LIMIT = 192 * 1024,
    TRACE_INSTRUCTION_LIMIT = 400,
    PAGE_BYTES = 64, /* no span is longer */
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

/* Where a trace hangs, and so what to cut when its code changes. */
struct anchor {
    struct root *root;
    struct exit *fork;  /* NULL for the root's own trace */
    struct span *spans; /* newest first */
};

/* Bytes that a trace was made from; none once it is dropped. */
struct span {
    struct anchor *anchor;
    struct span *next_of_trace;
    struct span *next_in_page; /* of those that start in the same one */
    uint32_t start;
    uint32_t end;
};

struct cache {
    uint32_t cells[CELL_COUNT];
    struct machine_config config;
    struct quick_host host; /* for the run in progress */
    struct arena operations;
    struct arena exits;
    uint32_t root_count;
    uint32_t span_count;
    uint32_t code_start; /* no byte outside these two is marked as code */
    uint32_t code_end;
    uint8_t highest_sp; /* that any trace reaches */
    uint8_t highest_rp;
    bool has_watches;
    bool has_read_watches;
    struct root nowhere; /* never translated */

    /* Most pages of these are never touched. */
    struct root *buckets[1 << BUCKET_BITS];
    struct root roots[ROOT_LIMIT];
    struct span spans[SPAN_LIMIT];
    struct span **pages;
    uint8_t *marks; /* for each address, and WIDEST_ACCESS more */
    uint32_t *spans_over;
    uint8_t *translated_from;
    bool *rewritten;        /* it was code when the program wrote it */
    struct watches watches; /* those that the traces respect */
};

/* NULL when memory runs out. */
struct cache *cache_create(const struct machine_config *config, uint32_t arena_bytes);
void cache_destroy(struct cache *cache);

void cache_clear(struct cache *cache);

/* Whether another root and another trace are sure to fit. */
bool cache_has_room(const struct cache *cache);

/* Whether so much is taken that the rest is better kept for roots. */
bool cache_is_crowded(const struct cache *cache);

static inline uint32_t cache_bucket(uint64_t place)
{
    return (uint32_t)(place * UINT64_C(0x9e3779b97f4a7c15) >> (64 - BUCKET_BITS));
}

/* NULL if there is none. */
static inline struct root *cache_find(const struct cache *cache, uint64_t place)
{
    struct root *root = cache->buckets[cache_bucket(place)];
    while (root != NULL && root->place != place) {
        root = root->next_in_bucket;
    }
    return root;
}

struct root *cache_add(struct cache *cache, uint64_t place);

/* Leaves the root untranslated, and slower to become hot. */
void root_set_back(struct root *root);

struct anchor *cache_add_anchor(struct cache *cache, struct root *root, struct exit *fork);

/* Notes that a trace depends on these bytes, which do not wrap. */
void cache_depend(struct cache *cache, struct anchor *anchor, const uint8_t *ram, uint32_t start,
                  uint32_t size);

/* Drops the traces that depend on a byte which the program writes. */
void cache_note_write(struct cache *cache, uint32_t address);

/* Drops what no longer fits a machine that may have changed in any way. */
void cache_reload(struct cache *cache, const struct machine *machine);

/* Starts afresh if the watches are not the same as before. NULL stands for none. */
void cache_set_watches(struct cache *cache, const struct watches *watches);

#endif
