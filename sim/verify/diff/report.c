/* A trace holds no image, but each instruction's bytes cross the bus, so they can be read off it.
 */
#include <inttypes.h>
#include <string.h>

#include "verify/diff/trace_diff.h"

/* The rows that the traces share, then those of one of them. */
struct stretch {
    const struct trace_reading *rows[TRACE_DIFF_KEPT + TRACE_DIFF_READ_ON];
    size_t shared;
    size_t count;
};

struct report {
    const struct trace_diff *diff;
    const struct names *names;
    FILE *stream;
    struct stretch stretches[2];
    int widths[TRACE_COLUMN_COUNT];
};

static void join_rows(const struct trace_diff *diff, const struct trace_diff_side *side,
                      struct stretch *stretch)
{
    stretch->shared = diff->matched < TRACE_DIFF_KEPT ? diff->matched : TRACE_DIFF_KEPT;
    stretch->count = 0;
    for (uint64_t n = diff->matched - stretch->shared; n < diff->matched; n++) {
        stretch->rows[stretch->count++] = &diff->shared[n % TRACE_DIFF_KEPT];
    }
    for (size_t i = 0; i < side->row_count; i++) {
        stretch->rows[stretch->count++] = &side->rows[i];
    }
}

static uint64_t value_at(const struct stretch *stretch, size_t index, enum trace_column column)
{
    return stretch->rows[index]->row.values[column];
}

/* An opcode is the byte that the clock before read at p, which a stall or a closing nop is not. */
static bool starts_instruction(const struct stretch *stretch, size_t index)
{
    if (value_at(stretch, index, TRACE_PHASE) != 0) {
        return false;
    }
    if (index == 0) {
        return true;
    }
    const uint64_t earlier_code = value_at(stretch, index - 1, TRACE_CODE);
    const bool closes_earlier = value_at(stretch, index, TRACE_CODE) == OP_NOP &&
                                (earlier_code == OP_BASTORE || earlier_code == OP_SASTORE ||
                                 earlier_code == OP_GET || earlier_code == OP_PUT);
    const bool stalled =
        earlier_code == value_at(stretch, index, TRACE_CODE) &&
        value_at(stretch, index - 1, TRACE_P) == value_at(stretch, index, TRACE_P) &&
        value_at(stretch, index - 1, TRACE_PHASE) == 0;
    return !closes_earlier && !stalled;
}

static void print_instruction(const struct report *report, const struct stretch *stretch,
                              size_t index)
{
    uint8_t bytes[8] = {(uint8_t)value_at(stretch, index, TRACE_CODE)};
    const size_t rows_left = stretch->count - index;
    for (size_t i = 1; i < MAX_INSTRUCTION_SIZE && i <= rows_left; i++) {
        bytes[i] = (uint8_t)value_at(stretch, index + i - 1, TRACE_DATA);
    }
    const struct instruction instruction = instruction_decode(bytes, sizeof bytes, 0);
    const uint32_t address = (uint32_t)value_at(stretch, index, TRACE_P) - 1;

    const struct names *const names = report->names;
    char place[NAMES_TEXT_SIZE] = "";
    char text[NAMES_TEXT_SIZE];
    if (names != NULL && names_at(names, address) != NULL) {
        names_format_address(names, address, place);
    }
    if (instruction.size - 1 > rows_left) {
        snprintf(text, sizeof text, "%s ...", isa_name(instruction.code));
    } else if (names != NULL) {
        names_format_instruction(names, &instruction, text);
    } else {
        instruction_format(&instruction, text);
    }

    /* An annotated trace says the same, and names the word. */
    const char *const comment = stretch->rows[index]->comment;
    if (place[0] == '\0' && strstr(comment, text) != NULL) {
        fprintf(report->stream, "  %s", comment);
    } else {
        fprintf(report->stream, "  # %s%s%s", place, place[0] != '\0' ? ": " : "", text);
    }
}

static void print_row(const struct report *report, char tag, const struct stretch *stretch,
                      size_t index)
{
    fputc(tag, report->stream);
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        char text[TRACE_VALUE_SIZE];
        trace_format_reading(stretch->rows[index], column, text);
        fprintf(report->stream, " %*s", report->widths[column], text);
    }
    if (starts_instruction(stretch, index)) {
        print_instruction(report, stretch, index);
    }
    fputc('\n', report->stream);
}

