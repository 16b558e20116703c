/* The calls that explain things to the guest's user: `help`, `locate`, `see` and error reports. */
#include <string.h>

#include "base/suggest.h"
#include "guest/dictionary.h"
#include "guest/glossary.h"
#include "host/state.h"

enum {
    COMMENT_COLUMN = 40 /* in the listing of `see` */
};

static void append_text(struct buffer *reply, const char *text)
{
    buffer_append(reply, text, strlen(text));
}

static const char *next_line(const char *line)
{
    const char *const end = strchrnul(line, '\n');
    return *end == '\n' ? end + 1 : end;
}

static const char *line_at(const char *text, uint32_t number)
{
    for (; number > 1; number--) {
        text = next_line(text);
    }
    return text;
}

/* The map names a file by its path from wherever the build ran. */
static const struct forth_source *source_of_map_file(const char *file)
{
    for (size_t i = 0; i < forth_source_count; i++) {
        const char *const name = forth_sources[i].path + strlen(FORTH_SOURCE_ROOT);
        const char *const folder = "firmware/";
        if (strncmp(file, folder, strlen(folder)) == 0 &&
            strcmp(file + strlen(folder), name) == 0) {
            return &forth_sources[i];
        }
    }
    return NULL;
}

/* For built-in code, the map knows the line but not each word. */
static void give_source_line(const struct names *names, uint32_t address, struct buffer *reply)
{
    struct source_line line;
    struct source_line before;
    if (!names_source_line(names, address, &line) ||
        (names_at(names, address - 1) == names_at(names, address) &&
         names_source_line(names, address - 1, &before) && before.number == line.number)) {
        return;
    }
    const struct forth_source *const source = source_of_map_file(line.file);
    for (const char *text = source != NULL ? line_at(source->text, line.number) : "";
         *text != '\n' && *text != '\0'; text++) {
        if (*text != ' ' || (reply->size > 0 && text[-1] != ' ')) {
            buffer_append_byte(reply, (uint8_t)*text);
        }
    }
}

static void give_source_words(const struct host *host, const struct names *names, uint32_t address,
                              struct buffer *reply)
{
    const struct word *const word = names_at(names, address);
    if (word == NULL) {
        return;
    }
    const uint32_t name_token = word->start - (uint32_t)strlen(word->name) - 1;
    const struct definition *const definition = definitions_find(&host->definitions, name_token);
    struct buffer words = {0};
    if (definition != NULL) {
        definition_words_at(definition, address, &words);
    } else {
        give_source_line(names, address, &words);
    }
    if (words.size > 0) {
        const uint32_t gap = host->column < COMMENT_COLUMN ? COMMENT_COLUMN - host->column : 1;
        buffer_printf(reply, "%*s\\ %s", (int)gap, "", buffer_text(&words));
    }
    buffer_free(&words);
}

static void give_label(const struct names *names, uint32_t address, struct buffer *reply)
{
    const struct word *const word = names_at(names, address);
    if (word != NULL && word->start == address) {
        append_text(reply, word->name);
    }
}

/* The file to require for the entry, up to its extension or its parts; NULL if none is needed. */
static const char *required_library(const struct glossary_entry *entry, int *length)
{
    const char *const path = forth_sources[entry->source].path;
    if (!forth_source_is_library(path) || forth_source_is_on_demand(path)) {
        return NULL;
    }
    const char *const name = path + strlen(FORTH_SOURCE_ROOT "lib/");
    *length = (int)strcspn(name, "./");
    return name;
}

static void offer(void *suggestion, const char *name)
{
    suggestion_offer(suggestion, name);
}

/* As 1.5 does. */
static bool lacks_exponent(const char *name)
{
    static const char digits[] = "0123456789";
    const char *const whole = name + (name[0] == '-' || name[0] == '+');
    const char *const point = whole + strspn(whole, digits);
    return point[0] == '.' && point[1] != '\0' && point[1 + strspn(point + 1, digits)] == '\0';
}

static void give_suggestion(const struct host *host, const struct names *names, const char *name,
                            struct buffer *reply)
{
    size_t count = 0;
    const struct glossary_entry *const entries = glossary_find(name, &count);
    for (size_t i = 0; i < count; i++) {
        int length = 0;
        const char *const library = required_library(&entries[i], &length);
        if (entries[i].kind == ENTRY_WORD && library != NULL &&
            memmem(buffer_text(reply), reply->size, library, (size_t)length) == NULL) {
            buffer_printf(reply, "%s%.*s.fs", reply->size == 0 ? "it needs: require " : " or ",
                          length, library);
        }
    }
    if (lacks_exponent(name)) {
        buffer_printf(reply, "a float needs an exponent, as in %se", name);
    }
    if (reply->size > 0) {
        return;
    }
    struct suggestion suggestion = {.typed = name};
    glossary_each_usable_name(host->guest.machine, names, offer, &suggestion);
    if (suggestion.best != NULL && strcmp(suggestion.best, name) != 0) {
        buffer_printf(reply, "did you mean %s ?", suggestion.best);
    }
}

static bool starts_character(uint8_t byte)
{
    return (byte & 0xc0) != 0x80;
}

