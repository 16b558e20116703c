/* The options that settle how an image file is read, for every command that reads one. */
#ifndef EJ32_CLI_IMAGE_OPTIONS_H
#define EJ32_CLI_IMAGE_OPTIONS_H

#include "base/options.h"
#include "image/layout.h"

/* They fill a zeroed `layout`. */
struct option_group image_options_for_reading(struct image_layout *layout);
struct option_group image_options_for_writing(struct image_layout *layout);

/* Refuses them if there is no image to read. */
bool image_options_check(const struct image_layout *layout, const char *path, struct error *error);

/* After reading: says on stderr if the byte order was only assumed. */
void image_options_report(const struct image_layout *layout, const char *path);

/* Prints the options that read a file in this way again, each after a space. */
void image_options_print(const struct image_layout *layout, FILE *stream);

#endif
