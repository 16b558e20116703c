/* The far end of the SoC's serial line: 8N1, on a time base of its own. */
#ifndef EJ32_ENGINE_SOC_TERMINAL_H
#define EJ32_ENGINE_SOC_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>

enum {
    SOC_RAM_SIZE = 128 * 1024,
    SOC_CLOCK_HZ = 12000000
};

enum flow_control {
    FLOW_CONTROL_RTS,
    FLOW_CONTROL_XON,
    FLOW_CONTROL_NONE
};

struct shifter {
    uint32_t frame; /* the low bit is the first on the line */
    uint32_t bits_left;
    uint32_t progress; /* through the present bit, which ends at SOC_CLOCK_HZ */
};

/* Set the first group, and leave the rest zero. */
struct serial_terminal {
    uint32_t baud;
    enum flow_control flow;
    uint64_t bad_frame; /* this frame, counting from 1, is sent with a low stop bit; 0 for none */
    void (*deliver)(void *context, uint8_t byte);
    void *context;

    bool has_byte; /* `byte` waits for its turn on the line */
    uint8_t byte;
    bool wants_break; /* it goes first, and heeds no flow control */
    bool paused;      /* by XOFF */
    bool last_level;
    uint64_t frames_sent;
    uint64_t bytes_delivered;
    uint64_t framing_errors; /* among the frames received */
    struct shifter sender;
    struct shifter receiver;
};

/* One clock of the SoC, given its outputs. Returns the level for its receive pin. */
bool serial_terminal_clock(struct serial_terminal *terminal, bool soc_tx, bool soc_rts_n);

static inline bool serial_terminal_is_idle(const struct serial_terminal *terminal)
{
    return !terminal->has_byte && !terminal->wants_break && terminal->sender.bits_left == 0 &&
           terminal->receiver.bits_left == 0;
}

#endif
