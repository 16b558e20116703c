#include "debug/breakpoints.h"

#include <string.h>

#include "debug/describe.h"

const struct breakpoint *breakpoints_add(struct breakpoints *list, struct breakpoint breakpoint)
{
    if (list->count == BREAKPOINTS_MAX) {
        return NULL;
    }
    breakpoint.number = ++list->last_number;
    list->items[list->count] = breakpoint;
    list->version++;
    return &list->items[list->count++];
}

const struct breakpoint *breakpoints_find(const struct breakpoints *list, uint32_t number)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].number == number) {
            return &list->items[i];
        }
    }
    return NULL;
}

const struct breakpoint *breakpoints_at(const struct breakpoints *list, uint32_t address)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].kind == BREAK_ADDRESS && list->items[i].at == address) {
            return &list->items[i];
        }
    }
    return NULL;
}

bool breakpoints_remove(struct breakpoints *list, uint32_t number)
{
    const struct breakpoint *const found = breakpoints_find(list, number);
    if (found == NULL) {
        return false;
    }
    const size_t index = (size_t)(found - list->items);
    list->count--;
    memmove(&list->items[index], found + 1, (list->count - index) * sizeof *found);
    list->version++;
    return true;
}

bool breakpoints_enable(struct breakpoints *list, uint32_t number, bool enabled)
{
    const struct breakpoint *const found = breakpoints_find(list, number);
    if (found == NULL) {
        return false;
    }
    list->items[found - list->items].disabled = !enabled;
    list->version++;
    return true;
}

bool breakpoints_toggle(struct breakpoints *list, uint32_t address)
{
    const struct breakpoint *found = breakpoints_at(list, address);
    if (found == NULL) {
        const struct breakpoint breakpoint = {.kind = BREAK_ADDRESS, .at = address};
        return breakpoints_add(list, breakpoint) != NULL;
    }
    for (; found != NULL; found = breakpoints_at(list, address)) {
        breakpoints_remove(list, found->number);
    }
    return false;
}

void breakpoints_resolve(struct breakpoints *list, const struct names *names)
{
    for (size_t i = 0; i < list->count; i++) {
        struct breakpoint *const each = &list->items[i];
        const struct word *const word =
            each->kind == BREAK_LATER ? names_find(names, each->word) : NULL;
        if (word != NULL && word->start >= each->at) {
            each->kind = BREAK_ADDRESS;
            each->at = word->start;
            list->version++;
        }
    }
}

static bool condition_holds(const struct condition *condition, const struct machine *machine)
{
    const int32_t left = (int32_t)field_read(machine, condition->field);
    const int32_t right = (int32_t)condition->value;
    switch (condition->comparison) {
    case COMPARE_EQUAL:
        return left == right;
    case COMPARE_UNEQUAL:
        return left != right;
    case COMPARE_LESS:
        return left < right;
    case COMPARE_AT_MOST:
        return left <= right;
    case COMPARE_GREATER:
        return left > right;
    case COMPARE_AT_LEAST:
        return left >= right;
    default:
        return true;
    }
}

/* A stack that goes on the same way wraps again with every turn of its ring. */
static enum wrap stack_wrap(const struct stack_meter *meter, int64_t capacity, uint8_t was)
{
    const int64_t moved = (meter->depth - was) & STACK_MASK;
    if (moved == 1 && meter->depth > capacity && (meter->depth - capacity) % STACK_DEPTH == 1) {
        return WRAP_OVER;
    }
    return moved == STACK_MASK && meter->depth < 0 && was == 0 ? WRAP_UNDER : WRAP_NONE;
}

/* A stack that spills never wraps, but traps at its limits. */
static enum wrap stack_fault(const struct machine *machine, const struct clock_record *record,
                             enum trap_cause overflow, enum trap_cause underflow)
{
    const uint8_t cause =
        record_raises_trap(record, machine) ? machine->control.trap_cause : CAUSE_NONE;
    return cause == overflow ? WRAP_OVER : cause == underflow ? WRAP_UNDER : WRAP_NONE;
}

enum wrap data_stack_wrap(const struct machine *machine, const struct clock_record *record)
{
    return machine->control.spilling
               ? stack_fault(machine, record, CAUSE_DATA_OVERFLOW, CAUSE_DATA_UNDERFLOW)
               : stack_wrap(&machine->meters.data, DATA_STACK_CAPACITY, record->before.sp);
}

enum wrap return_stack_wrap(const struct machine *machine, const struct clock_record *record)
{
    return machine->control.spilling
               ? stack_fault(machine, record, CAUSE_RETURN_OVERFLOW, CAUSE_RETURN_UNDERFLOW)
               : stack_wrap(&machine->meters.returns, RETURN_STACK_CAPACITY, record->before.rp);
}

/* An instruction hits once, with the last of the watched bytes that it touches. */
static bool is_accessed(const struct breakpoint *watch, const struct machine *machine,
                        const struct clock_record *record)
{
    const uint64_t offset = record->addr - watch->at;
    return record->before.address_from_a && offset < watch->length &&
           watch->kind != (record->we ? BREAK_READ : BREAK_WRITE) &&
           (offset + 1 == watch->length || !machine->registers.address_from_a);
}

static bool is_reached(const struct breakpoint *breakpoint, const struct machine *machine,
                       const struct clock_record *record)
{
    const struct meters *const meters = &machine->meters;
    const bool at_start = machine_at_instruction_start(machine);
    switch (breakpoint->kind) {
    case BREAK_ADDRESS:
        return at_start && (meters->instruction_address == breakpoint->at ||
                            meters->instruction_address - breakpoint->at < breakpoint->length);
    case BREAK_OPCODE:
        return at_start && meters->instruction_code == breakpoint->at;
    case BREAK_INSTRUCTION:
        return at_start;
    case BREAK_CYCLE:
        return machine->cycle == breakpoint->at;
    case BREAK_LATER:
        return false;
    case BREAK_WRAP:
        return record != NULL && (data_stack_wrap(machine, record) != WRAP_NONE ||
                                  return_stack_wrap(machine, record) != WRAP_NONE);
    default:
        return record != NULL && is_accessed(breakpoint, machine, record);
    }
}

const struct breakpoint *breakpoints_check(const struct breakpoints *list,
                                           const struct machine *machine,
                                           const struct clock_record *record)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct breakpoint *const each = &list->items[i];
        if (!each->disabled && is_reached(each, machine, record) &&
            condition_holds(&each->condition, machine)) {
            return each;
        }
    }
    return NULL;
}
