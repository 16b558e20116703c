/*
 * The calls in progress, followed from outside the machine.
 *
 * The return stack cannot serve: it also holds data, and Forth words move, change and drop return
 * addresses. So each return is matched with its call by address and depth, and failing that, by
 * depth alone.
 */
#ifndef EJ32_RECORD_CALL_STACK_H
#define EJ32_RECORD_CALL_STACK_H

#include "engine/machine.h"

enum {
    CALL_STACK_MAX = 256, /* also how far down a return looks for its call */
    CALL_SIZE = 3,
};

struct call_frame {
    uint32_t return_address;
    int64_t depth; /* of the return stack, with that address on it */
};

/* A zeroed struct is empty. Equal frames in a row stand for tail calls, and end together. */
struct call_stack {
    struct call_frame frames[CALL_STACK_MAX];
    size_t count;
};

static inline bool call_frames_equal(struct call_frame one, struct call_frame other)
{
    return one.return_address == other.return_address && one.depth == other.depth;
}

/* A full stack loses its oldest frame. */
void call_stack_push(struct call_stack *stack, struct call_frame frame);

/* The frame for the call at `address`, which the machine has just completed. */
struct call_frame call_frame_for(const struct machine *machine, uint32_t address);

/* How many frames are left now that the machine has completed an instruction with this opcode. */
size_t call_stack_left_after(const struct call_stack *stack, const struct machine *machine,
                             uint8_t code);

static inline bool code_ends_calls(uint8_t code)
{
    return code == OP_RETURN || code == OP_RETI || code == OP_SETRP;
}

/* The same for frames kept elsewhere. `reached` is the next address, and the depth there. */
size_t call_frames_left_after(const struct call_frame *frames, size_t count, uint8_t code,
                              struct call_frame reached);

#endif
