#include <inttypes.h>

#include "base/array.h"
#include "base/ram_size.h"
#include "verify/diff/trace_diff.h"

/* As docs/isa.md lists them. */
static const struct erratum {
    uint8_t codes[7]; /* up to a 0 */
    const char *fault;
} errata[] = {
    {{OP_SASTORE}, "wrote the low byte first, and took the next opcode from the data address"},
    {{OP_INEG}, "lost the second stack item"},
    {{OP_ISHR, OP_IUSHR}, "had ishr and iushr exchanged"},
    {{OP_DUP_X1}, "pushed a copy of the second item"},
    {{OP_DUP_X2}, "pushed a copy of the third item, in one clock"},
    {{OP_ILOAD}, "ran its operand as an opcode"},
    {{OP_IF_ICMPLT, OP_IF_ICMPGT}, "went by the sign of s-t, which is wrong on overflow"},
    {{OP_IINC, OP_JSR}, "forgot its opcode after one clock"},
    {{OP_RET}, "did not use its operand, and then ran it as an opcode"},
    {{OP_ISTORE, OP_ISTORE_1, OP_ISTORE_2, OP_ISTORE_3, OP_IF_ICMPGE, OP_IF_ICMPLE, OP_EXT},
     "took it for a nop"},
};

static const char *erratum_of(uint8_t code)
{
    for (const struct erratum *each = errata; each < errata + ARRAY_LENGTH(errata); each++) {
        for (size_t i = 0; i < ARRAY_LENGTH(each->codes) && each->codes[i] != 0; i++) {
            if (each->codes[i] == code) {
                return each->fault;
            }
        }
    }
    return isa_info(code) == NULL ? "took unknown opcodes for a nop" : NULL;
}

static const struct trace_reading *last_shared(const struct trace_diff *diff)
{
    return &diff->shared[(diff->matched - 1) % TRACE_DIFF_KEPT];
}

/* Registers that differ are the work of the clock before; the bus, of the clock itself. */
static void print_erratum(const struct trace_diff *diff, FILE *stream)
{
    const uint32_t bus = 1U << TRACE_ADDR | 1U << TRACE_WE | 1U << TRACE_DATA;
    const uint32_t fields = trace_diff_fields(diff);
    const bool is_on_the_bus = fields != 0 && (fields & ~bus) == 0;
    if (diff->matched == 0 || (diff->options.ignored >> TRACE_CODE & 1) != 0) {
        return;
    }
    const struct trace_reading *const culprit =
        is_on_the_bus ? diff->sides[0].rows : last_shared(diff);
    const uint8_t code = (uint8_t)culprit->row.values[TRACE_CODE];
    const char *const fault = erratum_of(code);

    /* A trace may end anywhere, but only at these does a sound core stop. */
    const bool stops = code == OP_EXT || isa_info(code) == NULL;
    if (fault != NULL && (fields != 0 || stops)) {
        fprintf(stream,
                "This is at %s, one of the errata of the 2022 design: it %s.\n"
                "A core derived from that design differs from ours here; see docs/isa.md.\n",
                isa_name(code), fault);
    }
}

static void print_unknown_bits(const struct trace_diff *diff, FILE *stream)
{
    for (size_t side = 0; side < 2; side++) {
        for (uint32_t column = 0; column < TRACE_COLUMN_COUNT; column++) {
            if ((trace_diff_fields(diff) >> column & 1) != 0 &&
                diff->sides[side].rows[0].unknown[column] != 0) {
                fprintf(stream, "In %c, %s has unknown (x or z) bits, which equal nothing.\n",
                        (char)('A' + side), trace_columns[column].name);
            }
        }
    }
}

/* A trace's addresses are masked to the RAM size, and those on a core's pins are not. */
static void print_ram_size(const struct trace_diff *diff, FILE *stream)
{
    const uint64_t a = diff->sides[0].rows[0].row.values[TRACE_ADDR];
    const uint64_t b = diff->sides[1].rows[0].row.values[TRACE_ADDR];
    const uint64_t lowest_difference = (a ^ b) & -(a ^ b);
    if (trace_diff_fields(diff) == 1U << TRACE_ADDR && lowest_difference >= RAM_SIZE_MIN &&
        (a < lowest_difference || b < lowest_difference)) {
        fputs("Only the high bits of addr differ. If they lie beyond the RAM, add --ram SIZE\n",
              stream);
    }
}

void trace_diff_print_hints(const struct trace_diff *diff, FILE *stream)
{
    const int64_t offset = diff->better_offset;
    if (offset != diff->options.offset) {
        const uint64_t late = offset < 0 ? -(uint64_t)offset : (uint64_t)offset;
        if (late > 0) {
            fprintf(stream, "%c seems to start %" PRIu64 " clock%s late, as after a reset. ",
                    offset < 0 ? 'A' : 'B', late, late == 1 ? "" : "s");
        }
        fprintf(stream, "To line them up, add --offset %" PRId64 "\n", offset);
        return;
    }
    print_unknown_bits(diff, stream);
    print_ram_size(diff, stream);
    print_erratum(diff, stream);
    if (diff->matched > 0 && (diff->sides[0].row_count == 0 || diff->sides[1].row_count == 0)) {
        fprintf(stream, "To compare only the clocks that both have, add --to %" PRIu64 "\n",
                last_shared(diff)->row.values[TRACE_CYCLE]);
    }
}
