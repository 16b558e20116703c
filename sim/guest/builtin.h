/* The project's Forth, as the build compiled it. */
#ifndef EJ32_GUEST_BUILTIN_H
#define EJ32_GUEST_BUILTIN_H

#include <stdint.h>

extern const uint32_t builtin_ram_size;
extern const uint32_t builtin_image_size; /* the rest of RAM is zero */
extern const uint8_t builtin_image[];
extern const uint8_t builtin_map[]; /* text, ending in a NUL; see guest/names.h */

#endif
