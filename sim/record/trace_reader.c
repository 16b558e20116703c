#include "record/trace_reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

enum {
    DOS_END_OF_FILE = 0x1a,
    LONGEST_QUOTED_FIELD = 24,
    NOT_A_DIGIT = 16,
};

void trace_reader_init(struct trace_reader *reader, FILE *stream, const char *name)
{
    *reader = (struct trace_reader){.stream = stream, .name = name, .comment = ""};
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

/* A trace begins with ASCII, so where its zero bytes lie tells as much as a mark does. */
static void find_encoding(struct trace_reader *reader)
{
    static const uint8_t utf8_mark[] = {0xef, 0xbb, 0xbf};
    const uint8_t *const bytes = reader->block;
    reader->unit_size = 1;
    if (reader->filled >= sizeof utf8_mark && memcmp(bytes, utf8_mark, sizeof utf8_mark) == 0) {
        reader->next = sizeof utf8_mark;
    }
    for (size_t size = 4; size > 1 && reader->unit_size == 1; size /= 2) {
        uint32_t big = 0;
        uint32_t little = 0;
        for (size_t i = 0; i < size && size <= reader->filled; i++) {
            big = big << 8 | bytes[i];
            little = little << 8 | bytes[size - 1 - i];
        }
        const bool is_marked = big == 0xfeff || little == 0xfeff;
        if (is_marked || (big != 0 && (big <= '~' || little <= '~'))) {
            reader->unit_size = size;
            reader->big_endian = is_marked ? big == 0xfeff : big < little;
            reader->next = is_marked ? size : 0;
        }
    }
}

/* Only comments can hold more than ASCII, so each wide character may as well become one byte. */
static void narrow_block(struct trace_reader *reader)
{
    const size_t size = reader->unit_size;
    size_t count = 0;
    for (size_t offset = reader->next; offset < reader->filled; offset += size) {
        uint32_t unit = UINT32_MAX;
        for (size_t i = 0; i < size && offset + size <= reader->filled; i++) {
            const uint8_t byte = reader->block[offset + (reader->big_endian ? i : size - 1 - i)];
            unit = i == 0 ? byte : unit << 8 | byte;
        }
        reader->block[count++] = unit <= '~' ? (uint8_t)unit : '?';
    }
    reader->next = 0;
    reader->filled = count;
}

static bool fill_block(struct trace_reader *reader)
{
    reader->next = 0;
    reader->filled = fread(reader->block, 1, sizeof reader->block, reader->stream);
    if (reader->unit_size == 0) {
        find_encoding(reader);
    }
    if (reader->unit_size > 1) {
        narrow_block(reader);
    }
    return reader->next < reader->filled;
}

static enum trace_status read_line(struct trace_reader *reader, struct error *error)
{
    size_t length = 0;
    bool ended = false;
    reader->line_number++;
    while (!ended && (reader->next < reader->filled || fill_block(reader))) {
        const uint8_t *byte = reader->block + reader->next;
        const uint8_t *const limit = reader->block + reader->filled;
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
        reader->next = (size_t)(byte - reader->block) + ended;
    }
    if (ferror(reader->stream)) {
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

static enum trace_status refuse_field(const struct trace_reader *reader, const char *text,
                                      enum trace_column column, struct error *error)
{
    const bool is_hex = trace_columns[column].hex_digits > 0;
    const size_t length = strcspn(text, " \t\f\v#");
    const char *fault = is_hex ? "is not a hexadecimal number" : "is not a decimal number";
    if (strspn(text, is_hex ? "0123456789abcdefABCDEF" : "0123456789") == length) {
        fault = "is too large";
    } else if (strspn(text, is_hex ? "0123456789abcdefABCDEFxzXZ" : "xzXZ") == length &&
               strncmp(text, "0x", 2) != 0) {
        fault = "has unknown (x or z) bits";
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
        const char *const end = parse_field(text, column, &row->values[column]);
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
