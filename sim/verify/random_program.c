#include "verify/random_program_system.h"

enum {
    RAM_SIZE_COUNT = 5,
    MARGIN = 32, /* at both ends of RAM, for the entry code and the far code */
    NOISE_DISTURBANCE_GAP = 400,
};

const char *program_style_name(enum program_style style)
{
    static const char *const names[] = {"stream", "forth", "noise"};
    return names[style];
}

static void fill_with_random_bytes(struct program_writer *writer)
{
    for (uint32_t address = 0; address < writer->ram_size; address += sizeof(uint64_t)) {
        const uint64_t bits = random_next(writer->random);
        for (uint32_t i = 0; i < sizeof bits; i++) {
            writer->ram[address + i] = (uint8_t)(bits >> (8 * i));
        }
    }
}

/* Two bytes in three are illegal, so most programs have all or nearly all of those replaced. */
static void write_noise_program(struct program_writer *writer)
{
    static const uint32_t one_kept_in[] = {1, 16, 128, 128};
    const uint32_t rarity = RANDOM_ELEMENT(writer->random, one_kept_in);
    uint8_t replacement[OPCODE_COUNT];
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        const bool kept = isa_info((uint8_t)code) != NULL || random_one_in(writer->random, rarity);
        replacement[code] = kept ? (uint8_t)code : random_opcode(writer->random);
    }
    for (uint32_t address = 0; address < writer->ram_size; address++) {
        writer->ram[address] = replacement[writer->ram[address]];
    }
}

/* After each reset it turns spilling on, and goes to a place in the noise that the clock picks. */
static void write_noise_start_up(struct program_writer *writer)
{
    const uint32_t scatter = MARGIN;
    writer->here = scatter;
    EMIT(writer, OP_CLOCKS, OP_POP);
    emit_literal(writer, (uint32_t)random_next(writer->random));
    EMIT(writer, OP_IMUL, OP_PUSHR, OP_RETURN);
    const uint32_t start_up = write_system(writer, writer->ram_size - STACK_SPACE, scatter);
    writer->here = 0;
    emit_with(writer, OP_GOTO, start_up);
}

/*
 * The last bytes of RAM run on into address 0, where rp tells such a far call from a reset. Half
 * the time the operand of their last instruction lies past the end, in place of the getrp.
 */
static void write_entry(struct program_writer *writer, uint32_t start)
{
    writer->here = writer->ram_size - FAR_CODE_SIZE;
    EMIT(writer, OP_DUP, OP_IADD, OP_ICONST_5, OP_IXOR, OP_ICONST_M1, OP_ISUB, OP_INEG);
    emit_bytes(writer, random_one_in(writer->random, 2) ? OP_BIPUSH : OP_NOP, 1);
    EMIT(writer, OP_GETRP);
    emit_with(writer, OP_IFEQ, start);
    EMIT(writer, OP_RETURN);
}

/* The code lies anywhere, and the stacks in RAM on whichever side of it has more room. */
static void write_sound_program(struct program_writer *writer, enum program_style style)
{
    const uint32_t ram_size = writer->ram_size;
    const uint32_t code_space = ram_size < CODE_SPACE_SIZE ? ram_size : CODE_SPACE_SIZE;
    const uint32_t size = SYSTEM_SPACE + PROGRAM_SPACE;
    const uint32_t first = MARGIN + random_below(writer->random, code_space - size - 2 * MARGIN);
    const uint32_t stack_space = first > ram_size - (first + size) ? MARGIN : first + size;

    writer->here = first + SYSTEM_SPACE;
    uint32_t start =
        style == STYLE_FORTH ? write_forth_program(writer) : write_stream_program(writer);
    if (writer->spills || writer->has_devices) {
        writer->here = first;
        start = write_system(writer, stack_space, start);
    }
    write_entry(writer, start);
}

static void write_program(struct random_program *program, struct random_source *random)
{
    const uint32_t ram_size = program->config.ram_size;
    struct program_writer writer = {.random = random, .ram = program->ram, .ram_size = ram_size};
    writer.spills = random_one_in(random, 2);
    writer.has_devices = random_one_in(random, writer.spills ? 2 : 4);
    fill_with_random_bytes(&writer);
    if (program->style != STYLE_NOISE) {
        write_sound_program(&writer, program->style);
        return;
    }
    write_noise_program(&writer);
    if (writer.spills) {
        write_noise_start_up(&writer);
    }
}

static void choose_world(struct random_program *program, struct random_source *random)
{
    program->calm = false;
    program->world_seed = random_next(random);

    program->first_cycle = 0;
    if (random_one_in(random, 4)) {
        program->first_cycle = (uint64_t)(1 + random_magnitude(random, 30)) << 32;
        program->first_cycle -= random_below(random, 4096);
    }

    program->disturbance_gap = 0;
    if (program->style == STYLE_NOISE) {
        program->disturbance_gap = NOISE_DISTURBANCE_GAP;
    } else if (random_one_in(random, 3)) {
        program->disturbance_gap = UINT32_C(1024) << random_below(random, 5);
    }
}

void random_program_generate(struct random_program *program, uint64_t seed, uint64_t index,
                             uint64_t clocks)
{
    static const enum program_style styles[] = {STYLE_STREAM, STYLE_FORTH, STYLE_NOISE, STYLE_FORTH,
                                                STYLE_STREAM, STYLE_FORTH, STYLE_NOISE};
    struct random_source random = {random_at(random_at(seed, 0), index)};

    /* These go round in turn, so that 20 programs meet every config and 140 every mixture. */
    program->style = styles[index % ARRAY_LENGTH(styles)];
    program->config = (struct machine_config){
        .ram_size = (uint32_t)RAM_SIZE_MIN << (index % RAM_SIZE_COUNT),
        .io = index % 2 == 0 ? IO_UART : IO_BUFFER,
        .divider = index / 2 % 2 == 0 ? DIVIDER_PARALLEL : DIVIDER_SERIAL,
    };
    program->clocks = clocks;
    choose_world(program, &random);
    write_program(program, &random);
}
