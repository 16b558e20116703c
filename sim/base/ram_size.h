/* A RAM's size is a power of two. */
#ifndef EJ32_BASE_RAM_SIZE_H
#define EJ32_BASE_RAM_SIZE_H

enum {
    RAM_SIZE_MIN = 8 * 1024,
    RAM_SIZE_DEFAULT = 128 * 1024, /* the board's */
    RAM_SIZE_MAX = 16 * 1024 * 1024,
};

#endif
