/*
 * A profile in the callgrind format. Every name is given with a number, "fn=(3) name", because a
 * bare Forth name such as (1) would be read as one.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "record/profile.h"

struct writer {
    const struct profile_result *result;
    const struct names *names;
    struct buffer *text;
    bool *is_told; /* for each word, whether its number has been given its name */
};

static struct source_line source_of(const struct writer *writer, uint32_t address)
{
    struct source_line line;
    return names_source_line(writer->names, address, &line) ? line : (struct source_line){"???", 0};
}

/* Viewers take functions of one name for one function. */
static bool has_namesake(const struct profile_result *result, size_t index)
{
    for (size_t i = 0; i < result->word_count; i++) {
        if (i != index && strcmp(result->words[i].name, result->words[index].name) == 0) {
            return true;
        }
    }
    return false;
}

static void print_function(const struct writer *writer, const char *file_key, const char *key,
                           uint32_t index)
{
    const struct profile_word *const word = &writer->result->words[index];
    buffer_printf(writer->text, "%s=%s\n%s=(%" PRIu32 ")", file_key,
                  source_of(writer, word->start).file, key, index + 1);
    if (!writer->is_told[index]) {
        writer->is_told[index] = true;
        buffer_printf(writer->text, " %s", word->name);
        if (has_namesake(writer->result, index)) {
            buffer_printf(writer->text, " $%04" PRIx32, word->start);
        }
    }
    buffer_printf(writer->text, "\n");
}

/* A line of another file, as a macro has, is given as the word's first. */
static void print_position(const struct writer *writer, uint32_t word, uint32_t address)
{
    const struct source_line first = source_of(writer, writer->result->words[word].start);
    const struct source_line line = source_of(writer, address);
    buffer_printf(writer->text, "0x%04" PRIx32 " %" PRIu32, address,
                  strcmp(first.file, line.file) == 0 ? line.number : first.number);
}

static void print_site(const struct writer *writer, const struct profile_site *site)
{
    if (site->callee != NO_WORD) {
        print_function(writer, "cfl", "cfn", site->callee);
        buffer_printf(writer->text, "calls=%" PRIu64 " ", site->cost.count);
        print_position(writer, site->callee, writer->result->words[site->callee].start);
        buffer_printf(writer->text, "\n");
    }
    print_position(writer, site->word, site->address);
    buffer_printf(writer->text, " %" PRIu64 "\n", site->cost.clocks);
}

void profile_print_callgrind(const struct profile_result *result, const struct names *names,
                             struct buffer *text)
{
    const struct writer writer = {result, names, text, calloc(result->word_count, sizeof(bool))};
    if (writer.is_told == NULL) {
        text->failed = true;
        return;
    }
    buffer_printf(text,
                  "# callgrind format\nversion: 1\ncreator: ej32 " EJ32_VERSION "\n"
                  "positions: instr line\nevents: Clocks\nsummary: %" PRIu64 "\n",
                  result->clocks);
    for (size_t i = 0; i < result->site_count; i++) {
        const struct profile_site *const site = &result->sites[i];
        if (i == 0 || site->word != site[-1].word) {
            buffer_printf(text, "\n");
            print_function(&writer, "fl", "fn", site->word);
        }
        print_site(&writer, site);
    }
    free(writer.is_told);
}
