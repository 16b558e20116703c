#include "guest/names.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "guest/dictionary.h"
#include "image/map.h"

enum {
    MAP_SIZE_MAX = 32 * 1024 * 1024
};

struct names {
    struct map map;
    struct word_list live;
    struct word_list scratch;
    struct word_list merged;           /* by address, and without overlaps */
    struct dictionary_ends seen_ends;  /* at the last scan */
    struct dictionary_ends sound_ends; /* at the last scan that found a dictionary */
};

struct names *names_create(void)
{
    return calloc(1, sizeof(struct names));
}

void names_destroy(struct names *names)
{
    if (names != NULL) {
        map_free(&names->map);
        buffer_free(&names->live.storage);
        buffer_free(&names->scratch.storage);
        buffer_free(&names->merged.storage);
        free(names);
    }
}

/* A word ends where the next one starts, at the latest. */
static void append_word(struct word_list *list, const struct word *word)
{
    const size_t count = word_list_count(list);
    if (count > 0 && word_list_items(list)[count - 1].end > word->start) {
        word_list_items(list)[count - 1].end = word->start;
    }
    word_list_add(list, word);
}

/* Where both know a word, the map's entry wins, because it knows where the code ends. */
static void merge_words(struct names *names)
{
    const struct word *const mapped = word_list_items(&names->map.words);
    const size_t mapped_count = word_list_count(&names->map.words);
    size_t next = 0;
    word_list_clear(&names->merged);
    for (size_t i = 0; i < word_list_count(&names->live); i++) {
        const struct word *const live = &word_list_items(&names->live)[i];
        bool is_mapped = false;
        for (; next < mapped_count && mapped[next].start <= live->start; next++) {
            is_mapped |=
                mapped[next].start == live->start && strcasecmp(mapped[next].name, live->name) == 0;
            append_word(&names->merged, &mapped[next]);
        }
        if (!is_mapped) {
            append_word(&names->merged, live);
        }
    }
    for (; next < mapped_count; next++) {
        append_word(&names->merged, &mapped[next]);
    }
}

/* The same, after the live words from number `same` on have replaced `dropped` others. */
static void merge_changed_words(struct names *names, size_t same, size_t dropped)
{
    const struct word *const live = word_list_items(&names->live);
    const size_t mapped = word_list_count(&names->map.words);
    const bool is_above_map =
        same > 0 && (mapped == 0 ||
                     word_list_items(&names->map.words)[mapped - 1].start < live[same - 1].start);
    if (!is_above_map || names->merged.storage.failed) {
        merge_words(names);
        return;
    }
    word_list_keep(&names->merged, word_list_count(&names->merged) - dropped);
    for (size_t i = same; i < word_list_count(&names->live); i++) {
        append_word(&names->merged, &live[i]);
    }
}

bool names_parse_map(struct names *names, const char *text, const char *origin, struct error *error)
{
    struct map map = {0};
    if (!map_parse(&map, text, origin, error)) {
        return false;
    }
    map_free(&names->map);
    names->map = map;
    merge_words(names);
    return true;
}

bool names_read_map(struct names *names, const char *path, struct error *error)
{
    struct buffer text = {0};
    const bool read = text_read(path, MAP_SIZE_MAX, &text, error) &&
                      (text.size > 0 || error_set(error, "%s: the file is empty", path)) &&
                      names_parse_map(names, buffer_text(&text), path, error);
    buffer_free(&text);
    return read;
}

bool names_scan(struct names *names, const uint8_t *ram, uint32_t ram_size)
{
    const struct dictionary_ends ends = dictionary_find_ends(ram, ram_size);
    if (memcmp(&ends, &names->seen_ends, sizeof ends) == 0) {
        return false;
    }
    names->seen_ends = ends;
    dictionary_walk(ram, ram_size, ends.head, ends.top, &names->scratch);
    if (word_list_count(&names->scratch) > 0) {
        names->sound_ends = ends;
    } else if (ends.head != 0) {
        /* The guest stores a pointer a byte at a time, so for a clock it may point anywhere. */
        dictionary_walk(ram, ram_size, names->sound_ends.head, names->sound_ends.top,
                        &names->scratch);
    }
    dictionary_walk_libraries(ram, &ends, &names->scratch);
    const struct word_list old = names->live;
    const size_t same = word_list_common_start(&names->scratch, &old);
    if (same == word_list_count(&old) && same == word_list_count(&names->scratch)) {
        return false;
    }
    names->live = names->scratch;
    names->scratch = old;
    merge_changed_words(names, same, word_list_count(&old) - same);
    return true;
}

size_t names_count(const struct names *names)
{
    return word_list_count(&names->merged);
}

const struct word *names_get(const struct names *names, size_t index)
{
    return &word_list_items(&names->merged)[index];
}

const struct word *names_at(const struct names *names, uint32_t address)
{
    const struct word *const words = word_list_items(&names->merged);
    for (size_t low = 0, high = names_count(names); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (address < words[middle].start) {
            high = middle;
        } else if (address >= words[middle].end) {
            low = middle + 1;
        } else {
            return &words[middle];
        }
    }
    return NULL;
}

const struct word *names_find(const struct names *names, const char *name)
{
    for (size_t i = names_count(names); i-- > 0;) {
        if (strcasecmp(names_get(names, i)->name, name) == 0) {
            return names_get(names, i);
        }
    }
    return NULL;
}

bool names_source_line(const struct names *names, uint32_t address, struct source_line *line)
{
    return map_source_line(&names->map, address, line);
}

const struct map *names_map(const struct names *names)
{
    return &names->map;
}

bool names_is_data(const struct names *names, uint32_t address)
{
    return address < names->map.is_data.size && names->map.is_data.bytes[address];
}

void names_format_address(const struct names *names, uint32_t address, char text[NAMES_TEXT_SIZE])
{
    const struct word *const word = names_at(names, address);
    if (word == NULL) {
        snprintf(text, NAMES_TEXT_SIZE, "$%04" PRIx32, address);
    } else if (address == word->start) {
        snprintf(text, NAMES_TEXT_SIZE, "%s", word->name);
    } else {
        snprintf(text, NAMES_TEXT_SIZE, "%s+%" PRIu32, word->name, address - word->start);
    }
}

void names_format_instruction(const struct names *names, const struct instruction *instruction,
                              char text[NAMES_TEXT_SIZE])
{
    instruction_format(instruction, text);
    if (instruction->info != NULL && instruction->info->operand == OPERAND_TARGET &&
        names_at(names, instruction->operand) != NULL) {
        char target[NAMES_TEXT_SIZE];
        names_format_address(names, instruction->operand, target);
        const size_t used = strlen(text);
        snprintf(text + used, NAMES_TEXT_SIZE - used, " <%.80s>", target);
    }
}
