#include "image/value_list.h"

#include <inttypes.h>
#include <string.h>

enum {
    /* So many bytes that are not zero cannot all recur in the next word by chance. */
    PROOF_OF_SLIDING = 16
};

/* Digits are counted without underscores. */
struct spelling {
    size_t most_digits;
    size_t fewest_digits;    /* of a value that is not zero */
    size_t most_significant; /* digits after the leading zeros */
    bool looks_binary;
};

struct value_list {
    struct spelling spelling;
    struct image_layout *layout;
    struct image *image; /* NULL in the first pass */
    bool width_is_assumed;
    uint64_t address; /* of the next word */
};

static bool note_spelling(struct scanner *scanner, struct spelling *spelling)
{
    scanner_accept(scanner, "-");
    const struct token word = scanner_word(scanner);
    if (word.length == 0) {
        return scanner_fail_expected(scanner, "a value");
    }
    size_t digits = 0;
    size_t significant = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (word.text[i] != '_') {
            digits++;
            significant += significant > 0 || word.text[i] != '0';
            spelling->looks_binary &= word.text[i] == '0' || word.text[i] == '1';
        }
    }
    if (digits > spelling->most_digits) {
        spelling->most_digits = digits;
    }
    if (significant > 0 && digits < spelling->fewest_digits) {
        spelling->fewest_digits = digits;
    }
    if (significant > spelling->most_significant) {
        spelling->most_significant = significant;
    }
    return true;
}

static bool store_value(struct scanner *scanner, struct value_list *list)
{
    const struct image_layout *const layout = list->layout;
    uint64_t value = 0;
    scanner->too_wide_advice = list->width_is_assumed ? "; for wider words, give --width" : "";
    if (!scanner_value(scanner, layout->radix, layout->width, layout->radix == 10, &value)) {
        return false;
    }
    const uint32_t size = layout->width / 8;
    /* An address too large to multiply is past the limit as it is. */
    const uint64_t start = list->address < RAM_SIZE_MAX ? list->address * size : list->address;
    for (uint32_t i = 0; i < size; i++) {
        if (!image_store(scanner, list->image, start + i, (uint8_t)(value >> 8 * (size - 1 - i)))) {
            return false;
        }
    }
    list->address++;
    return true;
}

bool value_list_take_value(struct scanner *scanner, struct value_list *list)
{
    return list->image == NULL ? note_spelling(scanner, &list->spelling)
                               : store_value(scanner, list);
}

void value_list_move_to(struct value_list *list, uint64_t word_address)
{
    list->address = word_address;
}

static bool choose_radix(struct scanner *scanner, const struct spelling *spelling,
                         struct image_layout *layout)
{
    const size_t digits = spelling->most_digits;
    if (!spelling->looks_binary || digits <= 2 || 4 * digits == layout->width) {
        layout->radix = 16;
    } else if (4 * digits > IMAGE_WIDTH_MAX || digits == layout->width) {
        layout->radix = 2;
    } else {
        return scanner_fail(scanner,
                            "every digit is 0 or 1, so the radix and the width are in doubt; give "
                            "--radix 2 for $readmemb or --radix 16 for $readmemh, and --width");
    }
    return true;
}

/* Values that are all padded to the same number of bytes show their width. */
static bool choose_width(struct scanner *scanner, struct value_list *list)
{
    const struct spelling *const spelling = &list->spelling;
    const uint32_t radix = list->layout->radix;
    const size_t digit_bits = radix == 16 ? 4 : 1;
    const size_t bits = spelling->most_digits * digit_bits;
    const bool is_padded = (radix == 2 || radix == 16) && bits > 8 && bits % 8 == 0 &&
                           spelling->fewest_digits >= spelling->most_digits;
    if (!is_padded) {
        list->layout->width = 8;
        list->width_is_assumed = true;
        return true;
    }
    if (bits > IMAGE_WIDTH_MAX) {
        return scanner_fail(scanner, "these words have %zu bits, and the limit is %d", bits,
                            IMAGE_WIDTH_MAX);
    }
    if (spelling->most_significant * digit_bits <= 8) {
        return scanner_fail(scanner,
                            "the values are written with %zu bits but all fit in 8, so the width "
                            "is in doubt; give --width %zu or --width 8",
                            bits, bits);
    }
    list->layout->width = (uint32_t)bits;
    return true;
}

