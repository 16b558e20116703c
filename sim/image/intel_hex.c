/*
 * Intel HEX. Its addresses count bytes, except that Quartus counts words. So the records are read
 * twice: first to see how their addresses step, then to store them.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "image/value_list.h"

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
    WORD_SIZE_MAX = IMAGE_WIDTH_MAX / 8,
    /* Fewer records of several words each could be a byte-addressed file with a patch. */
    PROOF_OF_WORDS = 3,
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

typedef bool data_visitor(struct scanner *scanner, const struct record *record,
                          const struct bank *bank, void *context);

static bool apply_record(struct scanner *scanner, const struct record *record, struct bank *bank)
{
    switch (record->type) {
    case RECORD_SEGMENT:
    case RECORD_LINEAR:
        if (record->length != 2) {
            return scanner_fail(scanner, "an address record holds 2 bytes, not %d", record->length);
        }
        bank->wraps = record->type == RECORD_SEGMENT;
        bank->base = (uint64_t)(record->data[0] << 8 | record->data[1]) << (bank->wraps ? 4 : 16);
        return true;
    case RECORD_DATA:
    case RECORD_END:
    case RECORD_SEGMENT_START: /* the core always starts at 0 */
    case RECORD_LINEAR_START:
        return true;
    default:
        return scanner_fail(scanner, "unknown record type %02X", record->type);
    }
}

static bool visit_data(struct scanner scanner, data_visitor *visit, void *context)
{
    struct bank bank = {0};
    struct record record = {0};
    skip_comments(&scanner);
    while (record.type != RECORD_END) {
        if (scanner_at_end(&scanner)) {
            return scanner_fail_expected(&scanner, "the end record, :00000001FF");
        }
        if (!parse_record(&scanner, &record) || !apply_record(&scanner, &record, &bank)) {
            return false;
        }
        const bool has_data = record.type == RECORD_DATA && record.length > 0;
        if (has_data && !visit(&scanner, &record, &bank, context)) {
            return false;
        }
        skip_comments(&scanner);
    }
    return scanner_at_end(&scanner) ||
           scanner_fail_expected(&scanner, "nothing after the end record");
}

/* How the addresses step from each data record to the next. */
struct steps {
    size_t records;
    size_t adjoining[WORD_SIZE_MAX + 1]; /* by word size: the records that it leaves no gap after */
    bool lengths_differ;
    uint64_t last_address;
    uint8_t last_length;
};

static bool note_step(struct scanner *scanner, const struct record *record, const struct bank *bank,
                      void *context)
{
    (void)scanner;
    struct steps *const steps = context;
    const uint64_t address = bank->base + record->offset;
    if (steps->records++ > 0) {
        const bool rises = address > steps->last_address;
        const uint64_t step = rises ? address - steps->last_address : steps->last_address - address;
        const uint8_t length = rises ? steps->last_length : record->length;
        if (step > 0 && length % step == 0 && length / step <= WORD_SIZE_MAX) {
            steps->adjoining[length / step]++;
        }
        steps->lengths_differ |= record->length != steps->last_length;
    }
    steps->last_address = address;
    steps->last_length = record->length;
    return true;
}

/* The size of the words that the addresses count beyond doubt, or 0. */
static uint32_t evident_word_size(const struct steps *steps)
{
    for (uint32_t size = WORD_SIZE_MAX; size > 1; size--) {
        const size_t count = steps->adjoining[size];
        const bool one_word_each = !steps->lengths_differ && steps->last_length == size;
        if (one_word_each ? count > steps->adjoining[1]
                          : count >= PROOF_OF_WORDS && 2 * count >= steps->records) {
            return size;
        }
    }
    return 0;
}

