#include "base/text.h"

#include <string.h>

#include "base/array.h"
#include "base/file.h"

enum {
    DOS_END_OF_FILE = 0x1a,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_BITS = 10,
    SURROGATE_END = 0xe000,
    FIRST_PAIRED_CHARACTER = 0x10000,
    LAST_CHARACTER = 0x10ffff,
    UNMARKED_SAMPLE_SIZE = 256,
};

struct encoding {
    const char *name;
    const char *mark;
    size_t mark_size;
    size_t unit_size;
    bool big_endian;
};

/* The mark of little-endian UTF-32 begins with that of UTF-16, so it comes first. */
static const struct encoding marked_encodings[] = {
    {"UTF-8", "\xef\xbb\xbf", 3, 1, false}, {"UTF-32", "\xff\xfe\0\0", 4, 4, false},
    {"UTF-32", "\0\0\xfe\xff", 4, 4, true}, {"UTF-16", "\xff\xfe", 2, 2, false},
    {"UTF-16", "\xfe\xff", 2, 2, true},
};

/* Without a mark, UTF-16 shows in its ASCII characters, whose high bytes are zero. */
static struct encoding guess_encoding(const struct buffer *text)
{
    const size_t sample = text->size < UNMARKED_SAMPLE_SIZE ? text->size : UNMARKED_SAMPLE_SIZE;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++) {
        zeros[i % 2] += text->bytes[i] == 0;
    }
    const bool big_endian = zeros[0] > zeros[1];
    if (zeros[!big_endian] > sample / 4 && zeros[big_endian] <= sample / 32) {
        return (struct encoding){.name = "UTF-16", .unit_size = 2, .big_endian = big_endian};
    }
    return (struct encoding){.name = "UTF-8", .unit_size = 1};
}

static struct encoding find_encoding(const struct buffer *text)
{
    for (size_t i = 0; i < ARRAY_LENGTH(marked_encodings); i++) {
        const struct encoding *const encoding = &marked_encodings[i];
        if (text->size >= encoding->mark_size &&
            memcmp(text->bytes, encoding->mark, encoding->mark_size) == 0) {
            return *encoding;
        }
    }
    return guess_encoding(text);
}

static bool take_unit(const struct buffer *text, const struct encoding *encoding, size_t *offset,
                      uint32_t *unit)
{
    if (text->size - *offset < encoding->unit_size) {
        return false;
    }
    *unit = 0;
    for (size_t i = 0; i < encoding->unit_size; i++) {
        const size_t place = encoding->big_endian ? i : encoding->unit_size - 1 - i;
        *unit = *unit << 8 | text->bytes[*offset + place];
    }
    *offset += encoding->unit_size;
    return true;
}

static bool take_character(const struct buffer *text, const struct encoding *encoding,
                           size_t *offset, uint32_t *character)
{
    if (!take_unit(text, encoding, offset, character)) {
        return false;
    }
    if (*character < HIGH_SURROGATE || *character >= SURROGATE_END) {
        return *character <= LAST_CHARACTER;
    }
    uint32_t low = 0;
    if (*character >= LOW_SURROGATE || !take_unit(text, encoding, offset, &low) ||
        low < LOW_SURROGATE || low >= SURROGATE_END) {
        return false;
    }
    *character = FIRST_PAIRED_CHARACTER + ((*character - HIGH_SURROGATE) << SURROGATE_BITS) +
                 (low - LOW_SURROGATE);
    return true;
}

static void append_utf8(struct buffer *text, uint32_t character)
{
    static const uint8_t lead_bits[] = {0x00, 0xc0, 0xe0, 0xf0};
    int rest = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_append_byte(text, (uint8_t)(lead_bits[rest] | character >> (6 * rest)));
    while (rest-- > 0) {
        buffer_append_byte(text, (uint8_t)(0x80 | (character >> (6 * rest) & 0x3f)));
    }
}

/* Stops at the first bad character, and leaves in `text` what came before it. */
static bool convert_to_utf8(struct buffer *text, const struct encoding *encoding)
{
    struct buffer converted = {0};
    bool valid = true;
    for (size_t offset = encoding->mark_size; valid && offset < text->size;) {
        uint32_t character = 0;
        valid = take_character(text, encoding, &offset, &character);
        if (valid) {
            append_utf8(&converted, character);
        }
    }
    buffer_free(text);
    *text = converted;
    return valid;
}

/* Drops the first `start` bytes, and turns CR LF and a lone CR into LF. */
static void unify_line_ends(struct buffer *text, size_t start)
{
    if (start == 0 && memchr(buffer_text(text), '\r', text->size) == NULL) {
        return;
    }
    size_t size = 0;
    bool after_return = false;
    for (size_t i = start; i < text->size; i++) {
        const uint8_t byte = text->bytes[i];
        if (byte != '\n' || !after_return) {
            text->bytes[size++] = byte == '\r' ? '\n' : byte;
        }
        after_return = byte == '\r';
    }
    buffer_truncate(text, size);
}

static size_t line_at(const struct buffer *text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += buffer_text(text)[i] == '\n';
    }
    return line;
}

bool text_normalize(struct buffer *text, const char *origin, struct error *error)
{
    const struct encoding encoding = find_encoding(text);
    const bool wide = encoding.unit_size > 1;
    const bool valid = !wide || convert_to_utf8(text, &encoding);
    unify_line_ends(text, wide ? 0 : encoding.mark_size);

    const size_t length = strlen(buffer_text(text));
    if (length < text->size) {
        return error_set(error, "%s:%zu: a NUL byte, so this is not a text file", origin,
                         line_at(text, length));
    }
    if (!valid) {
        return error_set(error, "%s:%zu: damaged or truncated %s", origin, line_at(text, length),
                         encoding.name);
    }
    if (text->size > 0 && text->bytes[text->size - 1] == DOS_END_OF_FILE) {
        buffer_truncate(text, text->size - 1);
    }
    if (text->size > 0 && text->bytes[text->size - 1] != '\n') {
        buffer_append_byte(text, '\n');
    }
    return !text->failed || error_set(error, "%s: out of memory", origin);
}

bool text_read(const char *path, size_t limit, struct buffer *text, struct error *error)
{
    return file_read(path, limit, text, error) && text_normalize(text, path, error);
}
