#include "verify/trace_diff.h"

#include <string.h>

struct range {
    uint64_t from;
    uint64_t to;
};

static enum trace_status next_row(struct trace_reader *reader, struct range range,
                                  struct trace_diff_row *kept, struct error *error)
{
    const uint64_t *const cycle = &kept->row.values[TRACE_CYCLE];
    enum trace_status status = TRACE_END;
    do {
        status = trace_reader_next(reader, &kept->row, error);
    } while (status == TRACE_ROW && *cycle < range.from);

    size_t length = 0;
    for (const char *c = reader->comment; *c != '\0' && length < sizeof kept->comment - 1; c++) {
        kept->comment[length++] = (char)(*c >= ' ' && *c <= '~' ? *c : '?');
    }
    kept->comment[length] = '\0';
    return status == TRACE_ROW && *cycle > range.to ? TRACE_END : status;
}

/* The verdict stands by now, so a bad line only ends the context. */
static void read_on(struct trace_diff_side *side, struct trace_reader *reader, struct range range)
{
    struct error ignored;
    side->line_number = reader->line_number;
    while (side->row_count > 0 && side->row_count < TRACE_DIFF_READ_ON &&
           next_row(reader, range, &side->rows[side->row_count], &ignored) == TRACE_ROW) {
        side->row_count++;
    }
}

static uint64_t first_cycle(const struct trace_diff_side *side)
{
    return side->row_count > 0 ? side->rows[0].row.values[TRACE_CYCLE] : UINT64_MAX;
}

bool trace_diff_find(struct trace_diff *diff, struct trace_reader readers[2], uint64_t from,
                     uint64_t to, struct error *error)
{
    const struct range range = {from, to};
    struct trace_diff_side *const a = &diff->sides[0];
    struct trace_diff_side *const b = &diff->sides[1];
    *diff = (struct trace_diff){.sides = {{.name = readers[0].name}, {.name = readers[1].name}}};

    while (!diff->differs) {
        for (size_t i = 0; i < 2; i++) {
            const enum trace_status status =
                next_row(&readers[i], range, &diff->sides[i].rows[0], error);
            if (status == TRACE_FAILED) {
                return false;
            }
            diff->sides[i].row_count = status == TRACE_ROW;
        }
        if (a->row_count == 0 && b->row_count == 0) {
            return true;
        }
        diff->differs = a->row_count != b->row_count ||
                        memcmp(&a->rows[0].row, &b->rows[0].row, sizeof(struct trace_row)) != 0;
        if (!diff->differs) {
            const struct trace_diff_side *const annotated = a->rows[0].comment[0] != '\0' ? a : b;
            diff->shared[diff->matched++ % TRACE_DIFF_KEPT] = annotated->rows[0];
        }
    }
    diff->cycle = first_cycle(a) < first_cycle(b) ? first_cycle(a) : first_cycle(b);
    read_on(a, &readers[0], range);
    read_on(b, &readers[1], range);
    return true;
}
