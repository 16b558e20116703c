#include "record/wave_probes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCOPE_NAME_SIZE = 128
};

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "a word's low bits are its first byte");

static size_t offset_of(const struct probe_list *list, const struct probe *probe)
{
    return (size_t)((const uint8_t *)probe->value - (const uint8_t *)list->words);
}

static void find_owners(struct wave_probes *probes)
{
    for (uint32_t i = 0; i < probes->list.count; i++) {
        const struct probe *const probe = &probes->list.probes[i];
        const size_t start = offset_of(&probes->list, probe);
        for (size_t byte = start; byte < start + (probe->width + 7) / 8; byte++) {
            struct probed_word *const word = &probes->words[byte / sizeof(uint64_t)];
            word->used |= UINT64_C(0xff) << 8 * (byte % sizeof(uint64_t));
            word->owners[byte % sizeof(uint64_t)] = i;
        }
    }
}

static uint64_t *sample_for(const struct wave_probes *probes, bool clk)
{
    return probes->samples + clk * probes->list.word_count;
}

static void sample(void *context, uint64_t cycle, bool clk)
{
    const struct wave_probes *const probes = context;
    (void)cycle;
    memcpy(sample_for(probes, clk), probes->list.words, probes->list.word_count * sizeof(uint64_t));
}

bool wave_probes_connect(struct wave_probes *probes, struct engine *engine)
{
    *probes = (struct wave_probes){.engine = engine};
    if (engine->ops->attach_sampler != NULL) {
        probes->list = engine->ops->attach_sampler(engine, (struct probe_sampler){NULL, NULL});
    }
    if (probes->list.count == 0) {
        return true;
    }
    probes->words = calloc(probes->list.word_count, sizeof *probes->words);
    probes->samples = calloc(2 * probes->list.word_count, sizeof *probes->samples);
    if (probes->words == NULL || probes->samples == NULL) {
        wave_probes_release(probes);
        return false;
    }
    find_owners(probes);
    return true;
}

void wave_probes_listen(struct wave_probes *probes, bool listening)
{
    if (probes->list.count > 0) {
        probes->engine->ops->attach_sampler(
            probes->engine, (struct probe_sampler){listening ? sample : NULL, probes});
    }
}

void wave_probes_release(struct wave_probes *probes)
{
    wave_probes_listen(probes, false);
    free(probes->words);
    free(probes->samples);
}

/* "core.alu" gives "alu", and "alu" gives "". */
static const char *below_first_scope(const char *path)
{
    const size_t length = strcspn(path, ".");
    return path + length + (path[length] == '.');
}

static void change_scope(struct wave_file *file, const char *from, const char *to)
{
    while (*from != '\0' && strcspn(from, ".") == strcspn(to, ".") &&
           strncmp(from, to, strcspn(to, ".")) == 0) {
        from = below_first_scope(from);
        to = below_first_scope(to);
    }
    for (; *from != '\0'; from = below_first_scope(from)) {
        file->format->leave_scope(file);
    }
    for (; *to != '\0'; to = below_first_scope(to)) {
        char name[SCOPE_NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(to, "."), to);
        file->format->enter_scope(file, name);
    }
}

void wave_probes_declare(struct wave_probes *probes, struct wave_file *file, uint32_t first_signal)
{
    const char *scope = "";
    probes->first_signal = first_signal;
    for (size_t i = 0; i < probes->list.count; i++) {
        const struct probe *const probe = &probes->list.probes[i];
        change_scope(file, scope, probe->scope);
        scope = probe->scope;
        file->format->declare(file, probe->name, probe->width);
    }
    change_scope(file, scope, "");
}

/* A probe of up to 64 bits lies within one word. Returns the offset at which the probe ends. */
static size_t put_probe(const struct wave_probes *probes, struct wave_file *file, uint32_t index,
                        const uint64_t *sampled)
{
    const struct probe *const probe = &probes->list.probes[index];
    const uint32_t width = probe->width;
    const size_t offset = offset_of(&probes->list, probe);
    if (width <= 64) {
        const uint64_t word = sampled[offset / sizeof word] >> 8 * (offset % sizeof word);
        file->format->put_bits(file, probes->first_signal + index, width,
                               word & UINT64_MAX >> (64 - width));
    } else {
        uint32_t words[PROBE_WIDTH_MAX / 32];
        memcpy(words, (const uint8_t *)sampled + offset, (width + 31) / 32 * sizeof *words);
        file->format->put_wide(file, probes->first_signal + index, width, words);
    }
    return offset + (width + 7) / 8;
}

/* Of the word at `start`, the bits of the bytes from `offset` on. */
static uint64_t bytes_from(size_t start, size_t offset)
{
    if (offset <= start) {
        return UINT64_MAX;
    }
    return offset - start < sizeof(uint64_t) ? UINT64_MAX << 8 * (offset - start) : 0;
}

void wave_probes_put(struct wave_probes *probes, struct wave_file *file, bool clk, bool all)
{
    size_t done = 0; /* no byte before this offset is left to write */
    for (size_t i = 0; i < probes->list.word_count; i++) {
        const uint64_t *const sampled = sample_for(probes, clk);
        struct probed_word *const word = &probes->words[i];
        uint64_t changed = (all ? UINT64_MAX : word->written ^ sampled[i]) & word->used;
        word->written = sampled[i];
        while (changed != 0 && (changed &= bytes_from(i * sizeof changed, done)) != 0) {
            done = put_probe(probes, file, word->owners[__builtin_ctzll(changed) / 8], sampled);
        }
    }
}
