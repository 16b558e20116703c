#include "record/call_stack.h"

#include <string.h>

void call_stack_push(struct call_stack *stack, struct call_frame frame)
{
    if (stack->count == CALL_STACK_MAX) {
        stack->count--;
        memmove(stack->frames, stack->frames + 1, stack->count * sizeof frame);
    }
    stack->frames[stack->count++] = frame;
}

struct call_frame call_frame_for(const struct machine *machine, uint32_t address)
{
    const uint32_t next = address + CALL_SIZE;
    return (struct call_frame){next & (machine->config.ram_size - 1),
                               machine->meters.returns.depth};
}

/* The number of frames below frame `index` and those that end with it. */
static size_t count_below(const struct call_frame *frames, size_t index)
{
    while (index > 0 && call_frames_equal(frames[index - 1], frames[index])) {
        index--;
    }
    return index;
}

static size_t count_within_depth(const struct call_frame *frames, size_t count, int64_t depth)
{
    while (count > 0 && frames[count - 1].depth > depth) {
        count--;
    }
    return count;
}

static size_t left_after_return(const struct call_frame *frames, size_t count,
                                struct call_frame reached)
{
    const struct call_frame taken = {reached.return_address, reached.depth + 1};
    for (size_t i = count; i-- > 0 && count - i <= CALL_STACK_MAX;) {
        if (call_frames_equal(frames[i], taken)) {
            return count_below(frames, i);
        }
    }

    /* A word such as >r returns to its caller from another depth. */
    if (count > 0 && frames[count - 1].return_address == taken.return_address) {
        return count_below(frames, count - 1);
    }

    /* The address was moved past inline data, or was pushed only to be jumped to. */
    return count_within_depth(frames, count, reached.depth);
}

size_t call_frames_left_after(const struct call_frame *frames, size_t count, uint8_t code,
                              struct call_frame reached)
{
    if (code == OP_RETURN || code == OP_RETI) {
        return left_after_return(frames, count, reached);
    }
    return code == OP_SETRP ? count_within_depth(frames, count, reached.depth) : count;
}

size_t call_stack_left_after(const struct call_stack *stack, const struct machine *machine,
                             uint8_t code)
{
    const struct call_frame reached = {machine->meters.instruction_address,
                                       machine->meters.returns.depth};
    return call_frames_left_after(stack->frames, stack->count, code, reached);
}