static bool choose_layout(struct scanner *scanner, const struct steps *steps,
                          struct image_layout *layout)
{
    const uint32_t evident = evident_word_size(steps);
    layout->radix = 16;
    if (layout->unit == UNIT_UNKNOWN && layout->width > 8) {
        const size_t as_words = steps->adjoining[layout->width / 8];
        if (as_words == 0 && steps->adjoining[1] == 0 && steps->last_address + steps->records > 1) {
            return scanner_fail(scanner, "the records do not show what their addresses count; "
                                         "give --addresses words or --addresses bytes");
        }
        layout->unit = as_words > steps->adjoining[1] ? UNIT_WORDS : UNIT_BYTES;
    } else if (layout->unit == UNIT_UNKNOWN) {
        layout->unit = evident != 0 && layout->width == 0 ? UNIT_WORDS : UNIT_BYTES;
    }
    if (layout->width == 0) {
        layout->width = layout->unit == UNIT_WORDS ? 8 * evident : 8;
    }
    return layout->width != 0 ||
           scanner_fail(scanner, "the records do not show how wide their words are; give --width");
}

struct placement {
    struct image *image;
    uint32_t unit_size; /* the bytes that one address counts */
    uint8_t *filled;    /* a bit for each byte of the largest RAM */
};

static bool store_data(struct scanner *scanner, const struct record *record,
                       const struct bank *bank, void *context)
{
    const struct placement *const placement = context;
    const uint32_t unit_size = placement->unit_size;
    if (record->length % unit_size != 0) {
        return scanner_fail(scanner,
                            "this record's %d bytes are not whole words of %" PRIu32 " bits",
                            record->length, 8 * unit_size);
    }
    for (uint32_t i = 0; i < record->length; i++) {
        const uint32_t offset = record->offset + i / unit_size;
        const uint64_t address =
            (bank->base + (bank->wraps ? offset % BANK_SIZE : offset)) * unit_size + i % unit_size;
        const uint8_t bit = (uint8_t)(1U << address % 8);
        if (address < RAM_SIZE_MAX && (placement->filled[address / 8] & bit) != 0 &&
            placement->image->bytes[address] != record->data[i]) {
            return scanner_fail(
                scanner, "this record overlaps an earlier one at byte 0x%" PRIx64 "%s", address,
                unit_size > 1
                    ? ""
                    : "; if the addresses count words, give --addresses words and --width");
        }
        if (!image_store(scanner, placement->image, address, record->data[i])) {
            return false;
        }
        placement->filled[address / 8] |= bit;
    }
    return true;
}

bool intel_hex_parse(struct scanner *scanner, struct image_layout *layout, struct image *image)
{
    struct steps steps = {0};
    if (!visit_data(*scanner, note_step, &steps) || !choose_layout(scanner, &steps, layout)) {
        return false;
    }
    struct placement placement = {.image = image,
                                  .unit_size = layout->unit == UNIT_WORDS ? layout->width / 8 : 1,
                                  .filled = calloc(RAM_SIZE_MAX / 8, 1)};
    const bool stored = placement.filled != NULL ? visit_data(*scanner, store_data, &placement)
                                                 : scanner_fail(scanner, "out of memory");
    free(placement.filled);
    return stored && image_order_words(scanner, layout, image);
}

static void print_record(const struct record *record, struct buffer *file)
{
    static const struct image_layout hex_byte = {.width = 8, .radix = 16};
    buffer_printf(file, ":%02X%04X%02X", record->length, record->offset, record->type);
    for (size_t i = 0; i < record->length; i++) {
        value_list_print_word(&record->data[i], &hex_byte, true, file);
    }
    buffer_printf(file, "%02X\n", checksum(record));
}

/* Wide words are written as Quartus writes them: one to a record, at word addresses. */
void intel_hex_print(const uint8_t *bytes, uint32_t size, const struct image_layout *layout,
                     struct buffer *file)
{
    const uint32_t word_size = layout->width / 8;
    const uint32_t record_size = word_size > 1 ? word_size : BYTES_PER_RECORD;
    for (uint32_t start = 0; start < size; start += record_size) {
        const uint32_t address = start / word_size;
        if (address > 0 && address % BANK_SIZE == 0) {
            const struct record bank = {
                .length = 2, .type = RECORD_LINEAR, .data = {0, (uint8_t)(address / BANK_SIZE)}};
            print_record(&bank, file);
        }
        const uint32_t left = size - start;
        struct record record = {.length = (uint8_t)(left < record_size ? left : record_size),
                                .offset = (uint16_t)address};
        memcpy(record.data, bytes + start, record.length);
        print_record(&record, file);
    }
    print_record(&(struct record){.type = RECORD_END}, file);
}
