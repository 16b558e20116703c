/* The few x86-64 instruction forms that the compiler needs. */
#ifndef EJ32_ENGINE_FAST_X86_ASSEMBLER_H
#define EJ32_ENGINE_FAST_X86_ASSEMBLER_H

#include <stdbool.h>
#include <stdint.h>

/* clang-format off */
enum x86_register {
    RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15,
    X86_REGISTER_COUNT,
    NO_REGISTER = X86_REGISTER_COUNT
};
/* clang-format on */

/* A register, or the memory at base + (index << shift) + displacement. */
struct x86_operand {
    bool is_memory;
    uint8_t base;
    uint8_t index;
    uint8_t shift;
    int32_t displacement;
};

/* Added to an opcode. Without any of them, operands have 32 bits. */
enum {
    X86_BITS_8 = 1 << 16, /* only for those named _8 below, which need it to reach sil and dil */
    X86_BITS_16 = 1 << 17,
    X86_BITS_64 = 1 << 18,
};

/* These take a register and an operand. The register is the destination, unless it says so. */
enum x86_opcode {
    X86_ADD_TO_OPERAND = 0x01,
    X86_ADD = 0x03,
    X86_OR = 0x0b,
    X86_AND = 0x23,
    X86_SUB = 0x2b,
    X86_XOR = 0x33,
    X86_CMP = 0x3b,
    X86_MOVSXD = 0x63 | X86_BITS_64,
    X86_TEST_8 = 0x84 | X86_BITS_8,
    X86_TEST = 0x85,
    X86_STORE_8 = 0x88 | X86_BITS_8,
    X86_STORE = 0x89,
    X86_MOV = 0x8b,
    X86_LEA = 0x8d,
    X86_IMUL = 0x0faf,
    X86_MOVZX_8 = 0x0fb6,
    X86_MOVZX_16 = 0x0fb7,
};

/* The operations within the groups that take one operand, and perhaps a number. */
enum x86_shift {
    X86_ROL = 0,
    X86_SHL = 4,
    X86_SHR = 5,
    X86_SAR = 7
};
enum x86_unary {
    X86_NEG = 0xf7 << 3 | 3,
    X86_IDIV = 0xf7 << 3 | 7,
    X86_CALL = 0xff << 3 | 2,
    X86_JMP = 0xff << 3 | 4,
};

/* Each differs from its opposite in the low bit. */
enum x86_condition {
    X86_IF_EQUAL = 4,
    X86_IF_UNEQUAL,
    X86_IF_NOT_ABOVE,
    X86_IF_ABOVE,
    X86_IF_LESS = 12,
    X86_IF_NOT_LESS,
    X86_IF_NOT_GREATER,
    X86_IF_GREATER,
    X86_ALWAYS,
};

/* Instructions of one byte. A register is added to the first two. */
enum x86_plain {
    X86_PUSH = 0x50,
    X86_POP = 0x58,
    X86_CDQ = 0x99,
    X86_RET = 0xc3,
    X86_INT3 = 0xcc,
};

struct x86_code {
    uint8_t *next;
    uint8_t *end;
    bool failed; /* sticky: something did not fit, so none of the code may run */
};

static inline struct x86_operand x86_in(enum x86_register reg)
{
    return (struct x86_operand){false, (uint8_t)reg, NO_REGISTER, 0, 0};
}

static inline struct x86_operand x86_indexed(enum x86_register base, enum x86_register index,
                                             uint32_t shift, int32_t displacement)
{
    return (struct x86_operand){true, (uint8_t)base, (uint8_t)index, (uint8_t)shift, displacement};
}

static inline struct x86_operand x86_at(enum x86_register base, int32_t displacement)
{
    return x86_indexed(base, NO_REGISTER, 0, displacement);
}

void x86_instruction(struct x86_code *code, uint32_t opcode, enum x86_register reg,
                     struct x86_operand operand);

/* `opcode` is one of X86_ADD to X86_CMP, with any width. The operand is the destination. */
void x86_with_number(struct x86_code *code, uint32_t opcode, struct x86_operand operand,
                     uint32_t number);

/* `width` is 0 or one of the X86_BITS. With 64 bits, the operand is a register. */
void x86_move_number(struct x86_code *code, uint32_t width, struct x86_operand operand,
                     uint64_t number);

void x86_multiply_number(struct x86_code *code, enum x86_register reg, struct x86_operand operand,
                         uint32_t number);
void x86_shift(struct x86_code *code, enum x86_shift shift, uint32_t width, enum x86_register reg,
               uint32_t bits);
void x86_shift_by_cl(struct x86_code *code, enum x86_shift shift, enum x86_register reg);
void x86_byte_swap(struct x86_code *code, enum x86_register reg);
void x86_unary(struct x86_code *code, enum x86_unary operation, struct x86_operand operand);
void x86_plain(struct x86_code *code, enum x86_plain opcode, enum x86_register reg);

/* Returns the jump's end, for x86_land. `target` may be NULL until then. */
uint8_t *x86_jump(struct x86_code *code, enum x86_condition condition, const uint8_t *target);
void x86_call(struct x86_code *code, const uint8_t *target);

/* Aims a jump at the next instruction. */
void x86_land(struct x86_code *code, uint8_t *jump_end);

#endif
