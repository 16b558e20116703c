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
    const uint32_t next = address + 1 + isa_operand_size(OPERAND_TARGET);
    return (struct call_frame){next & (machine->config.ram_size - 1),
                               machine->meters.returns.depth};
}

bool call_frames_equal(struct call_frame one, struct call_frame other)
{
    return one.return_address == other.return_address && one.depth == other.depth;
}

/* The number of frames below frame `index` and those that end with it. */
static size_t count_below(const struct call_stack *stack, size_t index)
{
    while (index > 0 && call_frames_equal(stack->frames[index - 1], stack->frames[index])) {
        index--;
    }
    return index;
}

static size_t count_within_depth(const struct call_stack *stack, int64_t depth)
{
    size_t count = stack->count;
    while (count > 0 && stack->frames[count - 1].depth > depth) {
        count--;
    }
    return count;
}

static size_t left_after_return(const struct call_stack *stack, const struct machine *machine)
{
    const int64_t depth = machine->meters.returns.depth;
    const struct call_frame taken = {machine->meters.instruction_address, depth + 1};
    for (size_t i = stack->count; i-- > 0;) {
        if (call_frames_equal(stack->frames[i], taken)) {
            return count_below(stack, i);
        }
    }

    /* A word such as >r returns to its caller from another depth. */
    if (stack->count > 0 &&
        stack->frames[stack->count - 1].return_address == taken.return_address) {
        return count_below(stack, stack->count - 1);
    }

    /* The address was moved past inline data, or was pushed only to be jumped to. */
    return count_within_depth(stack, depth);
}

size_t call_stack_left_after(const struct call_stack *stack, const struct machine *machine,
                             uint8_t code)
{
    if (code == OP_RETURN) {
        return left_after_return(stack, machine);
    }
    return code == OP_SETRP ? count_within_depth(stack, machine->meters.returns.depth)
                            : stack->count;
}
