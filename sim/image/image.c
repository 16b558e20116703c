#include "image/image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "base/text.h"
#include "image/format.h"

enum {
    TEXT_SIZE_MAX = 256 * 1024 * 1024 /* the largest image as a .mif takes 208 MiB */
};

struct format {
    const char *extension;
    image_parser *parse; /* NULL for raw bytes */
    image_printer *print;
    bool prints_binary_digits;
};

static bool hex_parse(struct scanner *scanner, struct image_layout *layout, struct image *image)
{
    return intel_hex_recognize(scanner->text) ? intel_hex_parse(scanner, layout, image)
                                              : readmem_parse(scanner, layout, image);
}

static void binary_print(const uint8_t *bytes, uint32_t size, const struct image_layout *layout,
                         struct buffer *file)
{
    (void)layout;
    buffer_append(file, bytes, size);
}

static const struct format formats[] = {
    {".bin", NULL, binary_print, false},
    {".coe", coe_parse, coe_print, true},
    {".hex", hex_parse, readmem_print, true},
    {".ihex", intel_hex_parse, intel_hex_print, false},
    {".mem", readmem_parse, readmem_print, true},
    {".mif", mif_parse, mif_print, false},
};

static const struct format *find_format(const char *path, struct error *error)
{
    for (size_t i = 0; i < ARRAY_LENGTH(formats); i++) {
        if (file_has_extension(path, formats[i].extension)) {
            return &formats[i];
        }
    }
    error_set(
        error,
        "%s: unknown image format; the name must end in .bin, .mif, .coe, .hex, .mem or .ihex",
        path);
    return NULL;
}

bool image_check_extension(const char *path, struct error *error)
{
    return find_format(path, error) != NULL;
}

void image_free(struct image *image)
{
    free(image->bytes);
    image->bytes = NULL;
    image->size = 0;
}

/* The bytes always fill the smallest RAM that holds the image. */
static bool extend(struct image *image, uint32_t size)
{
    if (size <= image->size) {
        return true;
    }
    const uint32_t room = image->bytes != NULL ? image_ram_size(image->size) : 0;
    if (size > room) {
        uint8_t *const bytes = realloc(image->bytes, image_ram_size(size));
        if (bytes == NULL) {
            return false;
        }
        memset(bytes + room, 0, image_ram_size(size) - room);
        image->bytes = bytes;
    }
    image->size = size;
    return true;
}

bool image_extend(struct scanner *scanner, struct image *image, uint32_t size)
{
    return extend(image, size) || scanner_fail(scanner, "out of memory");
}

bool image_store(struct scanner *scanner, struct image *image, uint64_t address, uint8_t byte)
{
    if (address >= RAM_SIZE_MAX) {
        return scanner_fail(scanner, "address 0x%" PRIx64 " is past the limit of %d MiB", address,
                            RAM_SIZE_MAX >> 20);
    }
    if (!image_extend(scanner, image, (uint32_t)address + 1)) {
        return false;
    }
    image->bytes[address] = byte;
    return true;
}

static void reverse_words(uint8_t *bytes, uint32_t size, uint32_t word_size)
{
    for (uint8_t *word = bytes; word < bytes + size; word += word_size) {
        for (uint32_t i = 0; i < word_size / 2; i++) {
            const uint8_t byte = word[i];
            word[i] = word[word_size - 1 - i];
            word[word_size - 1 - i] = byte;
        }
    }
}

bool image_order_words(struct scanner *scanner, const struct image_layout *layout,
                       struct image *image)
{
    const uint32_t word_size = layout->width / 8;
    if (layout->order != ORDER_LITTLE || image->size == 0) {
        return true;
    }
    while (image->size % word_size != 0) {
        if (!image_store(scanner, image, image->size, 0)) {
            return false;
        }
    }
    reverse_words(image->bytes, image->size, word_size);
    return true;
}

uint32_t image_ram_size(uint32_t size)
{
    uint32_t ram_size = RAM_SIZE_MIN;
    while (ram_size < size && ram_size < RAM_SIZE_MAX) {
        ram_size *= 2;
    }
    return ram_size;
}

static bool parse_text(const struct format *format, struct buffer *contents, const char *path,
                       struct image_layout *layout, struct image *image, struct error *error)
{
    if (!text_normalize(contents, path, error)) {
        return false;
    }
    struct scanner scanner = scanner_start(buffer_text(contents), path, error);
    if (scanner_at_end(&scanner)) {
        return scanner_fail(&scanner, "the file is empty");
    }
    return format->parse(&scanner, layout, image) &&
           (image->size > 0 || scanner_fail(&scanner, "the image is empty: it holds no values"));
}

