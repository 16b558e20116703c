#include "engine/fast/reuse.h"

enum {
    REUSE_DISTANCE = 40 /* in operations */
};

/* Goes backwards through a block, and on through those that it forked from. */
struct walk {
    const struct operation *at;
    const struct block *block;
    uint32_t steps_left;
    bool failed; /* `at` is a guard, and on this path it did not hold */
};

static struct walk walk_from(const struct builder *builder)
{
    return (struct walk){builder->next, builder->block, REUSE_DISTANCE, false};
}

static bool step_back(struct walk *walk)
{
    const struct exit *const fork = walk->block->fork;
    walk->failed = walk->at == walk->block->operations;
    if (walk->steps_left-- == 0 || (walk->failed && fork == NULL)) {
        return false;
    }
    if (walk->failed) {
        walk->at = fork->guard;
        walk->block = fork->block;
    } else {
        walk->at--;
    }
    return true;
}

static bool same_x(const struct operation *one, const struct operation *other)
{
    return one->x == other->x && one->x_offset == other->x_offset;
}

static bool same_operation(const struct operation *one, const struct operation *other)
{
    return kind_of(one) == kind_of(other) && same_x(one, other) && one->y == other->y &&
           one->y_offset == other->y_offset;
}

static uint32_t bytes_stored(uint32_t kind)
{
    return kind == DO_STORE_1 ? 1 : kind == DO_STORE_2 ? 2 : kind == DO_STORE_4 ? 4 : 0;
}

static bool may_overwrite(const struct operation *store, const struct operation *load,
                          uint32_t mask)
{
    const uint32_t stored = bytes_stored(kind_of(store));
    const uint32_t loaded = bytes_loaded(kind_of(load));
    return stored > 0 && loaded > 0 &&
           (store->x != load->x || ((store->x_offset - load->x_offset) & mask) < loaded ||
            ((load->x_offset - store->x_offset) & mask) < stored);
}

/* A side block has only the values that its fork hands on, so the search stays in the block. */
bool reuse_result(const struct builder *builder, const struct operation *wanted,
                  struct value *result)
{
    for (struct walk walk = walk_from(builder); step_back(&walk) && !walk.failed;) {
        if (same_operation(walk.at, wanted)) {
            *result = (struct value){0, result_of(walk.at)};
            return true;
        }
        if (kind_of(walk.at) == DO_STORE_4 && kind_of(wanted) == DO_LOAD_4 &&
            same_x(walk.at, wanted)) {
            *result = (struct value){walk.at->y_offset, walk.at->y};
            return true;
        }
        if (may_overwrite(walk.at, wanted, builder->cache->config.ram_size - 1)) {
            break;
        }
    }
    return false;
}

/* Whether all the values that a WITHIN leaves possible pass another, on the same temporary. */
static bool range_implies(const struct operation *earlier, bool failed,
                          const struct operation *guard)
{
    const uint32_t lowest = (failed ? earlier->y_offset + 1 : 0) - earlier->x_offset;
    const uint32_t extent = failed ? ~earlier->y_offset - 1 : earlier->y_offset;
    return (uint64_t)(lowest + guard->x_offset) + extent <= guard->y_offset;
}

bool guard_is_implied(const struct builder *builder, const struct operation *guard)
{
    for (struct walk walk = walk_from(builder); step_back(&walk);) {
        if (kind_of(guard) == DO_WITHIN ? kind_of(walk.at) == DO_WITHIN && walk.at->x == guard->x &&
                                              range_implies(walk.at, walk.failed, guard)
                                        : !walk.failed && same_operation(walk.at, guard)) {
            return true;
        }
    }
    return false;
}
