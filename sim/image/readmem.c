/* Text for Verilog's $readmemh and $readmemb. Addresses are hex in both, and count words. */
#include "image/value_list.h"

static bool parse_list(struct scanner *scanner, struct value_list *list)
{
    while (!scanner_at_end(scanner)) {
        uint64_t address = 0;
        if (scanner_accept(scanner, "@")) {
            if (!scanner_number(scanner, "an address", 16, &address)) {
                return false;
            }
            value_list_move_to(list, address);
        } else if (!value_list_take_value(scanner, list)) {
            return false;
        }
    }
    return true;
}

bool readmem_parse(struct scanner *scanner, struct image_layout *layout, struct image *image)
{
    scanner->comments = (struct comment_style){.line = "//", .open = "/*", .close = "*/"};
    return value_list_parse(scanner, parse_list, layout, image);
}

void readmem_print(const uint8_t *bytes, uint32_t size, const struct image_layout *layout,
                   struct buffer *file)
{
    for (uint32_t address = 0; address < size; address += layout->width / 8) {
        value_list_print_word(bytes + address, layout, false, file);
        buffer_append_byte(file, '\n');
    }
}
