/* What a front end says about a machine that stands between two clocks. */
#ifndef EJ32_DEBUG_DESCRIBE_H
#define EJ32_DEBUG_DESCRIBE_H

#include "engine/machine.h"

/* The opcode of the instruction in progress, or `trap` once that has taken its place. */
uint8_t describe_running_code(const struct machine *machine);

/* The index of the next clock among the instruction's steps. A closing nop is the last of them. */
uint32_t describe_step_index(const struct machine *machine);

/* What the next clock does if it does not stall, in UTF-8: "a←t, bus→a". */
const char *describe_step(const struct machine *machine);

enum stall {
    STALL_TRANSFER, /* a byte of a spill or a fill */
    STALL_TRANSFER_START,
    STALL_TRAP,
    STALL_LOCAL_CHECK,
    STALL_FLUSH_END,
    STALL_DIVIDER,
    STALL_DEVICE,
    STALL_UART,
};

/* Why a stalled clock did so. */
enum stall stall_of(const struct clock_record *record, const struct machine *after);

/* Whether this clock put `trap` in the place of an instruction that had not begun. */
static inline bool record_raises_trap(const struct clock_record *record,
                                      const struct machine *after)
{
    return record->stalled && record->before.code != OP_TRAP && after->registers.code == OP_TRAP;
}

/* An enum trap_cause: "data stack overflow". */
const char *describe_cause(uint8_t cause);

enum {
    STALL_TEXT_SIZE = 64
};

/* What a stalled clock does: "spill the return stack, byte 2 of 4". */
void describe_stall(const struct clock_record *record, const struct machine *after,
                    char text[STALL_TEXT_SIZE]);

#endif
