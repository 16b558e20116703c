#include "guest/java_value.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LENGTH_SIZE = 4, /* an array's length comes before its elements */
    MOST_CHARACTERS = 60,
    MOST_ELEMENTS = 10,
    MOST_NESTED_ARRAYS = 2,
    DOUBLE_DIGITS = 17,
};

static uint64_t fetch(const struct machine *machine, uint32_t address, uint32_t size)
{
    uint64_t bits = 0;
    for (uint32_t i = 0; i < size; i++) {
        bits = bits << 8 | machine->ram[(address + i) & (machine->config.ram_size - 1)];
    }
    return bits;
}

static uint32_t size_of(char type)
{
    return type == 'Z' || type == 'B'   ? 1
           : type == 'C' || type == 'S' ? 2
           : type == 'J' || type == 'D' ? 8
                                        : 4;
}

static void format_character(uint16_t character, struct buffer *text)
{
    if (character == '\n') {
        buffer_printf(text, "\\n");
    } else if (character >= ' ' && character <= '~') {
        buffer_append_byte(text, (uint8_t)character);
    } else {
        buffer_printf(text, "\\u%04x", character);
    }
}

/* With the fewest digits that read back. */
static void format_real(double value, bool is_float, struct buffer *text)
{
    char digits[32];
    for (int count = 1; count <= DOUBLE_DIGITS; count++) {
        snprintf(digits, sizeof digits, "%.*g", count, value);
        const double read = is_float ? strtof(digits, NULL) : strtod(digits, NULL);
        const bool is_needlessly_short = strstr(digits, "e+0") != NULL;
        if (read == value && !is_needlessly_short) {
            break;
        }
    }
    buffer_printf(text, "%s%s", isnan(value) ? "NaN" : digits, strpbrk(digits, ".en") ? "" : ".0");
}

static void format_string(const struct machine *machine, uint32_t string, struct buffer *text)
{
    const uint32_t array = (uint32_t)fetch(machine, string, 4);
    const uint64_t length = fetch(machine, array, LENGTH_SIZE);
    buffer_append_byte(text, '"');
    for (uint32_t i = 0; i < length && i < MOST_CHARACTERS; i++) {
        format_character((uint16_t)fetch(machine, array + LENGTH_SIZE + 2 * i, 2), text);
    }
    buffer_printf(text, length > MOST_CHARACTERS ? "\"..." : "\"");
}

static void format_array(const struct machine *machine, const char *element, uint32_t array,
                         struct buffer *text)
{
    const uint64_t length = fetch(machine, array, LENGTH_SIZE);
    const uint32_t size = size_of(*element);
    const uint32_t most = strspn(element, "[") < MOST_NESTED_ARRAYS ? MOST_ELEMENTS : 0;
    buffer_append_byte(text, '{');
    for (uint32_t i = 0; i < length && i < most; i++) {
        buffer_printf(text, "%s", i > 0 ? ", " : "");
        java_value_format(machine, element, fetch(machine, array + LENGTH_SIZE + size * i, size),
                          text);
    }
    if (length > most) {
        buffer_printf(text, "%s... %" PRIu64 " in all", most > 0 ? ", " : "", length);
    }
    buffer_append_byte(text, '}');
}

static void format_reference(const struct machine *machine, const char *type, uint32_t address,
                             struct buffer *text)
{
    if (address == 0) {
        buffer_printf(text, "null");
    } else if (*type == '[') {
        format_array(machine, type + 1, address, text);
    } else if (strcmp(type, "Ljava/lang/String;") == 0) {
        format_string(machine, address, text);
    } else {
        const char *const slash = strrchr(type, '/');
        const char *const name = slash != NULL ? slash + 1 : type + 1;
        buffer_printf(text, "%.*s@%" PRIx32, (int)strcspn(name, ";"), name, address);
    }
}

void java_value_format(const struct machine *machine, const char *type, uint64_t bits,
                       struct buffer *text)
{
    const uint32_t low = (uint32_t)bits;
    float single = 0;
    double wide = 0;
    memcpy(&single, &low, sizeof single);
    memcpy(&wide, &bits, sizeof wide);
    switch (*type) {
    case 'Z':
        buffer_printf(text, low != 0 ? "true" : "false");
        break;
    case 'C':
        buffer_append_byte(text, '\'');
        format_character((uint16_t)low, text);
        buffer_append_byte(text, '\'');
        break;
    case 'F':
    case 'D':
        format_real(*type == 'F' ? single : wide, *type == 'F', text);
        break;
    case 'J':
        buffer_printf(text, "%" PRId64, (int64_t)bits);
        break;
    case 'L':
    case '[':
        format_reference(machine, type, low, text);
        break;
    default:
        buffer_printf(text, "%" PRId32,
                      *type == 'B'   ? (int8_t)low
                      : *type == 'S' ? (int16_t)low
                                     : (int32_t)low);
    }
}