/* A byte of the words as they were stored, counted in the order of its address. */
static uint8_t byte_of_word(const struct image *image, const struct image_layout *layout,
                            uint32_t word, uint32_t index)
{
    const uint32_t size = layout->width / 8;
    return image->bytes[word * size + (layout->order == ORDER_BIG ? index : size - 1 - index)];
}

/* Whether each word is the one before it, moved on by a byte. `proof` counts the bytes in common.
 */
static bool words_slide(const struct image *image, const struct image_layout *layout, size_t *proof)
{
    const uint32_t size = layout->width / 8;
    for (uint32_t word = 1; word < image->size / size; word++) {
        for (uint32_t i = 1; i < size; i++) {
            const uint8_t byte = byte_of_word(image, layout, word - 1, i);
            if (byte != byte_of_word(image, layout, word, i - 1)) {
                return false;
            }
            *proof += byte != 0 && byte != byte_of_word(image, layout, word - 1, i - 1);
        }
    }
    return true;
}

/* The last word reaches past the last address, which matters only if it holds something there. */
static void keep_first_bytes(struct image *image, const struct image_layout *layout)
{
    const uint32_t size = layout->width / 8;
    const uint32_t count = image->size / size;
    uint8_t last[IMAGE_WIDTH_MAX / 8] = {0};
    uint32_t kept = 1;
    for (uint32_t i = 0; i < size; i++) {
        last[i] = byte_of_word(image, layout, count - 1, i);
        kept = last[i] != 0 ? i + 1 : kept;
    }
    for (uint32_t word = 0; word + 1 < count; word++) {
        image->bytes[word] = byte_of_word(image, layout, word, 0);
    }
    memcpy(image->bytes + count - 1, last, kept);
    const uint32_t end = count - 1 + kept;
    memset(image->bytes + end, 0, image->size - end);
    image->size = end;
}

/* Ting's 32-bit .coe files hold a word for every byte address, low byte first. */
static bool place_words(struct scanner *scanner, struct image_layout *layout, struct image *image)
{
    size_t proof = 0;
    const bool slide = layout->unit != UNIT_WORDS && words_slide(image, layout, &proof);
    if (layout->unit == UNIT_BYTES && !slide) {
        return scanner_fail(scanner, "with --addresses bytes the words overlap, and they disagree");
    }
    if (layout->unit == UNIT_BYTES || (slide && proof >= PROOF_OF_SLIDING)) {
        keep_first_bytes(image, layout);
        layout->unit = UNIT_BYTES;
        layout->order = layout->order == ORDER_BIG ? ORDER_BIG : ORDER_LITTLE;
        return true;
    }
    if (slide && proof > 0) {
        return scanner_fail(scanner, "each word is the one before it, moved on by a byte; give "
                                     "--addresses bytes if there is a word for every byte address, "
                                     "as in Ting's files, or else --addresses words");
    }
    layout->unit = UNIT_WORDS;
    return image_order_words(scanner, layout, image);
}

bool value_list_parse(struct scanner *scanner, value_list_grammar *grammar,
                      struct image_layout *layout, struct image *image)
{
    struct value_list list = {.spelling = {.fewest_digits = SIZE_MAX, .looks_binary = true},
                              .layout = layout};
    scanner_skip_space(scanner);
    const struct scanner start = *scanner;
    if (!grammar(scanner, &list)) {
        return false;
    }
    *scanner = start;
    if ((layout->radix == 0 && !choose_radix(scanner, &list.spelling, layout)) ||
        (layout->width == 0 && !choose_width(scanner, &list))) {
        return false;
    }
    list.image = image;
    list.address = 0;
    if (!grammar(scanner, &list)) {
        return false;
    }
    *scanner = start;
    return layout->width < 16 || image->size == 0 || place_words(scanner, layout, image);
}

void value_list_print_word(const uint8_t *word, const struct image_layout *layout, bool capitals,
                           struct buffer *file)
{
    const char *const digits = capitals ? "0123456789ABCDEF" : "0123456789abcdef";
    const uint32_t digit_bits = layout->radix == 2 ? 1 : 4;
    char text[IMAGE_WIDTH_MAX];
    size_t length = 0;
    for (uint32_t bit = 0; bit < layout->width; bit += digit_bits) {
        text[length++] =
            digits[(uint32_t)word[bit / 8] >> (8 - digit_bits - bit % 8) & (layout->radix - 1)];
    }
    buffer_append(file, text, length);
}
