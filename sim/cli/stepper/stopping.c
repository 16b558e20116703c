/* The commands for breakpoints and watchpoints. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "cli/stepper/arguments.h"
#include "cli/stepper/places.h"

enum {
    INLINE_FLAG = 0x20 /* in the count byte of the project's firmware */
};

static const char *const comparison_symbols[COMPARISON_COUNT] = {
    [COMPARE_EQUAL] = "==",   [COMPARE_UNEQUAL] = "!=", [COMPARE_LESS] = "<",
    [COMPARE_AT_MOST] = "<=", [COMPARE_GREATER] = ">",  [COMPARE_AT_LEAST] = ">=",
};

static void print_condition(FILE *out, const struct condition *condition)
{
    if (condition->comparison == COMPARE_NONE) {
        return;
    }
    fprintf(out, " if %s %s ", field_info(condition->field)->name,
            comparison_symbols[condition->comparison]);
    if (field_radix(condition->field) == RADIX_HEX) {
        fprintf(out, "$%" PRIx32, condition->value);
    } else {
        fprintf(out, "%" PRId32, (int32_t)condition->value);
    }
}

static void print_watched(const struct stepper *stepper, const char *access,
                          const struct breakpoint *watch)
{
    fprintf(stepper->out, "%s of $%04" PRIx64, access, watch->at);
    if (watch->length > 1) {
        fprintf(stepper->out, "..$%04" PRIx64, watch->at + watch->length - 1);
    }
    if (watch->word[0] != '\0') {
        fprintf(stepper->out, " (%s)", watch->word);
    }
}

void print_breakpoint(const struct stepper *stepper, const struct breakpoint *breakpoint)
{
    FILE *const out = stepper->out;
    const enum breakpoint_kind kind = breakpoint->kind;
    const bool is_watch = kind == BREAK_READ || kind == BREAK_WRITE || kind == BREAK_ACCESS;
    fprintf(out, "%s %" PRIu32 ": ", is_watch ? "Watchpoint" : "Breakpoint", breakpoint->number);
    switch (kind) {
    case BREAK_ADDRESS:
        print_place(stepper, (uint32_t)breakpoint->at);
        break;
    case BREAK_LATER:
        fprintf(out, "%s (not yet defined)", breakpoint->word);
        break;
    case BREAK_OPCODE:
        fprintf(out, "opcode %s ($%02" PRIx64 ")", isa_name((uint8_t)breakpoint->at),
                breakpoint->at);
        break;
    case BREAK_INSTRUCTION:
        fputs("any instruction", out);
        break;
    case BREAK_CYCLE:
        fprintf(out, "clock %" PRIu64, breakpoint->at);
        break;
    case BREAK_WRAP:
        fputs("stack wrap-around", out);
        break;
    case BREAK_READ:
        print_watched(stepper, "read", breakpoint);
        break;
    case BREAK_WRITE:
        print_watched(stepper, "write", breakpoint);
        break;
    case BREAK_ACCESS:
        print_watched(stepper, "read or write", breakpoint);
        break;
    }
    print_condition(out, &breakpoint->condition);
    fputs(breakpoint->disabled ? " (disabled)\n" : "\n", out);
}

static bool list(struct stepper *stepper, struct arguments *arguments)
{
    const struct breakpoints *const breakpoints = debugger_breakpoints(stepper->debugger);
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    if (breakpoints->count == 0) {
        fputs("There are no breakpoints.\n", stepper->out);
    }
    for (size_t i = 0; i < breakpoints->count; i++) {
        print_breakpoint(stepper, &breakpoints->items[i]);
    }
    return true;
}

static enum comparison take_comparison(struct arguments *arguments)
{
    if (take_symbol(arguments, "<>")) {
        return COMPARE_UNEQUAL;
    }
    /* From the end, since < and > begin the symbols after them. */
    for (enum comparison each = COMPARISON_COUNT - 1; each != COMPARE_NONE; each--) {
        if (take_symbol(arguments, comparison_symbols[each])) {
            return each;
        }
    }
    return take_symbol(arguments, "=") ? COMPARE_EQUAL : COMPARE_NONE;
}

