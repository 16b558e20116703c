/* One long loop of instructions in any order. Its jumps go a short way forward. */
#include "verify/random_program_system.h"

enum {
    MAX_PENDING = 4,
    MIN_LENGTH = 256,
    DATA_SIZE = 64,
    CLOSING_SPACE = 64, /* for the last instruction with its operands, and the jump back */
};

struct stream {
    struct program_writer *writer;
    uint32_t data;
    uint32_t pending[MAX_PENDING]; /* jumps that have no target yet */
    size_t pending_count;
};

static void emit_forward_jump(struct stream *stream, uint8_t code)
{
    stream->pending[stream->pending_count++] = emit_forward(stream->writer, code);
}

static void land_one_jump(struct stream *stream)
{
    emit_landing(stream->writer, stream->pending[--stream->pending_count]);
}

static uint32_t random_data_address(const struct stream *stream)
{
    struct program_writer *const writer = stream->writer;
    if (random_one_in(writer->random, 16)) {
        return random_alias(writer, writer->ram_size - 1 - random_below(writer->random, 4));
    }
    return random_alias(writer, stream->data + random_below(writer->random, DATA_SIZE - 4));
}

/* Overwrites the store itself or what follows it, with opcodes. */
static void emit_store_into_code(struct program_writer *writer)
{
    const uint32_t store = writer->here + 3 + MAX_INSTRUCTION_SIZE;
    emit_with(writer, OP_SIPUSH, store + random_magnitude(writer->random, 4));
    EMIT(writer, OP_LDI);
    for (uint32_t i = 0; i < sizeof(uint32_t); i++) {
        uint8_t code = random_opcode(writer->random);
        while (isa_info(code)->flow != FLOW_ON) {
            code = random_opcode(writer->random);
        }
        emit_bytes(writer, code, 1);
    }
}

static void emit_store_operands(struct stream *stream)
{
    struct program_writer *const writer = stream->writer;
    if (random_one_in(writer->random, 16)) {
        emit_store_into_code(writer);
    } else if (!random_one_in(writer->random, 16)) {
        emit_literal(writer, random_data_address(stream));
        emit_bytes(writer, random_one_in(writer->random, 2) ? OP_SWAP : OP_DUPR, 1);
    }
}

static void emit_corner_operands(struct program_writer *writer)
{
    const uint32_t first = random_cell(writer->random);
    emit_literal(writer, first);
    emit_literal(writer, random_one_in(writer->random, 8) ? first : random_cell(writer->random));
}

static void emit_operands(struct stream *stream, uint8_t code)
{
    struct program_writer *const writer = stream->writer;
    const bool divides = code == OP_IDIV || code == OP_IREM;
    if (code == OP_IASTORE || code == OP_SASTORE || code == OP_BASTORE) {
        emit_store_operands(stream);
    } else if (code == OP_IOSTORE) {
        emit_port_to_write(writer, false);
    } else if (code == OP_IOLOAD && !random_one_in(writer->random, 4)) {
        emit_port_to_read(writer);
    } else if (!random_one_in(writer->random, 3)) {
        return;
    } else if (code == OP_IALOAD || code == OP_SALOAD || code == OP_BALOAD) {
        emit_literal(writer, random_data_address(stream));
    } else if (code == OP_DONEXT) {
        emit_literal(writer, random_below(writer->random, 2));
        EMIT(writer, OP_PUSHR);
    } else if (divides && random_one_in(writer->random, 16)) {
        emit_literal(writer, UINT32_C(0x80000000));
        EMIT(writer, OP_ICONST_M1);
    } else {
        emit_corner_operands(writer);
    }
}

static void emit_return(struct stream *stream, uint8_t code)
{
    struct program_writer *const writer = stream->writer;
    const uint32_t local = random_magnitude(writer->random, 8);
    emit_forward_jump(stream, OP_LDI);
    emit_with(writer, code == OP_RET ? OP_ISTORE : OP_PUSHR, local);
    emit_with(writer, code, local);
}

static void emit_instruction(struct stream *stream)
{
    struct program_writer *const writer = stream->writer;
    const uint8_t code = random_opcode(writer->random);
    const struct opcode_info *const info = isa_info(code);
    emit_operands(stream, code);
    if (info->flow == FLOW_RETURN) {
        emit_return(stream, code);
    } else if (info->operand == OPERAND_TARGET) {
        emit_forward_jump(stream, code);
    } else {
        emit_with(writer, code, random_cell(writer->random));
    }
}

uint32_t write_stream_program(struct program_writer *writer)
{
    struct stream stream = {.writer = writer, .data = writer->here};
    const uint32_t start = writer->here + DATA_SIZE;
    const uint32_t spare = PROGRAM_SPACE - DATA_SIZE - MIN_LENGTH - CLOSING_SPACE;
    const uint32_t end = start + MIN_LENGTH + random_below(writer->random, spare);

    writer->here = start;
    while (writer->here < end) {
        if (random_one_in(writer->random, 256)) {
            emit_far_call(writer);
        } else {
            emit_instruction(&stream);
        }
        while (stream.pending_count == MAX_PENDING ||
               (stream.pending_count > 0 && random_one_in(writer->random, 2))) {
            land_one_jump(&stream);
        }
    }
    while (stream.pending_count > 0) {
        land_one_jump(&stream);
    }
    emit_with(writer, OP_GOTO, start);
    return start;
}
