/* What the generators of the program styles share. */
#ifndef EJ32_VERIFY_RANDOM_PROGRAM_WRITER_H
#define EJ32_VERIFY_RANDOM_PROGRAM_WRITER_H

#include "verify/random_program.h"
#include "verify/random_source.h"

enum {
    PROGRAM_SPACE = 4096, /* what a generator may fill, from `here` on */
    FAR_CODE_SIZE = 8,
};

struct program_writer {
    struct random_source *random;
    uint8_t *ram;
    uint32_t ram_size;
    uint32_t here;
    bool spills; /* whether the program turns these on */
    bool has_devices;
};

/* Each writes at `here`, and returns the address to start at. */
uint32_t write_stream_program(struct program_writer *writer);
uint32_t write_forth_program(struct program_writer *writer);

/* Often a corner value. */
uint32_t random_cell(struct random_source *random);

/* Any legal opcode but ext and halt. */
uint8_t random_opcode(struct random_source *random);

/* Mostly `address` itself, and else with high bits that the RAM ignores. */
uint32_t random_alias(const struct program_writer *writer, uint32_t address);

void put_bytes(struct program_writer *writer, uint32_t address, uint32_t value, uint32_t size);
void emit_bytes(struct program_writer *writer, uint32_t value, uint32_t size);

/* The opcode, and as many low bytes of `operand` as it takes. */
void emit_with(struct program_writer *writer, uint8_t code, uint32_t operand);
void emit_literal(struct program_writer *writer, uint32_t value);

/* A jump, or an ldi of an address, whose target emit_landing fills in later. */
uint32_t emit_forward(struct program_writer *writer, uint8_t code);
void emit_landing(struct program_writer *writer, uint32_t forward);

/* Calls code that runs off the end of RAM and returns from address 0; ( x -- y ). */
void emit_far_call(struct program_writer *writer);

#define EMIT(writer, ...)                                                                          \
    emit_opcodes(writer, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
void emit_opcodes(struct program_writer *writer, const uint8_t *codes, size_t count);

#endif
