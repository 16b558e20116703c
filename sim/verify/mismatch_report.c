#include <inttypes.h>

#include "verify/mismatch.h"

enum {
    CELLS_IN_A_ROW = 8,
    MAX_BAD_CELLS = 4 /* of each stack */
};

static void format_instruction(const struct names *names, const struct instruction *instruction,
                               char text[NAMES_TEXT_SIZE])
{
    if (names != NULL) {
        names_format_instruction(names, instruction, text);
    } else {
        instruction_format(instruction, text);
    }
}

static void format_word(const struct names *names, uint32_t address, const char *otherwise,
                        char text[NAMES_TEXT_SIZE])
{
    if (names != NULL && names_at(names, address) != NULL) {
        names_format_address(names, address, text);
    } else {
        snprintf(text, NAMES_TEXT_SIZE, "%s", otherwise);
    }
}

static void print_place(const struct mismatch *mismatch, const struct names *names, FILE *stream)
{
    static const char *const introductions[] = {
        [MISMATCH_ACTIVITY] = "They act differently in this clock:",
        [MISMATCH_REGISTERS] =
            "Their registers differ at its start, as the clock before left them:",
        [MISMATCH_STORAGE] =
            "Every clock matched, but what they hold at the end differs. The run ended in:",
    };
    const struct instruction *const instruction =
        &mismatch->history[mismatch->history_count - 1].instruction;
    char text[NAMES_TEXT_SIZE];

    if (mismatch->kind == MISMATCH_CHECK) {
        fprintf(stream, "a check in the RTL fails at cycle %" PRIu64 "\n  %s\n", mismatch->cycle,
                mismatch->check);
    } else {
        fprintf(stream, "%s and %s differ at cycle %" PRIu64 "\n%s\n",
                mismatch->side_names[SIDE_REFERENCE], mismatch->side_names[SIDE_SUBJECT],
                mismatch->cycle, introductions[mismatch->kind]);
    }
    format_word(names, instruction->address, "(no name)", text);
    fprintf(stream, "  word         %s", text);
    struct source_line line;
    if (names != NULL && names_source_line(names, instruction->address, &line)) {
        fprintf(stream, " (%s:%" PRIu32 ")", line.file, line.number);
    }
    format_instruction(names, instruction, text);
    fprintf(stream, "\n  instruction  %s at $%04" PRIx32 "\n", text, instruction->address);

    const struct opcode_info *const info = instruction->info;
    fprintf(stream, "  phase        %u", mismatch->phase);
    if (mismatch->service != NULL) {
        fprintf(stream, ": %s", mismatch->service);
    } else if (info != NULL && mismatch->phase < MAX_PHASES &&
               info->steps[mismatch->phase] != NULL) {
        fprintf(stream, ": %s", info->steps[mismatch->phase]);
    }
    fputc('\n', stream);
}

static void print_fields(const struct mismatch *mismatch, FILE *stream)
{
    static const char row[] = "  %-20s %-16s %s\n";
    fputc('\n', stream);
    fprintf(stream, row, "field", mismatch->side_names[SIDE_REFERENCE],
            mismatch->side_names[SIDE_SUBJECT]);
    for (size_t i = 0; i < mismatch->field_count; i++) {
        const struct mismatch_field *const field = &mismatch->fields[i];
        fprintf(stream, row, field->name, field->values[SIDE_REFERENCE],
                field->values[SIDE_SUBJECT]);
    }
    if (mismatch->fields_left_out > 0) {
        fprintf(stream, "  and %zu more\n", mismatch->fields_left_out);
    }
}

/* Most likely someone has added an instruction to one side only. */
static void print_unknown_opcode(const struct mismatch *mismatch, FILE *stream)
{
    const struct registers *const reference = &mismatch->machines[SIDE_REFERENCE]->registers;
    const struct registers *const subject = &mismatch->machines[SIDE_SUBJECT]->registers;
    if (subject->state == STATE_ILLEGAL && isa_info(subject->code) != NULL) {
        fprintf(stream,
                "\n%s takes %s ($%02x) for an illegal opcode: is it in rtl/ej32_decoder.sv?\n",
                mismatch->side_names[SIDE_SUBJECT], isa_name(subject->code), subject->code);
    } else if (reference->state == STATE_ILLEGAL && subject->state != STATE_ILLEGAL) {
        fprintf(stream, "\n%s runs opcode $%02x, which is not in sim/isa/opcodes.def.\n",
                mismatch->side_names[SIDE_SUBJECT], reference->code);
    } else {
        return;
    }
    fputs("See " ISA_RECIPE ".\n", stream);
}

static void print_origin(const struct cell_origin *origin, const struct names *names, FILE *stream)
{
    if (!origin->is_known) {
        fputs("  No clock of this run has written it.\n", stream);
        return;
    }
    char word[NAMES_TEXT_SIZE];
    format_word(names, origin->address, "", word);
    fprintf(stream,
            "  Cycle %" PRIu64 " wrote it, alike on both sides: %s at $%04" PRIx32 "%s%s.\n",
            origin->cycle, isa_name(origin->code), origin->address, word[0] != '\0' ? " in " : "",
            word);
}

