/*
 * Register allocation, in one pass along each path. A temporary starts in a register. If that is
 * needed for another, the temporary moves to its home in the context, and is used from there.
 */
#ifndef EJ32_ENGINE_FAST_X86_REGISTERS_H
#define EJ32_ENGINE_FAST_X86_REGISTERS_H

#include "engine/fast/x86_compiler.h"

/* The temporary in each register, or TEMPORARY_ZERO. */
struct x86_assignment {
    uint8_t holds[X86_REGISTER_COUNT];
};

struct x86_allocator {
    struct x86_code *code;
    struct x86_assignment assignment;
    uint32_t now; /* the operation in progress, counted from 1 */

    /* For each temporary, the last operation of this block that needs it, or 0. */
    uint16_t last_operand_use[TEMPORARY_COUNT];
    uint16_t last_use[TEMPORARY_COUNT]; /* exits included */
};

/* Finds when each temporary is needed in the block. */
void x86_allocator_scan(struct x86_allocator *allocator, const struct block *block);

struct x86_operand x86_locate(const struct x86_allocator *allocator, uint8_t temporary);

/*
 * A register for the operation's result. It may be that of x, but not that of y, so the caller
 * assigns it only when it has read x.
 */
enum x86_register x86_allocate(struct x86_allocator *allocator, const struct operation *operation);

void x86_move_value(const struct x86_allocator *allocator, enum x86_register reg,
                    struct value value);

/* The register that holds the value as it is, or else `scratch`, which then does. */
enum x86_register x86_in_register(const struct x86_allocator *allocator, struct value value,
                                  enum x86_register scratch);

/* The same, but it may be in memory. */
struct x86_operand x86_as_operand(const struct x86_allocator *allocator, struct value value,
                                  enum x86_register scratch);

/* Sends home all that is still needed, before a call. */
void x86_send_all_home(struct x86_allocator *allocator);

/* Sends home what an exit needs, for the interpreter. */
void x86_send_home_for(struct x86_allocator *allocator, const struct exit *exit);

#endif
