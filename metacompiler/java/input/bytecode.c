#include "input/bytecode.h"

#include "input/descriptor.h"
#include "input/reader.h"

const struct bytecode_info bytecode_info[JVM_OPCODE_COUNT] = {
#define BYTECODE(name, operands, inputs, outputs) {#name, OPERANDS_##operands, inputs, outputs},
#include "input/bytecodes.def"
#undef BYTECODE
};

enum {
    CODE_SIZE_LIMIT = 65535,
    FIRST_ELEMENT_TYPE = 4, /* of newarray */
    LONG_TAGS = TAG(CONSTANT_LONG) | TAG(CONSTANT_DOUBLE),
    SHORT_TAGS = TAG(CONSTANT_INTEGER) | TAG(CONSTANT_FLOAT) | TAG(CONSTANT_STRING) |
                 TAG(CONSTANT_CLASS) | TAG(CONSTANT_METHOD_HANDLE) | TAG(CONSTANT_METHOD_TYPE) |
                 TAG(CONSTANT_DYNAMIC),
    METHOD_TAGS = TAG(CONSTANT_METHOD) | TAG(CONSTANT_INTERFACE_METHOD),
};

/* Of lconst_0 and the six after it. */
static const struct constant implied_constants[] = {
    {.tag = CONSTANT_LONG, .bits = 0},
    {.tag = CONSTANT_LONG, .bits = 1},
    {.tag = CONSTANT_FLOAT, .bits = 0},
    {.tag = CONSTANT_FLOAT, .bits = 0x3f800000},
    {.tag = CONSTANT_FLOAT, .bits = 0x40000000},
    {.tag = CONSTANT_DOUBLE, .bits = 0},
    {.tag = CONSTANT_DOUBLE, .bits = 0x3ff0000000000000},
};

struct decoder {
    struct linker *linker;
    struct method *method;
    uint32_t code_size;
    uint32_t *lines;   /* by offset; 0 where no line begins */
    uint32_t *indexes; /* by offset, plus 1; 0 inside an instruction */
};

bool has_target(const struct bytecode *bytecode)
{
    return bytecode_info[bytecode->opcode].operands == OPERANDS_BRANCH ||
           bytecode->opcode == JVM_lookupswitch;
}

bool falls_through(const struct bytecode *bytecode)
{
    return bytecode->opcode != JVM_goto && bytecode->opcode != JVM_athrow &&
           !is_between(bytecode, JVM_ret, JVM_return);
}

uint32_t locals_touched(const struct bytecode *bytecode)
{
    const struct bytecode_info *const info = &bytecode_info[bytecode->opcode];
    if (info->operands != OPERANDS_LOCAL && info->operands != OPERANDS_LOCAL_STEP) {
        return 0;
    }
    return strpbrk(info->inputs, "JD") != NULL || strpbrk(info->outputs, "JD") != NULL ? 2 : 1;
}

static uint32_t read_target(struct reader *code, const struct bytecode *bytecode, size_t size)
{
    return bytecode->offset + (uint32_t)read_signed(code, size);
}

static void read_switch(struct reader *code, struct bytecode *bytecode)
{
    const bool is_table = bytecode->opcode == JVM_tableswitch;
    read_part(code, 3 - bytecode->offset % 4);
    bytecode->target = read_target(code, bytecode, 4);
    const int64_t low = is_table ? read_signed(code, 4) : 1;
    const int64_t count = read_signed(code, 4) - low + 1;
    if (count < 0 || count > CODE_SIZE_LIMIT) {
        fail_damaged(code->linker, "a switch has %lld cases", (long long)count);
    }
    bytecode->case_count = (uint32_t)count;
    bytecode->cases = allocate(code->linker, (size_t)count, sizeof *bytecode->cases);
    for (int64_t i = 0; i < count; i++) {
        struct switch_case *const next = &bytecode->cases[i];
        next->key = is_table ? (int32_t)(low + i) : read_signed(code, 4);
        next->target = read_target(code, bytecode, 4);
        if (i > 0 && next->key <= next[-1].key) {
            fail_damaged(code->linker, "the cases of a switch are out of order");
        }
    }
}

static const struct constant *array_constant(struct linker *linker, const char *element)
{
    struct constant *const constant = NEW(linker, struct constant);
    constant->tag = CONSTANT_CLASS;
    constant->text = format_text(linker, "[%s", element);
    if (!is_type(constant->text)) {
        fail_damaged(linker, "an array has elements of no known type");
    }
    return constant;
}

static const struct constant *read_element_type(struct reader *code)
{
    static const char letters[] = "ZCFDBSIJ";
    const uint32_t index = read_number(code, 1) - FIRST_ELEMENT_TYPE;
    return array_constant(
        code->linker, index < strlen(letters) ? copy_text(code->linker, &letters[index], 1) : "");
}

