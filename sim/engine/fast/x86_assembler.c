#include "engine/fast/x86_assembler.h"

#include <stddef.h>

enum {
    PREFIX_16_BITS = 0x66,
    PREFIX_REX = 0x40,
    REX_W = 8,
    ESCAPE = 0x0f,
    WIDTHS = X86_BITS_8 | X86_BITS_16 | X86_BITS_64,

    MODE_NO_DISPLACEMENT = 0,
    MODE_DISPLACEMENT_8 = 1,
    MODE_DISPLACEMENT_32 = 2,
    MODE_REGISTER = 3,
    HAS_SIB = RSP, /* in the field for the base; in that for the index, it means none */
};

static void store_bytes(uint8_t *bytes, uint64_t number, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(number >> 8 * i);
    }
}

static inline void put(struct x86_code *code, uint64_t number, uint32_t count)
{
    if (code->end - code->next < (ptrdiff_t)count) {
        code->failed = true;
        return;
    }
    store_bytes(code->next, number, count);
    code->next += count;
}

static bool fits_a_byte(int32_t number)
{
    return number >= INT8_MIN && number <= INT8_MAX;
}

static void put_prefixes(struct x86_code *code, uint32_t width, uint32_t reg,
                         struct x86_operand operand)
{
    const uint32_t index = operand.index != NO_REGISTER ? operand.index : 0;
    const uint32_t rex =
        (width & X86_BITS_64 ? REX_W : 0) | reg / 8 << 2 | index / 8 << 1 | operand.base / 8U;
    if (width & X86_BITS_16) {
        put(code, PREFIX_16_BITS, 1);
    }
    if (rex != 0 || (width & X86_BITS_8 && reg >= RSP)) {
        put(code, PREFIX_REX | rex, 1);
    }
}

static void put_fields(struct x86_code *code, uint32_t top, uint32_t middle, uint32_t bottom)
{
    put(code, top << 6 | middle % 8 << 3 | bottom % 8, 1);
}

/* The ModRM byte, and what follows from it. */
static void put_operand(struct x86_code *code, uint32_t reg, struct x86_operand operand)
{
    if (!operand.is_memory) {
        put_fields(code, MODE_REGISTER, reg, operand.base);
        return;
    }
    const uint32_t mode = operand.displacement == 0 && operand.base % 8 != RBP
                              ? MODE_NO_DISPLACEMENT
                          : fits_a_byte(operand.displacement) ? MODE_DISPLACEMENT_8
                                                              : MODE_DISPLACEMENT_32;
    if (operand.index != NO_REGISTER || operand.base % 8 == HAS_SIB) {
        put_fields(code, mode, reg, HAS_SIB);
        put_fields(code, operand.shift, operand.index != NO_REGISTER ? operand.index : HAS_SIB,
                   operand.base);
    } else {
        put_fields(code, mode, reg, operand.base);
    }
    put(code, (uint32_t)operand.displacement, mode == MODE_DISPLACEMENT_32 ? 4 : mode);
}

/* `field` is a register, or an operation within the opcode's group. */
static void encode(struct x86_code *code, uint32_t opcode, uint32_t field,
                   struct x86_operand operand)
{
    put_prefixes(code, opcode, field, operand);
    if ((opcode >> 8 & 0xff) == ESCAPE) {
        put(code, ESCAPE, 1);
    }
    put(code, opcode, 1);
    put_operand(code, field, operand);
}

void x86_instruction(struct x86_code *code, uint32_t opcode, enum x86_register reg,
                     struct x86_operand operand)
{
    encode(code, opcode, reg, operand);
}

void x86_with_number(struct x86_code *code, uint32_t opcode, struct x86_operand operand,
                     uint32_t number)
{
    const uint32_t width = opcode & WIDTHS;
    const bool is_short = width == X86_BITS_8 || fits_a_byte((int32_t)number);
    const uint32_t group = width == X86_BITS_8 ? 0x80 : is_short ? 0x83 | width : 0x81 | width;
    encode(code, group, (opcode & 0xff) >> 3, operand);
    put(code, number, is_short ? 1 : width == X86_BITS_16 ? 2 : 4);
}

void x86_move_number(struct x86_code *code, uint32_t width, struct x86_operand operand,
                     uint64_t number)
{
    if (operand.is_memory) {
        encode(code, width == X86_BITS_8 ? 0xc6 : 0xc7 | width, 0, operand);
        put(code, number, width == X86_BITS_8 ? 1 : width == X86_BITS_16 ? 2 : 4);
        return;
    }
    const bool is_wide = number > UINT32_MAX;
    put_prefixes(code, is_wide ? X86_BITS_64 : 0, 0, operand);
    put(code, 0xb8U + operand.base % 8U, 1);
    put(code, number, is_wide ? 8 : 4);
}

void x86_multiply_number(struct x86_code *code, enum x86_register reg, struct x86_operand operand,
                         uint32_t number)
{
    encode(code, 0x69, reg, operand);
    put(code, number, 4);
}

void x86_shift(struct x86_code *code, enum x86_shift shift, uint32_t width, enum x86_register reg,
               uint32_t bits)
{
    encode(code, 0xc1 | width, shift, x86_in(reg));
    put(code, bits, 1);
}

void x86_shift_by_cl(struct x86_code *code, enum x86_shift shift, enum x86_register reg)
{
    encode(code, 0xd3, shift, x86_in(reg));
}

void x86_byte_swap(struct x86_code *code, enum x86_register reg)
{
    put_prefixes(code, 0, 0, x86_in(reg));
    put(code, ESCAPE, 1);
    put(code, 0xc8 + reg % 8, 1);
}

void x86_unary(struct x86_code *code, enum x86_unary operation, struct x86_operand operand)
{
    encode(code, operation >> 3, operation % 8, operand);
}

void x86_plain(struct x86_code *code, enum x86_plain opcode, enum x86_register reg)
{
    put_prefixes(code, 0, 0, x86_in(reg));
    put(code, opcode + reg % 8, 1);
}

static void put_distance(struct x86_code *code, const uint8_t *target)
{
    put(code, target != NULL ? (uint64_t)(target - code->next - 4) : 0, 4);
}

uint8_t *x86_jump(struct x86_code *code, enum x86_condition condition, const uint8_t *target)
{
    if (condition == X86_ALWAYS) {
        put(code, 0xe9, 1);
    } else {
        put(code, ESCAPE, 1);
        put(code, 0x80 + condition, 1);
    }
    put_distance(code, target);
    return code->next;
}

void x86_call(struct x86_code *code, const uint8_t *target)
{
    put(code, 0xe8, 1);
    put_distance(code, target);
}

void x86_land(struct x86_code *code, uint8_t *jump_end)
{
    if (!code->failed) {
        store_bytes(jump_end - 4, (uint64_t)(code->next - jump_end), 4);
    }
}
