/* The signals that every engine shows in a waveform, under the same names. */
#ifndef EJ32_RECORD_WAVE_SIGNALS_H
#define EJ32_RECORD_WAVE_SIGNALS_H

#include "engine/fields.h"
#include "record/wave_file.h"

/* The scopes: ej32.p for one engine; ej32.model.p, ej32.rtl.p and ej32.mismatch in lockstep. */
#define WAVE_TOP_SCOPE       "ej32"
#define WAVE_REFERENCE_SCOPE "model"
#define WAVE_SUBJECT_SCOPE   "rtl"
#define WAVE_MISMATCH_NAME   "mismatch"

/* In the order in which a viewer lists them. Stored summaries hold these numbers, so add at the
 * end. */
enum wave_signal {
    SIGNAL_CLK,
    SIGNAL_CYCLE,
    SIGNAL_WORD,
    SIGNAL_INSTRUCTION,
    SIGNAL_CODE,
    SIGNAL_PHASE,
    SIGNAL_P,
    SIGNAL_A,
    SIGNAL_T,
    SIGNAL_S,
    SIGNAL_SP,
    SIGNAL_R,
    SIGNAL_RP,
    SIGNAL_ADDR,
    SIGNAL_WE,
    SIGNAL_DATA,
    SIGNAL_RX_TAKE,
    SIGNAL_RX_CHAR,
    SIGNAL_TX_SEND,
    SIGNAL_TX_CHAR,
    SIGNAL_S_WRITE,
    SIGNAL_S_INDEX,
    SIGNAL_S_VALUE,
    SIGNAL_R_WRITE,
    SIGNAL_R_INDEX,
    SIGNAL_R_VALUE,
    SIGNAL_MNEMONIC,
    SIGNAL_FETCH,
    SIGNAL_STALLED,
    SIGNAL_HALTED,
    SIGNAL_ADDRESS_FROM_A,
    SIGNAL_LESS,
    SIGNAL_DIVIDE_WAIT,
    SIGNAL_INPTR,
    SIGNAL_OUTPTR,
    SIGNAL_RX_DATA,
    SIGNAL_TX_DATA,
    SIGNAL_GPIO,
    SIGNAL_GPIO_DRIVEN,
    SIGNAL_IRQ,
    SIGNAL_TRANSFER,
    SIGNAL_TRANSFER_BYTE,
    SIGNAL_LOCAL_CHECKED,
    SIGNAL_BUS_REQUEST,
    SIGNAL_BUS_PORT,
    SIGNAL_BUS_WRITE_DATA,
    SIGNAL_BUS_READY,
    SIGNAL_BUS_REPLY,
    SIGNAL_FIRST_PORT_FIELD, /* and so on through port_fields */
    SIGNAL_COUNT = SIGNAL_FIRST_PORT_FIELD + PORT_FIELD_COUNT
};

struct wave_signal_set {
    uint64_t words[2];
};

static inline void wave_signal_set_add(struct wave_signal_set *set, enum wave_signal signal)
{
    set->words[signal / 64] |= UINT64_C(1) << signal % 64;
}

static inline bool wave_signal_set_has(const struct wave_signal_set *set, enum wave_signal signal)
{
    return (set->words[signal / 64] >> signal % 64 & 1) != 0;
}

struct wave_signal_info {
    const char *name;
    uint32_t width; /* or WAVE_TEXT */
    bool is_decimal;
};

struct wave_signal_info wave_signal_info(enum wave_signal signal);

/* The state at the start of a clock that its record does not hold. */
struct wave_ports {
    struct control control;
    struct devices devices;
};

static inline void wave_ports_keep(struct wave_ports *ports, const struct machine *machine)
{
    *ports = (struct wave_ports){machine->control, machine->devices};
}

/* The values during the first half of a clock. Those of text signals are left alone. */
void wave_signals_read(const struct clock_record *record, const struct wave_ports *ports,
                       const struct inputs *inputs, uint64_t values[SIGNAL_COUNT]);

/* "A", "<space>", "<LF>" or "<9b>". */
void wave_describe_character(uint8_t character, char text[WAVE_TEXT_SIZE]);

/* As printable ASCII in which a viewer finds no orders. `raw` is at most NAMES_TEXT_SIZE bytes. */
void wave_make_plain(const char *raw, char text[WAVE_TEXT_SIZE]);

#endif
