/* Splits normalised text into words and numbers, and reports errors with their file and line. */
#ifndef EJ32_IMAGE_SCANNER_H
#define EJ32_IMAGE_SCANNER_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* How a format writes comments; NULL for a kind that it lacks. */
struct comment_style {
    const char *line;
    const char *open;
    const char *close;
};

struct scanner {
    const char *text; /* ends in a NUL */
    const char *next;
    const char *origin;
    struct comment_style comments;
    const char *unclosed_comment; /* where one starts that runs to the end of the text */
    const char *too_wide_advice;  /* ends the error about a value that does not fit */
    struct error *error;
};

struct token {
    const char *text;
    size_t length;
};

struct scanner scanner_start(const char *text, const char *origin, struct error *error);

/* Moves past white space and comments. Every function below that looks ahead does this first. */
void scanner_skip_space(struct scanner *scanner);
void scanner_skip_line(struct scanner *scanner);
bool scanner_at_end(struct scanner *scanner);

/* Takes this punctuation, or this whole word in any letter case, if it comes next. */
bool scanner_accept(struct scanner *scanner, const char *text);

/* The same, but anything else is an error. */
bool scanner_expect(struct scanner *scanner, const char *text);

/* Takes a run of letters, digits and underscores, which may be empty. */
struct token scanner_word(struct scanner *scanner);

/* Takes a number without a sign. `what` names it in errors: "an address". */
bool scanner_number(struct scanner *scanner, const char *what, uint32_t radix, uint64_t *number);

/* Takes a value that fits `width` bits. A decimal one may be negative if `may_be_signed`. */
bool scanner_value(struct scanner *scanner, uint32_t radix, uint32_t width, bool may_be_signed,
                   uint64_t *value);

/* The digit's value, or one greater than any radix. */
uint32_t scanner_digit(char character);

/* Both return false. The second says what came in place of `expected`. */
bool scanner_fail(struct scanner *scanner, const char *format, ...) PRINTF_LIKE(2, 3);
bool scanner_fail_expected(struct scanner *scanner, const char *expected);

#endif
