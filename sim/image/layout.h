/* How the words of an image file map to bytes of RAM. */
#ifndef EJ32_IMAGE_LAYOUT_H
#define EJ32_IMAGE_LAYOUT_H

#include <stdint.h>

enum {
    IMAGE_WIDTH_MAX = 64
};

enum byte_order {
    ORDER_UNKNOWN,
    ORDER_BIG,
    ORDER_LITTLE
};

/* What an address in the file counts. */
enum address_unit {
    UNIT_UNKNOWN,
    UNIT_WORDS,
    UNIT_BYTES
};

/* A zero field is unknown. Reading finds it out; writing takes 8 bits, hex and big-endian. */
struct image_layout {
    uint32_t width; /* in bits: a multiple of 8, up to IMAGE_WIDTH_MAX */
    uint32_t radix;
    enum byte_order order;
    enum address_unit unit;
};

#endif