static void give_excerpt(const struct buffer *line, uint32_t start, uint32_t length,
                         struct buffer *reply)
{
    if (length == 0 || start >= line->size) {
        return;
    }
    buffer_append(reply, line->bytes, line->size);
    buffer_append_byte(reply, '\n');
    for (size_t i = 0; i < line->size && (i < start || i - start < length); i++) {
        if (starts_character(line->bytes[i])) {
            buffer_append_byte(reply, i >= start ? '^' : line->bytes[i] == '\t' ? '\t' : ' ');
        }
    }
}

static void give_entry_help(const struct glossary_entry *entry, struct buffer *reply)
{
    int length = 0;
    const char *const library = required_library(entry, &length);
    buffer_printf(reply, "%s  %s", glossary_text(entry->name), glossary_text(entry->stack_effect));
    if (entry->kind == ENTRY_ASSEMBLER) {
        append_text(reply, "  in the assembler");
    } else if (library != NULL) {
        buffer_printf(reply, "  after: require %.*s.fs", length, library);
    }
    buffer_printf(reply, "\n    %s\n", glossary_text(entry->summary));
}

static void give_help(const char *name, struct buffer *reply)
{
    size_t count = 0;
    const struct glossary_entry *const entries = glossary_find(name, &count);
    for (size_t i = 0; i < count; i++) {
        /* The small image's version of a word shares the summary of the full system's. */
        const bool repeats = i > 0 && entries[i].summary == entries[i - 1].summary;
        if (entries[i].kind <= ENTRY_ASSEMBLER && glossary_text(entries[i].summary)[0] != '\0' &&
            !repeats) {
            give_entry_help(&entries[i], reply);
        }
    }
    uint8_t code = 0;
    if (reply->size == 0 && isa_find(name, &code)) {
        const struct opcode_info *const info = isa_info(code);
        buffer_printf(reply, "%s  ( %s )  in the assembler\n", info->name, info->stack_effect);
        buffer_printf(reply, "    Assembles opcode $%02x; `ej32 isa` gives its steps.\n", code);
    }
}

/* A definition takes in the comment above it, and the indented lines below. */
static void give_built_in_source(const struct glossary_entry *entry, struct buffer *reply)
{
    const struct forth_source *const source = &forth_sources[entry->source];
    const char *start = source->text;
    const char *line = source->text;
    for (uint32_t number = 1; number < entry->line; number++) {
        const bool is_comment = line[0] == '\\';
        line = next_line(line);
        start = is_comment ? start : line;
    }
    do {
        line = next_line(line);
    } while (line[0] == ' ');
    buffer_printf(reply, "%s:%u\n%.*s", source->path, entry->line, (int)(line - start), start);
}

/* The full system's word comes before a private one, or the small image's. */
static uint32_t rank(const struct glossary_entry *entry)
{
    int length = 0;
    const bool needs_require = required_library(entry, &length) != NULL;
    return (uint32_t)entry->kind * 4 + needs_require * 2U +
           (glossary_text(entry->summary)[0] == '\0');
}

static void give_source(const struct host *host, uint32_t name_token, const char *name,
                        struct buffer *reply)
{
    if (name_token != 0) {
        const struct definition *const definition =
            definitions_find(&host->definitions, name_token);
        if (definition != NULL && definition->line != 0) {
            buffer_printf(reply, "%s:%u\n", buffer_text(&definition->path), definition->line);
        }
        if (definition != NULL) {
            append_text(reply, buffer_text(&definition->text));
        }
        return;
    }
    size_t count = 0;
    const struct glossary_entry *const entries = glossary_find(name, &count);
    const struct glossary_entry *best = NULL;
    for (size_t i = 0; i < count; i++) {
        best = best == NULL || rank(&entries[i]) < rank(best) ? &entries[i] : best;
    }
    if (best != NULL) {
        give_built_in_source(best, reply);
    }
}

static void explain_live_words(struct host *host, uint32_t function, uint32_t address,
                               struct buffer *reply)
{
    const struct names *const names = host->guest.names(host->guest.context);
    if (function == HOST_SOURCE_WORDS) {
        give_source_words(host, names, address, reply);
    } else if (function == HOST_LABEL) {
        give_label(names, address, reply);
    } else {
        give_suggestion(host, names, buffer_text(&host->request), reply);
    }
}

void host_help(struct host *host, uint32_t function, uint32_t argument, struct buffer *reply)
{
    const char *const request = buffer_text(&host->request);
    switch (function) {
    case HOST_NOTE_HEADER:
        definitions_begin(&host->definitions, argument, &host->files, host->x);
        break;
    case HOST_NOTE_WORD:
        definitions_note_word(&host->definitions, &host->files, argument, request);
        break;
    case HOST_EXCERPT:
        give_excerpt(&host->request, host->x, host->y, reply);
        break;
    case HOST_HELP:
        give_help(request, reply);
        break;
    case HOST_LOCATE:
        give_source(host, argument, request, reply);
        break;
    default:
        if (host->guest.names != NULL) {
            explain_live_words(host, function, argument, reply);
        }
    }
}
