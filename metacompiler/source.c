#include "source.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

enum {
    CONTEXT_WIDTH = 120 /* bytes of a long line that are shown on each side of the caret */
};

static bool starts_character(char byte)
{
    return ((uint8_t)byte & 0xc0) != 0x80;
}

static void append_excerpt(struct buffer *message, const struct position *at)
{
    const char *const text = buffer_text(&at->file->text);
    uint32_t first = at->line_start;
    if (at->offset - first > CONTEXT_WIDTH) {
        first = at->offset - CONTEXT_WIDTH;
    }
    for (uint32_t i = first; i < at->file->text.size && i < at->offset + CONTEXT_WIDTH; i++) {
        if (text[i] == '\n') {
            break;
        }
        const bool is_control = (uint8_t)text[i] < ' ' && text[i] != '\t';
        buffer_append_byte(message, is_control ? ' ' : (uint8_t)text[i]);
    }
    buffer_append_byte(message, '\n');
    for (uint32_t i = first; i < at->offset; i++) {
        if (starts_character(text[i])) {
            buffer_append_byte(message, text[i] == '\t' ? '\t' : ' ');
        }
    }
    buffer_append_byte(message, '^');
}

static void record_failure(struct compiler *compiler, const struct position *at, const char *format,
                           va_list arguments)
{
    if (compiler->failed) {
        return;
    }
    compiler->failed = true;
    char cause[ERROR_MESSAGE_SIZE];
    vsnprintf(cause, sizeof cause, format, arguments);
    if (at->file == NULL) {
        buffer_printf(&compiler->message, "error: %s", cause);
        return;
    }
    uint32_t column = 1;
    for (uint32_t i = at->line_start; i < at->offset; i++) {
        column += starts_character(buffer_text(&at->file->text)[i]);
    }
    buffer_printf(&compiler->message, "%s:%u:%u: error: %s\n", at->file->path, at->line, column,
                  cause);
    append_excerpt(&compiler->message, at);
}

void fail(struct compiler *compiler, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_failure(compiler, &compiler->token.at, format, arguments);
    va_end(arguments);
}

void fail_at(struct compiler *compiler, const struct token *token, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_failure(compiler, &token->at, format, arguments);
    va_end(arguments);
}

bool token_is(const struct token *token, const char *name)
{
    return strlen(name) == (size_t)token->length &&
           strncasecmp(token->text, name, (size_t)token->length) == 0;
}

void source_push(struct compiler *compiler, const char *path, struct buffer *text)
{
    if (compiler->input_count == META_INCLUDE_DEPTH) {
        fail(compiler, "includes nest more than %d deep", META_INCLUDE_DEPTH);
    } else if (compiler->file_count == META_FILE_LIMIT) {
        fail(compiler, "more than %d source files", META_FILE_LIMIT);
    } else if (text->size > META_SOURCE_LIMIT - compiler->source_size) {
        fail(compiler, "more than %d bytes of source", META_SOURCE_LIMIT);
    }
    char *const own_path = compiler->failed ? NULL : strdup(path);
    if (own_path == NULL) {
        fail(compiler, "out of memory");
        buffer_free(text);
        return;
    }
    struct source_file *const file = &compiler->files[compiler->file_count++];
    *file = (struct source_file){.path = own_path, .text = *text};
    compiler->source_size += text->size;
    compiler->inputs[compiler->input_count++] = (struct position){.file = file, .line = 1};
}

static struct position *current_input(struct compiler *compiler)
{
    return &compiler->inputs[compiler->input_count - 1];
}

void source_include(struct compiler *compiler, const struct token *name)
{
    if (!compiler->settings.allow_include) {
        fail(compiler, "include is not allowed here");
        return;
    }
    const char *const parent = current_input(compiler)->file->path;
    const char *const slash = strrchr(parent, '/');
    struct buffer path = {0};
    if (slash != NULL && name->text[0] != '/') {
        buffer_append(&path, parent, (size_t)(slash + 1 - parent));
    }
    buffer_append(&path, name->text, (size_t)name->length);

    struct buffer text = {0};
    struct error error;
    if (text_read(buffer_text(&path), META_SOURCE_LIMIT, &text, &error)) {
        source_push(compiler, buffer_text(&path), &text);
    } else {
        fail_at(compiler, name, "%s", error.message);
        buffer_free(&text);
    }
    buffer_free(&path);
}

/* The byte at the position, or EOF. */
static int peek(const struct position *input)
{
    return input->offset < input->file->text.size ? input->file->text.bytes[input->offset] : EOF;
}

static void advance(struct position *input)
{
    if (input->file->text.bytes[input->offset++] == '\n') {
        input->line++;
        input->line_start = input->offset;
    }
}

static bool at_line_end(const struct position *input)
{
    return peek(input) == EOF || peek(input) == '\n';
}

static struct token token_between(const struct position *start, const struct position *end)
{
    return (struct token){.text = buffer_text(&start->file->text) + start->offset,
                          .length = (int)(end->offset - start->offset),
                          .at = *start};
}

/* Empty at the end of the line. */
static struct token scan_word(struct position *input)
{
    while (!at_line_end(input) && peek(input) <= ' ') {
        advance(input);
    }
    const struct position start = *input;
    while (peek(input) > ' ') {
        advance(input);
    }
    return token_between(&start, input);
}

static bool skip_to(struct position *input, char delimiter)
{
    while (peek(input) != EOF && peek(input) != delimiter) {
        advance(input);
    }
    return peek(input) != EOF;
}

bool source_next_word(struct compiler *compiler, struct token *token)
{
    while (compiler->input_count > 0 && !compiler->failed) {
        struct position *const input = current_input(compiler);
        *token = scan_word(input);
        if (token_is(token, "\\")) {
            skip_to(input, '\n');
        } else if (token_is(token, "(") || token_is(token, ".(")) {
            if (skip_to(input, ')')) {
                advance(input);
            } else {
                fail_at(compiler, token, "this comment has no closing )");
            }
        } else if (token->length > 0) {
            return true;
        } else if (peek(input) == EOF) {
            compiler->input_count--;
        } else {
            advance(input);
        }
    }
    return false;
}

bool source_name(struct compiler *compiler, struct token *name)
{
    *name = scan_word(current_input(compiler));
    if (name->length == 0) {
        fail(compiler, "'%.*s' needs a name after it", SHOWN(compiler->token));
    }
    return name->length > 0;
}

bool source_string(struct compiler *compiler, char delimiter, struct token *text)
{
    struct position *const input = current_input(compiler);
    if (!at_line_end(input)) {
        advance(input); /* the blank that ended the word */
    }
    const struct position start = *input;
    while (!at_line_end(input) && peek(input) != delimiter) {
        advance(input);
    }
    *text = token_between(&start, input);
    if (at_line_end(input)) {
        fail(compiler, "this string has no closing %c", delimiter);
        return false;
    }
    advance(input);
    return true;
}
