#include "engine/fast/cache.h"

#include <stdlib.h>
#include <string.h>

#include "engine/watches.h"

enum {
    LARGEST_EXIT = sizeof(struct exit) + (2 * STACK_DEPTH + REGISTER_COUNT) * sizeof(struct move),
    LARGEST_BLOCK =
        sizeof(struct block) + BLOCK_OPERATION_LIMIT * sizeof(struct operation) + LARGEST_EXIT,
    EXITS_OF_LARGEST_BLOCK = BLOCK_OPERATION_LIMIT * LARGEST_EXIT,

    MOST_SETBACKS = 16,
    RECENT_RANGES = 8,
};

static void mark_end_of_ram(struct cache *cache)
{
    memset(&cache->marks[cache->config.ram_size], MARK_PAST_END, WIDEST_ACCESS);
}

/* One allocation, so that a guard reaches its exit by a short distance. */
struct cache *cache_create(const struct machine_config *config, const struct tuning *tuning)
{
    const size_t table_bytes = sizeof(struct cache) + machine_ram_room(config) + sizeof(uint64_t);
    const size_t block_bytes = (size_t)tuning->cache_bytes + LARGEST_BLOCK;
    const size_t exit_bytes = (size_t)tuning->cache_bytes + EXITS_OF_LARGEST_BLOCK;
    struct cache *const cache = calloc(1, table_bytes + block_bytes + exit_bytes);
    if (cache == NULL) {
        return NULL;
    }
    uint8_t *const blocks = (uint8_t *)cache + table_bytes;
    uint8_t *const exits = blocks + block_bytes;
    cache->blocks = (struct arena){blocks, blocks, blocks + tuning->cache_bytes};
    cache->exits = (struct arena){exits, exits, exits + tuning->cache_bytes};
    cache->config = *config;
    cache->tuning = tuning;
    cache_clear(cache);
    mark_end_of_ram(cache);
    return cache;
}

void cache_destroy(struct cache *cache)
{
    free(cache);
}

void cache_clear(struct cache *cache)
{
    for (uint32_t i = 1; i < cache->root_count; i++) {
        cache->root_at[cache->roots[i].spilling][cache->roots[i].pc] = 0;
    }
    for (uint32_t address = cache->code_start; address < cache->code_end; address++) {
        cache->pages[address / PAGE_BYTES] = NULL;
        if (cache->marks[address] & MARK_CODE) {
            cache->marks[address] &= (uint8_t)~MARK_CODE;
            cache->ranges_over[address] = 0;
        }
    }
    cache->blocks.next = cache->blocks.start;
    cache->exits.next = cache->exits.start;
    cache->root_count = 1;
    cache->range_count = 0;
    cache->code_start = CODE_SPACE_SIZE;
    cache->code_end = 0;
}

bool cache_has_room(const struct cache *cache)
{
    return cache->blocks.next <= cache->blocks.end && cache->exits.next <= cache->exits.end &&
           cache->root_count < ROOT_LIMIT &&
           cache->range_count + BLOCK_INSTRUCTION_LIMIT < RANGE_LIMIT;
}

static bool arena_is_crowded(const struct arena *arena)
{
    return arena->next - arena->start > arena->end - arena->next;
}

bool cache_is_crowded(const struct cache *cache)
{
    return arena_is_crowded(&cache->blocks) || arena_is_crowded(&cache->exits) ||
           cache->range_count > RANGE_LIMIT / 2;
}

struct root *cache_add_root(struct cache *cache, bool spilling, uint32_t pc)
{
    const uint32_t index = cache->root_count++;
    cache->root_at[spilling][pc] = (uint16_t)index;
    cache->roots[index] = (struct root){.pc = (uint16_t)pc, .spilling = spilling};
    cache->native_entries[index] = cache->no_native_code;
    return &cache->roots[index];
}

void root_set_back(struct root *root)
{
    root->block = NULL;
    root->operation_count = 0;
    root->visits = 0;
    if (root->setbacks < MOST_SETBACKS) {
        root->setbacks++;
    }
}

void exit_set_back(struct exit *exit)
{
    exit->wait = exit->wait < UINT32_MAX / 2 ? 2 * exit->wait : UINT32_MAX;
    exit->countdown = exit->wait;
}

/* Finds the bytes of a loop that is being unrolled. */
static bool has_recent_range_over(const struct block *block, uint32_t start, uint32_t end)
{
    const struct code_range *range = block->ranges;
    for (int i = 0; i < RECENT_RANGES && range != NULL; i++, range = range->next_of_block) {
        if (range->start <= start && end <= range->end) {
            return true;
        }
    }
    return false;
}

