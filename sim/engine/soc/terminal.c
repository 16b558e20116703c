#include "engine/soc/terminal.h"

enum {
    FRAME_BITS = 10,
    STOP_BIT = 1 << (FRAME_BITS - 1),
    BREAK_BITS = 2 * FRAME_BITS,
    XON = 0x11,
    XOFF = 0x13,
};

/* The remainder carries over, so the rate need not divide the SoC's clock. */
static bool bit_has_passed(struct shifter *shifter, uint32_t baud)
{
    shifter->progress += baud;
    if (shifter->progress < SOC_CLOCK_HZ) {
        return false;
    }
    shifter->progress -= SOC_CLOCK_HZ;
    shifter->bits_left--;
    return true;
}

static void take_frame(struct serial_terminal *terminal, uint32_t frame)
{
    const uint8_t byte = (uint8_t)(frame >> 1);
    if ((frame & STOP_BIT) == 0) {
        terminal->framing_errors++;
    } else if (terminal->flow == FLOW_CONTROL_XON && (byte == XON || byte == XOFF)) {
        terminal->paused = byte == XOFF;
    } else {
        terminal->bytes_delivered++;
        terminal->deliver(terminal->context, byte);
    }
}

static void receive(struct serial_terminal *terminal, bool level)
{
    struct shifter *const receiver = &terminal->receiver;
    if (receiver->bits_left == 0) {
        if (terminal->last_level && !level) {
            *receiver = (struct shifter){.bits_left = FRAME_BITS, .progress = SOC_CLOCK_HZ / 2};
        }
    } else if (bit_has_passed(receiver, terminal->baud)) {
        receiver->frame = receiver->frame >> 1 | (level ? STOP_BIT : 0);
        if (receiver->bits_left == 0) {
            take_frame(terminal, receiver->frame);
        }
    }
    terminal->last_level = level;
}

/* A bad frame is followed by an idle bit, so that the next start bit has an edge. */
static void start_frame(struct serial_terminal *terminal)
{
    const bool is_bad = ++terminal->frames_sent == terminal->bad_frame;
    terminal->sender.frame = (uint32_t)terminal->byte << 1 | (is_bad ? STOP_BIT << 1 : STOP_BIT);
    terminal->sender.bits_left = is_bad ? FRAME_BITS + 1 : FRAME_BITS;
    terminal->has_byte = false;
}

/* The line is low for two frames, and then idle for a bit. */
static void start_break(struct serial_terminal *terminal)
{
    terminal->sender.frame = 1U << BREAK_BITS;
    terminal->sender.bits_left = BREAK_BITS + 1;
    terminal->wants_break = false;
}

static bool send(struct serial_terminal *terminal, bool may_start)
{
    struct shifter *const sender = &terminal->sender;
    if (sender->bits_left > 0 && bit_has_passed(sender, terminal->baud)) {
        sender->frame >>= 1;
    }
    if (sender->bits_left == 0 && terminal->wants_break) {
        start_break(terminal);
    } else if (sender->bits_left == 0 && terminal->has_byte && may_start) {
        start_frame(terminal);
    }
    return sender->bits_left == 0 || (sender->frame & 1) != 0;
}

bool serial_terminal_clock(struct serial_terminal *terminal, bool soc_tx, bool soc_rts_n)
{
    receive(terminal, soc_tx);
    return send(terminal, terminal->flow == FLOW_CONTROL_RTS ? !soc_rts_n : !terminal->paused);
}
