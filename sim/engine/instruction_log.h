/* A stretch of whole instructions that an engine has run, for what need not see each clock. */
#ifndef EJ32_ENGINE_INSTRUCTION_LOG_H
#define EJ32_ENGINE_INSTRUCTION_LOG_H

#include "engine/machine.h"

enum {
    INSTRUCTION_LOG_CLOCKS = 2048
};

/* Up to seven instructions in a row. Only the last may jump, set rp or stall. */
struct instruction_run {
    uint64_t codes; /* a byte of 1, and then each opcode, with the last in the low byte */
    uint32_t last_address;
    uint32_t next_address;
    int64_t return_depth; /* afterwards */
    uint64_t clocks;
};

/* The `codes` of a run of none. */
#define NO_CODES UINT64_C(1)

/* Also set in `codes` if the run ends where it need not always: at a stall, or with the log. */
#define ENDS_EARLY (UINT64_C(1) << 63)

/* No instruction in it uses a port or traps. The one that follows may have begun to wait. */
struct instruction_log {
    const uint8_t *marks; /* the log ends before a store to any address marked here; may be NULL */
    size_t count;
    struct instruction_run runs[INSTRUCTION_LOG_CLOCKS];
};

#endif
