/* Text for Verilog's $readmemh, into a memory one byte wide. */
#include "image/format.h"

bool readmemh_parse(struct scanner *scanner, struct image *image)
{
    scanner->comments = (struct comment_style){.line = "//", .open = "/*", .close = "*/"};
    uint64_t address = 0;
    while (!scanner_at_end(scanner)) {
        uint64_t value = 0;
        if (scanner_accept(scanner, "@")) {
            if (!scanner_number(scanner, "an address", 16, &address)) {
                return false;
            }
        } else if (!scanner_value(scanner, 16, 8, false, &value) ||
                   !image_store(scanner, image, address++, (uint8_t)value)) {
            return false;
        }
    }
    return true;
}

void readmemh_print(const uint8_t *bytes, uint32_t size, struct buffer *file)
{
    for (uint32_t address = 0; address < size; address++) {
        buffer_printf(file, "%02x\n", bytes[address]);
    }
}
