#include "verify/random_program_writer.h"

uint32_t random_cell(struct random_source *random)
{
    static const uint32_t corners[] = {
        0,          0,          1,          2,          31,         32,         33,      0x7f,
        0x80,       0xff,       0x100,      0x7fff,     0x8000,     0xffff,     0x10000, 0x7fffffff,
        0x80000000, 0x80000000, 0x80000001, 0xfffffffe, 0xffffffff, 0xffffffff,
    };
    switch (random_below(random, 6)) {
    case 0:
        return (uint32_t)random_next(random);
    case 1:
        return random_magnitude(random, 31);
    case 2:
        return ~random_magnitude(random, 31);
    default:
        return RANDOM_ELEMENT(random, corners);
    }
}

uint8_t random_opcode(struct random_source *random)
{
    for (;;) {
        const uint8_t code = (uint8_t)random_next(random);
        const struct opcode_info *const info = isa_info(code);
        if (info != NULL && info->flow != FLOW_HALT) {
            return code;
        }
    }
}

uint32_t random_alias(const struct program_writer *writer, uint32_t address)
{
    if (!random_one_in(writer->random, 8)) {
        return address;
    }
    return address | (random_cell(writer->random) & ~(writer->ram_size - 1));
}

void put_bytes(struct program_writer *writer, uint32_t address, uint32_t value, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        writer->ram[(address + i) & (writer->ram_size - 1)] =
            (uint8_t)(value >> (8 * (size - 1 - i)));
    }
}

void emit_bytes(struct program_writer *writer, uint32_t value, uint32_t size)
{
    put_bytes(writer, writer->here, value, size);
    writer->here += size;
}

void emit_opcodes(struct program_writer *writer, const uint8_t *codes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        emit_bytes(writer, codes[i], 1);
    }
}

void emit_with(struct program_writer *writer, uint8_t code, uint32_t operand)
{
    emit_bytes(writer, code, 1);
    emit_bytes(writer, operand, isa_operand_size(isa_info(code)->operand));
}

void emit_literal(struct program_writer *writer, uint32_t value)
{
    if (value + 1 <= OP_ICONST_5 - OP_ICONST_M1) {
        emit_bytes(writer, OP_ICONST_0 + value, 1);
    } else if (value <= UINT8_MAX) {
        emit_with(writer, OP_BIPUSH, value);
    } else {
        emit_with(writer, value <= UINT16_MAX ? OP_SIPUSH : OP_LDI, value);
    }
}

uint32_t emit_forward(struct program_writer *writer, uint8_t code)
{
    emit_with(writer, code, random_alias(writer, 0));
    return writer->here - 2;
}

void emit_landing(struct program_writer *writer, uint32_t forward)
{
    writer->ram[forward] |= (uint8_t)(writer->here >> 8);
    writer->ram[forward + 1] = (uint8_t)writer->here;
}

void emit_far_call(struct program_writer *writer)
{
    const uint32_t skipped = random_below(writer->random, FAR_CODE_SIZE / 2) * 2;
    const uint32_t high_bits = random_one_in(writer->random, 2) ? 0 : writer->ram_size;
    const uint32_t back = emit_forward(writer, OP_LDI);
    EMIT(writer, OP_PUSHR);
    emit_literal(writer, high_bits - FAR_CODE_SIZE + skipped);
    EMIT(writer, OP_PUSHR, OP_RETURN);
    emit_landing(writer, back);
}
