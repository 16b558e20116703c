/* Altera's memory initialization files. */
#include <inttypes.h>
#include <string.h>

#include "base/array.h"
#include "image/value_list.h"

struct radix {
    const char *name;
    uint32_t base;
    bool is_signed;
};

static const struct radix radixes[] = {
    {"HEX", 16, false}, {"BIN", 2, false}, {"OCT", 8, false}, {"DEC", 10, true}, {"UNS", 10, false},
};

struct header {
    uint64_t depth; /* 0 until it is given, like the width */
    uint64_t width;
    struct radix address_radix;
    struct radix data_radix;
};

static bool parse_radix(struct scanner *scanner, struct radix *radix)
{
    for (size_t i = 0; i < ARRAY_LENGTH(radixes); i++) {
        if (scanner_accept(scanner, radixes[i].name)) {
            *radix = radixes[i];
            return true;
        }
    }
    return scanner_fail_expected(scanner, "a radix (BIN, OCT, DEC, UNS or HEX)");
}

static bool parse_depth(struct scanner *scanner, uint64_t *depth)
{
    return scanner_number(scanner, "a DEPTH", 10, depth) &&
           (*depth > 0 || scanner_fail(scanner, "DEPTH is 0, so the image is empty"));
}

static bool parse_width(struct scanner *scanner, uint64_t *width)
{
    if (!scanner_number(scanner, "a WIDTH", 10, width)) {
        return false;
    }
    if (*width == 0 || *width % 8 != 0 || *width > IMAGE_WIDTH_MAX) {
        return scanner_fail(scanner,
                            "cannot place WIDTH=%" PRIu64 " in a RAM of bytes; "
                            "it must be a multiple of 8, from 8 to %d",
                            *width, IMAGE_WIDTH_MAX);
    }
    return true;
}

static bool parse_setting(struct scanner *scanner, struct header *header)
{
    if (scanner_accept(scanner, "DEPTH")) {
        return scanner_expect(scanner, "=") && parse_depth(scanner, &header->depth);
    }
    if (scanner_accept(scanner, "WIDTH")) {
        return scanner_expect(scanner, "=") && parse_width(scanner, &header->width);
    }
    if (scanner_accept(scanner, "ADDRESS_RADIX")) {
        return scanner_expect(scanner, "=") && parse_radix(scanner, &header->address_radix);
    }
    if (scanner_accept(scanner, "DATA_RADIX")) {
        return scanner_expect(scanner, "=") && parse_radix(scanner, &header->data_radix);
    }
    return scanner_fail_expected(scanner, "DEPTH, WIDTH, ADDRESS_RADIX, DATA_RADIX or CONTENT");
}

static bool check_size(struct scanner *scanner, const struct header *header)
{
    const uint64_t word_size = header->width != 0 ? header->width / 8 : 1;
    if (header->depth > RAM_SIZE_MAX / word_size) {
        return scanner_fail(scanner,
                            "DEPTH=%" PRIu64 " is past the limit of %" PRIu64 " words (%d MiB)",
                            header->depth, RAM_SIZE_MAX / word_size, RAM_SIZE_MAX >> 20);
    }
    return true;
}

static bool parse_header(struct scanner *scanner, struct header *header)
{
    while (!scanner_accept(scanner, "CONTENT")) {
        if (!parse_setting(scanner, header) || !check_size(scanner, header) ||
            !scanner_expect(scanner, ";")) {
            return false;
        }
    }
    if (header->depth == 0 || header->width == 0) {
        return scanner_fail(scanner, "no %s before CONTENT",
                            header->depth == 0 ? "DEPTH" : "WIDTH");
    }
    if (!scanner_expect(scanner, "BEGIN")) {
        return false;
    }
    scanner_accept(scanner, ";"); /* Ting's tools write one */
    return true;
}

static bool parse_address(struct scanner *scanner, const struct header *header, uint64_t *address)
{
    if (!scanner_number(scanner, "an address", header->address_radix.base, address)) {
        return false;
    }
    if (*address >= header->depth) {
        return scanner_fail(scanner, "address 0x%" PRIx64 " is past DEPTH=%" PRIu64, *address,
                            header->depth);
    }
    return true;
}

