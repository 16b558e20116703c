/*
 * A method's code, decoded. Variants are folded, so that later parts meet fewer opcodes: every int
 * constant is a sipush, every other constant but null an ldc, iload_2 is an iload, goto_w a goto,
 * both switches are lookupswitch, and each way to make an array is anewarray or multianewarray
 * with the array's own class as its constant.
 */
#ifndef EJ32_JAVA_INPUT_BYTECODE_H
#define EJ32_JAVA_INPUT_BYTECODE_H

#include "program.h"

enum jvm_opcode {
#define BYTECODE(name, operands, inputs, outputs) JVM_##name,
#include "input/bytecodes.def"
#undef BYTECODE
    JVM_OPCODE_COUNT
};

enum operands {
    OPERANDS_NONE,
    OPERANDS_BYTE,
    OPERANDS_SHORT,
    OPERANDS_LOCAL,
    OPERANDS_LOCAL_STEP,
    OPERANDS_BRANCH,
    OPERANDS_FAR_BRANCH,
    OPERANDS_TABLE,
    OPERANDS_PAIRS,
    OPERANDS_NEAR_CONSTANT,
    OPERANDS_CONSTANT,
    OPERANDS_LONG_CONSTANT,
    OPERANDS_FIELD,
    OPERANDS_METHOD,
    OPERANDS_INTERFACE_METHOD,
    OPERANDS_CALL_SITE,
    OPERANDS_CLASS,
    OPERANDS_CLASS_COUNT,
    OPERANDS_ELEMENT_TYPE,
};

struct bytecode_info {
    const char *name;
    enum operands operands;
    const char *inputs;
    const char *outputs;
};

extern const struct bytecode_info bytecode_info[JVM_OPCODE_COUNT];

/* Fills in the method's bytecodes, handlers and variables. */
void bytecode_decode(struct linker *linker, struct method *method);

static inline struct bytecode *bytecode_at(const struct method *method, size_t index)
{
    return method->bytecodes.items[index];
}

static inline bool is_between(const struct bytecode *bytecode, int first, int last)
{
    return bytecode->opcode >= first && bytecode->opcode <= last;
}

bool has_target(const struct bytecode *bytecode);
bool falls_through(const struct bytecode *bytecode);

/* How many locals, from `operand` on, it reads or writes. */
uint32_t locals_touched(const struct bytecode *bytecode);

#endif
