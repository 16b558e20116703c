/* The signals that every engine shows in a waveform, under the same names. */
#ifndef EJ32_RECORD_WAVE_SIGNALS_H
#define EJ32_RECORD_WAVE_SIGNALS_H

#include "engine/machine.h"
#include "record/wave_file.h"

/* The scopes: ej32.p for one engine; ej32.model.p, ej32.rtl.p and ej32.mismatch in lockstep. */
#define WAVE_TOP_SCOPE       "ej32"
#define WAVE_REFERENCE_SCOPE "model"
#define WAVE_SUBJECT_SCOPE   "rtl"
#define WAVE_MISMATCH_NAME   "mismatch"

/* In the order in which a viewer lists them. */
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
    SIGNAL_COUNT
};

struct wave_signal_info {
    const char *name;
    uint32_t width; /* or WAVE_TEXT */
    bool is_decimal;
};

extern const struct wave_signal_info wave_signals[SIGNAL_COUNT];

/* The values during the first half of a clock. Those of text signals are left alone. */
void wave_signals_read(const struct clock_record *record, uint64_t values[SIGNAL_COUNT]);

/* "A", "<space>", "<LF>" or "<9b>". */
void wave_describe_character(uint8_t character, char text[WAVE_TEXT_SIZE]);

/* As printable ASCII in which a viewer finds no orders. `raw` is at most NAMES_TEXT_SIZE bytes. */
void wave_make_plain(const char *raw, char text[WAVE_TEXT_SIZE]);

#endif
