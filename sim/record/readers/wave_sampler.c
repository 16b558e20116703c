#include "record/readers/wave_sampler.h"

#include <string.h>

_Static_assert(ROLE_COUNT <= (int)WAVE_WATCHES_MAX, "each role may watch a signal");

static uint64_t all_bits(const struct mapped_signal *mapped)
{
    return mapped->width > 0 ? UINT64_MAX >> (64 - mapped->width) : 0;
}

void wave_sampler_init(struct wave_sampler *sampler, struct wave_reader *reader,
                       const struct signal_map *map)
{
    *sampler = (struct wave_sampler){.reader = reader, .map = map};
    for (size_t role = 0; role < ROLE_COUNT; role++) {
        sampler->now[role].unknown = all_bits(&map->roles[role]);
        sampler->before[role] = sampler->now[role];
        if (map->roles[role].width > 0) {
            reader->watch(reader, map->roles[role].signal);
        }
    }
}

/* Bits that are left out repeat the first, except that 1 gives 0. VHDL's weak L and H count. */
static struct logic_value value_of(const struct wave_change *change,
                                   const struct mapped_signal *mapped)
{
    const char first = (char)(change->length > 0 ? change->bits[0] | 0x20 : 'x');
    const char left_out = (char)(first == '1' || first == 'h' ? '0' : first);
    struct logic_value value = {0, 0};
    for (uint32_t i = 0; i < mapped->width; i++) {
        const size_t bit = (size_t)mapped->lowest_bit + i;
        const int level =
            bit < change->length ? change->bits[change->length - 1 - bit] | 0x20 : left_out;
        const bool is_high = level == '1' || level == 'h';
        const bool is_known = is_high || level == '0' || level == 'l';
        value.bits |= (uint64_t)(is_known ? is_high != mapped->inverted : level == 'z') << i;
        value.unknown |= (uint64_t)!is_known << i;
    }
    return value;
}

static bool is_level(struct logic_value value, uint64_t level)
{
    return value.unknown == 0 && value.bits == level;
}

static void take_row(struct wave_sampler *sampler, struct trace_reading *reading)
{
    const struct mapped_signal *const roles = sampler->map->roles;
    struct logic_value *const values = sampler->before;
    if (roles[TRACE_DATA].width == 0) {
        const struct logic_value we = values[TRACE_WE];
        values[TRACE_DATA] = we.unknown != 0 ? (struct logic_value){0, UINT8_MAX}
                                             : values[we.bits != 0 ? ROLE_WDATA : ROLE_RDATA];
    }
    if (roles[TRACE_CYCLE].width == 0 || values[TRACE_CYCLE].unknown != 0) {
        values[TRACE_CYCLE] = (struct logic_value){sampler->cycle, 0};
    }
    *reading = (struct trace_reading){.place = sampler->time};
    for (size_t column = 0; column < TRACE_COLUMN_COUNT; column++) {
        reading->row.values[column] = values[column].bits;
        reading->unknown[column] = values[column].unknown;
    }
    sampler->cycle++;
}

/* Call when all changes of the present time are in. Returns whether they gave a row. */
static bool end_time(struct wave_sampler *sampler, struct trace_reading *reading)
{
    const struct logic_value *const before = sampler->before;
    const bool rises = is_level(before[ROLE_CLK], 0) && is_level(sampler->now[ROLE_CLK], 1);
    const bool counts = rises && is_level(before[ROLE_RST], 0) && !is_level(before[ROLE_HALTED], 1);
    if (counts) {
        take_row(sampler, reading);
    }
    memcpy(sampler->before, sampler->now, sizeof sampler->before);
    return counts;
}

enum trace_status wave_sampler_next(struct wave_sampler *sampler, struct trace_reading *reading,
                                    struct error *error)
{
    bool has_row = false;
    while (!has_row && !sampler->ended) {
        struct wave_change change;
        const enum trace_status status = sampler->reader->next(sampler->reader, &change, error);
        if (status == TRACE_FAILED) {
            return status;
        }
        sampler->ended = status == TRACE_END;
        if (sampler->ended || change.time != sampler->time) {
            has_row = end_time(sampler, reading);
        }
        for (size_t role = 0; role < ROLE_COUNT && !sampler->ended; role++) {
            const struct mapped_signal *const mapped = &sampler->map->roles[role];
            if (mapped->signal == change.signal && mapped->width > 0) {
                sampler->now[role] = value_of(&change, mapped);
            }
            sampler->time = change.time;
        }
    }
    return has_row ? TRACE_ROW : TRACE_END;
}
