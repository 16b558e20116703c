#include "panel/terminal_filter.h"

#include <string.h>

enum {
    CANCEL = 0x18,
    ESCAPE = 0x1b,
    DELETE = 0x7f,
    ARGUMENTS_MAX = 15,
    DIGITS_MAX = 4,
};

static uint8_t check_sequence(struct terminal_filter *filter, uint8_t byte)
{
    if (byte == ESCAPE || byte == CANCEL) {
        *filter = (struct terminal_filter){.escaped = byte == ESCAPE};
    } else if (filter->escaped && byte >= '0' && byte < DELETE) {
        *filter = (struct terminal_filter){.in_sequence = byte == '['};
    } else if (filter->in_sequence && byte >= ' ' && byte != DELETE) {
        filter->arguments += byte == ';' || byte == ':';
        filter->digits = byte >= '0' && byte <= '9' ? filter->digits + 1 : 0;
        const bool unsafe =
            byte == 'b' || filter->arguments > ARGUMENTS_MAX || filter->digits > DIGITS_MAX;
        filter->in_sequence = !unsafe && byte < '@';
        return unsafe ? CANCEL : byte;
    }
    return byte;
}

static size_t replace_character(struct terminal_filter *filter, char *output)
{
    static const char replacement[] = {'\xef', '\xbf', '\xbd'};
    memcpy(output, replacement, sizeof replacement);
    filter->character_size = 0;
    return sizeof replacement;
}

/* Only whole characters go on. */
static size_t add_to_character(struct terminal_filter *filter, uint8_t byte, char *output)
{
    filter->character[filter->character_size++] = byte;
    const uint8_t lead = filter->character[0];
    const size_t size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || (lead == 0xc2 && byte < 0xa0)) {
        return replace_character(filter, output);
    }
    if (filter->character_size < size) {
        return 0;
    }
    memcpy(output, filter->character, size);
    filter->character_size = 0;
    return size;
}

size_t terminal_filter_pass(struct terminal_filter *filter, uint8_t byte,
                            char output[FILTER_OUTPUT_MAX])
{
    const bool continues = (byte & 0xc0) == 0x80;
    size_t size = filter->character_size > 0 && !continues ? replace_character(filter, output) : 0;
    if (byte > DELETE && (filter->escaped || filter->in_sequence)) {
        output[size++] = (char)check_sequence(filter, CANCEL);
    }
    if (byte > DELETE) {
        return size + add_to_character(filter, byte, output + size);
    }
    if (byte == '\n') {
        output[size++] = '\r';
    }
    output[size++] = (char)check_sequence(filter, byte);
    return size;
}
