#include <inttypes.h>

#include "verify/mismatch.h"

enum {
    CELLS_IN_A_ROW = 8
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
        [MISMATCH_STORAGE] = "Every clock matched, but what they hold at the end differs. The run "
                             "ended in:",
    };
    const struct instruction *const instruction =
        &mismatch->history[mismatch->history_count - 1].instruction;
    char text[NAMES_TEXT_SIZE];

    fprintf(stream, "%s and %s differ at cycle %" PRIu64 "\n%s\n",
            mismatch->side_names[SIDE_REFERENCE], mismatch->side_names[SIDE_SUBJECT],
            mismatch->cycle, introductions[mismatch->kind]);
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
    if (info != NULL && mismatch->phase < MAX_PHASES && info->steps[mismatch->phase] != NULL) {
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

/* The live cells, oldest first. A pointer that has wrapped or gone below zero leaves all 32. */
static size_t list_cells(const uint32_t *stack, uint8_t pointer, int64_t depth, uint32_t *cells)
{
    const size_t live = depth < 0 || depth > STACK_DEPTH ? STACK_DEPTH : (size_t)depth;
    for (size_t i = 0; i < live; i++) {
        cells[i] = stack[(pointer + 1 + i - live) & STACK_MASK];
    }
    return live;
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
        size_t count = list_cells(machine->data_stack, sp, machine->meters.data.depth, cells);
        cells[count++] = machine->registers.t;
        const int indent = fprintf(stream, "  %-6s sp=%-2u", mismatch->side_names[side], sp);
        print_cells(cells, count, indent, stream);
    }
    fputs("Return stack, r last:\n", stream);
    for (size_t side = 0; side < SIDE_COUNT; side++) {
        const struct machine *const machine = mismatch->machines[side];
        const uint8_t rp = machine->registers.rp;
        const size_t count =
            list_cells(machine->return_stack, rp, machine->meters.returns.depth, cells);
        const int indent = fprintf(stream, "  %-6s rp=%-2u", mismatch->side_names[side], rp);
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
    print_fields(mismatch, stream);
    print_stacks(mismatch, stream);
    print_history(mismatch, names, stream);
}
