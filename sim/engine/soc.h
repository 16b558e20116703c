/*
 * The Verilated SoC as an engine, on a simulated bench: an SPI flash holds the machine's RAM as it
 * was at the start, and a terminal shifts bytes in and out of the serial pins.
 *
 * The engine ignores `struct pins`. The SoC has no way in but its own, so `reset` and `reload` are
 * NULL.
 * Clock 0 is the core's first, after the flash has been copied.
 */
#ifndef EJ32_ENGINE_SOC_H
#define EJ32_ENGINE_SOC_H

#include "engine/rtl.h"
#include "engine/soc/terminal.h"

struct soc_status {
    bool starved; /* the core waits in `get`, and no byte is on its way in either direction */
    bool overrun; /* these two are the SoC's own flags */
    bool framing_error;
};

struct soc_plugin {
    /* Gives the machine the SoC's RAM size and divider. */
    engine_opener *create;

    /* Call before the first clock. The terminal must last as long as the engine runs. */
    void (*connect)(struct engine *engine, struct serial_terminal *terminal,
                    uint16_t clocks_per_bit);

    struct soc_status (*status)(const struct engine *engine);
};

#endif
