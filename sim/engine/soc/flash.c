#include "engine/soc/flash.h"

enum {
    COMMAND_READ = 0x03,
    COMMAND_RELEASE_POWER_DOWN = 0xab,
    COMMAND_BITS = 8,
    ADDRESS_BITS = 24,
    HEADER_BITS = COMMAND_BITS + ADDRESS_BITS,
    ERASED = 0xff,
};

static bool next_bit_out(const struct flash *flash)
{
    if (!flash->awake || flash->bits_taken < HEADER_BITS ||
        flash->header >> ADDRESS_BITS != COMMAND_READ) {
        return true;
    }
    const uint32_t bit = flash->bits_taken - HEADER_BITS;
    const uint32_t address = (flash->header + bit / 8) & ((1U << ADDRESS_BITS) - 1);
    const uint32_t index = address - FLASH_IMAGE_OFFSET;
    const uint32_t byte = index < flash->image_size ? flash->image[index] : ERASED;
    return (byte >> (7 - bit % 8) & 1) != 0;
}

bool flash_follow(struct flash *flash, bool cs_n, bool sck, bool mosi)
{
    if (cs_n) {
        flash->awake |=
            flash->bits_taken == COMMAND_BITS && flash->header == COMMAND_RELEASE_POWER_DOWN;
        flash->header = 0;
        flash->bits_taken = 0;
    } else if (sck && !flash->last_sck) {
        if (flash->bits_taken++ < HEADER_BITS) {
            flash->header = flash->header << 1 | mosi;
        }
    } else if (!sck && flash->last_sck) {
        flash->miso = next_bit_out(flash);
    }
    flash->last_sck = sck;
    return flash->miso;
}