void cache_depend(struct cache *cache, struct block *block, const uint8_t *ram, uint32_t start,
                  uint32_t size)
{
    const uint32_t end = start + size;
    if (has_recent_range_over(block, start, end)) {
        return;
    }
    struct code_range *const newest = block->ranges;
    if (newest != NULL && newest->end == start && end - newest->start <= PAGE_BYTES) {
        newest->end = end;
    } else {
        struct code_range **const page = &cache->pages[start / PAGE_BYTES];
        block->ranges = &cache->ranges[cache->range_count++];
        *block->ranges = (struct code_range){block, newest, *page, start, end};
        *page = block->ranges;
    }
    for (uint32_t address = start; address < end; address++) {
        cache->marks[address] |= MARK_CODE;
        cache->ranges_over[address]++;
        cache->translated_from[address] = ram[address];
    }
    cache->code_start = start < cache->code_start ? start : cache->code_start;
    cache->code_end = end > cache->code_end ? end : cache->code_end;
}

void cache_release(struct cache *cache, struct block *block)
{
    for (struct code_range *range = block->ranges; range != NULL; range = range->next_of_block) {
        for (; range->end > range->start; range->end--) {
            if (--cache->ranges_over[range->end - 1] == 0) {
                cache->marks[range->end - 1] &= (uint8_t)~MARK_CODE;
            }
        }
    }
    block->ranges = NULL;
}

/* Its side blocks are now out of reach, and their ranges do no harm. */
static void drop_block(struct cache *cache, struct block *block)
{
    cache_release(cache, block);
    cache->native_entries[block->root - cache->roots] = cache->no_native_code;
    block->root->native_bytes = 0;
    block->root->heat = 0;
    if (block->fork == NULL) {
        root_set_back(block->root);
    } else {
        guard_lead_to(block->fork->guard, block->fork);
        exit_set_back(block->fork);
    }
}

static void drop_blocks_in_page(struct cache *cache, struct code_range **link, uint32_t address)
{
    while (*link != NULL) {
        struct code_range *const range = *link;
        if (range->start <= address && address < range->end) {
            drop_block(cache, range->block);
        }
        if (range->start == range->end) {
            *link = range->next_in_page;
        } else {
            link = &range->next_in_page;
        }
    }
}

static void drop_blocks_over(struct cache *cache, uint32_t address)
{
    const uint32_t page = address / PAGE_BYTES;
    drop_blocks_in_page(cache, &cache->pages[page], address);
    if (page > 0) {
        drop_blocks_in_page(cache, &cache->pages[page - 1], address);
    }
}

void cache_note_write(struct cache *cache, uint32_t address)
{
    if (cache->marks[address] & MARK_CODE) {
        cache->rewritten[address] = true;
        drop_blocks_over(cache, address);
    }
}

static uint8_t change_in_code(const struct cache *cache, const uint8_t *ram, size_t address)
{
    const uint8_t code_mask = (uint8_t)(0U - (cache->marks[address] & MARK_CODE));
    return (ram[address] ^ cache->translated_from[address]) & code_mask;
}

/* With no branch, so that the compiler can use vectors. */
static bool page_has_changed(const struct cache *cache, const uint8_t *ram, size_t start)
{
    uint8_t change = 0;
    for (size_t i = 0; i < PAGE_BYTES; i++) {
        change |= change_in_code(cache, ram, start + i);
    }
    return change != 0;
}

static void drop_changed_blocks(struct cache *cache, const uint8_t *ram)
{
    const uint32_t first = cache->code_start / PAGE_BYTES * PAGE_BYTES;
    for (uint32_t start = first; start < cache->code_end; start += PAGE_BYTES) {
        for (uint32_t address = start; page_has_changed(cache, ram, start); address++) {
            if (change_in_code(cache, ram, address) != 0) {
                drop_blocks_over(cache, address);
            }
        }
    }
}

/* Marks the write watches, and the bytes that only an access across the end of RAM touches. */
static void start_afresh(struct cache *cache)
{
    cache_clear(cache);
    uint8_t all_watches = 0;
    for (uint32_t address = 0; address < cache->config.ram_size; address++) {
        const uint8_t watched = watches_at(&cache->watches, address);
        all_watches |= watched;
        cache->marks[address] = watched & WATCH_WRITE ? MARK_WATCHED : 0;
    }
    cache->has_read_watches = (all_watches & WATCH_READ) != 0;
    mark_end_of_ram(cache);
}

void cache_reload(struct cache *cache, const struct machine *machine)
{
    if (machine->config.ram_size == cache->config.ram_size &&
        machine->config.divider == cache->config.divider) {
        drop_changed_blocks(cache, machine->ram);
    } else {
        cache->config = machine->config;
        start_afresh(cache);
    }
}

void cache_set_watches(struct cache *cache, const struct watches *watches)
{
    if (watches == NULL ? !cache->has_watches
                        : memcmp(watches, &cache->watches, sizeof *watches) == 0) {
        return;
    }
    cache->has_watches = watches != NULL;
    if (watches == NULL) {
        memset(&cache->watches, 0, sizeof cache->watches);
    } else {
        cache->watches = *watches;
    }
    start_afresh(cache);
}
