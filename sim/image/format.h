/* What image.c needs from each file format. Private to this folder. */
#ifndef EJ32_IMAGE_FORMAT_H
#define EJ32_IMAGE_FORMAT_H

#include "base/buffer.h"
#include "image/image.h"
#include "image/scanner.h"

/* Fills an empty image, whose size is meanwhile the number of bytes that the file describes. */
typedef bool image_parser(struct scanner *scanner, struct image *image);

typedef void image_printer(const uint8_t *bytes, uint32_t size, struct buffer *file);

image_parser mif_parse, coe_parse, readmemh_parse, intel_hex_parse;
image_printer mif_print, coe_print, readmemh_print, intel_hex_print;

/* Whether the text is Intel HEX, and not for $readmemh. */
bool intel_hex_recognize(const char *text);

/* Makes the image at least `size` bytes long, which is at most RAM_SIZE_MAX. New bytes are zero. */
bool image_extend(struct scanner *scanner, struct image *image, uint32_t size);

/* Stores a byte and makes the image hold it, or refuses an address past the largest RAM. */
bool image_store(struct scanner *scanner, struct image *image, uint64_t address, uint8_t byte);

#endif
