#include "generate.h"

#include "isa/disassemble.h"
#include "return_flow.h"
#include "source.h"
#include "symbols.h"
#include "tail_calls.h"
#include "target.h"

enum {
    BRANCH_SIZE = 3
};

void generate(struct compiler *compiler, uint8_t opcode, uint32_t operand)
{
    const struct opcode_info *const info = isa_info(opcode);
    const uint32_t size = isa_operand_size(info->operand);
    if (size > 0 && size < CELL_SIZE && operand >> (8 * size) != 0) {
        fail(compiler, "%s %d is out of range: %s takes 0 to %u",
             info->operand == OPERAND_TARGET ? "branch target" : "operand", (int32_t)operand,
             info->name, (1U << (8 * size)) - 1);
        return;
    }
    const uint32_t start = compiler->here;
    target_lay(compiler, opcode, 1, BYTE_OPCODE);
    target_lay(compiler, operand, size, BYTE_OPERAND);
    flow_follow_opcode(compiler, opcode, operand);
    compiler->peephole = (struct peephole){.start = start, .end = compiler->here};
    compiler->is_dead_end = opcode == OP_GOTO || opcode == OP_RETURN;
}

/* Whether the newest code ends at `here`, and nothing branches to its end. */
static bool can_rewrite(const struct compiler *compiler)
{
    return compiler->peephole.start < compiler->peephole.end &&
           compiler->peephole.end == compiler->here && compiler->label != compiler->here;
}

static void generate_optimized(struct compiler *compiler, uint8_t opcode, uint32_t operand)
{
    if (opcode == OP_SWAP && can_rewrite(compiler) &&
        compiler->image.bytes[compiler->peephole.start] == OP_SWAP) {
        target_retract(compiler, compiler->peephole.start);
        compiler->peephole = (struct peephole){0};
    } else {
        generate(compiler, opcode, operand);
    }
}

void generate_sequence(struct compiler *compiler, const uint8_t *opcodes)
{
    for (; *opcodes != OP_NOP; opcodes++) {
        generate_optimized(compiler, *opcodes, 0);
    }
}

void generate_mnemonic(struct compiler *compiler, uint8_t opcode)
{
    const enum operand kind = isa_info(opcode)->operand;
    uint32_t operand = kind != OPERAND_NONE ? stack_pop(compiler) : 0;
    if (kind == OPERAND_LOCAL_STEP && compiler->settings.dialect != DIALECT_TING) {
        const int32_t step = (int32_t)operand;
        const uint32_t local = stack_pop(compiler);
        if (step < INT8_MIN || step > INT8_MAX || local > UINT8_MAX) {
            fail(compiler, "operand out of range: iinc takes 0 to 255, then -128 to 127");
        }
        operand = local << 8 | (uint8_t)step;
    }
    generate(compiler, opcode, operand);
}

void generate_literal(struct compiler *compiler, uint32_t value)
{
    const int32_t number = (int32_t)value;
    const bool is_negated = number < -1 && number >= -UINT16_MAX;
    const uint32_t pushed = is_negated ? 0 - value : value;
    if (pushed + 1 <= OP_ICONST_5 - OP_ICONST_M1) {
        generate(compiler, (uint8_t)(OP_ICONST_0 + pushed), 0);
    } else if (pushed <= UINT8_MAX) {
        generate(compiler, OP_BIPUSH, pushed);
    } else {
        generate(compiler, pushed <= UINT16_MAX ? OP_SIPUSH : OP_LDI, pushed);
    }
    if (is_negated) {
        generate(compiler, OP_INEG, 0);
    }
}

static struct instruction decode(const struct compiler *compiler, uint32_t address)
{
    return instruction_decode(compiler->image.bytes, compiler->room, address);
}

/* For a word that is exactly `COMPARISON if -1 exit then 0`, its branch; else nop. */
static uint8_t comparison_branch(const struct compiler *compiler, const struct symbol *word)
{
    const struct instruction first = decode(compiler, word->address);
    const uint8_t *const rest = &compiler->image.bytes[word->address + BRANCH_SIZE];
    const bool matches = word->end == word->address + BRANCH_SIZE + 4 && first.code >= OP_IFEQ &&
                         first.code <= OP_IF_ICMPLE && first.operand == word->end - 2 &&
                         rest[0] == OP_ICONST_M1 && rest[1] == OP_RETURN &&
                         rest[2] == OP_ICONST_0 && rest[3] == OP_RETURN;
    return matches ? first.code : OP_NOP;
}

void generate_call(struct compiler *compiler, const struct symbol *word)
{
    generate(compiler, OP_INVOKEVIRTUAL, word->address);
    if (!compiler->failed) {
        flow_follow_call(compiler, word);
        if (word->kind == SYMBOL_DEFERRED) {
            tail_calls_note_deferred(compiler, (struct call){compiler->peephole.start, word});
        }
        compiler->peephole.callee = word;
        compiler->peephole.branch_if_false = comparison_branch(compiler, word);
    }
}

bool generate_can_inline(const struct compiler *compiler, const struct symbol *word)
{
    for (uint32_t address = word->address; address < word->end && address < CODE_SPACE_SIZE;) {
        const struct instruction next = decode(compiler, address);
        if (next.info == NULL || compiler->origins[address].use != BYTE_OPCODE) {
            return false;
        }
        if (next.code == OP_RETURN) {
            return address + 1 == word->end;
        }
        if (next.info->operand == OPERAND_TARGET && next.operand >= word->address &&
            next.operand < word->end) {
            return false;
        }
        address += next.size;
    }
    return false;
}

void generate_word(struct compiler *compiler, const struct symbol *word)
{
    const bool is_inline = (word->flags & (FLAG_INLINE | FLAG_IMMEDIATE)) == FLAG_INLINE;
    compiler->step_count += is_inline ? word->end - word->address : 0;
    if (!is_inline || !generate_can_inline(compiler, word)) {
        generate_call(compiler, word);
        return;
    }
    for (uint32_t address = word->address; address + 1 < word->end;) {
        const struct instruction next = decode(compiler, address);
        generate_optimized(compiler, next.code, next.operand);
        address += next.size;
    }
}

void generate_exit(struct compiler *compiler)
{
    if (tail_calls_jump_now(compiler)) {
        compiler->is_dead_end = compiler->label != compiler->here;
        compiler->flow.is_live = false;
        compiler->peephole = (struct peephole){0};
    }
    if (!compiler->is_dead_end) {
        generate(compiler, OP_RETURN, 0);
    }
}

void generate_comparison(struct compiler *compiler, uint8_t branch_if_false)
{
    const uint32_t start = compiler->here;
    const struct return_flow flow = compiler->flow;
    const uint32_t when_false = start + BRANCH_SIZE + 1 + BRANCH_SIZE;
    generate(compiler, branch_if_false, when_false);
    generate(compiler, OP_ICONST_M1, 0);
    generate(compiler, OP_GOTO, when_false + 1);
    generate(compiler, OP_ICONST_0, 0);
    compiler->flow = flow;
    compiler->peephole.start = start;
    compiler->peephole.branch_if_false = branch_if_false;
}

uint8_t generate_take_condition(struct compiler *compiler)
{
    const struct peephole last = compiler->peephole;
    if (last.branch_if_false == OP_NOP || !can_rewrite(compiler)) {
        return OP_IFEQ;
    }
    target_retract(compiler, last.start);
    return last.branch_if_false;
}

uint32_t generate_label(struct compiler *compiler)
{
    compiler->is_dead_end = false;
    compiler->label = compiler->here;
    return compiler->here;
}