static void read_operands(struct reader *code, struct bytecode *bytecode)
{
    const enum operands operands = bytecode_info[bytecode->opcode].operands;
    const size_t local_size = bytecode->is_wide ? 2 : 1;
    if (bytecode->is_wide && operands != OPERANDS_LOCAL && operands != OPERANDS_LOCAL_STEP) {
        fail_damaged(code->linker, "%s cannot be wide", bytecode_info[bytecode->opcode].name);
    }
    switch (operands) {
    case OPERANDS_NONE:
        break;
    case OPERANDS_BYTE:
    case OPERANDS_SHORT:
        bytecode->operand = read_signed(code, operands == OPERANDS_BYTE ? 1 : 2);
        break;
    case OPERANDS_LOCAL:
    case OPERANDS_LOCAL_STEP:
        bytecode->operand = (int32_t)read_number(code, local_size);
        bytecode->step = operands == OPERANDS_LOCAL_STEP ? read_signed(code, local_size) : 0;
        break;
    case OPERANDS_BRANCH:
    case OPERANDS_FAR_BRANCH:
        bytecode->target = read_target(code, bytecode, operands == OPERANDS_BRANCH ? 2 : 4);
        break;
    case OPERANDS_TABLE:
    case OPERANDS_PAIRS:
        read_switch(code, bytecode);
        break;
    case OPERANDS_NEAR_CONSTANT:
        bytecode->constant = constant_at(code, read_number(code, 1), SHORT_TAGS);
        break;
    case OPERANDS_CONSTANT:
        bytecode->constant = read_constant(code, SHORT_TAGS);
        break;
    case OPERANDS_LONG_CONSTANT:
        bytecode->constant = read_constant(code, LONG_TAGS | TAG(CONSTANT_DYNAMIC));
        break;
    case OPERANDS_FIELD:
        bytecode->constant = read_constant(code, TAG(CONSTANT_FIELD));
        break;
    case OPERANDS_METHOD:
        bytecode->constant = read_constant(code, METHOD_TAGS);
        break;
    case OPERANDS_INTERFACE_METHOD:
    case OPERANDS_CALL_SITE:
        bytecode->constant = read_constant(
            code, operands == OPERANDS_CALL_SITE ? TAG(CONSTANT_INVOKE_DYNAMIC) : METHOD_TAGS);
        read_part(code, 2);
        break;
    case OPERANDS_CLASS:
        bytecode->constant = read_constant(code, TAG(CONSTANT_CLASS));
        break;
    case OPERANDS_CLASS_COUNT:
        bytecode->constant = read_constant(code, TAG(CONSTANT_CLASS));
        bytecode->operand = (int32_t)read_number(code, 1);
        if (bytecode->operand == 0 ||
            (size_t)bytecode->operand > strspn(bytecode->constant->text, "[")) {
            fail_damaged(code->linker, "multianewarray has a wrong number of dimensions");
        }
        break;
    case OPERANDS_ELEMENT_TYPE:
        bytecode->constant = read_element_type(code);
        break;
    }
}

static enum jvm_opcode fold_constant(struct bytecode *bytecode)
{
    if (is_between(bytecode, JVM_iconst_m1, JVM_iconst_5)) {
        bytecode->operand = bytecode->opcode - JVM_iconst_0;
    } else if (is_between(bytecode, JVM_lconst_0, JVM_dconst_1)) {
        bytecode->constant = &implied_constants[bytecode->opcode - JVM_lconst_0];
    } else if (bytecode->constant != NULL && bytecode->constant->tag == CONSTANT_INTEGER) {
        bytecode->operand = (int32_t)bytecode->constant->bits;
        bytecode->constant = NULL;
    }
    return bytecode->constant != NULL ? JVM_ldc : JVM_sipush;
}

static int fold(struct linker *linker, struct bytecode *bytecode)
{
    const int opcode = bytecode->opcode;
    if (is_between(bytecode, JVM_iconst_m1, JVM_ldc2_w)) {
        return (int)fold_constant(bytecode);
    }
    if (is_between(bytecode, JVM_iload_0, JVM_aload_3)) {
        bytecode->operand = (opcode - JVM_iload_0) % 4;
        return JVM_iload + (opcode - JVM_iload_0) / 4;
    }
    if (is_between(bytecode, JVM_istore_0, JVM_astore_3)) {
        bytecode->operand = (opcode - JVM_istore_0) % 4;
        return JVM_istore + (opcode - JVM_istore_0) / 4;
    }
    switch (opcode) {
    case JVM_goto_w:
        return JVM_goto;
    case JVM_jsr_w:
        return JVM_jsr;
    case JVM_tableswitch:
        return JVM_lookupswitch;
    case JVM_anewarray:
        bytecode->constant =
            array_constant(linker, type_of_class(linker, bytecode->constant->text));
        return JVM_anewarray;
    case JVM_newarray:
        return JVM_anewarray;
    default:
        return opcode;
    }
}

