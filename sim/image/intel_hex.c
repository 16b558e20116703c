/* Intel HEX, with byte addresses. */
#include <string.h>

#include "image/format.h"

enum record_type {
    RECORD_DATA,
    RECORD_END,
    RECORD_SEGMENT,
    RECORD_SEGMENT_START,
    RECORD_LINEAR,
    RECORD_LINEAR_START,
};

enum {
    BYTES_PER_RECORD = 16,
    BANK_SIZE = 0x10000,
};

struct record {
    uint8_t length;
    uint16_t offset;
    uint8_t type;
    uint8_t data[UINT8_MAX];
};

/* What the latest address record said. */
struct bank {
    uint64_t base;
    bool wraps; /* offsets stay within a segment, but run on from a linear base */
};

static uint8_t checksum(const struct record *record)
{
    int sum = record->length + (record->offset >> 8) + record->offset + record->type;
    for (size_t i = 0; i < record->length; i++) {
        sum += record->data[i];
    }
    return (uint8_t)-sum;
}

/* The format has no comments, but assemblers and people add them in several styles. */
static void skip_comments(struct scanner *scanner)
{
    while (scanner_accept(scanner, ";") || scanner_accept(scanner, "#") ||
           scanner_accept(scanner, "//")) {
        scanner_skip_line(scanner);
    }
}

bool intel_hex_recognize(const char *text)
{
    struct scanner scanner = scanner_start(text, NULL, NULL);
    skip_comments(&scanner);
    return scanner_accept(&scanner, ":");
}

static bool parse_bytes(struct scanner *scanner, uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++, scanner->next++) {
        const char character = *scanner->next;
        if (character == '\n') {
            return scanner_fail(scanner, "this record is truncated");
        }
        if (scanner_digit(character) >= 16) {
            return character > ' ' && character <= '~'
                       ? scanner_fail(scanner, "bad digit '%c' in this record", character)
                       : scanner_fail_expected(scanner, "a hex digit");
        }
        const uint32_t high = i % 2 == 0 ? 0 : (uint32_t)bytes[i / 2] << 4;
        bytes[i / 2] = (uint8_t)(high | scanner_digit(character));
    }
    return true;
}

static bool parse_record(struct scanner *scanner, struct record *record)
{
    uint8_t head[4] = {0};
    uint8_t sum = 0;
    if (!scanner_expect(scanner, ":") || !parse_bytes(scanner, head, sizeof head)) {
        return false;
    }
    record->length = head[0];
    record->offset = (uint16_t)(head[1] << 8 | head[2]);
    record->type = head[3];
    if (!parse_bytes(scanner, record->data, record->length) || !parse_bytes(scanner, &sum, 1)) {
        return false;
    }
    if (scanner_digit(*scanner->next) < 16) {
        return scanner_fail(scanner, "this record is longer than its count of %d bytes",
                            record->length);
    }
    if (sum != checksum(record)) {
        return scanner_fail(scanner, "bad checksum %02X; this record's bytes give %02X", sum,
                            checksum(record));
    }
    return true;
}

static bool store_data(struct scanner *scanner, const struct record *record,
                       const struct bank *bank, struct image *image)
{
    for (uint32_t i = 0; i < record->length; i++) {
        const uint32_t offset = bank->wraps ? (record->offset + i) % BANK_SIZE : record->offset + i;
        if (!image_store(scanner, image, bank->base + offset, record->data[i])) {
            return false;
        }
    }
    return true;
}

static bool apply_record(struct scanner *scanner, const struct record *record, struct bank *bank,
                         struct image *image)
{
    switch (record->type) {
    case RECORD_DATA:
        return store_data(scanner, record, bank, image);
    case RECORD_SEGMENT:
    case RECORD_LINEAR:
        if (record->length != 2) {
            return scanner_fail(scanner, "an address record holds 2 bytes, not %d", record->length);
        }
        bank->wraps = record->type == RECORD_SEGMENT;
        bank->base = (uint64_t)(record->data[0] << 8 | record->data[1]) << (bank->wraps ? 4 : 16);
        return true;
    case RECORD_END:
    case RECORD_SEGMENT_START: /* the core always starts at 0 */
    case RECORD_LINEAR_START:
        return true;
    default:
        return scanner_fail(scanner, "unknown record type %02X", record->type);
    }
}

bool intel_hex_parse(struct scanner *scanner, struct image *image)
{
    struct bank bank = {0};
    struct record record = {0};
    skip_comments(scanner);
    while (record.type != RECORD_END) {
        if (scanner_at_end(scanner)) {
            return scanner_fail_expected(scanner, "the end record, :00000001FF");
        }
        if (!parse_record(scanner, &record) || !apply_record(scanner, &record, &bank, image)) {
            return false;
        }
        skip_comments(scanner);
    }
    return scanner_at_end(scanner) ||
           scanner_fail_expected(scanner, "nothing after the end record");
}

static void print_record(const struct record *record, struct buffer *file)
{
    buffer_printf(file, ":%02X%04X%02X", record->length, record->offset, record->type);
    for (size_t i = 0; i < record->length; i++) {
        buffer_printf(file, "%02X", record->data[i]);
    }
    buffer_printf(file, "%02X\n", checksum(record));
}

void intel_hex_print(const uint8_t *bytes, uint32_t size, struct buffer *file)
{
    for (uint32_t address = 0; address < size; address += BYTES_PER_RECORD) {
        if (address > 0 && address % BANK_SIZE == 0) {
            const struct record bank = {
                .length = 2, .type = RECORD_LINEAR, .data = {0, (uint8_t)(address / BANK_SIZE)}};
            print_record(&bank, file);
        }
        const uint32_t left = size - address;
        struct record record = {.length =
                                    left < BYTES_PER_RECORD ? (uint8_t)left : BYTES_PER_RECORD,
                                .offset = (uint16_t)address};
        memcpy(record.data, bytes + address, record.length);
        print_record(&record, file);
    }
    print_record(&(struct record){.type = RECORD_END}, file);
}
