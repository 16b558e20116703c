/* What image.c needs from each file format. Private to this folder. */
#ifndef EJ32_IMAGE_FORMAT_H
#define EJ32_IMAGE_FORMAT_H

#include "base/buffer.h"
#include "image/image.h"
#include "image/scanner.h"

/*
 * Fills an empty image, whose size is meanwhile the number of bytes that the file describes.
 * `layout` comes with what the user said, and leaves with what the file states or shows.
 */
typedef bool image_parser(struct scanner *scanner, struct image_layout *layout,
                          struct image *image);

/* `size` is a whole number of words, which are big-endian. The width and the radix are known. */
typedef void image_printer(const uint8_t *bytes, uint32_t size, const struct image_layout *layout,
                           struct buffer *file);

image_parser mif_parse, coe_parse, readmem_parse, intel_hex_parse;
image_printer mif_print, coe_print, readmem_print, intel_hex_print;

/* Whether the text is Intel HEX, and not for $readmemh. */
bool intel_hex_recognize(const char *text);

/* Makes the image at least `size` bytes long, which is at most RAM_SIZE_MAX. New bytes are zero. */
bool image_extend(struct scanner *scanner, struct image *image, uint32_t size);

/* Stores a byte and makes the image hold it, or refuses an address past the largest RAM. */
bool image_store(struct scanner *scanner, struct image *image, uint64_t address, uint8_t byte);

/* For words that were stored big-endian: turns each round if the layout is little-endian. */
bool image_order_words(struct scanner *scanner, const struct image_layout *layout,
                       struct image *image);

#endif
