/* The simple statements of a Forth-like program. Each keeps count of the data stack's depth. */
#include "engine/arithmetic.h"
#include "isa/stack_effect.h"
#include "verify/random_program_forth.h"
#include "verify/random_program_system.h"

enum {
    COMFORTABLE_DEPTH = 5,
    MAX_CALL_COST = 400
};

/* The common ones come more than once. */
static const uint8_t primitives[] = {
    OP_NOP,     OP_DUP,     OP_DUP,    OP_DUP,    OP_POP,    OP_POP,         OP_POP2,    OP_SWAP,
    OP_SWAP,    OP_DUP_X1,  OP_DUP_X2, OP_DUP2,   OP_INEG,   OP_DUPR,        OP_ILOAD_0, OP_ILOAD_1,
    OP_ILOAD_2, OP_ILOAD_3, OP_IALOAD, OP_SALOAD, OP_BALOAD, OP_ACONST_NULL,
};
static const uint8_t rare_primitives[] = {OP_GETSP, OP_GETRP, OP_CLOCKS, OP_ILOAD};
static const uint8_t port_primitives[] = {OP_GET, OP_PUT, OP_POLL, OP_HOST};

#define ALU_OPCODE(unused, opcode, result) opcode,
static const uint8_t alu_opcodes[] = {FOR_EACH_ALU_OPCODE(ALU_OPCODE, )};

static const uint8_t operators[] = {
    OP_IADD, OP_IADD, OP_IADD, OP_ISUB, OP_ISUB, OP_IMUL, OP_IDIV,  OP_IREM,
    OP_IAND, OP_IOR,  OP_IXOR, OP_IXOR, OP_ISHL, OP_ISHR, OP_IUSHR,
};

static const uint8_t loads[] = {OP_IALOAD, OP_SALOAD, OP_BALOAD};
static const uint8_t stores[] = {OP_IASTORE, OP_SASTORE, OP_BASTORE};

static void emit_number(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    struct random_source *const random = writer->random;
    const uint32_t start = writer->here;
    emit_literal(writer, random_one_in(random, 3) ? random_cell(random) : random_below(random, 10));
    forth->depth++;

    const uint32_t size = writer->here - start;
    if (size == 1) {
        note_patch_site(&forth->patches, writer, 1,
                        (uint8_t)(OP_ICONST_0 + random_below(random, 6)));
    } else if (size == 2 && writer->ram[start + 1] <= OP_ICONST_5) {
        /* The operand becomes an instruction of its own. */
        note_patch_site(&forth->patches, writer, 2, OP_NOP);
    } else {
        const uint32_t back = 1 + random_below(random, size - 1);
        note_patch_site(&forth->patches, writer, back, (uint8_t)random_next(random));
    }
}

static void emit_operator(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    prepare_effect(forth, 2, 1);
    emit_bytes(writer, RANDOM_ELEMENT(writer->random, operators), 1);
    note_patch_site(&forth->patches, writer, 1, RANDOM_ELEMENT(writer->random, operators));
}

void prepare_effect(struct forth_writer *forth, uint32_t inputs, uint32_t outputs)
{
    while (forth->depth < inputs) {
        emit_number(forth);
    }
    forth->depth += outputs - inputs;
}

void emit_balance(struct forth_writer *forth, uint32_t depth)
{
    prepare_effect(forth, depth, depth);
    while (forth->depth > depth) {
        if (forth->depth >= 2 && !random_one_in(forth->writer->random, 4)) {
            emit_operator(forth);
        } else {
            EMIT(forth->writer, OP_POP);
            forth->depth--;
        }
    }
}

static void emit_one_of(struct forth_writer *forth, const uint8_t *choices, uint32_t count)
{
    struct random_source *const random = forth->writer->random;
    const uint8_t code = choices[random_below(random, count)];
    const struct stack_use use = isa_stack_effect(code).data;
    prepare_effect(forth, use.in, use.out);
    emit_with(forth->writer, code, random_magnitude(random, 8));
}

void emit_primitive(struct forth_writer *forth)
{
    struct random_source *const random = forth->writer->random;
    if (random_one_in(random, 3)) {
        if (random_one_in(random, 2)) {
            emit_number(forth);
        }
        emit_operator(forth);
    } else if (random_one_in(random, 16)) {
        emit_one_of(forth, alu_opcodes, ARRAY_LENGTH(alu_opcodes));
    } else if (random_one_in(random, 32)) {
        emit_one_of(forth, rare_primitives, ARRAY_LENGTH(rare_primitives));
    } else if (forth->uses_port && random_one_in(random, 8)) {
        emit_one_of(forth, port_primitives, ARRAY_LENGTH(port_primitives));
    } else {
        emit_one_of(forth, primitives, ARRAY_LENGTH(primitives));
    }
}