static bool take_condition(struct stepper *stepper, struct arguments *arguments,
                           struct condition *condition)
{
    if (!take_field(stepper, arguments, &condition->field)) {
        return false;
    }
    condition->comparison = take_comparison(arguments);
    if (condition->comparison == COMPARE_NONE) {
        return error_set(&stepper->error, "a condition needs one of == != < <= > >=, as in t == 5");
    }
    return take_value(stepper, arguments, field_radix(condition->field), &condition->value);
}

static bool add(struct stepper *stepper, struct arguments *arguments, struct breakpoint breakpoint)
{
    const bool has_condition =
        breakpoint.kind == BREAK_INSTRUCTION || take_keyword(arguments, "if");
    if ((has_condition && !take_condition(stepper, arguments, &breakpoint.condition)) ||
        !expect_end(stepper, arguments)) {
        return false;
    }
    const struct breakpoint *const added =
        breakpoints_add(debugger_breakpoints(stepper->debugger), breakpoint);
    if (added == NULL) {
        return error_set(&stepper->error, "there can be at most %d breakpoints", BREAKPOINTS_MAX);
    }
    print_breakpoint(stepper, added);
    return true;
}

static bool take_opcode(struct stepper *stepper, struct arguments *arguments, uint64_t *code)
{
    const char *const text = take_word(arguments);
    uint8_t named = 0;
    uint32_t number = 0;
    if (text == NULL) {
        return error_set(&stepper->error, "an opcode is missing");
    }
    if (isa_find(text, &named)) {
        number = named;
    } else if (!parse_value(text, RADIX_HEX, &number) || number >= OPCODE_COUNT) {
        return error_set(&stepper->error, "'%.80s' is neither a mnemonic nor a hex byte", text);
    }
    *code = number;
    return true;
}

static bool add_for_later(struct stepper *stepper, struct arguments *arguments, const char *name)
{
    struct breakpoint breakpoint = {.kind = BREAK_LATER};
    const struct word *const existing = names_find(stepper->names, name);
    if (strlen(name) >= sizeof breakpoint.word) {
        return error_set(&stepper->error, "no word can have so long a name");
    }
    snprintf(breakpoint.word, sizeof breakpoint.word, "%s", name);
    breakpoint.at = existing != NULL ? existing->start + 1 : 0;
    return add(stepper, arguments, breakpoint);
}

/* Whether the input has a definition of this name that is not yet in the dictionary. */
static bool is_to_come(const struct stepper *stepper, const char *name)
{
    const struct word *const existing = names_find(stepper->names, name);
    char entry[WORD_NAME_SIZE + 2];
    return (existing == NULL || existing->start < stepper->first_free_address) &&
           name[strspn(name, "0123456789")] != '\0' &&
           snprintf(entry, sizeof entry, " %s ", name) < (int)sizeof entry &&
           strcasestr(buffer_text(&stepper->words_to_come), entry) != NULL;
}

/* Says why the word that the user has in mind might run without a stop. */
static void note_surprises(const struct stepper *stepper, const char *name, uint32_t address)
{
    const size_t length = strlen(name);
    for (size_t i = 0; i < names_count(stepper->names); i++) {
        const struct word *const word = names_get(stepper->names, i);
        if (strcasecmp(word->name, name) != 0 || word->start >= stepper->machine->config.ram_size) {
            continue;
        }
        if (word->start < address) {
            fprintf(stepper->out, "An older %s is at $%04" PRIx32 ".\n", word->name, word->start);
        }
        if (word->start > length &&
            stepper->machine->ram[word->start - length - 1] == (INLINE_FLAG | length)) {
            fprintf(stepper->out, "Definitions get a copy of %s, and do not call it.\n",
                    word->name);
        }
    }
}

