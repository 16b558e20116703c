#include "verify/shrink.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "isa/disassemble.h"
#include "verify/random_program_writer.h"

enum {
    MAX_TRIALS = 20000,
    MAX_TRIAL_CLOCKS = 100 * 1000 * 1000, /* of all trials together */
    SPARE_CLOCKS = 128,
    MAX_CLOCKS_BACK = 48,
    RESTORED_ENTRIES = 4, /* of each stack */
    MOVED_CODE_SIZE = 16,
    MAX_LISTED = 40,
};

struct shrinker {
    struct stress *stress;
    const char *differing;
    struct random_program *best; /* its `clocks` end at its difference */
    struct random_program trial;
    uint32_t trials;
    uint64_t trial_clocks;
    struct error *error;
    bool failed;
};

uint32_t program_weight(const struct random_program *program)
{
    uint32_t weight = 0;
    for (uint32_t address = 0; address < program->config.ram_size; address++) {
        weight += program->ram[address] != 0;
    }
    return weight;
}

static bool is_blank(const struct random_program *program, uint32_t start, uint32_t size)
{
    return program->ram[start] == 0 &&
           memcmp(&program->ram[start], &program->ram[start + 1], size - 1) == 0;
}

/* The first byte from `address` on that is not zero, or the RAM size. */
static uint32_t skip_nops(const struct random_program *program, uint32_t address)
{
    while (address < program->config.ram_size && program->ram[address] == OP_NOP) {
        address++;
    }
    return address;
}

static struct instruction decode(const struct random_program *program, uint32_t address)
{
    return instruction_decode(program->ram, program->config.ram_size, address);
}

static bool may_go_on(const struct shrinker *shrinker)
{
    return !shrinker->failed && shrinker->trials < MAX_TRIALS &&
           shrinker->trial_clocks < MAX_TRIAL_CLOCKS;
}

/* A copy of the best program, with time for a change to slow it down. */
static struct random_program *begin_trial(struct shrinker *shrinker)
{
    const struct random_program *const best = shrinker->best;
    memcpy(&shrinker->trial, best, offsetof(struct random_program, ram) + best->config.ram_size);
    shrinker->trial.clocks += best->clocks / 4 + SPARE_CLOCKS;
    return &shrinker->trial;
}

/* Runs the trial, and keeps it if it fails too. */
static bool try_trial(struct shrinker *shrinker)
{
    struct stress_result result;
    if (!may_go_on(shrinker)) {
        return false;
    }
    if (!stress_check(shrinker->stress, &shrinker->trial, NULL, &result, shrinker->error)) {
        shrinker->failed = true;
        return false;
    }
    shrinker->trials++;
    shrinker->trial_clocks += result.clocks;
    if (result.differing == NULL || strcmp(result.differing, shrinker->differing) != 0) {
        return false;
    }
    shrinker->trial.clocks = result.clocks;
    *shrinker->best = shrinker->trial;
    return true;
}

/* A difference that was found at a stop, or at the end, began somewhere before. */
static void end_sooner(struct shrinker *shrinker)
{
    uint64_t passing = 0;
    while (passing + 1 < shrinker->best->clocks) {
        const uint64_t middle = passing + (shrinker->best->clocks - passing) / 2;
        begin_trial(shrinker)->clocks = middle;
        if (!try_trial(shrinker)) {
            passing = middle;
        }
    }
}

static bool simplify_world(struct shrinker *shrinker)
{
    bool simpler = false;
    if (!shrinker->best->calm) {
        begin_trial(shrinker)->calm = true;
        simpler = try_trial(shrinker);
    }
    while (shrinker->best->config.ram_size > RAM_SIZE_MIN) {
        begin_trial(shrinker)->config.ram_size /= 2;
        if (!try_trial(shrinker)) {
            break;
        }
        simpler = true;
    }
    return simpler;
}

/* Writes code at address 0 that puts the tops of both stacks back as they are in `machine`. */
static void write_stacks(struct program_writer *writer, const struct machine *machine)
{
    const struct registers *const registers = &machine->registers;
    for (uint32_t below = RESTORED_ENTRIES; below-- > 0;) {
        emit_literal(writer, machine->return_stack[(registers->rp - below) & STACK_MASK]);
        EMIT(writer, OP_PUSHR);
    }
    for (uint32_t below = RESTORED_ENTRIES - 1; below-- > 0;) {
        emit_literal(writer, machine->data_stack[(registers->sp - below) & STACK_MASK]);
    }
    emit_literal(writer, registers->t);
}

/* Tries a program that starts straight at the instruction that the last check ended before. */
static bool try_start_from_here(struct shrinker *shrinker)
{
    const struct machine *const machine = stress_machine(shrinker->stress);
    struct random_program *const trial = begin_trial(shrinker);
    const uint32_t ram_size = machine->config.ram_size;
    struct program_writer writer = {.ram = trial->ram, .ram_size = ram_size};

    memcpy(trial->ram, machine->ram, ram_size);
    write_stacks(&writer, machine);
    for (uint32_t i = 0; i < MOVED_CODE_SIZE; i++) {
        emit_bytes(&writer, machine->ram[(machine->meters.instruction_address + i) % ram_size], 1);
    }
    trial->calm = true;
    trial->clocks = SPARE_CLOCKS;
    return try_trial(shrinker);
}