uint32_t emit_condition(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    struct random_source *const random = writer->random;
    const bool compares = random_one_in(random, 2);
    const uint32_t first_code = compares ? OP_IF_ICMPEQ : OP_IFEQ;

    if (random_one_in(random, 2)) {
        prepare_effect(forth, 1, 2);
        EMIT(writer, OP_DUP);
    }
    if (random_one_in(random, 2)) {
        prepare_effect(forth, 1, 1);
        emit_number(forth);
        if (!compares) {
            EMIT(writer, OP_IAND);
            forth->depth--;
        }
    }
    prepare_effect(forth, compares ? 2 : 1, 0);
    const uint32_t jump = emit_forward(writer, (uint8_t)(first_code + random_below(random, 6)));
    note_patch_site(&forth->patches, writer, 3, (uint8_t)(first_code + random_below(random, 6)));
    return jump;
}

const struct random_word *choose_word(struct forth_writer *forth)
{
    struct random_source *const random = forth->writer->random;
    uint32_t index = forth->word_count - 1 - random_magnitude(random, 7) % forth->word_count;
    while (index > 0 && forth->words[index].cost * forth->repeats > MAX_CALL_COST) {
        index = random_below(random, index);
    }
    forth->cost += forth->words[index].cost * forth->repeats;
    return &forth->words[index];
}

static void emit_call(struct forth_writer *forth)
{
    const struct random_word *const word = choose_word(forth);
    prepare_effect(forth, word->inputs, word->outputs);
    emit_with(forth->writer, OP_INVOKEVIRTUAL, word->address);

    for (const struct random_word *other = forth->words; other < word; other++) {
        if (other->inputs == word->inputs && other->outputs == word->outputs &&
            other->address >> 8 == word->address >> 8) {
            note_patch_site(&forth->patches, forth->writer, 1, (uint8_t)other->address);
            return;
        }
    }
}

static void emit_execute(struct forth_writer *forth)
{
    const struct random_word *const word = choose_word(forth);
    prepare_effect(forth, word->inputs, word->outputs);
    emit_literal(forth->writer, random_alias(forth->writer, word->address));
    emit_with(forth->writer, OP_INVOKEVIRTUAL, forth->execute);
}

/* With the address on top: a load, a store of the entry under it, or Forth's +!. */
static void emit_access(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t width = random_below(writer->random, ARRAY_LENGTH(loads));
    if (forth->depth < 2 || random_one_in(writer->random, 3)) {
        EMIT(writer, loads[width]);
        return;
    }
    if (random_one_in(writer->random, 2)) {
        EMIT(writer, OP_SWAP, stores[width]);
    } else {
        EMIT(writer, OP_DUP_X1, loads[width], OP_IADD, stores[width]);
    }
    forth->depth -= 2;
}

static void emit_variable_access(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t variable = forth->variables[random_below(writer->random, forth->variable_count)];
    emit_literal(writer, random_alias(writer, variable));
    forth->depth++;
    emit_access(forth);
}

static void emit_array_access(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    prepare_effect(forth, 1, 2);
    emit_bytes(writer, random_one_in(writer->random, 2) ? OP_DUPR : OP_DUP, 1);
    emit_literal(writer, RANDOM_ARRAY_SIZE - 4);
    EMIT(writer, OP_IAND);
    emit_literal(writer, forth->array);
    EMIT(writer, OP_IADD);
    emit_access(forth);
}

static void emit_inline_cell(struct forth_writer *forth)
{
    prepare_effect(forth, 0, 1);
    emit_with(forth->writer, OP_INVOKEVIRTUAL, forth->inline_cell);
    emit_bytes(forth->writer, random_cell(forth->writer->random), 4);
}

/* Compiles "bipush x, iadd, return" from the top entry, and calls it on the one below. */
static void emit_compile_and_call(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    prepare_effect(forth, 2, 1);
    emit_literal(writer, 0x00ff0000);
    EMIT(writer, OP_IAND);
    emit_literal(writer, (uint32_t)OP_BIPUSH << 24 | OP_IADD << 8 | OP_RETURN);
    EMIT(writer, OP_IOR);
    emit_literal(writer, forth->scratch);
    EMIT(writer, OP_SWAP, OP_IASTORE);
    emit_with(writer, OP_INVOKEVIRTUAL, forth->scratch);
}

