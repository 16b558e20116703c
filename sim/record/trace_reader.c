#include "record/trace_reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_QUOTED_FIELD = 24,
    NOT_A_DIGIT = 16,
};

void trace_reader_init(struct trace_reader *reader, FILE *stream, const char *name)
{
    *reader = (struct trace_reader){.text.file = stream, .name = name, .comment = ""};
}

PRINTF_LIKE(3, 4)
static enum trace_status refuse(const struct trace_reader *reader, struct error *error,
                                const char *format, ...)
{
    char cause[ERROR_MESSAGE_SIZE / 4];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    error_set(error, "%s:%" PRIu64 ": not a line of a trace: %s", reader->name, reader->line_number,
              cause);
    return TRACE_FAILED;
}

static enum trace_status read_line(struct trace_reader *reader, struct error *error)
{
    struct text_stream *const text = &reader->text;
    size_t length = 0;
    bool ended = false;
    reader->line_number++;
    while (!ended && text_stream_has_more(text)) {
        const uint8_t *byte = text->block + text->next;
        const uint8_t *const limit = text->block + text->filled;
        byte += reader->after_return && *byte == '\n';
        for (; byte < limit && *byte != '\n' && *byte != '\r'; byte++) {
            if (*byte == '\0') {
                return refuse(reader, error, "it holds a NUL byte, so this is not a text file");
            }
            if (length == TRACE_LINE_MAX) {
                return refuse(reader, error, "it is longer than %d characters", TRACE_LINE_MAX);
            }
            reader->line[length++] = (char)*byte;
        }
        ended = byte < limit;
        reader->after_return = ended && *byte == '\r';
        text->next = (size_t)(byte - text->block) + ended;
    }
    if (ferror(text->file)) {
        error_set_errno(error, "cannot read %s", reader->name);
        return TRACE_FAILED;
    }
    length -= !ended && length > 0 && reader->line[length - 1] == DOS_END_OF_FILE;
    reader->line[length] = '\0';
    return ended || length > 0 ? TRACE_ROW : TRACE_END;
}

static bool is_blank(char character)
{
    return character == ' ' || character == '\t' || character == '\f' || character == '\v';
}

static bool ends_row(char character)
{
    return character == '\0' || character == '#';
}

static const char *skip_blanks(const char *text)
{
    while (is_blank(*text)) {
        text++;
    }
    return text;
}

static uint32_t digit_value(char character)
{
    const uint32_t decimal = (uint8_t)character - (uint32_t)'0';
    const uint32_t letter = ((uint8_t)character | 0x20U) - 'a';
    return decimal < 10 ? decimal : letter < 6 ? letter + 10 : NOT_A_DIGIT;
}

/*
 * Returns where the field ends, or NULL if it is no number or too large. A value that our machine
 * cannot hold, such as an sp of 32, is still a value: another core's trace may differ just so.
 */
static const char *parse_field(const char *text, enum trace_column column, uint64_t *value)
{
    const uint32_t radix = trace_columns[column].hex_digits > 0 ? 16 : 10;
    uint64_t number = 0;
    for (uint32_t digit; (digit = digit_value(*text)) < radix; text++) {
        if (__builtin_mul_overflow(number, radix, &number) ||
            __builtin_add_overflow(number, digit, &number)) {
            return NULL;
        }
    }
    *value = number;
    const bool fits = column == TRACE_CYCLE || number <= UINT32_MAX;
    return fits && (is_blank(*text) || ends_row(*text)) ? text : NULL;
}

/* As parse_field, for one with x or z digits. In decimal, one such digit stands for all bits. */
static const char *parse_unknown_field(const char *text, enum trace_column column, uint64_t *value,
                                       uint64_t *unknown)
{
    const int hex_digits = trace_columns[column].hex_digits;
    const size_t length = strspn(text, hex_digits > 0 ? "0123456789abcdefABCDEFxzXZ" : "xzXZ");
    const bool has_prefix =
        length > 2 && strncasecmp(text, "0x", 2) == 0 && strcspn(text + 2, "xzXZ") >= length - 2;
    if (column == TRACE_CYCLE || length == 0 || length > 2 * sizeof(uint32_t) || has_prefix ||
        !(is_blank(text[length]) || ends_row(text[length]))) {
        return NULL;
    }
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        const bool is_known = digit_value(text[i]) != NOT_A_DIGIT;
        const bool is_z = text[i] == 'z' || text[i] == 'Z';
        *value = *value << 4 | (is_known ? digit_value(text[i]) : is_z ? 0xf : 0);
        *unknown = *unknown << 4 | (is_known ? 0 : 0xf);
    }
    return text + length;
}

static enum trace_status refuse_field(const struct trace_reader *reader, const char *text,
                                      enum trace_column column, struct error *error)
{
    const bool is_hex = trace_columns[column].hex_digits > 0;
    const size_t length = strcspn(text, " \t\f\v#");
    const char *fault = is_hex ? "is not a hexadecimal number" : "is not a decimal number";
    if (strspn(text, is_hex ? "0123456789abcdefABCDEF" : "0123456789") == length) {
        fault = "is too large";
    }
    char quoted[LONGEST_QUOTED_FIELD + 1] = "";
    for (size_t i = 0; i < length && i < LONGEST_QUOTED_FIELD; i++) {
        quoted[i] = (char)(text[i] >= ' ' && text[i] <= '~' ? text[i] : '?');
    }
    return refuse(reader, error, "its %s, '%s', %s", trace_columns[column].name, quoted, fault);
}

static enum trace_status parse_row(struct trace_reader *reader, const char *text,
                                   struct trace_row *row, struct error *error)
{
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        if (ends_row(*text)) {
            return refuse(reader, error, "it has %u of the %d fields, and ends before %s", column,
                          TRACE_COLUMN_COUNT, trace_columns[column].name);
        }
        reader->unknown[column] = 0;
        const char *end = parse_field(text, column, &row->values[column]);
        if (end == NULL) {
            end = parse_unknown_field(text, column, &row->values[column], &reader->unknown[column]);
        }
        if (end == NULL) {
            return refuse_field(reader, text, column, error);
        }
        text = skip_blanks(end);
    }
    if (!ends_row(*text)) {
        return refuse(reader, error, "it has more than %d fields; a comment starts with #",
                      TRACE_COLUMN_COUNT);
    }
    reader->comment = text;
    return TRACE_ROW;
}

enum trace_status trace_reader_next(struct trace_reader *reader, struct trace_row *row,
                                    struct error *error)
{
    enum trace_status status = TRACE_END;
    reader->comment = "";
    while ((status = read_line(reader, error)) == TRACE_ROW) {
        const char *const text = skip_blanks(reader->line);
        if (!ends_row(*text)) {
            return parse_row(reader, text, row, error);
        }
    }
    return status;
}
