/* One instruction, from bytes to text. guest/names.h adds word names. */
#ifndef EJ32_ISA_DISASSEMBLE_H
#define EJ32_ISA_DISASSEMBLE_H

#include "isa/isa.h"

struct instruction {
    uint32_t address;
    uint32_t size;
    uint32_t operand; /* the bytes after the opcode, as one big-endian number */
    uint8_t code;
    const struct opcode_info *info; /* NULL for an illegal opcode */
};

enum {
    INSTRUCTION_TEXT_SIZE = 32
};

/* `ram_size` is a power of two; addresses wrap at it. */
struct instruction instruction_decode(const uint8_t *ram, uint32_t ram_size, uint32_t address);

/* For example "bipush 42", "goto $01a0" or "illegal $fe". */
void instruction_format(const struct instruction *instruction, char text[INSTRUCTION_TEXT_SIZE]);

#endif
