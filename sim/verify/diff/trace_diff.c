#include "verify/diff/trace_diff.h"

enum {
    /* A core that is still in reset can match for a few clocks by chance. */
    MATCHES_THAT_RULE_OUT_AN_OFFSET = 32
};

uint32_t trace_diff_columns(const struct trace_reading *a, const struct trace_reading *b,
                            const struct trace_diff_options *options)
{
    uint32_t columns = 0;
    for (uint32_t column = 0; column < TRACE_COLUMN_COUNT; column++) {
        const uint64_t bits = (a->row.values[column] ^ b->row.values[column]) | a->unknown[column] |
                              b->unknown[column];
        const uint64_t compared = column == TRACE_ADDR ? options->addr_bits : UINT64_MAX;
        columns |= (uint32_t)((bits & compared) != 0) << column;
    }
    return columns & ~options->ignored;
}

uint32_t trace_diff_fields(const struct trace_diff *diff)
{
    const struct trace_diff_side *const sides = diff->sides;
    if (sides[0].row_count == 0 || sides[1].row_count == 0) {
        return 0;
    }
    const uint32_t columns = trace_diff_columns(sides[0].rows, sides[1].rows, &diff->options);
    return (columns >> TRACE_CYCLE & 1) == 0 ? columns : 0;
}

/* The side that starts late loses its first clocks, and the rest are numbered as the other's. */
static enum trace_status next_row(struct lookahead inputs[2], size_t side,
                                  const struct trace_diff_options *options,
                                  struct trace_reading *reading, struct error *error)
{
    const int64_t offset = side == 0 ? -options->offset : options->offset;
    const uint64_t late = offset > 0 ? (uint64_t)offset : 0;
    uint64_t *const cycle = &reading->row.values[TRACE_CYCLE];
    enum trace_status status = TRACE_END;
    do {
        status = lookahead_take(&inputs[side], reading, error);
    } while (status == TRACE_ROW && (*cycle < late || *cycle - late < options->from));
    *cycle -= late;
    return status == TRACE_ROW && *cycle > options->to ? TRACE_END : status;
}

/* The verdict stands by now, so a bad line only ends the context. */
static void read_on(struct trace_diff *diff, struct lookahead inputs[2], size_t index)
{
    struct trace_diff_side *const side = &diff->sides[index];
    struct error ignored;
    while (side->row_count > 0 && side->row_count < TRACE_DIFF_READ_ON &&
           next_row(inputs, index, &diff->options, &side->rows[side->row_count], &ignored) ==
               TRACE_ROW) {
        side->row_count++;
    }
}

static uint64_t first_cycle(const struct trace_diff_side *side)
{
    return side->row_count > 0 ? side->rows[0].row.values[TRACE_CYCLE] : UINT64_MAX;
}

/* A text trace has every column, and may have comments. */
static const struct trace_reading *fuller_row(const struct trace_diff_side *a,
                                              const struct trace_diff_side *b)
{
    const bool b_is_fuller =
        a->rows[0].comment[0] == '\0' && clock_source_signals(b->source) == NULL;
    return b_is_fuller ? b->rows : a->rows;
}

bool trace_diff_find(struct trace_diff *diff, struct lookahead inputs[2],
                     const struct trace_diff_options *options, struct error *error)
{
    struct trace_diff_side *const a = &diff->sides[0];
    struct trace_diff_side *const b = &diff->sides[1];
    *diff = (struct trace_diff){
        .options = *options,
        .sides = {{.source = inputs[0].source}, {.source = inputs[1].source}},
        .better_offset = options->offset,
    };
    while (!diff->differs) {
        for (size_t i = 0; i < 2; i++) {
            const enum trace_status status =
                next_row(inputs, i, options, diff->sides[i].rows, error);
            if (status == TRACE_FAILED) {
                return false;
            }
            diff->sides[i].row_count = status == TRACE_ROW;
        }
        if (a->row_count == 0 && b->row_count == 0) {
            return true;
        }
        diff->differs =
            a->row_count != b->row_count || trace_diff_columns(a->rows, b->rows, options) != 0;
        if (!diff->differs) {
            diff->shared[diff->matched++ % TRACE_DIFF_KEPT] = *fuller_row(a, b);
        }
    }
    diff->cycle = first_cycle(a) < first_cycle(b) ? first_cycle(a) : first_cycle(b);
    read_on(diff, inputs, 0);
    read_on(diff, inputs, 1);
    if (diff->matched < MATCHES_THAT_RULE_OUT_AN_OFFSET) {
        diff->better_offset = trace_diff_best_offset(inputs, options);
    }
    return true;
}
