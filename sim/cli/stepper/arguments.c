#include "cli/stepper/arguments.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/options.h"
#include "base/suggest.h"
#include "cli/stepper/places.h"
#include "debug/listing.h"
#include "guest/dictionary.h"

#define BLANKS         " \t"
#define DECIMAL_DIGITS "0123456789"
#define HEX_DIGITS     DECIMAL_DIGITS "abcdefABCDEF"

static bool consists_of(const char *text, const char *characters)
{
    return text[0] != '\0' && text[strspn(text, characters)] == '\0';
}

bool has_more(struct arguments *arguments)
{
    arguments->rest += strspn(arguments->rest, BLANKS);
    return arguments->rest[0] != '\0';
}

const char *take_word(struct arguments *arguments)
{
    if (!has_more(arguments)) {
        return NULL;
    }
    const char *const word = arguments->rest;
    arguments->rest += strcspn(word, BLANKS);
    if (arguments->rest[0] != '\0') {
        *arguments->rest++ = '\0';
    }
    return word;
}

bool take_keyword(struct arguments *arguments, const char *keyword)
{
    const size_t length = strlen(keyword);
    const bool matches = has_more(arguments) && strcspn(arguments->rest, BLANKS) == length &&
                         strncasecmp(arguments->rest, keyword, length) == 0;
    arguments->rest += matches ? length : 0;
    return matches;
}

void take_name(struct arguments *arguments, char name[WORD_NAME_SIZE])
{
    size_t length = 0;
    has_more(arguments);
    while (isalnum((unsigned char)arguments->rest[length])) {
        length++;
    }
    length = length < WORD_NAME_SIZE ? length : 0;
    memcpy(name, arguments->rest, length);
    name[length] = '\0';
    arguments->rest += length;
}

bool take_symbol(struct arguments *arguments, const char *symbol)
{
    const size_t length = strlen(symbol);
    const bool matches = has_more(arguments) && strncmp(arguments->rest, symbol, length) == 0;
    arguments->rest += matches ? length : 0;
    return matches;
}

bool expect_end(struct stepper *stepper, struct arguments *arguments)
{
    return !has_more(arguments) ||
           error_set(&stepper->error, "'%.80s' is more than this command takes", arguments->rest);
}

bool take_count(struct stepper *stepper, struct arguments *arguments, const char *what,
                uint64_t *count)
{
    const char *const text = take_word(arguments);
    if (text == NULL) {
        return error_set(&stepper->error, "%s is missing", what);
    }
    return options_parse_number(text, count) ||
           error_set(&stepper->error, "'%.80s' is not %s", text, what);
}

bool take_optional_count(struct stepper *stepper, struct arguments *arguments, const char *what,
                         uint64_t *count)
{
    return !has_more(arguments) || take_count(stepper, arguments, what, count);
}

/* The text after $ or 0x, or NULL. */
static const char *after_hex_prefix(const char *text)
{
    if (text[0] == '$') {
        return text + 1;
    }
    return strncasecmp(text, "0x", 2) == 0 ? text + 2 : NULL;
}

bool parse_value(const char *text, enum radix radix, uint32_t *value)
{
    const bool negative = text[0] == '-';
    const char *digits = text + negative;
    if (after_hex_prefix(digits) != NULL) {
        digits = after_hex_prefix(digits);
        radix = RADIX_HEX;
    } else if (digits[0] == '#') {
        digits++;
        radix = RADIX_DECIMAL;
    } else if (radix == RADIX_CELL) {
        radix = digits[0] != '0' && consists_of(digits, DECIMAL_DIGITS) ? RADIX_DECIMAL : RADIX_HEX;
    }
    if (!consists_of(digits, radix == RADIX_HEX ? HEX_DIGITS : DECIMAL_DIGITS)) {
        return false;
    }
    const uint64_t magnitude = strtoull(digits, NULL, (int)radix);
    *value = negative ? 0U - (uint32_t)magnitude : (uint32_t)magnitude;
    return magnitude <= (negative ? UINT32_C(1) << 31 : UINT32_MAX);
}

bool take_value(struct stepper *stepper, struct arguments *arguments, enum radix radix,
                uint32_t *value)
{
    const char *const text = take_word(arguments);
    if (text == NULL) {
        return error_set(&stepper->error, "a value is missing");
    }
    return parse_value(text, radix, value) ||
           error_set(&stepper->error, "'%.80s' is not a%s number of 32 bits", text,
                     radix == RADIX_DECIMAL ? " decimal" : "");
}

bool take_field(struct stepper *stepper, struct arguments *arguments, enum field *field)
{
    char name[WORD_NAME_SIZE];
    take_name(arguments, name);
    if (field_find(name, field)) {
        return true;
    }
    struct buffer known = {0};
    for (enum field each = 0; each < FIELD_COUNT; each++) {
        buffer_printf(&known, " %s", field_info(each)->name);
    }
    if (name[0] == '\0') {
        error_set(&stepper->error, "a register is missing; there are%s", buffer_text(&known));
    } else {
        error_set(&stepper->error, "'%s' is not a register; there are%s", name,
                  buffer_text(&known));
    }
    buffer_free(&known);
    return false;
}

