/*
 * Self-modifying code that stays a sound program. A site is a byte of code with a second value that
 * fits just as well; a patch is code that flips a site between the two each time it runs.
 */
#ifndef EJ32_VERIFY_RANDOM_PROGRAM_PATCHES_H
#define EJ32_VERIFY_RANDOM_PROGRAM_PATCHES_H

#include "verify/random_program_writer.h"

enum {
    MAX_PATCH_SITES = 512,
    MAX_PATCHES = 32
};

struct patch_site {
    uint32_t address;
    uint8_t flipped_bits;
};

struct patch {
    uint32_t address_operand; /* where its two literals are */
    uint32_t bits_operand;
    uint32_t width;
    uint32_t sites_before;
};

struct patch_list {
    struct patch_site sites[MAX_PATCH_SITES];
    struct patch patches[MAX_PATCHES];
    uint32_t site_count;
    uint32_t patch_count;
};

/* The byte `back` bytes before `here` could also be `other`. */
void note_patch_site(struct patch_list *list, const struct program_writer *writer, uint32_t back,
                     uint8_t other);

/* ( -- ) */
void emit_patch(struct patch_list *list, struct program_writer *writer);

/* Once all code is written, gives each patch a site: often the nearest, in the block that runs. */
void aim_patches(const struct patch_list *list, struct program_writer *writer);

#endif