/* Most faults need only one instruction and its operands, however long it took to meet them. */
static void skip_the_history(struct shrinker *shrinker)
{
    const uint64_t clocks = shrinker->best->clocks;
    for (uint64_t back = 1; back <= MAX_CLOCKS_BACK && back < clocks; back++) {
        begin_trial(shrinker)->clocks = clocks - back;
        if (try_trial(shrinker) || !may_go_on(shrinker)) {
            return;
        }
        if (machine_at_instruction_start(stress_machine(shrinker->stress)) &&
            try_start_from_here(shrinker)) {
            return;
        }
    }
}

static bool try_blanking(struct shrinker *shrinker, uint32_t start, uint32_t size)
{
    if (!may_go_on(shrinker) || is_blank(shrinker->best, start, size)) {
        return false;
    }
    memset(&begin_trial(shrinker)->ram[start], 0, size);
    return try_trial(shrinker);
}

static bool blank_blocks(struct shrinker *shrinker, uint32_t largest, uint32_t smallest)
{
    bool smaller = false;
    for (uint32_t size = largest; size >= smallest; size /= 2) {
        for (uint32_t end = shrinker->best->config.ram_size; end > 0; end -= size) {
            smaller |= try_blanking(shrinker, end - size, size);
        }
    }
    return smaller;
}

/* Moves down the operands that point past a cut: jump targets, and literals too if asked. */
static void relocate(struct random_program *program, uint32_t start, uint32_t size,
                     bool literals_too)
{
    const uint32_t ram_size = program->config.ram_size;
    struct program_writer writer = {.ram = program->ram, .ram_size = ram_size};
    for (uint32_t address = skip_nops(program, 0); address < ram_size;) {
        const struct instruction instruction = decode(program, address);
        const enum operand kind =
            instruction.info != NULL ? instruction.info->operand : OPERAND_NONE;
        const bool is_literal =
            kind == OPERAND_BYTE || kind == OPERAND_WORD || kind == OPERAND_CELL;
        const uint32_t target = instruction.operand & (ram_size - 1);
        if ((kind == OPERAND_TARGET || (literals_too && is_literal)) && target > start) {
            const uint32_t moved = target > start + size ? target - size : start;
            put_bytes(&writer, address + 1, moved, instruction.size - 1);
        }
        address = skip_nops(program, address + instruction.size);
    }
}

static bool try_cutting(struct shrinker *shrinker, uint32_t start, uint32_t size)
{
    const uint32_t ram_size = shrinker->best->config.ram_size;
    for (int literals_too = 0; literals_too < 2 && start + size <= ram_size; literals_too++) {
        struct random_program *const trial = begin_trial(shrinker);
        memmove(&trial->ram[start], &trial->ram[start + size], ram_size - start - size);
        memset(&trial->ram[ram_size - size], 0, size);
        relocate(trial, start, size, literals_too != 0);
        if (try_trial(shrinker)) {
            return true;
        }
    }
    return false;
}

/* The size of `count` instructions in a row. */
static uint32_t run_size(const struct random_program *program, uint32_t start, uint32_t count)
{
    uint32_t size = 0;
    for (; count > 0; count--) {
        size += decode(program, start + size).size;
    }
    return size;
}

/* Takes out runs of nops and of up to three instructions, and closes the gaps. */
static bool cut_instructions(struct shrinker *shrinker)
{
    const struct random_program *const best = shrinker->best;
    bool smaller = false;
    uint32_t address = 0;
    while (may_go_on(shrinker) && skip_nops(best, address) < best->config.ram_size) {
        const uint32_t nops = skip_nops(best, address) - address;
        bool cut = nops > 0 && try_cutting(shrinker, address, nops);
        for (uint32_t count = 1; count <= 3 && nops == 0 && !cut; count++) {
            cut = try_cutting(shrinker, address, run_size(best, address, count));
        }
        smaller |= cut;
        if (!cut) {
            address += nops > 0 ? nops : decode(best, address).size;
        }
    }
    return smaller;
}

bool shrink_program(struct stress *stress, struct random_program *program, const char *differing,
                    struct error *error)
{
    struct shrinker *const shrinker = calloc(1, sizeof *shrinker);
    if (shrinker == NULL) {
        return error_set(error, "out of memory");
    }
    shrinker->stress = stress;
    shrinker->differing = differing;
    shrinker->best = program;
    shrinker->error = error;

    end_sooner(shrinker);
    skip_the_history(shrinker);
    for (bool smaller = true; smaller && may_go_on(shrinker);) {
        smaller = simplify_world(shrinker);
        smaller |= blank_blocks(shrinker, program->config.ram_size / 2, 8);
        smaller |= cut_instructions(shrinker);
        /* Single bytes come last, since they break up the instructions. */
        smaller = smaller || blank_blocks(shrinker, 4, 1);
        end_sooner(shrinker);
    }
    const bool succeeded = !shrinker->failed;
    free(shrinker);
    return succeeded;
}

void program_print_listing(const struct random_program *program, FILE *stream)
{
    uint32_t listed = 0;
    for (uint32_t address = skip_nops(program, 0); address < program->config.ram_size; listed++) {
        if (listed == MAX_LISTED) {
            fputs("  ...\n", stream);
            return;
        }
        const struct instruction instruction = decode(program, address);
        char text[INSTRUCTION_TEXT_SIZE];
        instruction_format(&instruction, text);
        fprintf(stream, "  %04" PRIx32 "  %s\n", address, text);
        address = skip_nops(program, address + instruction.size);
    }
}