static bool parse_binary(const struct buffer *contents, const char *path,
                         struct image_layout *layout, struct image *image, struct error *error)
{
    if (contents->size == 0) {
        return error_set(error, "%s: the file is empty", path);
    }
    if (contents->size > RAM_SIZE_MAX) {
        return error_set(error, "%s: larger than the limit of %d MiB", path, RAM_SIZE_MAX >> 20);
    }
    if (!extend(image, (uint32_t)contents->size)) {
        return error_set(error, "%s: out of memory", path);
    }
    memcpy(image->bytes, contents->bytes, contents->size);
    layout->radix = 0;
    layout->width = layout->width != 0 ? layout->width : 8;
    struct scanner scanner = scanner_start("", path, error);
    return image_order_words(&scanner, layout, image);
}

/* An option that had no effect would leave the user with other bytes than were meant. */
static bool check_options(const char *path, const struct image_layout *given,
                          const struct image_layout *found, struct error *error)
{
    if (given->width != 0 && given->width != found->width) {
        return error_set(error, "%s: its words have %" PRIu32 " bits, which contradicts --width",
                         path, found->width);
    }
    if (given->radix != 0 && given->radix != found->radix) {
        return error_set(error, "%s: the file sets its own radix, which contradicts --radix", path);
    }
    if (given->unit != UNIT_UNKNOWN && given->unit != found->unit) {
        return error_set(error, "%s: its addresses count words, which contradicts --addresses",
                         path);
    }
    if (given->order == ORDER_LITTLE && given->width == 0 && found->width == 8) {
        return error_set(error, "%s: it reads as single bytes, so --byte-order needs --width",
                         path);
    }
    return true;
}

bool image_parse(const char *path, struct image_layout *layout, struct buffer *contents,
                 struct image *image, struct error *error)
{
    image_free(image);
    const struct format *const format = find_format(path, error);
    if (format == NULL) {
        return false;
    }
    const struct image_layout given = *layout;
    const bool parsed = format->parse != NULL
                            ? parse_text(format, contents, path, layout, image, error)
                            : parse_binary(contents, path, layout, image, error);
    if (!parsed || !check_options(path, &given, layout, error)) {
        image_free(image);
        return false;
    }
    image->size = image_ram_size(image->size);
    return true;
}

bool image_read_as(const char *path, struct image_layout *layout, struct image *image,
                   struct error *error)
{
    image_free(image);
    struct buffer contents = {0};
    const size_t limit = file_has_extension(path, ".bin") ? RAM_SIZE_MAX : TEXT_SIZE_MAX;
    const bool read = image_check_extension(path, error) &&
                      file_read(path, limit, &contents, error) &&
                      image_parse(path, layout, &contents, image, error);
    buffer_free(&contents);
    return read;
}

bool image_read(const char *path, struct image *image, struct error *error)
{
    return image_read_as(path, &(struct image_layout){0}, image, error);
}

bool image_print(const char *path, struct image_layout layout, const uint8_t *bytes, uint32_t size,
                 struct buffer *contents, struct error *error)
{
    const struct format *const format = find_format(path, error);
    if (format == NULL) {
        return false;
    }
    if (layout.radix == 2 && !format->prints_binary_digits) {
        return error_set(error, "%s: only .coe, .hex and .mem are written in radix 2", path);
    }
    layout.width = layout.width != 0 ? layout.width : 8;
    layout.radix = layout.radix != 0 ? layout.radix : 16;

    struct buffer reversed = {0};
    if (layout.order == ORDER_LITTLE && buffer_append(&reversed, bytes, size)) {
        reverse_words(reversed.bytes, size, layout.width / 8);
        bytes = reversed.bytes;
    }
    format->print(bytes, size, &layout, contents);
    const bool printed = !reversed.failed && !contents->failed;
    buffer_free(&reversed);
    return printed || error_set(error, "cannot write %s: out of memory", path);
}

bool image_write_as(const char *path, struct image_layout layout, const uint8_t *bytes,
                    uint32_t size, struct error *error)
{
    struct buffer contents = {0};
    const bool written = image_print(path, layout, bytes, size, &contents, error) &&
                         file_replace(path, contents.bytes, contents.size, error);
    buffer_free(&contents);
    return written;
}

bool image_write(const char *path, const uint8_t *bytes, uint32_t size, struct error *error)
{
    return image_write_as(path, (struct image_layout){0}, bytes, size, error);
}
