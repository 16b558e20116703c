/* As much of an SPI flash as a loader needs. It starts in deep power-down, as an iCE40 leaves it.
 */
#ifndef EJ32_ENGINE_SOC_FLASH_H
#define EJ32_ENGINE_SOC_FLASH_H

#include <stdbool.h>
#include <stdint.h>

enum {
    FLASH_IMAGE_OFFSET = 0x20000
};

/* Set the image, and leave the rest zero. All other addresses read as erased. */
struct flash {
    const uint8_t *image;
    uint32_t image_size;

    bool awake;
    bool last_sck;
    bool miso;
    uint32_t header; /* the command, then the address */
    uint32_t bits_taken;
};

/* Call whenever a pin may have changed. Returns the level of MISO. */
bool flash_follow(struct flash *flash, bool cs_n, bool sck, bool mosi);

#endif
