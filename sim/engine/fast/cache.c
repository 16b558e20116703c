#include "engine/fast/cache.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* An instruction has at most three operations, two of them with exits. */
    TRACE_OPERATION_BYTES = (3 * TRACE_INSTRUCTION_LIMIT + 2) * sizeof(struct operation),
    LARGEST_EXIT = sizeof(struct exit) + STATE_CELL_COUNT * sizeof(struct move),
    TRACE_EXIT_BYTES = (2 * TRACE_INSTRUCTION_LIMIT + 2) * LARGEST_EXIT,

    MOST_SETBACKS = 16,
    MOST_DROPS_IN_RELOAD = 8, /* each searches all spans, so more would cost more than a restart */
    RELOAD_STRIDE = 64,
};

static void mark_end_of_ram(struct cache *cache)
{
    memset(&cache->marks[cache->config.ram_size], MARK_PAST_END, WIDEST_ACCESS);
}

struct cache *cache_create(const struct machine_config *config, uint32_t arena_bytes)
{
    const size_t operation_bytes = (size_t)arena_bytes + TRACE_OPERATION_BYTES;
    const size_t exit_bytes = (size_t)arena_bytes + TRACE_EXIT_BYTES;
    struct cache *const cache = calloc(1, sizeof *cache + operation_bytes + exit_bytes);
    if (cache == NULL) {
        return NULL;
    }
    uint8_t *const operations = (uint8_t *)(cache + 1);
    uint8_t *const exits = operations + operation_bytes;
    cache->operations = (struct arena){operations, operations, operations + arena_bytes};
    cache->exits = (struct arena){exits, exits, exits + arena_bytes};
    cache->config = *config;
    cache->code_start = RAM_SIZE_MAX;
    cache->nowhere.longest = UNTRANSLATED;
    mark_end_of_ram(cache);
    return cache;
}

void cache_destroy(struct cache *cache)
{
    free(cache);
}

void cache_clear(struct cache *cache)
{
    for (uint32_t i = 0; i < cache->root_count; i++) {
        cache->buckets[cache_bucket(cache->roots[i].place)] = NULL;
    }
    for (uint32_t address = cache->code_start; address < cache->code_end; address++) {
        if (cache->marks[address] & MARK_CODE) {
            cache->marks[address] &= (uint8_t)~MARK_CODE;
            cache->spans_over[address] = 0;
        }
    }
    cache->operations.next = cache->operations.start;
    cache->exits.next = cache->exits.start;
    cache->root_count = 0;
    cache->span_count = 0;
    cache->code_start = RAM_SIZE_MAX;
    cache->code_end = 0;
    cache->highest_sp = 0;
    cache->highest_rp = 0;
}

bool cache_has_room(const struct cache *cache)
{
    return cache->operations.next <= cache->operations.end &&
           cache->exits.next <= cache->exits.end && cache->root_count < ROOT_LIMIT &&
           cache->span_count + TRACE_INSTRUCTION_LIMIT < SPAN_LIMIT;
}

static bool arena_is_crowded(const struct arena *arena)
{
    return arena->next - arena->start > arena->end - arena->next;
}

bool cache_is_crowded(const struct cache *cache)
{
    return arena_is_crowded(&cache->operations) || arena_is_crowded(&cache->exits) ||
           cache->span_count > SPAN_LIMIT / 2;
}

struct root *cache_add(struct cache *cache, uint64_t place)
{
    struct root **const bucket = &cache->buckets[cache_bucket(place)];
    struct root *const root = &cache->roots[cache->root_count++];
    *root = (struct root){.longest = UNTRANSLATED, .place = place, .next_in_bucket = *bucket};
    *bucket = root;
    return root;
}

void root_set_back(struct root *root)
{
    root->trace = NULL;
    root->longest = UNTRANSLATED;
    root->visits = 0;
    if (root->setbacks < MOST_SETBACKS) {
        root->setbacks++;
    }
}

