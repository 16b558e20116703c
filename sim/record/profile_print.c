/* A profile as tables for people. The name comes last on its line, so that scripts can read it. */
#include <inttypes.h>
#include <stdlib.h>

#include "record/profile.h"

/* Sorted with the most clocks first. */
struct rank {
    uint64_t clocks;
    size_t index;
};

static int compare_ranks(const void *first, const void *second)
{
    const struct rank *const one = first;
    const struct rank *const other = second;
    if (one->clocks != other->clocks) {
        return one->clocks > other->clocks ? -1 : 1;
    }
    return (one->index > other->index) - (one->index < other->index);
}

static void print_share(const struct profile_result *result, uint64_t clocks, struct buffer *text)
{
    const double whole = result->clocks > 0 ? (double)result->clocks : 1;
    buffer_printf(text, "%12" PRIu64 " %6.2f ", clocks, 100 * (double)clocks / whole);
}

static void print_words(const struct profile_result *result, struct rank *ranks,
                        struct buffer *text)
{
    for (size_t i = 0; i < result->word_count; i++) {
        ranks[i] = (struct rank){result->words[i].self, i};
    }
    qsort(ranks, result->word_count, sizeof *ranks, compare_ranks);
    buffer_printf(text, "#%11s %6s %12s %6s %11s  %-5s %s\n", "self", "%", "total", "%", "calls",
                  "addr", "word");
    for (size_t i = 0; i < result->word_count && ranks[i].clocks > 0; i++) {
        const struct profile_word *const word = &result->words[ranks[i].index];
        print_share(result, word->self, text);
        print_share(result, word->total, text);
        buffer_printf(text, "%11" PRIu64 "  %04" PRIx32 "  %s\n", word->calls, word->start,
                      word->name);
    }
}

static void print_opcodes(const struct profile_result *result, struct buffer *text)
{
    struct rank ranks[OPCODE_COUNT];
    for (size_t i = 0; i < OPCODE_COUNT; i++) {
        ranks[i] = (struct rank){result->opcodes[i].clocks, i};
    }
    qsort(ranks, OPCODE_COUNT, sizeof *ranks, compare_ranks);
    buffer_printf(text, "#%11s %6s %12s  %s\n", "clocks", "%", "count", "opcode");
    for (size_t i = 0; i < OPCODE_COUNT && ranks[i].clocks > 0; i++) {
        print_share(result, ranks[i].clocks, text);
        buffer_printf(text, "%12" PRIu64 "  %s\n", result->opcodes[ranks[i].index].count,
                      isa_name((uint8_t)ranks[i].index));
    }
}

void profile_print(const struct profile_result *result, struct buffer *text)
{
    struct rank *const ranks = calloc(result->word_count, sizeof *ranks);
    if (ranks == NULL) {
        text->failed = true;
        return;
    }
    buffer_printf(text, "# profile of %" PRIu64 " clocks\n", result->clocks);
    print_words(result, ranks, text);
    buffer_printf(text, "\n");
    print_opcodes(result, text);
    free(ranks);
}