static void measure_columns(struct report *report)
{
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        size_t width = strlen(trace_columns[column].name);
        for (const struct stretch *each = report->stretches; each < report->stretches + 2; each++) {
            for (size_t i = 0; i < each->count; i++) {
                char text[TRACE_VALUE_SIZE];
                trace_format_reading(each->rows[i], column, text);
                width = strlen(text) > width ? strlen(text) : width;
            }
        }
        report->widths[column] = (int)width;
    }
}

static bool column_differs(const struct trace_diff *diff, enum trace_column column)
{
    return (trace_diff_fields(diff) >> column & 1) != 0;
}

static void print_carets(const struct report *report)
{
    int blanks = 1;
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        blanks++;
        for (int i = 0; i < report->widths[column]; i++) {
            if (column_differs(report->diff, column)) {
                fprintf(report->stream, "%*s^", blanks, "");
                blanks = 0;
            } else {
                blanks++;
            }
        }
    }
    fputc('\n', report->stream);
}

static void print_context(struct report *report)
{
    measure_columns(report);
    fputs("\n ", report->stream);
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        fprintf(report->stream, " %*s", report->widths[column], trace_columns[column].name);
    }
    fputc('\n', report->stream);

    /* The longer trace has more of the last shared instruction's operand. */
    const struct stretch *const longer =
        &report->stretches[report->stretches[1].count > report->stretches[0].count];
    const size_t shared = longer->shared;
    for (size_t i = shared > TRACE_DIFF_BEFORE ? shared - TRACE_DIFF_BEFORE : 0; i < shared; i++) {
        print_row(report, ' ', longer, i);
    }
    for (size_t i = shared; i <= shared + TRACE_DIFF_AFTER; i++) {
        for (size_t side = 0; side < 2; side++) {
            if (i < report->stretches[side].count) {
                print_row(report, (char)('A' + side), &report->stretches[side], i);
            }
        }
        if (i == shared && trace_diff_fields(report->diff) != 0) {
            print_carets(report);
        }
    }
}

static void print_fields(const struct trace_diff *diff, FILE *stream)
{
    static const char row[] = "  %-6s %-9s %s\n";
    fputc('\n', stream);
    fprintf(stream, row, "field", "A", "B");
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        if (column_differs(diff, column)) {
            char values[2][TRACE_VALUE_SIZE];
            trace_format_reading(diff->sides[0].rows, column, values[0]);
            trace_format_reading(diff->sides[1].rows, column, values[1]);
            fprintf(stream, row, trace_columns[column].name, values[0], values[1]);
        }
    }
}

static void print_side(const struct trace_diff *diff, size_t index, FILE *stream)
{
    const struct trace_diff_side *const side = &diff->sides[index];
    const uint64_t cycle = side->rows[0].row.values[TRACE_CYCLE];
    fprintf(stream, "  %c  %s", (char)('A' + index), clock_source_name(side->source));
    if (side->row_count == 0) {
        fputs(diff->matched > 0 ? " ends before it\n" : " holds no clocks\n", stream);
        return;
    }
    const bool is_waveform = clock_source_signals(side->source) != NULL;
    fprintf(stream, "%s%" PRIu64, is_waveform ? ", before the edge at time " : ":",
            side->rows[0].place);
    if (cycle == diff->cycle || trace_diff_fields(diff) != 0) {
        fputc('\n', stream);
    } else if (diff->matched > 0) {
        fprintf(stream, " has clock %" PRIu64 " in its place\n", cycle);
    } else {
        fprintf(stream, " starts later; to compare from there, add --from %" PRIu64 "\n", cycle);
    }
}

void trace_diff_print(const struct trace_diff *diff, const struct names *names, FILE *stream)
{
    struct report report = {.diff = diff, .names = names, .stream = stream};
    fprintf(stream, "The traces differ at cycle %" PRIu64 "\n", diff->cycle);
    for (size_t side = 0; side < 2; side++) {
        join_rows(diff, &diff->sides[side], &report.stretches[side]);
        print_side(diff, side, stream);
    }
    if (trace_diff_fields(diff) != 0) {
        print_fields(diff, stream);
    }
    print_context(&report);
    fputc('\n', stream);
    trace_diff_print_hints(diff, stream);
}