/* The rest of the line is read anew for each. */
static bool add_at_each(struct stepper *stepper, const struct arguments *arguments,
                        const struct places *places)
{
    bool is_added = true;
    for (size_t i = 0; i < places->count && is_added; i++) {
        char *const rest = strdup(arguments->rest);
        const struct breakpoint breakpoint = {.kind = BREAK_ADDRESS, .at = places->addresses[i]};
        is_added = rest != NULL ? add(stepper, &(struct arguments){rest}, breakpoint)
                                : error_set(&stepper->error, "out of memory");
        free(rest);
    }
    return is_added;
}

static bool add_at_place(struct stepper *stepper, struct arguments *arguments, const char *place)
{
    uint32_t address = 0;
    const struct places places = is_source_place(place) ? places_of_line(stepper->names, place)
                                                        : places_of_method(stepper->names, place);
    if (places.count > 0) {
        return add_at_each(stepper, arguments, &places);
    }
    if (is_to_come(stepper, place)) {
        return add_for_later(stepper, arguments, place);
    }
    if (!parse_address(stepper, place, ADDRESS_OF_CODE, &address) ||
        !add(stepper, arguments, (struct breakpoint){.kind = BREAK_ADDRESS, .at = address})) {
        return false;
    }
    note_surprises(stepper, place, address);
    return true;
}

/* A keyword with nothing after it is a word's name: `break if` stops in IF. */
static bool take_form(struct arguments *arguments, const char *keyword)
{
    struct arguments after = *arguments;
    if (!take_keyword(&after, keyword) || !has_more(&after)) {
        return false;
    }
    *arguments = after;
    return true;
}

static bool set_breakpoint(struct stepper *stepper, struct arguments *arguments)
{
    struct breakpoint breakpoint = {0};
    if (!has_more(arguments)) {
        return list(stepper, arguments);
    }
    if (take_form(arguments, "opcode")) {
        breakpoint.kind = BREAK_OPCODE;
        return take_opcode(stepper, arguments, &breakpoint.at) &&
               add(stepper, arguments, breakpoint);
    }
    if (take_form(arguments, "clock") || take_form(arguments, "cycle")) {
        breakpoint.kind = BREAK_CYCLE;
        return take_count(stepper, arguments, "a clock number", &breakpoint.at) &&
               add(stepper, arguments, breakpoint);
    }
    if (take_form(arguments, "later")) {
        return add_for_later(stepper, arguments, take_word(arguments));
    }
    if (take_form(arguments, "if")) {
        return add(stepper, arguments, (struct breakpoint){.kind = BREAK_INSTRUCTION});
    }
    if (take_keyword(arguments, "wrap")) {
        return add(stepper, arguments, (struct breakpoint){.kind = BREAK_WRAP});
    }
    return add_at_place(stepper, arguments, take_word(arguments));
}

static bool watch_for(struct stepper *stepper, struct arguments *arguments,
                      enum breakpoint_kind kind)
{
    struct breakpoint watch = {.kind = kind};
    struct data_place place;
    if (!take_data_place(stepper, arguments, &place)) {
        return false;
    }
    uint64_t length = place.is_variable ? CELL_BYTES : 1;
    struct arguments ahead = *arguments;
    if ((!take_keyword(&ahead, "if") &&
         !take_optional_count(stepper, arguments, "a length", &length)) ||
        !check_range(stepper, place.address, length)) {
        return false;
    }
    if (length == 0) {
        return error_set(&stepper->error, "a watchpoint needs at least one byte");
    }
    watch.at = place.address;
    watch.length = (uint32_t)length;
    snprintf(watch.word, sizeof watch.word, "%s", place.is_variable ? place.text : "");
    return add(stepper, arguments, watch);
}