void cache_depend(struct cache *cache, struct root *root, const uint8_t *ram, uint32_t start,
                  uint32_t size)
{
    const uint32_t end = start + size;
    struct span *const next = &cache->spans[cache->span_count];
    if (cache->span_count > 0 && next[-1].root == root && next[-1].end == start) {
        next[-1].end = end;
    } else {
        *next = (struct span){root, start, end};
        cache->span_count++;
    }
    for (uint32_t address = start; address < end; address++) {
        cache->marks[address] |= MARK_CODE;
        cache->spans_over[address]++;
        cache->translated_from[address] = ram[address];
    }
    cache->code_start = start < cache->code_start ? start : cache->code_start;
    cache->code_end = end > cache->code_end ? end : cache->code_end;
}

static void release_span(struct cache *cache, const struct span *span)
{
    for (uint32_t address = span->start; address < span->end; address++) {
        if (--cache->spans_over[address] == 0) {
            cache->marks[address] &= (uint8_t)~MARK_CODE;
        }
    }
}

/* Exits to a dropped root stay as they are: they find it untranslated. */
static void drop_traces_over(struct cache *cache, uint32_t address)
{
    struct span *const end = cache->spans + cache->span_count;
    for (const struct span *span = cache->spans; span < end; span++) {
        struct root *const root = span->root;
        if (span->start <= address && address < span->end && root->trace != NULL) {
            root_set_back(root);
        }
    }
    cache->span_count = 0;
    for (const struct span *span = cache->spans; span < end; span++) {
        if (span->root->trace == NULL) {
            release_span(cache, span);
        } else {
            cache->spans[cache->span_count++] = *span;
        }
    }
}

void cache_note_write(struct cache *cache, uint32_t address)
{
    if (cache->marks[address] & MARK_CODE) {
        cache->rewritten[address] = true;
        drop_traces_over(cache, address);
    }
}

static uint8_t change_in_code(const struct cache *cache, const uint8_t *ram, size_t address)
{
    const uint8_t code_mask = (uint8_t)(0U - (cache->marks[address] & MARK_CODE));
    return (ram[address] ^ cache->translated_from[address]) & code_mask;
}

/* With no branch, so that the compiler can use vectors. */
static bool stride_has_changed(const struct cache *cache, const uint8_t *ram, size_t start)
{
    uint8_t change = 0;
    for (size_t i = 0; i < RELOAD_STRIDE; i++) {
        change |= change_in_code(cache, ram, start + i);
    }
    return change != 0;
}

static void drop_changed_traces(struct cache *cache, const uint8_t *ram)
{
    uint32_t drops = 0;
    const uint32_t first = cache->code_start / RELOAD_STRIDE * RELOAD_STRIDE;
    for (uint32_t start = first; start < cache->code_end; start += RELOAD_STRIDE) {
        for (uint32_t address = start; stride_has_changed(cache, ram, start); address++) {
            if (change_in_code(cache, ram, address) == 0) {
                continue;
            }
            if (++drops > MOST_DROPS_IN_RELOAD) {
                cache_clear(cache);
                return;
            }
            drop_traces_over(cache, address);
        }
    }
}

/* Marks the write traps, and the bytes that only an access across the end of RAM touches. */
static void start_afresh(struct cache *cache)
{
    cache_clear(cache);
    uint8_t all_traps = 0;
    for (size_t address = 0; address < RAM_SIZE_MAX; address++) {
        all_traps |= cache->traps.address[address];
        cache->marks[address] = cache->traps.address[address] & TRAP_WRITE ? MARK_WATCHED : 0;
    }
    cache->has_read_traps = (all_traps & TRAP_READ) != 0;
    mark_end_of_ram(cache);
}

void cache_reload(struct cache *cache, const struct machine *machine)
{
    if (machine->config.ram_size == cache->config.ram_size &&
        machine->config.divider == cache->config.divider) {
        drop_changed_traces(cache, machine->ram);
    } else {
        cache->config = machine->config;
        start_afresh(cache);
    }
}

void cache_set_traps(struct cache *cache, const struct traps *traps)
{
    if (traps == NULL ? !cache->has_traps : memcmp(traps, &cache->traps, sizeof *traps) == 0) {
        return;
    }
    cache->has_traps = traps != NULL;
    if (traps == NULL) {
        memset(&cache->traps, 0, sizeof cache->traps);
    } else {
        cache->traps = *traps;
    }
    start_afresh(cache);
}
