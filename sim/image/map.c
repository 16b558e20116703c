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

/* Of a line, or of a frame. */
struct entry {
    struct range range;
    uint32_t number; /* the line, or the frame's size */
    uint32_t file;   /* an offset into `texts` */
};

struct local_entry {
    struct range range;
    uint32_t low;
    uint32_t high;
    uint32_t type; /* an offset into `texts`; the name follows */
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
    struct entry entry = {.file = (uint32_t)map->texts.size};
    struct token file = {0};
    if (!parse_range(scanner, &entry.range) ||
        !parse_field(scanner, "the line number", 10, UINT32_MAX, &entry.number) ||
        !parse_rest_of_line(scanner, "the file name", &file)) {
        return false;
    }
    if (entry.range.start < entry.range.end) {
        buffer_append(&map->texts, file.text, file.length);
        buffer_append_byte(&map->texts, '\0');
        buffer_append(&map->lines, &entry, sizeof entry);
    }
    return true;
}

static bool parse_frame(struct scanner *scanner, struct map *map)
{
    struct entry entry = {0};
    if (!parse_range(scanner, &entry.range) ||
        !parse_field(scanner, "the number of cells", 10, UINT16_MAX, &entry.number)) {
        return false;
    }
    if (entry.range.start < entry.range.end) {
        buffer_append(&map->frames, &entry, sizeof entry);
    }
    return true;
}

static bool parse_local(struct scanner *scanner, struct map *map)
{
    struct local_entry entry = {.type = (uint32_t)map->texts.size};
    struct token name = {0};
    if (!parse_range(scanner, &entry.range) ||
        !parse_field(scanner, "the low cell", 10, UINT16_MAX, &entry.low) ||
        !parse_field(scanner, "the high cell", 10, UINT16_MAX, &entry.high) ||
        !find_field(scanner, "the type")) {
        return false;
    }
    const char *const type = scanner->next;
    const size_t type_length = strcspn(type, " \t\n");
    scanner->next += type_length;
    if (!parse_rest_of_line(scanner, "the name", &name)) {
        return false;
    }
    buffer_printf(&map->texts, "%.*s%c%.*s%c", (int)type_length, type, 0, (int)name.length,
                  name.text, 0);
    buffer_append(&map->locals, &entry, sizeof entry);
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
    if (scanner_accept(scanner, "frame")) {
        return parse_frame(scanner, map);
    }
    if (scanner_accept(scanner, "local")) {
        return parse_local(scanner, map);
    }
    return scanner_fail_expected(scanner, "a map entry (word, data, line, frame or local)");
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

static int compare_entries(const void *first, const void *second)
{
    const struct entry *const one = first;
    const struct entry *const other = second;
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
    if (map->words.storage.failed || map->lines.failed || map->frames.failed ||
        map->locals.failed || map->texts.failed) {
        parsed = error_set(error, "%s: out of memory", origin);
    }
    if (!parsed) {
        map_free(map);
    }
    sort(&map->words.storage, sizeof(struct word), compare_words);
    sort(&map->lines, sizeof(struct entry), compare_entries);
    sort(&map->frames, sizeof(struct entry), compare_entries);
    return parsed;
}

void map_free(struct map *map)
{
    buffer_free(&map->words.storage);
    buffer_free(&map->lines);
    buffer_free(&map->frames);
    buffer_free(&map->locals);
    buffer_free(&map->texts);
    buffer_free(&map->is_data);
}

static const struct entry *entry_at(const struct buffer *list, uint32_t address)
{
    const struct entry *const entries = (const void *)list->bytes;
    size_t low = 0;
    for (size_t high = list->size / sizeof *entries; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (entries[middle].range.start <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 && address < entries[low - 1].range.end ? &entries[low - 1] : NULL;
}

bool map_source_line(const struct map *map, uint32_t address, struct source_line *line)
{
    const struct entry *const entry = entry_at(&map->lines, address);
    if (entry != NULL) {
        *line = (struct source_line){buffer_text(&map->texts) + entry->file, entry->number};
    }
    return entry != NULL;
}

static bool path_ends_in(const char *path, const char *end)
{
    const size_t length = strlen(path);
    const size_t end_length = strlen(end);
    return length >= end_length && strcmp(path + length - end_length, end) == 0 &&
           (length == end_length || path[length - end_length - 1] == '/');
}

bool map_next_of_line(const struct map *map, const char *file, uint32_t number, size_t *next,
                      uint32_t *address)
{
    const struct entry *const entries = (const void *)map->lines.bytes;
    while (*next < map->lines.size / sizeof *entries) {
        const struct entry *const entry = &entries[(*next)++];
        if (entry->number == number && path_ends_in(buffer_text(&map->texts) + entry->file, file)) {
            *address = entry->range.start;
            return true;
        }
    }
    return false;
}

bool map_frame_size(const struct map *map, uint32_t address, uint32_t *cells)
{
    const struct entry *const entry = entry_at(&map->frames, address);
    *cells = entry != NULL ? entry->number : 0;
    return entry != NULL;
}

bool map_next_local(const struct map *map, uint32_t address, size_t *next, struct map_local *local)
{
    const struct local_entry *const entries = (const void *)map->locals.bytes;
    while (*next < map->locals.size / sizeof *entries) {
        const struct local_entry *const entry = &entries[(*next)++];
        if (address >= entry->range.start && address < entry->range.end) {
            const char *const type = buffer_text(&map->texts) + entry->type;
            *local = (struct map_local){type + strlen(type) + 1, type, entry->low, entry->high};
            return true;
        }
    }
    return false;
}