static void read_instructions(struct decoder *decoder, struct reader code)
{
    struct linker *const linker = decoder->linker;
    struct method *const method = decoder->method;
    while (code.left > 0) {
        struct bytecode *const bytecode = NEW(linker, struct bytecode);
        bytecode->offset = decoder->code_size - (uint32_t)code.left;
        if (decoder->lines[bytecode->offset] != 0) {
            linker->place.line = decoder->lines[bytecode->offset];
        }
        bytecode->line = linker->place.line;

        uint32_t opcode = read_number(&code, 1);
        bytecode->is_wide = opcode == JVM_wide;
        opcode = bytecode->is_wide ? read_number(&code, 1) : opcode;
        if (opcode >= JVM_OPCODE_COUNT) {
            fail_damaged(linker, "$%02x is no JVM opcode", opcode);
        }
        bytecode->opcode = bytecode->written = (uint8_t)opcode;
        read_operands(&code, bytecode);
        bytecode->opcode = (uint8_t)fold(linker, bytecode);
        if (locals_touched(bytecode) > 0 &&
            (uint32_t)bytecode->operand + locals_touched(bytecode) > method->local_count) {
            fail_damaged(linker, "there is no local %d", bytecode->operand);
        }
        list_add(linker, &method->bytecodes, bytecode);
        decoder->indexes[bytecode->offset] = (uint32_t)method->bytecodes.count;
    }
}

static uint32_t index_at(const struct decoder *decoder, uint32_t offset)
{
    if (offset >= decoder->code_size || decoder->indexes[offset] == 0) {
        fail_damaged(decoder->linker, "no instruction begins at offset %d", (int32_t)offset);
    }
    return decoder->indexes[offset] - 1;
}

static void aim_branches(const struct decoder *decoder)
{
    FOR_EACH (struct bytecode, bytecode, decoder->method->bytecodes) {
        decoder->linker->place.line = bytecode->line;
        if (has_target(bytecode)) {
            bytecode->target = index_at(decoder, bytecode->target);
        }
        for (uint32_t i = 0; i < bytecode->case_count; i++) {
            bytecode->cases[i].target = index_at(decoder, bytecode->cases[i].target);
        }
    }
}

static void read_handlers(const struct decoder *decoder, struct reader table)
{
    struct method *const method = decoder->method;
    while (table.left > 0) {
        struct handler *const handler = NEW(decoder->linker, struct handler);
        handler->start = index_at(decoder, read_number(&table, 2));
        const uint32_t end = read_number(&table, 2);
        handler->end =
            end == decoder->code_size ? (uint32_t)method->bytecodes.count : index_at(decoder, end);
        handler->target = index_at(decoder, read_number(&table, 2));
        handler->class_name = read_optional_class(&table);
        list_add(decoder->linker, &method->handlers, handler);
    }
}

static void read_lines(const struct decoder *decoder, struct reader *table)
{
    for (uint32_t count = read_number(table, 2); count > 0; count--) {
        const uint32_t offset = read_number(table, 2);
        if (offset >= decoder->code_size) {
            fail_damaged(decoder->linker, "a line begins past the end of the code");
        }
        decoder->lines[offset] = read_number(table, 2);
    }
}

static void read_variables(const struct decoder *decoder, struct reader *table)
{
    for (uint32_t count = read_number(table, 2); count > 0; count--) {
        struct variable *const variable = NEW(decoder->linker, struct variable);
        variable->start = read_number(table, 2);
        variable->end = variable->start + read_number(table, 2);
        variable->name = read_text(table);
        variable->type = read_type(table);
        variable->local = read_number(table, 2);
        if (variable->local + type_cells(variable->type) > decoder->method->local_count) {
            fail_damaged(decoder->linker, "the variable %s has no local", variable->name);
        }
        list_add(decoder->linker, &decoder->method->variables, variable);
    }
}

void bytecode_decode(struct linker *linker, struct method *method)
{
    struct reader reader = {linker, method->owner, method->code_attribute,
                            method->code_attribute_size};
    method->stack_size = read_number(&reader, 2);
    method->local_count = read_number(&reader, 2);
    struct decoder decoder = {linker, method, read_number(&reader, 4), NULL, NULL};
    if (decoder.code_size == 0 || decoder.code_size > CODE_SIZE_LIMIT) {
        fail_damaged(linker, "a method cannot have %u bytes of code", decoder.code_size);
    }
    decoder.lines = allocate(linker, decoder.code_size, sizeof *decoder.lines);
    decoder.indexes = allocate(linker, decoder.code_size, sizeof *decoder.indexes);

    const struct reader code = read_part(&reader, decoder.code_size);
    const struct reader handlers = read_part(&reader, (size_t)8 * read_number(&reader, 2));
    for (uint32_t count = read_number(&reader, 2); count > 0; count--) {
        struct attribute attribute = read_attribute(&reader);
        if (same(attribute.name, "LineNumberTable")) {
            read_lines(&decoder, &attribute.contents);
        } else if (same(attribute.name, "LocalVariableTable")) {
            read_variables(&decoder, &attribute.contents);
        }
    }
    read_instructions(&decoder, code);
    aim_branches(&decoder);
    read_handlers(&decoder, handlers);
}
