#include "engine/fast/native.h"

#include <sys/mman.h>
#include <unistd.h>

enum {
    TOLERATED_GARBAGE = 512 * 1024 /* bytes of outdated code, beyond as much as is in use */
};

void native_free(struct native *native)
{
    if (native->memory != NULL) {
        munmap(native->memory, native->size);
    }
    native->memory = NULL;
    native->used = 0;
}

/* Every tree goes back to the interpreter, and those that are still hot will be compiled again. */
static void discard_code(struct native *native, struct cache *cache, const void *no_native_code)
{
    cache->no_native_code = no_native_code;
    for (uint32_t root = 0; root < cache->root_count; root++) {
        cache->native_entries[root] = no_native_code;
        cache->roots[root].native_bytes = 0;
    }
    if (no_native_code == NULL) {
        native_free(native);
    }
}

static bool is_mostly_garbage(const struct native *native, const struct cache *cache)
{
    size_t in_use = 0;
    for (uint32_t root = 0; root < cache->root_count; root++) {
        in_use += cache->roots[root].native_bytes;
    }
    return native->used > 2 * in_use + TOLERATED_GARBAGE;
}

static bool map_memory(struct native *native, size_t size)
{
    void *const memory =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    native->memory = memory != MAP_FAILED ? memory : NULL;
    native->size = size;
    return native->memory != NULL;
}

static bool seal(struct native *native, const uint8_t *end)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    uint8_t *const start = native->memory + native->used;
    const size_t size = ((size_t)(end - start) + page - 1) / page * page;
    native->used += size;
    return mprotect(start, size, PROT_READ | PROT_EXEC) == 0;
}

/* False if the code did not fit. A root in the queue may have been dropped or cleared since. */
static bool compile_queue(struct native *native, struct cache *cache, struct x86_code *code)
{
    if (native->used == 0) {
        x86_compile_routines(code, cache, &native->routines);
        discard_code(native, cache, native->routines.leave_at_pc);
    }
    for (uint32_t i = 0; i < native->queue_count && !code->failed; i++) {
        struct root *const root = &cache->roots[native->queue[i]];
        if (native->queue[i] < cache->root_count && root->block != NULL) {
            const uint8_t *const entry = x86_compile_tree(code, cache, &native->routines, root);
            cache->native_entries[native->queue[i]] = entry;
            root->native_bytes = (uint32_t)(code->next - entry);
        }
    }
    return !code->failed;
}

static void compile_batch(struct native *native, struct cache *cache)
{
    if (native->routines.ram_size != cache->config.ram_size || is_mostly_garbage(native, cache)) {
        discard_code(native, cache, NULL);
    }
    native->is_off = native->memory == NULL && !map_memory(native, cache->tuning->native_bytes);
    if (!native->is_off) {
        struct x86_code code = {.next = native->memory + native->used,
                                .end = native->memory + native->size};
        const bool fitted = compile_queue(native, cache, &code);
        native->is_off = fitted && !seal(native, code.next);
        if (!fitted || native->is_off) {
            discard_code(native, cache, NULL);
        }
    }
    for (uint32_t i = 0; i < native->queue_count; i++) {
        cache->roots[native->queue[i]].is_queued = false;
        cache->roots[native->queue[i]].heat = 0;
    }
    native->queue_count = 0;
    native->heat = 0;
}

void native_note_heat(struct native *native, struct cache *cache, struct root *root,
                      uint64_t clocks)
{
    const struct tuning *const tuning = cache->tuning;
    if (native->is_off) {
        return;
    }
    root->heat += clocks;
    if (!root->is_queued &&
        root->heat >= (uint64_t)root->operation_count * tuning->heat_per_operation) {
        root->is_queued = true;
        native->queue[native->queue_count++] = (uint16_t)(root - cache->roots);
    }
    native->heat += root->is_queued ? clocks : 0;
    if (native->heat >= tuning->heat_per_batch || native->queue_count == NATIVE_QUEUE_LIMIT) {
        compile_batch(native, cache);
    }
}

const void *native_run(struct native *native, struct cache *cache, uint32_t root)
{
    const int32_t clocks_left = cache->context.clocks_left;
    const uint32_t distance = native->routines.enter(cache, cache->native_entries[root]);
    native->clocks += (uint64_t)(clocks_left - cache->context.clocks_left);
    if (distance == 0) {
        return NULL;
    }

    /* A guard may have grown a side block since it was compiled. */
    const struct exit *const exit = (const struct exit *)((const char *)cache + distance);
    return exit->guard != NULL ? on_failure(exit->guard) : exit;
}