/* A cell that does not keep what was written shows only when it is read, perhaps much later. */
static void print_bad_cells(const struct mismatch *mismatch, const struct names *names,
                            FILE *stream)
{
    for (size_t stack = 0; stack < 2; stack++) {
        const uint32_t *cells[SIDE_COUNT];
        for (size_t side = 0; side < SIDE_COUNT; side++) {
            const struct machine *const machine = mismatch->machines[side];
            cells[side] = stack == 0 ? machine->data_stack : machine->return_stack;
        }
        for (unsigned cell = 0, shown = 0; cell < STACK_DEPTH && shown < MAX_BAD_CELLS; cell++) {
            if (cells[SIDE_REFERENCE][cell] == cells[SIDE_SUBJECT][cell] ||
                mismatch->written_differently[stack][cell]) {
                continue;
            }
            fprintf(stream,
                    "\nStack cell %c[%u] differs: it holds %08" PRIx32 " in %s and %08" PRIx32
                    " in %s.\n",
                    stack == 0 ? 'S' : 'R', cell, cells[SIDE_REFERENCE][cell],
                    mismatch->side_names[SIDE_REFERENCE], cells[SIDE_SUBJECT][cell],
                    mismatch->side_names[SIDE_SUBJECT]);
            print_origin(&mismatch->origins[stack][cell], names, stream);
            shown++;
        }
    }
}

/* The live cells, oldest first. A pointer that has wrapped or gone below zero leaves all 32. */
static size_t list_cells(const uint32_t *stack, uint8_t pointer, int64_t depth, uint32_t *cells)
{
    const size_t live = depth < 0 || depth > STACK_DEPTH ? STACK_DEPTH : (size_t)depth;
    for (size_t i = 0; i < live; i++) {
        cells[i] = stack[(pointer + 1 + i - live) & STACK_MASK];
    }
    return live;
}

/* With spilling on, only the resident cells are in the ring. */
static int64_t cells_in_ring(const struct machine *machine, const struct stack_area *area,
                             uint8_t pointer, const struct stack_meter *meter)
{
    return machine->control.spilling ? cells_resident(area, pointer) : meter->depth;
}

static void print_spilled(const struct machine *machine, const struct stack_area *area, int indent,
                          FILE *stream)
{
    if (machine->control.spilling && cells_spilled(area) != 0) {
        fprintf(stream, " (%" PRId32 " in RAM below these)\n%*s", cells_spilled(area), indent, "");
    }
}

static void print_cells(const uint32_t *cells, size_t count, int indent, FILE *stream)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && i % CELLS_IN_A_ROW == 0) {
            fprintf(stream, "\n%*s", indent, "");
        }
        fprintf(stream, " %08" PRIx32, cells[i]);
    }
    fputs(count == 0 ? " empty\n" : "\n", stream);
}

static void print_stacks(const struct mismatch *mismatch, FILE *stream)
{
    uint32_t cells[STACK_DEPTH + 1];
    fputs("\nData stack after that phase, t last:\n", stream);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        const struct machine *const machine = mismatch->machines[side];
        const uint8_t sp = machine->registers.sp;
        const struct stack_area *const area = &machine->control.data;
        const int64_t depth = cells_in_ring(machine, area, sp, &machine->meters.data);
        size_t count = list_cells(machine->data_stack, sp, depth, cells);
        cells[count++] = machine->registers.t;
        const int indent = fprintf(stream, "  %-6s sp=%-2u", mismatch->side_names[side], sp);
        print_spilled(machine, area, indent, stream);
        print_cells(cells, count, indent, stream);
    }
    fputs("Return stack, r last:\n", stream);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        const struct machine *const machine = mismatch->machines[side];
        const uint8_t rp = machine->registers.rp;
        const struct stack_area *const area = &machine->control.returns;
        const int64_t depth = cells_in_ring(machine, area, rp, &machine->meters.returns);
        const size_t count = list_cells(machine->return_stack, rp, depth, cells);
        const int indent = fprintf(stream, "  %-6s rp=%-2u", mismatch->side_names[side], rp);
        print_spilled(machine, area, indent, stream);
        print_cells(cells, count, indent, stream);
    }
}

static void print_history(const struct mismatch *mismatch, const struct names *names, FILE *stream)
{
    fprintf(stream, "\nLast %zu instruction%s, with the registers at the start of each:\n",
            mismatch->history_count, mismatch->history_count == 1 ? "" : "s");
    fprintf(stream, "  %10s  %-8s sp rp  %-5s %-16s %s\n", "clock", "t", "addr", "word",
            "instruction");
    for (size_t i = 0; i < mismatch->history_count; i++) {
        const struct past_instruction *const past = &mismatch->history[i];
        char word[NAMES_TEXT_SIZE];
        char text[NAMES_TEXT_SIZE];
        format_word(names, past->instruction.address, "", word);
        format_instruction(names, &past->instruction, text);
        fprintf(stream, "%c %10" PRIu64 "  %08" PRIx32 " %2u %2u  %04" PRIx32 "  %-16s %s\n",
                i + 1 == mismatch->history_count ? '>' : ' ', past->cycle, past->t, past->sp,
                past->rp, past->instruction.address, word, text);
    }
}

void mismatch_print(const struct mismatch *mismatch, const struct names *names, FILE *stream)
{
    print_place(mismatch, names, stream);
    if (mismatch->kind != MISMATCH_CHECK || mismatch->field_count > 0) {
        print_fields(mismatch, stream);
    }
    print_unknown_opcode(mismatch, stream);
    print_bad_cells(mismatch, names, stream);
    print_stacks(mismatch, stream);
    print_history(mismatch, names, stream);
}