static bool watch_writes(struct stepper *stepper, struct arguments *arguments)
{
    return watch_for(stepper, arguments, BREAK_WRITE);
}

static bool watch_reads(struct stepper *stepper, struct arguments *arguments)
{
    return watch_for(stepper, arguments, BREAK_READ);
}

static bool watch_both(struct stepper *stepper, struct arguments *arguments)
{
    return watch_for(stepper, arguments, BREAK_ACCESS);
}

/* Marks those that the arguments name, or all of them. */
static bool take_numbers(struct stepper *stepper, struct arguments *arguments,
                         bool chosen[BREAKPOINTS_MAX])
{
    const struct breakpoints *const breakpoints = debugger_breakpoints(stepper->debugger);
    memset(chosen, !has_more(arguments), BREAKPOINTS_MAX);
    while (has_more(arguments)) {
        uint64_t number = 0;
        if (!take_count(stepper, arguments, "a breakpoint's number", &number)) {
            return false;
        }
        const struct breakpoint *const found =
            number <= UINT32_MAX ? breakpoints_find(breakpoints, (uint32_t)number) : NULL;
        if (found == NULL) {
            return error_set(&stepper->error, "there is no breakpoint %" PRIu64, number);
        }
        chosen[found - breakpoints->items] = true;
    }
    return true;
}

enum change {
    DELETE,
    DISABLE,
    ENABLE
};

static bool change_some(struct stepper *stepper, struct arguments *arguments, enum change change)
{
    struct breakpoints *const breakpoints = debugger_breakpoints(stepper->debugger);
    bool chosen[BREAKPOINTS_MAX];
    if (!take_numbers(stepper, arguments, chosen)) {
        return false;
    }
    for (size_t i = breakpoints->count; i-- > 0;) {
        const uint32_t number = breakpoints->items[i].number;
        if (chosen[i] && change == DELETE) {
            breakpoints_remove(breakpoints, number);
        } else if (chosen[i]) {
            breakpoints_enable(breakpoints, number, change == ENABLE);
        }
    }
    return true;
}

static bool delete_some(struct stepper *stepper, struct arguments *arguments)
{
    return change_some(stepper, arguments, DELETE);
}

static bool disable_some(struct stepper *stepper, struct arguments *arguments)
{
    return change_some(stepper, arguments, DISABLE);
}

static bool enable_some(struct stepper *stepper, struct arguments *arguments)
{
    return change_some(stepper, arguments, ENABLE);
}

static const struct stepper_command commands[] = {
    {"break", "b", "ADDR [if COND]", "stop at a word, opcode, clock or stack wrap",
     "  break square            before the first instruction of a word\n"
     "  break Main.java:12      before a source line; `break Main.sort` is each such method\n"
     "  break $1a0 if t < 0     at an address, if a register compares so (signed)\n"
     "  break opcode iaload     before each instruction of that kind\n"
     "  break clock 5000        at a clock number\n"
     "  break if rp > 20        before any instruction where this holds\n"
     "  break wrap              after a stack overflows or underflows\n"
     "  break later square      at the next word to be defined with that name\n",
     set_breakpoint},
    {"watch", "w", "ADDR [LEN]", "stop after a write",
     "LEN is 4 for a variable and 1 for an address. `if COND` may follow, as for break.\n",
     watch_writes},
    {"rwatch", "", "ADDR [LEN]", "stop after a load", "Fetching code is not a load.\n",
     watch_reads},
    {"awatch", "", "ADDR [LEN]", "stop after a write or a load", NULL, watch_both},
    {"breakpoints", "", "", "list them", NULL, list},
    {"delete", "", "[N...]", "remove these breakpoints, or all", NULL, delete_some},
    {"disable", "", "[N...]", "keep them, but do not stop", NULL, disable_some},
    {"enable", "", "[N...]", "stop at them again", NULL, enable_some},
};

const struct command_group stopping_commands = {"Stopping", commands, ARRAY_LENGTH(commands)};
