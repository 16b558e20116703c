#include "host/definitions.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_TEXT = 16 * 1024, /* of a definition's lines, and of its words */
    MOST_TYPED = 64 * 1024,
    END_SIZE = 2,
    BACKSPACE = 8,
    DELETE = 127
};

void definitions_note_typed(struct definitions *definitions, uint8_t byte)
{
    struct buffer *const typed = &definitions->typed;
    const bool at_line_start = typed->size == 0 || typed->bytes[typed->size - 1] == '\n';
    if (byte == BACKSPACE || byte == DELETE) {
        buffer_truncate(typed, at_line_start ? typed->size : typed->size - 1);
        return;
    }
    if (typed->size >= MOST_TYPED) {
        const size_t half = typed->size / 2;
        memmove(typed->bytes, typed->bytes + half, typed->size - half);
        buffer_truncate(typed, typed->size - half);
        definitions->typed_dropped += half;
    }
    buffer_append_byte(typed, byte == '\r' ? '\n' : byte);
}

static void free_definition(struct definition *definition)
{
    if (definition != NULL) {
        buffer_free(&definition->path);
        buffer_free(&definition->text);
        buffer_free(&definition->words);
        free(definition);
    }
}

struct definition *definitions_add(struct definitions *definitions, uint32_t name_token)
{
    if (definitions->by_name == NULL) {
        definitions->by_name = calloc(NAME_TOKEN_LIMIT, sizeof(struct definition *));
    }
    if (definitions->by_name == NULL || name_token >= NAME_TOKEN_LIMIT) {
        return NULL;
    }
    free_definition(definitions->by_name[name_token]);
    definitions->by_name[name_token] = calloc(1, sizeof(struct definition));
    return definitions->by_name[name_token];
}

const struct definition *definitions_find(const struct definitions *definitions,
                                          uint32_t name_token)
{
    return definitions->by_name != NULL && name_token < NAME_TOKEN_LIMIT
               ? definitions->by_name[name_token]
               : NULL;
}

/* Where the line starts that was read last, when reading has reached `position`. */
static uint64_t last_line_start(const struct buffer *text, uint64_t position)
{
    uint64_t start = position < text->size ? position : text->size;
    start -= start > 0;
    while (start > 0 && text->bytes[start - 1] != '\n') {
        start--;
    }
    return start;
}

static uint32_t line_number(struct definitions *definitions, const struct buffer *text,
                            uint64_t position)
{
    if (definitions->counted_text != text->bytes || definitions->counted_position > position) {
        definitions->counted_text = text->bytes;
        definitions->counted_position = 0;
        definitions->counted_lines = 0;
    }
    for (; definitions->counted_position < position; definitions->counted_position++) {
        definitions->counted_lines += text->bytes[definitions->counted_position] == '\n';
    }
    return definitions->counted_lines + 1;
}

/* Copies the lines that have been read since the last time. */
static void copy_lines(struct definitions *definitions, struct definition *definition,
                       struct files *files)
{
    const struct open_file *const file = files_find(files, definitions->fileid);
    if (definitions->fileid != 0 && file == NULL) {
        return;
    }
    const struct buffer *const text = file != NULL ? &file->source : &definitions->typed;
    const uint64_t dropped = file != NULL ? 0 : definitions->typed_dropped;
    const uint64_t start = definitions->copied - dropped;
    const uint64_t end = file != NULL ? file->position : text->size;
    if (start < end && end <= text->size && definition->text.size + (end - start) <= MOST_TEXT) {
        buffer_append(&definition->text, text->bytes + start, end - start);
        definitions->copied = end + dropped;
    }
}

void definitions_begin(struct definitions *definitions, uint32_t name_token, struct files *files,
                       uint32_t fileid)
{
    struct definition *const definition = definitions_add(definitions, name_token);
    if (definition == NULL) {
        return;
    }
    const struct open_file *const file = files_find(files, fileid);
    definitions->newest = name_token;
    definitions->fileid = file != NULL ? fileid : 0;
    if (file != NULL) {
        definitions->copied = last_line_start(&file->source, file->position);
        definition->line = line_number(definitions, &file->source, definitions->copied);
        buffer_append(&definition->path, file->path, strlen(file->path));
    } else {
        definitions->copied =
            definitions->typed_dropped + last_line_start(&definitions->typed, UINT64_MAX);
    }
    copy_lines(definitions, definition, files);
}

static bool is_comment(const char *text)
{
    return (text[0] == '(' || text[0] == '\\') && (uint8_t)text[1] <= ' ';
}

void definitions_note_word(struct definitions *definitions, struct files *files, uint32_t end,
                           const char *text)
{
    if (definitions_find(definitions, definitions->newest) == NULL) {
        return;
    }
    struct definition *const definition = definitions->by_name[definitions->newest];
    copy_lines(definitions, definition, files);
    if (is_comment(text) || definition->words.size > MOST_TEXT) {
        return;
    }
    size_t length = strlen(text);
    while (length > 0 && (uint8_t)text[length - 1] <= ' ') {
        length--;
    }
    const uint8_t end_bytes[END_SIZE] = {(uint8_t)(end >> 8), (uint8_t)end};
    buffer_append(&definition->words, end_bytes, END_SIZE);
    buffer_append(&definition->words, text, length);
    buffer_append_byte(&definition->words, '\0');
}

/*
 * The first word is the defining one, and ends where the code starts. A word that laid nothing
 * down, or that rewrote the code before it, goes with the one before.
 */
void definition_words_at(const struct definition *definition, uint32_t address,
                         struct buffer *words)
{
    const struct buffer *const notes = &definition->words;
    uint32_t start = 0;
    uint32_t reached = 0;
    for (size_t i = 0; i + END_SIZE < notes->size;) {
        const uint32_t end = (uint32_t)notes->bytes[i] << 8 | notes->bytes[i + 1];
        const char *const text = buffer_text(notes) + i + END_SIZE;
        start = end > reached || start == 0 ? reached : start;
        if (start == address) {
            buffer_printf(words, "%s%s", words->size > 0 ? " " : "", text);
        }
        reached = end;
        i += END_SIZE + strlen(text) + 1;
    }
}

void definitions_free(struct definitions *definitions)
{
    for (size_t i = 0; definitions->by_name != NULL && i < NAME_TOKEN_LIMIT; i++) {
        free_definition(definitions->by_name[i]);
    }
    free(definitions->by_name);
    buffer_free(&definitions->typed);
    *definitions = (struct definitions){0};
}
