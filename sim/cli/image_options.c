#include "cli/image_options.h"

#include <inttypes.h>
#include <string.h>

#include "base/array.h"

static const char *const order_names[] = {[ORDER_BIG] = "big", [ORDER_LITTLE] = "little"};
static const char *const unit_names[] = {[UNIT_WORDS] = "words", [UNIT_BYTES] = "bytes"};

/* 0 for anything but a number up to the greatest width. */
static uint32_t small_number(const char *text)
{
    uint64_t number = 0;
    return options_parse_number(text, &number) && number <= IMAGE_WIDTH_MAX ? (uint32_t)number : 0;
}

static bool set_width(void *settings, const char *value, struct error *error)
{
    struct image_layout *const layout = settings;
    layout->width = small_number(value);
    return (layout->width != 0 && layout->width % 8 == 0) ||
           error_set(error, "--width needs a multiple of 8 up to 64, not '%s'", value);
}

/* Only these widths divide every size of RAM. */
static bool set_written_width(void *settings, const char *value, struct error *error)
{
    struct image_layout *const layout = settings;
    layout->width = small_number(value);
    return (layout->width >= 8 && (layout->width & (layout->width - 1)) == 0) ||
           error_set(error, "--out-width needs one of 8|16|32|64, not '%s'", value);
}

static bool set_radix(void *settings, const char *value, struct error *error)
{
    struct image_layout *const layout = settings;
    const uint32_t radix = small_number(value);
    layout->radix = radix;
    return radix == 2 || radix == 8 || radix == 10 || radix == 16 ||
           error_set(error, "--radix needs one of 2|8|10|16, not '%s'", value);
}

static bool set_written_radix(void *settings, const char *value, struct error *error)
{
    struct image_layout *const layout = settings;
    layout->radix = small_number(value);
    return layout->radix == 2 || layout->radix == 16 ||
           error_set(error, "--out-radix needs one of 2|16, not '%s'", value);
}

static bool set_order(void *settings, const char *value, struct error *error)
{
    struct image_layout *const layout = settings;
    layout->order = strcmp(value, order_names[ORDER_BIG]) == 0 ? ORDER_BIG : ORDER_LITTLE;
    return strcmp(value, order_names[layout->order]) == 0 ||
           error_set(error, "a byte order is one of big|little, not '%s'", value);
}

static bool set_unit(void *settings, const char *value, struct error *error)
{
    struct image_layout *const layout = settings;
    layout->unit = strcmp(value, unit_names[UNIT_WORDS]) == 0 ? UNIT_WORDS : UNIT_BYTES;
    return strcmp(value, unit_names[layout->unit]) == 0 ||
           error_set(error, "--addresses needs one of words|bytes, not '%s'", value);
}

static const struct option_spec reading_options[] = {
    {"--width", "BITS", "the width of its words: 8, 16, 32, up to 64", .kind = OPTION_CUSTOM,
     .apply = set_width},
    {"--radix", "2|8|10|16", "the radix of its values: 2 for $readmemb", .kind = OPTION_CUSTOM,
     .apply = set_radix},
    {"--byte-order", "big|little", "big, the default, puts a word's high byte first",
     .kind = OPTION_CUSTOM, .apply = set_order},
    {"--addresses", "words|bytes", "what its addresses count", .kind = OPTION_CUSTOM,
     .apply = set_unit},
};

static const struct option_spec writing_options[] = {
    {"--out-width", "8|16|32|64", "the bits in each word; the default is 8", .kind = OPTION_CUSTOM,
     .apply = set_written_width},
    {"--out-radix", "2|16", "2 is for $readmemb or a .coe; the default is 16",
     .kind = OPTION_CUSTOM, .apply = set_written_radix},
    {"--out-byte-order", "big|little", "big, the default, makes the first byte the high one",
     .kind = OPTION_CUSTOM, .apply = set_order},
};

struct option_group image_options_for_reading(struct image_layout *layout)
{
    return (struct option_group){"Reading an image that leaves doubt", reading_options,
                                 ARRAY_LENGTH(reading_options), layout};
}

struct option_group image_options_for_writing(struct image_layout *layout)
{
    return (struct option_group){"Writing", writing_options, ARRAY_LENGTH(writing_options), layout};
}

bool image_options_check(const struct image_layout *layout, const char *path, struct error *error)
{
    const bool is_given = layout->width != 0 || layout->radix != 0 ||
                          layout->order != ORDER_UNKNOWN || layout->unit != UNIT_UNKNOWN;
    return path != NULL || !is_given ||
           error_set(error, "--width, --radix, --byte-order and --addresses need --image");
}

void image_options_report(const struct image_layout *layout, const char *path)
{
    if (layout->width > 8 && layout->order == ORDER_UNKNOWN) {
        fprintf(stderr,
                "ej32: %s: read as %" PRIu32 "-bit words, high byte first; "
                "--byte-order big or little settles it\n",
                path, layout->width);
    }
}

void image_options_print(const struct image_layout *layout, FILE *stream)
{
    if (layout->width != 0) {
        fprintf(stream, " --width %" PRIu32, layout->width);
    }
    if (layout->radix != 0) {
        fprintf(stream, " --radix %" PRIu32, layout->radix);
    }
    if (layout->order != ORDER_UNKNOWN) {
        fprintf(stream, " --byte-order %s", order_names[layout->order]);
    }
    if (layout->unit != UNIT_UNKNOWN) {
        fprintf(stream, " --addresses %s", unit_names[layout->unit]);
    }
}
