#include "engine/fast/x86_registers.h"

#include <string.h>

#include "base/array.h"

static const enum x86_register allocatable[] = {RDX, RSI, RDI, R8, R9, R10, R11, R12};

static void note_exit(struct x86_allocator *allocator, const struct exit *exit, uint32_t when)
{
    for (uint32_t i = 0; i < exit->move_count; i++) {
        allocator->last_use[exit->moves[i].temporary] = (uint16_t)when;
    }
    allocator->last_use[exit->pc.temporary] = (uint16_t)when;
}

void x86_allocator_scan(struct x86_allocator *allocator, const struct block *block)
{
    memset(allocator->last_use, 0, sizeof allocator->last_use);
    memset(allocator->last_operand_use, 0, sizeof allocator->last_operand_use);
    for (uint16_t when = 1; when <= block->operation_count; when++) {
        const struct operation *const operation = &block->operations[when - 1];
        allocator->last_use[operation->x] = allocator->last_operand_use[operation->x] = when;
        allocator->last_use[operation->y] = allocator->last_operand_use[operation->y] = when;
        if (is_guard(operation)) {
            note_exit(allocator, exit_of(operation), when);
        }
    }
    note_exit(allocator, last_exit_of(block), block->operation_count + 1U);
    allocator->last_use[TEMPORARY_ZERO] = 0;
}

static struct x86_operand home_of(uint8_t temporary)
{
    struct x86_operand home = X86_IN_CONTEXT(temporaries);
    home.displacement += temporary * (int32_t)sizeof(uint32_t);
    return home;
}

struct x86_operand x86_locate(const struct x86_allocator *allocator, uint8_t temporary)
{
    const uint8_t *const holds = allocator->assignment.holds;
    const uint8_t *const found =
        temporary != TEMPORARY_ZERO ? memchr(holds, temporary, X86_REGISTER_COUNT) : NULL;
    return found != NULL ? x86_in((enum x86_register)(found - holds)) : home_of(temporary);
}

static void send_home(struct x86_allocator *allocator, enum x86_register reg)
{
    x86_instruction(allocator->code, X86_STORE, reg, home_of(allocator->assignment.holds[reg]));
    allocator->assignment.holds[reg] = TEMPORARY_ZERO;
}

/* Higher is better. A value that only exits need is missed least, and the oldest of those. */
static uint32_t fitness(const struct x86_allocator *allocator, const struct operation *operation,
                        uint8_t held)
{
    enum {
        UNFIT,
        IN_USE,
        FOR_EXITS = IN_USE + UINT16_MAX,
        FREE = FOR_EXITS + TEMPORARY_COUNT,
        ENDS_HERE
    };
    if (allocator->last_use[held] < allocator->now) {
        return FREE;
    }
    if (held == operation->x || held == operation->y) {
        return held != operation->y && allocator->last_use[held] == allocator->now ? ENDS_HERE
                                                                                   : UNFIT;
    }
    const uint32_t last_operand_use = allocator->last_operand_use[held];
    return last_operand_use < allocator->now ? FREE - (uint32_t)held : IN_USE + last_operand_use;
}

enum x86_register x86_allocate(struct x86_allocator *allocator, const struct operation *operation)
{
    const uint8_t *const holds = allocator->assignment.holds;
    enum x86_register best = allocatable[0];
    uint32_t best_fitness = 0;
    for (size_t i = 0; i < ARRAY_LENGTH(allocatable); i++) {
        const uint32_t each = fitness(allocator, operation, holds[allocatable[i]]);
        if (each > best_fitness) {
            best = allocatable[i];
            best_fitness = each;
        }
    }
    if (allocator->last_use[holds[best]] > allocator->now) {
        send_home(allocator, best);
    }
    return best;
}

void x86_move_value(const struct x86_allocator *allocator, enum x86_register reg,
                    struct value value)
{
    struct x86_code *const code = allocator->code;
    if (is_constant(value)) {
        x86_move_number(code, 0, x86_in(reg), value.offset);
        return;
    }
    const struct x86_operand source = x86_locate(allocator, value.temporary);
    if (!source.is_memory && value.offset != 0) {
        x86_instruction(code, X86_LEA, reg, x86_at(source.base, (int32_t)value.offset));
        return;
    }
    if (source.is_memory || source.base != reg) {
        x86_instruction(code, X86_MOV, reg, source);
    }
    if (value.offset != 0) {
        x86_with_number(code, X86_ADD, x86_in(reg), value.offset);
    }
}

struct x86_operand x86_as_operand(const struct x86_allocator *allocator, struct value value,
                                  enum x86_register scratch)
{
    if (value.offset == 0 && !is_constant(value)) {
        return x86_locate(allocator, value.temporary);
    }
    x86_move_value(allocator, scratch, value);
    return x86_in(scratch);
}

enum x86_register x86_in_register(const struct x86_allocator *allocator, struct value value,
                                  enum x86_register scratch)
{
    const struct x86_operand operand = x86_as_operand(allocator, value, scratch);
    if (operand.is_memory) {
        x86_instruction(allocator->code, X86_MOV, scratch, operand);
        return scratch;
    }
    return operand.base;
}

void x86_send_all_home(struct x86_allocator *allocator)
{
    uint8_t *const holds = allocator->assignment.holds;
    for (size_t i = 0; i < ARRAY_LENGTH(allocatable); i++) {
        if (allocator->last_use[holds[allocatable[i]]] >= allocator->now) {
            send_home(allocator, allocatable[i]);
        }
        holds[allocatable[i]] = TEMPORARY_ZERO;
    }
}

void x86_send_home_for(struct x86_allocator *allocator, const struct exit *exit)
{
    for (uint32_t i = 0; i <= exit->move_count; i++) {
        const struct x86_operand place = x86_locate(
            allocator, i < exit->move_count ? exit->moves[i].temporary : exit->pc.temporary);
        if (!place.is_memory) {
            send_home(allocator, place.base);
        }
    }
}
