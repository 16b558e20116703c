/* Reading a command's arguments. Whatever returns false has set the stepper's error. */
#ifndef EJ32_CLI_STEPPER_ARGUMENTS_H
#define EJ32_CLI_STEPPER_ARGUMENTS_H

#include "cli/stepper/state.h"

/* What a word's name stands for. */
enum address_use {
    ADDRESS_OF_CODE,
    ADDRESS_OF_DATA
};

enum radix {
    RADIX_DECIMAL = 10,
    RADIX_HEX = 16,
    RADIX_CELL = 0, /* decimal, unless it looks like what `regs` prints: 0000002a, or ff */
};

bool has_more(struct arguments *arguments);

/* The next word, or NULL. */
const char *take_word(struct arguments *arguments);

/* Takes the next word only if it is this one. */
bool take_keyword(struct arguments *arguments, const char *keyword);

/* Takes the letters and digits that come next, if they fit; else `name` is empty. */
void take_name(struct arguments *arguments, char name[WORD_NAME_SIZE]);

/* Takes these characters if they come next. */
bool take_symbol(struct arguments *arguments, const char *symbol);

bool expect_end(struct stepper *stepper, struct arguments *arguments);

/* A decimal number; `what` names it in errors. */
bool take_count(struct stepper *stepper, struct arguments *arguments, const char *what,
                uint64_t *count);

/* The same, but with nothing left `count` stays as it is. */
bool take_optional_count(struct stepper *stepper, struct arguments *arguments, const char *what,
                         uint64_t *count);

/* In `radix`, unless it starts with $ or 0x for hex, or # for decimal. It may be negative. */
bool parse_value(const char *text, enum radix radix, uint32_t *value);
bool take_value(struct stepper *stepper, struct arguments *arguments, enum radix radix,
                uint32_t *value);

bool take_field(struct stepper *stepper, struct arguments *arguments, enum field *field);
enum radix field_radix(enum field field);

bool parse_address(struct stepper *stepper, const char *text, enum address_use use,
                   uint32_t *address);
bool take_address(struct stepper *stepper, struct arguments *arguments, enum address_use use,
                  uint32_t *address);

/* A place in memory. The name of a variable stands for a cell, and an address for a byte. */
struct data_place {
    const char *text;
    uint32_t address;
    bool is_variable;
};

bool take_data_place(struct stepper *stepper, struct arguments *arguments,
                     struct data_place *place);

/* Refuses a range that runs off the end of RAM. */
bool check_range(struct stepper *stepper, uint32_t address, uint64_t length);

#endif