/* The words that one row may fill. */
struct row {
    uint64_t first;
    uint64_t last;
    bool is_range;
};

static bool parse_addresses(struct scanner *scanner, const struct header *header, struct row *row)
{
    row->is_range = scanner_accept(scanner, "[");
    if (!row->is_range) {
        row->last = header->depth - 1;
        return parse_address(scanner, header, &row->first);
    }
    if (!parse_address(scanner, header, &row->first) || !scanner_expect(scanner, "..") ||
        !parse_address(scanner, header, &row->last) || !scanner_expect(scanner, "]")) {
        return false;
    }
    return row->first <= row->last ||
           scanner_fail(scanner, "this range of addresses runs backward");
}

/* Repeats the first `filled` bytes, doubling them each time. */
static void repeat_pattern(uint8_t *bytes, size_t filled, size_t size)
{
    while (filled < size) {
        const size_t count = filled < size - filled ? filled : size - filled;
        memcpy(bytes + filled, bytes, count);
        filled += count;
    }
}

static bool refuse_extra_value(struct scanner *scanner, const struct header *header,
                               const struct row *row)
{
    if (row->is_range) {
        return scanner_fail(scanner, "more values than the range has addresses");
    }
    return scanner_fail(scanner, "these values run past DEPTH=%" PRIu64, header->depth);
}

static bool parse_row(struct scanner *scanner, const struct header *header, struct image *image)
{
    struct row row = {0};
    if (!parse_addresses(scanner, header, &row) || !scanner_expect(scanner, ":")) {
        return false;
    }
    const size_t word_size = header->width / 8;
    const size_t room = (row.last - row.first + 1) * word_size;
    uint8_t *const bytes = image->bytes + row.first * word_size;
    size_t filled = 0;
    do {
        uint64_t value = 0;
        if (!scanner_value(scanner, header->data_radix.base, (uint32_t)header->width,
                           header->data_radix.is_signed, &value)) {
            return false;
        }
        if (filled == room) {
            return refuse_extra_value(scanner, header, &row);
        }
        for (size_t i = word_size; i-- > 0;) {
            bytes[filled++] = (uint8_t)(value >> (8 * i));
        }
    } while (!scanner_accept(scanner, ";"));

    if (row.is_range) {
        repeat_pattern(bytes, filled, room);
    }
    return true;
}

bool mif_parse(struct scanner *scanner, struct image_layout *layout, struct image *image)
{
    scanner->comments = (struct comment_style){.line = "--", .open = "%", .close = "%"};
    struct header header = {.address_radix = radixes[0], .data_radix = radixes[0]};
    if (!parse_header(scanner, &header) ||
        !image_extend(scanner, image, (uint32_t)(header.depth * header.width / 8))) {
        return false;
    }
    while (!scanner_accept(scanner, "END")) {
        if (scanner_at_end(scanner)) {
            return scanner_fail_expected(scanner, "'END;'");
        }
        if (!parse_row(scanner, &header, image)) {
            return false;
        }
    }
    scanner_accept(scanner, ";");
    if (!scanner_at_end(scanner)) {
        return scanner_fail_expected(scanner, "nothing after END");
    }
    *layout =
        (struct image_layout){.width = (uint32_t)header.width,
                              .radix = header.data_radix.base,
                              .order = layout->order == ORDER_LITTLE ? ORDER_LITTLE : ORDER_BIG,
                              .unit = header.width > 8 ? UNIT_WORDS : layout->unit};
    return image_order_words(scanner, layout, image);
}

void mif_print(const uint8_t *bytes, uint32_t size, const struct image_layout *layout,
               struct buffer *file)
{
    const uint32_t word_size = layout->width / 8;
    buffer_printf(file,
                  "WIDTH=%" PRIu32 ";\nDEPTH=%" PRIu32 ";\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\n"
                  "CONTENT BEGIN\n",
                  layout->width, size / word_size);
    for (uint32_t address = 0; address < size; address += word_size) {
        buffer_printf(file, "%04" PRIX32 " : ", address / word_size);
        value_list_print_word(bytes + address, layout, true, file);
        buffer_append(file, ";\n", 2);
    }
    buffer_printf(file, "END;\n");
}