enum radix field_radix(enum field field)
{
    if (field == FIELD_T || field == FIELD_S || field == FIELD_R) {
        return RADIX_CELL;
    }
    return field_info(field)->hex_digits > 0 ? RADIX_HEX : RADIX_DECIMAL;
}

static bool find_word(const struct stepper *stepper, const char *name, enum address_use use,
                      uint32_t *address)
{
    const struct word *word = names_find(stepper->names, name);
    if (word == NULL && name[0] == '\'') {
        word = names_find(stepper->names, name + 1);
    }
    if (word == NULL) {
        return false;
    }
    *address = use == ADDRESS_OF_DATA
                   ? dictionary_data_address(stepper->machine, stepper->names, word)
                   : word->start;
    return true;
}

/* "square+3", as the stepper itself writes places. */
static bool find_word_with_offset(const struct stepper *stepper, const char *text,
                                  enum address_use use, uint32_t *address)
{
    const char *const plus = strrchr(text, '+');
    char name[WORD_NAME_SIZE];
    uint32_t offset = 0;
    if (plus == NULL || (size_t)(plus - text) >= sizeof name ||
        !parse_value(plus + 1, RADIX_DECIMAL, &offset) || offset > RAM_SIZE_MAX) {
        return false;
    }
    snprintf(name, sizeof name, "%.*s", (int)(plus - text), text);
    if (!find_word(stepper, name, use, address)) {
        return false;
    }
    *address += offset;
    return true;
}

/* "@t" is the address in t, as the RAM would take it. */
static bool find_register(const struct stepper *stepper, const char *text, uint32_t *address)
{
    enum field field = FIELD_P;
    if (text[0] != '@' || !field_find(text + 1, &field)) {
        return false;
    }
    *address = field_read(stepper->machine, field) & (stepper->machine->config.ram_size - 1);
    return true;
}

static bool find_line(const struct stepper *stepper, const char *text, uint32_t *address)
{
    const struct places places = places_of_line(stepper->names, text);
    *address = places.addresses[0];
    return places.count > 0;
}

static bool refuse_name(struct stepper *stepper, const char *text)
{
    if (is_source_place(text)) {
        return error_set(&stepper->error, "the map has no code for %.80s", text);
    }
    if (consists_of(text, HEX_DIGITS) || after_hex_prefix(text) != NULL) {
        return error_set(&stepper->error, "'%.80s' is not a hex address of 32 bits", text);
    }
    struct suggestion suggestion = {.typed = text};
    for (size_t i = 0; i < names_count(stepper->names); i++) {
        suggestion_offer(&suggestion, names_get(stepper->names, i)->name);
    }
    if (suggestion.best != NULL) {
        return error_set(&stepper->error, "no word is named '%.80s'; did you mean '%s'?", text,
                         suggestion.best);
    }
    return error_set(&stepper->error, "no word is named '%.80s'", text);
}

/* A word wins over hex, except for plain digits, since a Forth may have words named 0 and 1. */
bool parse_address(struct stepper *stepper, const char *text, enum address_use use,
                   uint32_t *address)
{
    const bool is_number = text[0] != '-' && parse_value(text, RADIX_HEX, address);
    const bool is_only_number =
        is_number && (consists_of(text, DECIMAL_DIGITS) || after_hex_prefix(text) != NULL);
    const bool found = is_only_number || find_word(stepper, text, use, address) || is_number ||
                       find_word_with_offset(stepper, text, use, address) ||
                       find_register(stepper, text, address) || find_line(stepper, text, address);
    return found ? check_range(stepper, *address, 1) : refuse_name(stepper, text);
}

bool take_address(struct stepper *stepper, struct arguments *arguments, enum address_use use,
                  uint32_t *address)
{
    const char *const text = take_word(arguments);
    return text != NULL ? parse_address(stepper, text, use, address)
                        : error_set(&stepper->error, "a word or an address is missing");
}

bool take_data_place(struct stepper *stepper, struct arguments *arguments, struct data_place *place)
{
    place->text = take_word(arguments);
    if (place->text == NULL) {
        return error_set(&stepper->error, "a variable or an address is missing");
    }
    if (!parse_address(stepper, place->text, ADDRESS_OF_DATA, &place->address)) {
        return false;
    }
    uint32_t code = 0;
    place->is_variable =
        parse_address(stepper, place->text, ADDRESS_OF_CODE, &code) && code != place->address;
    return true;
}

bool check_range(struct stepper *stepper, uint32_t address, uint64_t length)
{
    const uint32_t size = stepper->machine->config.ram_size;
    if (address >= size) {
        return error_set(&stepper->error, "$%04" PRIx32 " is past the end of RAM, $%04" PRIx32,
                         address, size - 1);
    }
    return length <= size - address ||
           error_set(&stepper->error,
                     "%" PRIu64 " bytes from $%04" PRIx32 " run past the end of RAM, $%04" PRIx32,
                     length, address, size - 1);
}
