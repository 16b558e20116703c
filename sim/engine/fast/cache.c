#include "engine/fast/cache.h"

#include <stdlib.h>
#include <string.h>

#include "engine/watches.h"

enum {
    /* An instruction has at most three operations, two of them with exits. */
    TRACE_OPERATION_BYTES = (3 * TRACE_INSTRUCTION_LIMIT + 2) * sizeof(struct operation),
    LARGEST_EXIT = sizeof(struct exit) + STATE_CELL_COUNT * sizeof(struct move),
    TRACE_EXIT_BYTES =
        sizeof(struct anchor) + (size_t)LARGEST_EXIT * (2 * TRACE_INSTRUCTION_LIMIT + 2),

    MOST_SETBACKS = 16,
    RECENT_SPANS = 8,
};

static void mark_end_of_ram(struct cache *cache)
{
    memset(&cache->marks[cache->config.ram_size], MARK_PAST_END, WIDEST_ACCESS);
}

struct cache *cache_create(const struct machine_config *config, uint32_t arena_bytes)
{
    const size_t operation_bytes = (size_t)arena_bytes + TRACE_OPERATION_BYTES;
    const size_t exit_bytes = (size_t)arena_bytes + TRACE_EXIT_BYTES;
    const size_t room = machine_ram_room(config);
    const size_t page_bytes = room / PAGE_BYTES * sizeof(struct span *);
    const size_t table_bytes = page_bytes + room * (sizeof(uint32_t) + 3) + WIDEST_ACCESS;
    struct cache *const cache =
        calloc(1, sizeof *cache + operation_bytes + exit_bytes + table_bytes);
    if (cache == NULL) {
        return NULL;
    }
    uint8_t *const operations = (uint8_t *)(cache + 1);
    uint8_t *const exits = operations + operation_bytes;
    cache->operations = (struct arena){operations, operations, operations + arena_bytes};
    cache->exits = (struct arena){exits, exits, exits + arena_bytes};
    cache->pages = (struct span **)(exits + exit_bytes);
    cache->spans_over = (uint32_t *)(exits + exit_bytes + page_bytes);
    cache->translated_from = (uint8_t *)(cache->spans_over + room);
    cache->rewritten = (bool *)(cache->translated_from + room);
    cache->marks = (uint8_t *)(cache->rewritten + room);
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
        cache->pages[address / PAGE_BYTES] = NULL;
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

struct anchor *cache_add_anchor(struct cache *cache, struct root *root, struct exit *fork)
{
    struct anchor *const anchor = (struct anchor *)cache->exits.next;
    *anchor = (struct anchor){.root = root, .fork = fork};
    cache->exits.next += sizeof *anchor;
    return anchor;
}

/* Finds the bytes of a loop that is being unrolled. */
static bool has_recent_span_over(const struct anchor *anchor, uint32_t start, uint32_t end)
{
    const struct span *span = anchor->spans;
    for (int i = 0; i < RECENT_SPANS && span != NULL; i++, span = span->next_of_trace) {
        if (span->start <= start && end <= span->end) {
            return true;
        }
    }
    return false;
}

void cache_depend(struct cache *cache, struct anchor *anchor, const uint8_t *ram, uint32_t start,
                  uint32_t size)
{
    const uint32_t end = start + size;
    if (has_recent_span_over(anchor, start, end)) {
        return;
    }
    struct span *const newest = anchor->spans;
    if (newest != NULL && newest->end == start && end - newest->start <= PAGE_BYTES) {
        newest->end = end;
    } else {
        struct span **const page = &cache->pages[start / PAGE_BYTES];
        anchor->spans = &cache->spans[cache->span_count++];
        *anchor->spans = (struct span){anchor, newest, *page, start, end};
        *page = anchor->spans;
    }
    for (uint32_t address = start; address < end; address++) {
        cache->marks[address] |= MARK_CODE;
        cache->spans_over[address]++;
        cache->translated_from[address] = ram[address];
    }
    cache->code_start = start < cache->code_start ? start : cache->code_start;
    cache->code_end = end > cache->code_end ? end : cache->code_end;
}

/*
 * Exits to a dropped root stay as they are: they find it untranslated. Side traces of the dropped
 * one are now out of reach, and their spans do no harm.
 */
static void drop_trace(struct cache *cache, struct anchor *anchor)
{
    for (struct span *span = anchor->spans; span != NULL; span = span->next_of_trace) {
        for (; span->end > span->start; span->end--) {
            if (--cache->spans_over[span->end - 1] == 0) {
                cache->marks[span->end - 1] &= (uint8_t)~MARK_CODE;
            }
        }
    }
    anchor->spans = NULL;
    struct exit *const fork = anchor->fork;
    if (fork == NULL) {
        root_set_back(anchor->root);
    } else {
        guard_lead_to(fork->guard, fork);
        fork->wait = fork->wait < UINT32_MAX / 2 ? 2 * fork->wait : UINT32_MAX;
        fork->countdown = fork->wait;
    }
}

static void drop_traces_in_page(struct cache *cache, struct span **link, uint32_t address)
{
    while (*link != NULL) {
        struct span *const span = *link;
        if (span->start <= address && address < span->end) {
            drop_trace(cache, span->anchor);
        }
        if (span->start == span->end) {
            *link = span->next_in_page;
        } else {
            link = &span->next_in_page;
        }
    }
}

static void drop_traces_over(struct cache *cache, uint32_t address)
{
    const uint32_t page = address / PAGE_BYTES;
    drop_traces_in_page(cache, &cache->pages[page], address);
    if (page > 0) {
        drop_traces_in_page(cache, &cache->pages[page - 1], address);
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
static bool page_has_changed(const struct cache *cache, const uint8_t *ram, size_t start)
{
    uint8_t change = 0;
    for (size_t i = 0; i < PAGE_BYTES; i++) {
        change |= change_in_code(cache, ram, start + i);
    }
    return change != 0;
}

static void drop_changed_traces(struct cache *cache, const uint8_t *ram)
{
    const uint32_t first = cache->code_start / PAGE_BYTES * PAGE_BYTES;
    for (uint32_t start = first; start < cache->code_end; start += PAGE_BYTES) {
        for (uint32_t address = start; page_has_changed(cache, ram, start); address++) {
            if (change_in_code(cache, ram, address) != 0) {
                drop_traces_over(cache, address);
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
        drop_changed_traces(cache, machine->ram);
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
