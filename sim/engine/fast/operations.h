/* What each operation does, for the interpreter. False says that a guard has failed. */
#ifndef EJ32_ENGINE_FAST_OPERATIONS_H
#define EJ32_ENGINE_FAST_OPERATIONS_H

#include <endian.h>
#include <string.h>

#include "engine/arithmetic.h"
#include "engine/fast/cache.h"
#include "engine/watches.h"

/* What operations work on. It stays in the host's registers. */
struct workspace {
    struct cache *cache;
    uint32_t *const *areas;
    uint8_t *ram;
    uint32_t mask;
};

static uint32_t load_across_end(const uint8_t *ram, uint32_t mask, uint32_t address, uint32_t size)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < size; i++) {
        value = value << 8 | ram[(address + i) & mask];
    }
    return value;
}

ALWAYS_INLINE uint32_t load(struct workspace space, uint32_t address, uint32_t size)
{
    address &= space.mask;
    if (size == 1) {
        return space.ram[address];
    }
    if (UNLIKELY(address > space.mask - (WIDEST_ACCESS - 1))) {
        return load_across_end(space.ram, space.mask, address, size);
    }
    uint32_t bytes;
    uint16_t pair;
    memcpy(&bytes, &space.ram[address], sizeof bytes);
    memcpy(&pair, &space.ram[address], sizeof pair);
    return size == 2 ? be16toh(pair) : be32toh(bytes);
}

ALWAYS_INLINE bool store(struct workspace space, uint32_t address, uint32_t value, uint32_t size)
{
    address &= space.mask;
    uint32_t marks = 0;
    memcpy(&marks, &space.cache->marks[address], size);
    if (UNLIKELY(marks != 0)) {
        return false;
    }
    const uint32_t bytes =
        size == 1 ? htole32(value) : htobe32(value << 8 * (WIDEST_ACCESS - size));
    memcpy(&space.ram[address], &bytes, size);
    return true;
}

ALWAYS_INLINE bool perform(struct workspace space, const struct operation *operation,
                           enum operation_kind kind)
{
    struct context *const context = &space.cache->context;
    uint32_t *const temporaries = context->temporaries;
    const uint32_t x = temporaries[operation->x] + operation->x_offset;
    const uint32_t y = temporaries[operation->y] + operation->y_offset;
    uint32_t *const result = &temporaries[result_of(operation)];
    switch (kind) {
    case DO_READ:
        *result = space.areas[operation->x_offset][(int32_t)operation->y_offset];
        return true;
    case DO_POSITION:
        *result = (uint32_t)(space.areas[x] - context->cells[x]);
        return true;
    case DO_ENTER:
        return margins_cover(context->margins, block_starting_with(operation)->margins) &&
               block_starting_with(operation)->clocks <= context->clocks_left;
    case DO_ADD: /* sums and differences have no offsets */
        *result = temporaries[operation->x] + temporaries[operation->y];
        return true;
    case DO_SUBTRACT:
        *result = temporaries[operation->x] - temporaries[operation->y];
        return true;
    case DO_MULTIPLY:
        *result = x * y;
        return true;
    case DO_DIVIDE:
        *result = divide(OP_IDIV, x, y);
        return true;
    case DO_REMAINDER:
        *result = divide(OP_IREM, x, y);
        return true;
    case DO_AND:
        *result = x & y;
        return true;
    case DO_OR:
        *result = x | y;
        return true;
    case DO_XOR:
        *result = x ^ y;
        return true;
    case DO_SHIFT_LEFT:
        *result = x << (y & 31);
        return true;
    case DO_SHIFT_SIGNED:
        *result = (uint32_t)((int32_t)x >> (y & 31));
        return true;
    case DO_SHIFT_RIGHT:
        *result = x >> (y & 31);
        return true;
    case DO_LOAD_1:
        *result = load(space, x, 1);
        return true;
    case DO_LOAD_2:
        *result = load(space, x, 2);
        return true;
    case DO_LOAD_4:
        *result = load(space, x, 4);
        return true;
    case DO_STORE_1:
        return store(space, x, y, 1);
    case DO_STORE_2:
        return store(space, x, y, 2);
    case DO_STORE_4:
        return store(space, x, y, 4);
    case DO_HOST:
        return quick_host_answers(&space.cache->host, x, y, result);
    case DO_WITHIN: /* y is a constant */
        return x <= operation->y_offset;
    case DO_EQUAL: /* here only y has an offset */
        return temporaries[operation->x] == y;
    case DO_UNEQUAL:
        return temporaries[operation->x] != y;
    case DO_LESS:
        return (int32_t)x < (int32_t)y;
    case DO_NOT_LESS:
        return (int32_t)x >= (int32_t)y;
    default:
        return !(watches_on_access(&space.cache->watches, space.mask + 1,
                                   (struct data_access){x, y, false}) &
                 WATCH_READ);
    }
}

#endif
