/*
 * Memory images, and their files, whose format follows the extension; see docs/formats.md.
 *
 * image.c picks the format. Each text format has a file with its parser and its printer, on top of
 * scanner.c. Where a file does not state its layout, the parser infers it or asks for an option.
 */
#ifndef EJ32_IMAGE_IMAGE_H
#define EJ32_IMAGE_IMAGE_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/ram_size.h"
#include "image/layout.h"

/* A zeroed struct is empty. Reading replaces what it holds, and leaves it empty on failure. */
struct image {
    uint32_t size; /* a RAM size: a power of two, RAM_SIZE_MIN to RAM_SIZE_MAX */
    uint8_t *bytes;
};

void image_free(struct image *image);

bool image_read(const char *path, struct image *image, struct error *error);

/* Fills in the rest of `layout`. Its order stays unknown if big-endian was only assumed. */
bool image_read_as(const char *path, struct image_layout *layout, struct image *image,
                   struct error *error);

/* Leaves an existing file untouched on failure. */
bool image_write(const char *path, const uint8_t *bytes, uint32_t size, struct error *error);

/* `size` must be a whole number of words. */
bool image_write_as(const char *path, struct image_layout layout, const uint8_t *bytes,
                    uint32_t size, struct error *error);

/* Refuses an extension that image_write does not know, so that a long run can fail first. */
bool image_check_extension(const char *path, struct error *error);

/* The same without the disk: `path` picks the format. Parsing may rewrite `contents`. */
bool image_parse(const char *path, struct image_layout *layout, struct buffer *contents,
                 struct image *image, struct error *error);
bool image_print(const char *path, struct image_layout layout, const uint8_t *bytes, uint32_t size,
                 struct buffer *contents, struct error *error);

/* The smallest RAM that holds `size` bytes, or the largest if none does. */
uint32_t image_ram_size(uint32_t size);

#endif
