#include "image/map.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/ram_size.h"
#include "image/scanner.h"

enum {
    MAP_VERSION = 1
};

struct range {
    uint32_t start;
    uint32_t end;
};

struct line_entry {
    struct range range;
    uint32_t number;
    uint32_t file; /* an offset into file_names */
};

/* Unlike the scanner, this stays on the line. */
static bool find_field(struct scanner *scanner, const char *what)
{
    while (*scanner->next == ' ' || *scanner->next == '\t') {
        scanner->next++;
    }
    return (*scanner->next != '\n' && *scanner->next != '\0') ||
           scanner_fail_expected(scanner, what);
}

static bool parse_field(struct scanner *scanner, const char *what, uint32_t radix, uint32_t limit,
                        uint32_t *field)
{
    uint64_t number = 0;
    if (!find_field(scanner, what) || !scanner_number(scanner, what, radix, &number)) {
        return false;
    }
    *field = (uint32_t)number;
    return number <= limit || scanner_fail(scanner, "%s is out of range", what);
}

static bool parse_range(struct scanner *scanner, struct range *range)
{
    return parse_field(scanner, "the start address", 16, RAM_SIZE_MAX, &range->start) &&
           parse_field(scanner, "the end address", 16, RAM_SIZE_MAX, &range->end) &&
           (range->start <= range->end || scanner_fail(scanner, "this range runs backward"));
}

static bool parse_rest_of_line(struct scanner *scanner, const char *what, struct token *rest)
{
    if (!find_field(scanner, what)) {
        return false;
    }
    rest->text = scanner->next;
    scanner_skip_line(scanner);
    rest->length = (size_t)(scanner->next - rest->text);
    while (rest->text[rest->length - 1] == ' ' || rest->text[rest->length - 1] == '\t') {
        rest->length--;
    }
    return true;
}

static bool parse_word(struct scanner *scanner, struct map *map)
{
    struct range range = {0};
    struct token name = {0};
    if (!parse_range(scanner, &range) || !parse_rest_of_line(scanner, "the name", &name)) {
        return false;
    }
    struct word word = {.start = range.start, .end = range.end};
    word_set_name(&word, (const uint8_t *)name.text, name.length);
    word_list_add(&map->words, &word);
    return true;
}

static bool parse_data(struct scanner *scanner, struct map *map)
{
    struct range range = {0};
    if (!parse_range(scanner, &range)) {
        return false;
    }
    if (!buffer_pad(&map->is_data, range.end)) {
        return scanner_fail(scanner, "out of memory");
    }
    if (range.start < range.end) {
        memset(map->is_data.bytes + range.start, 1, range.end - range.start);
    }
    return true;
}

static bool parse_line(struct scanner *scanner, struct map *map)
{
    struct line_entry entry = {.file = (uint32_t)map->file_names.size};
    struct token file = {0};
    if (!parse_range(scanner, &entry.range) ||
        !parse_field(scanner, "the line number", 10, UINT32_MAX, &entry.number) ||
        !parse_rest_of_line(scanner, "the file name", &file)) {
        return false;
    }
    if (entry.range.start < entry.range.end) {
        buffer_append(&map->file_names, file.text, file.length);
        buffer_append_byte(&map->file_names, '\0');
        buffer_append(&map->lines, &entry, sizeof entry);
    }
    return true;
}

static bool parse_entry(struct scanner *scanner, struct map *map)
{
    if (scanner_accept(scanner, "word")) {
        return parse_word(scanner, map);
    }
    if (scanner_accept(scanner, "data")) {
        return parse_data(scanner, map);
    }
    if (scanner_accept(scanner, "line")) {
        return parse_line(scanner, map);
    }
    return scanner_fail_expected(scanner, "a map entry (word, data or line)");
}

static bool check_version(struct scanner scanner)
{
    uint32_t version = MAP_VERSION;
    if (scanner_accept(&scanner, "#") && scanner_accept(&scanner, "ej32") &&
        scanner_accept(&scanner, "map") &&
        !parse_field(&scanner, "the version", 10, UINT32_MAX, &version)) {
        return false;
    }
    return version == MAP_VERSION ||
           scanner_fail(&scanner, "this map is of version %" PRIu32 "; this ej32 reads version %d",
                        version, MAP_VERSION);
}

static int compare_addresses(uint32_t first, uint32_t second)
{
    return (first > second) - (first < second);
}

/* Of words that start together, the longest comes last and so names the address. */
static int compare_words(const void *first, const void *second)
{
    const struct word *const one = first;
    const struct word *const other = second;
    if (one->start != other->start) {
        return compare_addresses(one->start, other->start);
    }
    return one->end != other->end ? compare_addresses(one->end, other->end)
                                  : strcmp(one->name, other->name);
}

static int compare_lines(const void *first, const void *second)
{
    const struct line_entry *const one = first;
    const struct line_entry *const other = second;
    return one->range.start != other->range.start
               ? compare_addresses(one->range.start, other->range.start)
               : compare_addresses(one->file, other->file);
}

static void sort(struct buffer *array, size_t item_size, int (*compare)(const void *, const void *))
{
    if (array->size > 0) {
        qsort(array->bytes, array->size / item_size, item_size, compare);
    }
}

bool map_parse(struct map *map, const char *text, const char *origin, struct error *error)
{
    struct scanner scanner = scanner_start(text, origin, error);
    bool parsed = check_version(scanner);
    scanner.comments.line = "#";
    while (parsed && !scanner_at_end(&scanner)) {
        parsed = parse_entry(&scanner, map);
    }
    if (map->words.storage.failed || map->lines.failed || map->file_names.failed) {
        parsed = error_set(error, "%s: out of memory", origin);
    }
    if (!parsed) {
        map_free(map);
    }
    sort(&map->words.storage, sizeof(struct word), compare_words);
    sort(&map->lines, sizeof(struct line_entry), compare_lines);
    return parsed;
}

void map_free(struct map *map)
{
    buffer_free(&map->words.storage);
    buffer_free(&map->lines);
    buffer_free(&map->file_names);
    buffer_free(&map->is_data);
}

bool map_source_line(const struct map *map, uint32_t address, struct source_line *line)
{
    const struct line_entry *const entries = (const void *)map->lines.bytes;
    size_t low = 0;
    for (size_t high = map->lines.size / sizeof *entries; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (entries[middle].range.start <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low == 0 || address >= entries[low - 1].range.end) {
        return false;
    }
    line->file = buffer_text(&map->file_names) + entries[low - 1].file;
    line->number = entries[low - 1].number;
    return true;
}
