/*
 * Xilinx coefficient files: statements of the form KEYWORD=VALUE, in any order. A semicolon ends a
 * statement, and the rest of its line is a comment.
 */
#include <inttypes.h>
#include <string.h>

#include "image/value_list.h"

enum {
    BYTES_PER_LINE = 16
};

static const char radix_keyword[] = "memory_initialization_radix";
static const char vector_keyword[] = "memory_initialization_vector";

/* The two statements that matter. */
struct statements {
    uint32_t radix;     /* 0 until it is found */
    const char *vector; /* its first value, or NULL */
};

static bool parse_radix(struct scanner *scanner, uint32_t *radix)
{
    uint64_t number = 0;
    if (*radix != 0) {
        return scanner_fail(scanner, "a second %s", radix_keyword);
    }
    if (!scanner_expect(scanner, "=") || !scanner_number(scanner, "a radix", 10, &number)) {
        return false;
    }
    if (number != 2 && number != 8 && number != 10 && number != 16) {
        return scanner_fail(scanner, "the radix must be 2, 8, 10 or 16, not %" PRIu64, number);
    }
    *radix = (uint32_t)number;
    return scanner_expect(scanner, ";");
}

static void skip_value(struct scanner *scanner)
{
    scanner->next += strcspn(scanner->next, ";");
    scanner_accept(scanner, ";");
}

static bool find_vector(struct scanner *scanner, const char **vector)
{
    if (*vector != NULL) {
        return scanner_fail(scanner, "a second %s", vector_keyword);
    }
    if (!scanner_expect(scanner, "=")) {
        return false;
    }
    *vector = scanner->next;
    skip_value(scanner);
    return true;
}

static bool parse_statement(struct scanner *scanner, struct statements *found)
{
    if (scanner_accept(scanner, radix_keyword)) {
        return parse_radix(scanner, &found->radix);
    }
    if (scanner_accept(scanner, vector_keyword)) {
        return find_vector(scanner, &found->vector);
    }
    const char *const start = scanner->next;
    if (scanner_word(scanner).length == 0 || !scanner_accept(scanner, "=")) {
        scanner->next = start;
        return scanner_fail_expected(scanner, found->vector != NULL
                                                  ? "a keyword after the ';' that ends the vector"
                                                  : "'memory_initialization_vector='");
    }
    skip_value(scanner);
    return true;
}

/* A statement that is still missing may share the line, where a comment would otherwise be. */
static void skip_comment(struct scanner *scanner, const struct statements *found)
{
    struct scanner ahead = *scanner;
    const bool is_missing = (found->radix == 0 && scanner_accept(&ahead, radix_keyword)) ||
                            (found->vector == NULL && scanner_accept(&ahead, vector_keyword));
    if (!is_missing) {
        scanner_skip_line(scanner);
    }
}

static bool parse_vector(struct scanner *scanner, struct value_list *list)
{
    for (;;) {
        if (!value_list_take_value(scanner, list)) {
            return false;
        }
        const bool has_comma = scanner_accept(scanner, ",");
        if (scanner_accept(scanner, ";")) {
            return true;
        }
        if (scanner_at_end(scanner)) {
            /* Ting's files end in a comma. */
            return has_comma || scanner_fail_expected(scanner, "the ';' after the last value");
        }
    }
}

bool coe_parse(struct scanner *scanner, struct image_layout *layout, struct image *image)
{
    struct statements found = {0};
    while (!scanner_at_end(scanner)) {
        if (scanner_accept(scanner, ";")) {
            scanner_skip_line(scanner);
        } else if (parse_statement(scanner, &found)) {
            skip_comment(scanner, &found);
        } else {
            return false;
        }
    }
    if (found.vector == NULL) {
        return scanner_fail_expected(scanner, "'memory_initialization_vector='");
    }
    scanner->next = found.vector;
    if (found.radix != 0) {
        layout->radix = found.radix;
    }
    if (layout->radix == 0) {
        return scanner_fail(scanner, "no %s; give --radix", radix_keyword);
    }
    return value_list_parse(scanner, parse_vector, layout, image);
}

void coe_print(const uint8_t *bytes, uint32_t size, const struct image_layout *layout,
               struct buffer *file)
{
    const uint32_t word_size = layout->width / 8;
    buffer_printf(file, "%s=%" PRIu32 ";\n%s=", radix_keyword, layout->radix, vector_keyword);
    for (uint32_t address = 0; address < size; address += word_size) {
        buffer_append_byte(file, address % BYTES_PER_LINE == 0 ? '\n' : ' ');
        value_list_print_word(bytes + address, layout, true, file);
        buffer_append_byte(file, address + word_size < size ? ',' : ';');
    }
    buffer_append_byte(file, '\n');
}
