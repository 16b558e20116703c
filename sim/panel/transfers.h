/* What moved where in one clock, worked out from its record: the paths that the diagram lights. */
#ifndef EJ32_PANEL_TRANSFERS_H
#define EJ32_PANEL_TRANSFERS_H

#include "engine/machine.h"
#include "guest/names.h"

enum source {
    FROM_NOWHERE, /* the value is held */
    FROM_P,
    FROM_A,
    FROM_T,
    FROM_S,
    FROM_R, /* any entry of the return stack */
    FROM_D,
    FROM_SHIFTED_D, /* into t: t<<8|d. Into p: a<<8|d */
    FROM_COUNTING,  /* its own value, one up or down */
    FROM_ALU,
    FROM_PORT,    /* the UART or the host */
    FROM_CONTROL, /* a constant, a pointer or the clock counter */
};

/* Where each new value came from. */
struct transfers {
    enum source p;
    enum source a;
    enum source t;
    enum source data_stack;
    enum source return_stack;
    bool sends; /* t goes out to the UART or the host */
};

/* `after` is the state at the end of the clock. */
struct transfers transfers_of(const struct clock_record *record, const struct registers *after,
                              enum io_mode io);

/* What the ALU does for this opcode, as "+" or ">>"; NULL if it does nothing. */
const char *alu_symbol(uint8_t code);

enum {
    NARRATION_SIZE = 384
};

/* The same in plain sentences, with the values. `machine` is at the end of the clock. */
void narrate(const struct clock_record *record, const struct machine *machine,
             const struct names *names, char text[NARRATION_SIZE]);

#endif
