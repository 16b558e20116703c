/* Xilinx coefficient files. A semicolon ends a statement, and the rest of its line is a comment. */
#include <inttypes.h>

#include "image/format.h"

enum {
    VALUES_PER_LINE = 16
};

/* Takes the end of a statement, and any comment lines after it. */
static bool accept_semicolons(struct scanner *scanner)
{
    bool found = false;
    while (scanner_accept(scanner, ";")) {
        scanner_skip_line(scanner);
        found = true;
    }
    return found;
}

static bool parse_radix(struct scanner *scanner, uint32_t *radix)
{
    uint64_t number = 0;
    accept_semicolons(scanner);
    if (!scanner_expect(scanner, "memory_initialization_radix") || !scanner_expect(scanner, "=") ||
        !scanner_number(scanner, "a radix", 10, &number)) {
        return false;
    }
    if (number != 2 && number != 8 && number != 10 && number != 16) {
        return scanner_fail(scanner, "the radix must be 2, 8, 10 or 16, not %" PRIu64, number);
    }
    *radix = (uint32_t)number;
    return scanner_expect(scanner, ";");
}

/* The vector's keyword may share the line of the radix, where a comment would otherwise be. */
static bool find_vector(struct scanner *scanner)
{
    static const char keyword[] = "memory_initialization_vector";
    const char *const after_radix = scanner->next;
    if (!scanner_accept(scanner, keyword)) {
        scanner->next = after_radix;
        scanner_skip_line(scanner);
        accept_semicolons(scanner);
        if (!scanner_expect(scanner, keyword)) {
            return false;
        }
    }
    return scanner_expect(scanner, "=");
}

bool coe_parse(struct scanner *scanner, struct image *image)
{
    uint32_t radix = 0;
    if (!parse_radix(scanner, &radix) || !find_vector(scanner)) {
        return false;
    }
    for (;;) {
        uint64_t value = 0;
        if (!scanner_value(scanner, radix, 8, radix == 10, &value) ||
            !image_store(scanner, image, image->size, (uint8_t)value)) {
            return false;
        }
        const bool has_comma = scanner_accept(scanner, ",");
        if (accept_semicolons(scanner)) {
            return scanner_at_end(scanner) ||
                   scanner_fail_expected(scanner, "nothing after the ';' that ends the vector");
        }
        if (scanner_at_end(scanner)) {
            /* Ting's files end in a comma. */
            return has_comma || scanner_fail_expected(scanner, "the ';' after the last value");
        }
    }
}

void coe_print(const uint8_t *bytes, uint32_t size, struct buffer *file)
{
    buffer_printf(file, "memory_initialization_radix=16;\nmemory_initialization_vector=");
    for (uint32_t address = 0; address < size; address++) {
        buffer_printf(file, "%c%02X%c", address % VALUES_PER_LINE == 0 ? '\n' : ' ', bytes[address],
                      address + 1 < size ? ',' : ';');
    }
    buffer_printf(file, "\n");
}
