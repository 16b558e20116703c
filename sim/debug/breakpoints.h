/*
 * Reasons to stop. Each is judged between two clocks, from the machine and the clock just run, so
 * that running forward and searching backward stop in the same places.
 */
#ifndef EJ32_DEBUG_BREAKPOINTS_H
#define EJ32_DEBUG_BREAKPOINTS_H

#include "debug/edit.h"
#include "engine/engine.h"
#include "guest/names.h"

enum breakpoint_kind {
    BREAK_ADDRESS,     /* before the instruction at `at`, or any in the `length` bytes from there */
    BREAK_OPCODE,      /* the same, for each instruction whose opcode is `at` */
    BREAK_INSTRUCTION, /* the same, for every instruction */
    BREAK_CYCLE,       /* before clock number `at` */
    BREAK_READ,        /* after an instruction's last load among the `length` bytes from `at` */
    BREAK_WRITE,
    BREAK_ACCESS, /* either */
    BREAK_WRAP,   /* after a clock that overflows or underflows a stack */
    BREAK_LATER,  /* becomes a BREAK_ADDRESS once `word` is defined at `at` or above */
};

/* Values are compared as signed cells. */
enum comparison {
    COMPARE_NONE,
    COMPARE_EQUAL,
    COMPARE_UNEQUAL,
    COMPARE_LESS,
    COMPARE_AT_MOST,
    COMPARE_GREATER,
    COMPARE_AT_LEAST,
    COMPARISON_COUNT
};

struct condition {
    enum comparison comparison;
    enum field field;
    uint32_t value;
};

struct breakpoint {
    uint32_t number; /* from 1; given by breakpoints_add, and never given again */
    enum breakpoint_kind kind;
    uint64_t at;
    uint32_t length;
    struct condition condition;
    bool disabled;
    char word[WORD_NAME_SIZE];
};

enum {
    BREAKPOINTS_MAX = 256
};

/* In order of number. A zeroed struct is an empty list. */
struct breakpoints {
    struct breakpoint items[BREAKPOINTS_MAX];
    size_t count;
    uint32_t last_number;
    uint32_t version; /* each change adds one, so make changes through the functions below */
};

/* Returns the stored copy, or NULL if the list is full. */
const struct breakpoint *breakpoints_add(struct breakpoints *list, struct breakpoint breakpoint);

/* These two return false if there is no such number. */
bool breakpoints_remove(struct breakpoints *list, uint32_t number);
bool breakpoints_enable(struct breakpoints *list, uint32_t number, bool enabled);

/* Removes each BREAK_ADDRESS at `address`, or adds one. Returns whether there is one now. */
bool breakpoints_toggle(struct breakpoints *list, uint32_t address);

/* Gives an address to each BREAK_LATER whose word is now defined. */
void breakpoints_resolve(struct breakpoints *list, const struct names *names);

/* These two return NULL if there is none. */
const struct breakpoint *breakpoints_find(const struct breakpoints *list, uint32_t number);
const struct breakpoint *breakpoints_at(const struct breakpoints *list, uint32_t address);

/* The first that is hit, or NULL. With no `record`, those that need the last clock are left out. */
const struct breakpoint *breakpoints_check(const struct breakpoints *list,
                                           const struct machine *machine,
                                           const struct clock_record *record);

enum wrap {
    WRAP_NONE,
    WRAP_OVER,
    WRAP_UNDER
};

/* What the clock just run did to each stack. */
enum wrap data_stack_wrap(const struct machine *machine, const struct clock_record *record);
enum wrap return_stack_wrap(const struct machine *machine, const struct clock_record *record);

#endif