/* Most patches wait for a counter, so that the code has grown hot by the time it changes. */
static void emit_code_change(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    if (random_one_in(writer->random, 8)) {
        emit_compile_and_call(forth);
    } else if (random_one_in(writer->random, 4)) {
        emit_patch(&forth->patches, writer);
    } else {
        emit_literal(writer, forth->counter);
        EMIT(writer, OP_DUP, OP_BALOAD, OP_ICONST_1, OP_IADD, OP_DUP_X1, OP_BASTORE);
        emit_literal(writer, 3 + 2 * random_magnitude(writer->random, 5));
        EMIT(writer, OP_IREM);
        const uint32_t skip = emit_forward(writer, OP_IFNE);
        emit_patch(&forth->patches, writer);
        emit_landing(writer, skip);
    }
}

/* Sets a stack pointer to what it is, at times after the stack has gone all the way round. */
static void emit_pointer_reset(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const bool data = random_one_in(writer->random, 2);
    const uint32_t skip = emit_condition(forth);
    for (uint32_t i = 0; i < STACK_DEPTH / 2; i++) {
        if (data) {
            EMIT(writer, OP_POP2);
        } else {
            EMIT(writer, OP_POPR, OP_POPR, OP_POP2);
        }
    }
    emit_landing(writer, skip);
    if (random_one_in(writer->random, 2)) {
        EMIT(writer, OP_CLOCKS, OP_POP2); /* a translator starts afresh here, on both paths */
    }
    if (data) {
        EMIT(writer, OP_DUP, OP_GETSP, OP_SETSP, OP_POP);
    } else {
        EMIT(writer, OP_GETRP, OP_SETRP);
    }
}

/* Piles cells up in a loop and adds them up in another, so that they go to RAM and back. */
static void emit_pile(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t count = random_below(writer->random, 2 * STACK_DEPTH);
    prepare_effect(forth, 1, 1);
    for (int falling = 0; falling < 2; falling++) {
        emit_literal(writer, count);
        EMIT(writer, OP_PUSHR);
        const uint32_t top = writer->here;
        if (falling) {
            EMIT(writer, OP_IADD);
        } else {
            EMIT(writer, OP_DUP, OP_DUPR, OP_IXOR);
        }
        emit_with(writer, OP_DONEXT, top);
    }
    forth->cost += count * forth->repeats;
}

static void emit_system_statement(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t choice = random_below(writer->random, 8);
    if (choice < 2) {
        prepare_effect(forth, 0, 1);
        emit_port_to_read(writer);
        EMIT(writer, OP_IOLOAD);
    } else if (choice == 2) {
        EMIT(writer, OP_TRAP);
    } else if (choice < 5 && writer->spills) {
        emit_pile(forth);
    } else {
        emit_port_to_write(writer, true);
        EMIT(writer, OP_IOSTORE);
    }
}

static void emit_rare_statement(struct forth_writer *forth)
{
    switch (random_below(forth->writer->random, 6)) {
    case 0:
        prepare_effect(forth, 1, 1);
        emit_far_call(forth->writer);
        break;
    case 1:
        emit_pointer_reset(forth);
        break;
    case 2:
    case 3:
        emit_inline_cell(forth);
        break;
    default:
        emit_execute(forth);
    }
}

void emit_simple_statement(struct forth_writer *forth)
{
    static void (*const statements[])(struct forth_writer *) = {
        emit_number,
        emit_primitive,
        emit_primitive,
        emit_primitive,
        emit_primitive,
        emit_call,
        emit_call,
        emit_call,
        emit_call,
        emit_variable_access,
        emit_variable_access,
        emit_array_access,
    };
    struct random_source *const random = forth->writer->random;
    if (forth->depth > COMFORTABLE_DEPTH) {
        emit_operator(forth);
    } else if (forth->patch_rarity != 0 && random_one_in(random, forth->patch_rarity)) {
        emit_code_change(forth);
    } else if ((forth->writer->spills || forth->writer->has_devices) && random_one_in(random, 12)) {
        emit_system_statement(forth);
    } else if (random_one_in(random, 24)) {
        emit_rare_statement(forth);
    } else {
        RANDOM_ELEMENT(random, statements)(forth);
    }
}
