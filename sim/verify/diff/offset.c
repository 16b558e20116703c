/* A testbench holds its core in reset for some clocks, which shifts all that follows. */
#include "verify/diff/trace_diff.h"

enum {
    ENOUGH_MATCHES = 200,
    LEAST_MATCHES = 3, /* the first clock or two of any run look like a reset */
    FARTHEST_OFFSET = 10000,
};

_Static_assert(FARTHEST_OFFSET + ENOUGH_MATCHES <= (int)LOOKAHEAD_CLOCKS, "all must be in view");

struct alignment {
    int64_t offset;
    size_t matches;
};

/* One side skips rows, and the other starts from its first. */
static struct alignment try_alignment(struct lookahead inputs[2], size_t late_side, size_t skipped,
                                      const struct trace_diff_options *options)
{
    struct trace_diff_options any_cycle = *options;
    any_cycle.ignored |= 1U << TRACE_CYCLE;
    struct alignment alignment = {0, 0};
    for (; alignment.matches < ENOUGH_MATCHES; alignment.matches++) {
        const size_t index = alignment.matches;
        const struct trace_reading *const a =
            lookahead_peek(&inputs[0], index + (late_side == 0 ? skipped : 0));
        const struct trace_reading *const b =
            lookahead_peek(&inputs[1], index + (late_side == 1 ? skipped : 0));
        if (a == NULL || b == NULL || trace_diff_columns(a, b, &any_cycle) != 0) {
            break;
        }
        const uint64_t offset = b->row.values[TRACE_CYCLE] - a->row.values[TRACE_CYCLE];
        if ((index > 0 && (int64_t)offset != alignment.offset) || (int64_t)offset == INT64_MIN) {
            break;
        }
        alignment.offset = (int64_t)offset;
    }
    return alignment;
}

int64_t trace_diff_best_offset(struct lookahead inputs[2], const struct trace_diff_options *options)
{
    struct alignment best = {options->offset, LEAST_MATCHES - 1};
    for (size_t skipped = 0; skipped <= FARTHEST_OFFSET && best.matches < ENOUGH_MATCHES;
         skipped++) {
        for (size_t late_side = 2; late_side-- > 0;) {
            const struct alignment alignment = try_alignment(inputs, late_side, skipped, options);
            best = alignment.matches > best.matches ? alignment : best;
        }
    }
    return best.offset;
}
