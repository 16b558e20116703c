#include "isa/disassemble.h"

#include <inttypes.h>
#include <stdio.h>

struct instruction instruction_decode(const uint8_t *ram, uint32_t ram_size, uint32_t address)
{
    const uint32_t mask = ram_size - 1;
    struct instruction instruction = {.address = address & mask, .size = 1};
    instruction.code = ram[instruction.address];
    instruction.info = isa_info(instruction.code);
    if (instruction.info != NULL) {
        instruction.size += isa_operand_size(instruction.info->operand);
    }
    for (uint32_t offset = 1; offset < instruction.size; offset++) {
        instruction.operand = instruction.operand << 8 | ram[(address + offset) & mask];
    }
    return instruction;
}

void instruction_format(const struct instruction *instruction, char text[INSTRUCTION_TEXT_SIZE])
{
    const size_t size = INSTRUCTION_TEXT_SIZE;
    const char *const name = isa_name(instruction->code);
    const uint32_t operand = instruction->operand;
    if (instruction->info == NULL) {
        snprintf(text, size, "%s $%02x", name, instruction->code);
        return;
    }
    switch (instruction->info->operand) {
    case OPERAND_NONE:
        snprintf(text, size, "%s", name);
        break;
    case OPERAND_BYTE:
    case OPERAND_WORD:
    case OPERAND_CELL:
        snprintf(text, size, "%s %" PRId32, name, (int32_t)operand);
        break;
    case OPERAND_TARGET:
        snprintf(text, size, "%s $%04" PRIx32, name, operand);
        break;
    case OPERAND_LOCAL_STEP:
        snprintf(text, size, "%s %" PRIu32 " %d", name, operand >> 8, (int8_t)operand);
        break;
    }
}
