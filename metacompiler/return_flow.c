#include "return_flow.h"

static void reach_at_least(struct compiler *compiler, int reach)
{
    struct symbol *const word = compiler->definition;
    if (word != NULL && reach > word->reach) {
        word->reach = (uint8_t)(reach < STACK_DEPTH - 1 ? reach : STACK_DEPTH - 1);
    }
}

/* Notes that the code uses the top `count` cells of the return stack. */
static void touch_returns(struct compiler *compiler, int count)
{
    reach_at_least(compiler, count - compiler->flow.depth);
}

uint8_t flow_reach_of(const struct symbol *word)
{
    return word->reach > 0 ? word->reach : word->calls_reaching;
}

void flow_follow_opcode(struct compiler *compiler, uint8_t opcode, uint32_t operand)
{
    if (opcode == OP_PUSHR) {
        compiler->flow.depth++;
    } else if (opcode == OP_POPR || opcode == OP_DONEXT) {
        touch_returns(compiler, 1);
        compiler->flow.depth--;
    } else if (opcode == OP_DUPR) {
        touch_returns(compiler, 1);
    } else if (opcode >= OP_ILOAD_0 && opcode <= OP_ILOAD_3) {
        touch_returns(compiler, opcode - OP_ILOAD_0 + 1);
    } else if (opcode >= OP_ISTORE_0 && opcode <= OP_ISTORE_3) {
        touch_returns(compiler, opcode - OP_ISTORE_0 + 1);
    } else if (opcode == OP_ILOAD || opcode == OP_ISTORE || opcode == OP_RET) {
        touch_returns(compiler, (uint8_t)operand + 1);
    } else if (opcode == OP_IINC) {
        touch_returns(compiler, (uint8_t)(operand >> 8) + 1);
    } else if (opcode == OP_GETRP || opcode == OP_SETRP ||
               (opcode == OP_RETURN && compiler->flow.depth > 0)) {
        reach_at_least(compiler, 1); /* such a return jumps to code unknown, as execute does */
    }
    if (opcode == OP_GOTO || opcode == OP_RETURN) {
        compiler->flow.is_live = false;
    }
}

/* A callee's reach includes its own return address. It may drop all the others that it touches. */
void flow_follow_call(struct compiler *compiler, const struct symbol *callee)
{
    const int reach = flow_reach_of(callee);
    if (reach == 0 || callee == compiler->definition || compiler->definition == NULL) {
        return;
    }
    compiler->definition->calls_reaching = true;
    if (reach > 1) {
        touch_returns(compiler, reach - 1);
        compiler->flow.depth -= reach - 1;
        compiler->unsure_controls = compiler->control_count;
    }
}

static int least(int left, int right)
{
    return left < right ? left : right;
}

void flow_join(struct compiler *compiler, struct return_flow other)
{
    struct return_flow *const flow = &compiler->flow;
    if (!other.is_live) {
        return;
    }
    if (flow->is_live && flow->depth != other.depth) {
        reach_at_least(compiler, 1);
        compiler->unsure_controls = compiler->control_count;
        compiler->is_uneven = true;
        other.depth = least(other.depth, flow->depth);
    }
    other.depth = compiler->is_uneven ? least(other.depth, 0) : other.depth;
    *flow = other;
}
