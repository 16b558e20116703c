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
    CALL_STACK_MAX = 256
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

bool call_frames_equal(struct call_frame one, struct call_frame other);

/* A full stack loses its oldest frame, whose return address the machine has long overwritten. */
void call_stack_push(struct call_stack *stack, struct call_frame frame);

/* The frame for the call at `address`, which the machine has just completed. */
struct call_frame call_frame_for(const struct machine *machine, uint32_t address);

/* How many frames are left now that the machine has completed an instruction with this opcode. */
size_t call_stack_left_after(const struct call_stack *stack, const struct machine *machine,
                             uint8_t code);

#endif
