#include "image/scanner.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

enum {
    NOT_A_DIGIT = 36,
    MAX_QUOTED_LENGTH = 40,
    MAX_WIDTH = 64,
};

struct scanner scanner_start(const char *text, const char *origin, struct error *error)
{
    return (struct scanner){
        .text = text, .next = text, .origin = origin, .too_wide_advice = "", .error = error};
}

uint32_t scanner_digit(char character)
{
    if (character >= '0' && character <= '9') {
        return (uint32_t)(character - '0');
    }
    const int lower = character | ('a' - 'A');
    return lower >= 'a' && lower <= 'z' ? (uint32_t)(lower - 'a' + 10) : NOT_A_DIGIT;
}

static bool is_word_character(char character)
{
    return scanner_digit(character) != NOT_A_DIGIT || character == '_';
}

/* `mark` is NULL where a format has no such comment. */
static bool is_at(const struct scanner *scanner, const char *mark)
{
    return mark != NULL && starts_with(scanner->next, mark);
}

void scanner_skip_line(struct scanner *scanner)
{
    while (*scanner->next != '\0' && *scanner->next != '\n') {
        scanner->next++;
    }
}

static void skip_block_comment(struct scanner *scanner)
{
    const char *const start = scanner->next;
    scanner->next += strlen(scanner->comments.open);
    while (!is_at(scanner, scanner->comments.close)) {
        if (*scanner->next == '\0') {
            scanner->unclosed_comment = start;
            return;
        }
        scanner->next++;
    }
    scanner->next += strlen(scanner->comments.close);
}

void scanner_skip_space(struct scanner *scanner)
{
    while (*scanner->next != '\0' && !is_word_character(*scanner->next)) {
        if (strchr(" \t\n\v\f", *scanner->next) != NULL) {
            scanner->next++;
        } else if (is_at(scanner, scanner->comments.line)) {
            scanner_skip_line(scanner);
        } else if (is_at(scanner, scanner->comments.open)) {
            skip_block_comment(scanner);
        } else {
            return;
        }
    }
}

bool scanner_at_end(struct scanner *scanner)
{
    scanner_skip_space(scanner);
    return *scanner->next == '\0' && scanner->unclosed_comment == NULL;
}

bool scanner_accept(struct scanner *scanner, const char *text)
{
    scanner_skip_space(scanner);
    const size_t length = strlen(text);
    if (strncasecmp(scanner->next, text, length) != 0 ||
        (is_word_character(text[0]) && is_word_character(scanner->next[length]))) {
        return false;
    }
    scanner->next += length;
    return true;
}

bool scanner_expect(struct scanner *scanner, const char *text)
{
    if (scanner_accept(scanner, text)) {
        return true;
    }
    char quoted[MAX_QUOTED_LENGTH];
    snprintf(quoted, sizeof quoted, "'%s'", text);
    return scanner_fail_expected(scanner, quoted);
}

struct token scanner_word(struct scanner *scanner)
{
    scanner_skip_space(scanner);
    struct token word = {.text = scanner->next};
    while (is_word_character(word.text[word.length])) {
        word.length++;
    }
    scanner->next += word.length;
    return word;
}

static int quoted_length(size_t length)
{
    return length < MAX_QUOTED_LENGTH ? (int)length : MAX_QUOTED_LENGTH;
}

static const char *radix_name(uint32_t radix)
{
    switch (radix) {
    case 2:
        return "binary";
    case 8:
        return "octal";
    case 10:
        return "decimal";
    default:
        return "hex";
    }
}

bool scanner_number(struct scanner *scanner, const char *what, uint32_t radix, uint64_t *number)
{
    const struct token word = scanner_word(scanner);
    if (word.length == 0) {
        return scanner_fail_expected(scanner, what);
    }
    *number = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (word.text[i] == '_' && i > 0) {
            continue;
        }
        const uint32_t digit = scanner_digit(word.text[i]);
        if (digit >= radix) {
            return scanner_fail(scanner, "bad digit '%c' in %.*s; expected %s in %s", word.text[i],
                                quoted_length(word.length), word.text, what, radix_name(radix));
        }
        if (__builtin_mul_overflow(*number, radix, number) ||
            __builtin_add_overflow(*number, digit, number)) {
            return scanner_fail(scanner, "%.*s is too wide for %s", quoted_length(word.length),
                                word.text, what);
        }
    }
    return true;
}

bool scanner_value(struct scanner *scanner, uint32_t radix, uint32_t width, bool may_be_signed,
                   uint64_t *value)
{
    scanner_skip_space(scanner);
    const char *const start = scanner->next;
    const bool negative = may_be_signed && start[0] == '-' && is_word_character(start[1]);
    scanner->next += negative;
    if (!scanner_number(scanner, "a value", radix, value)) {
        return false;
    }
    const uint64_t all_ones = UINT64_MAX >> (MAX_WIDTH - width);
    if (*value > (negative ? all_ones / 2 + 1 : all_ones)) {
        return scanner_fail(scanner, "the value %.*s is too wide for %" PRIu32 " bits%s",
                            quoted_length((size_t)(scanner->next - start)), start, width,
                            scanner->too_wide_advice);
    }
    if (negative) {
        *value = (0 - *value) & all_ones;
    }
    return true;
}

/* The end of the text counts as its last line. */
static size_t line_number(const struct scanner *scanner)
{
    size_t line = 1;
    for (const char *place = scanner->text; place < scanner->next; place++) {
        line += place[0] == '\n' && place[1] != '\0';
    }
    return line;
}

bool scanner_fail(struct scanner *scanner, const char *format, ...)
{
    char cause[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_set(scanner->error, "%s:%zu: %s", scanner->origin, line_number(scanner), cause);
}

bool scanner_fail_expected(struct scanner *scanner, const char *expected)
{
    if (scanner->unclosed_comment != NULL) {
        scanner->next = scanner->unclosed_comment;
        return scanner_fail(scanner, "this comment is never closed by '%s'",
                            scanner->comments.close);
    }
    const char found = *scanner->next;
    if (found == '\0') {
        return scanner_fail(scanner, "the file is truncated: it ends before %s", expected);
    }
    if (found == '\n') {
        return scanner_fail(scanner, "the line ends before %s", expected);
    }
    if (found < ' ' || found > '~') {
        return scanner_fail(scanner, "expected %s, not the byte 0x%02x", expected, (uint8_t)found);
    }
    const char *const start = scanner->next;
    const size_t length = is_word_character(found) ? scanner_word(scanner).length : 1;
    return scanner_fail(scanner, "expected %s, not '%.*s'", expected, quoted_length(length), start);
}
