/* The commands that change the machine, or give it input. */
#include <inttypes.h>

#include "base/array.h"
#include "cli/stepper/arguments.h"

enum {
    EDITS_MAX = 256, /* in one command */
};

struct edits {
    struct edit items[EDITS_MAX];
    size_t count;
};

static void add_edit(struct edits *edits, enum edit_kind kind, uint32_t index, uint32_t value)
{
    edits->items[edits->count++] = (struct edit){kind, index, value};
}

/* All of them, or none. */
static bool make_edits(struct stepper *stepper, struct arguments *arguments,
                       const struct edits *edits)
{
    const uint64_t newest = debugger_span(stepper->debugger).newest;
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    for (size_t i = 0; i < edits->count; i++) {
        if (!edit_check(stepper->machine, edits->items[i], &stepper->error)) {
            return false;
        }
    }
    for (size_t i = 0; i < edits->count; i++) {
        debugger_edit(stepper->debugger, edits->items[i], &stepper->error);
    }
    if (stepper->machine->cycle < newest) {
        fprintf(stepper->out,
                "History is cut back from clock %" PRIu64
                "; input from here on will be read again.\n",
                newest);
    }
    show_stop(stepper);
    return true;
}

static bool take_memory_edits(struct stepper *stepper, struct arguments *arguments, uint32_t size,
                              struct edits *edits)
{
    uint32_t address = 0;
    if (!take_address(stepper, arguments, ADDRESS_OF_DATA, &address)) {
        return false;
    }
    take_symbol(arguments, "=");
    do {
        uint32_t value = 0;
        if (edits->count + size > EDITS_MAX) {
            return error_set(&stepper->error, "one line can set at most %d bytes", EDITS_MAX);
        }
        if (!take_value(stepper, arguments, size == 1 ? RADIX_HEX : RADIX_CELL, &value)) {
            return false;
        }
        for (uint32_t i = size; i-- > 0;) {
            add_edit(edits, EDIT_RAM, address++, size == 1 ? value : (value >> 8 * i) & UINT8_MAX);
        }
    } while (has_more(arguments));
    return true;
}

/* After "S[" or "R[". */
static bool take_slot_edit(struct stepper *stepper, struct arguments *arguments,
                           enum edit_kind kind, struct edits *edits)
{
    char text[WORD_NAME_SIZE];
    uint32_t slot = 0;
    uint32_t value = 0;
    take_name(arguments, text);
    if (!parse_value(text, RADIX_DECIMAL, &slot) || !take_symbol(arguments, "]")) {
        return error_set(&stepper->error, "a slot is written as S[3] or R[31]");
    }
    take_symbol(arguments, "=");
    if (!take_value(stepper, arguments, RADIX_CELL, &value)) {
        return false;
    }
    add_edit(edits, kind, slot, value);
    return true;
}

static bool take_field_edit(struct stepper *stepper, struct arguments *arguments,
                            struct edits *edits)
{
    enum field field = FIELD_T;
    uint32_t value = 0;
    if (!take_field(stepper, arguments, &field)) {
        return false;
    }
    take_symbol(arguments, "=");
    if (!take_value(stepper, arguments, field_radix(field), &value)) {
        return false;
    }
    add_edit(edits, EDIT_FIELD, field, value);
    return true;
}

static bool take_edits(struct stepper *stepper, struct arguments *arguments, struct edits *edits)
{
    if (take_keyword(arguments, "mem")) {
        return take_memory_edits(stepper, arguments, 1, edits);
    }
    if (take_keyword(arguments, "cell")) {
        return take_memory_edits(stepper, arguments, CELL_BYTES, edits);
    }
    if (take_symbol(arguments, "S[") || take_symbol(arguments, "s[")) {
        return take_slot_edit(stepper, arguments, EDIT_DATA_STACK, edits);
    }
    if (take_symbol(arguments, "R[") || take_symbol(arguments, "r[")) {
        return take_slot_edit(stepper, arguments, EDIT_RETURN_STACK, edits);
    }
    return take_field_edit(stepper, arguments, edits);
}

static bool set(struct stepper *stepper, struct arguments *arguments)
{
    struct edits edits = {0};
    if (!has_more(arguments)) {
        return error_set(&stepper->error, "set what? For example: set t 5, set S[3] -1, "
                                          "set mem 1a0 b1, set cell base 16");
    }
    return take_edits(stepper, arguments, &edits) && make_edits(stepper, arguments, &edits);
}

static bool push(struct stepper *stepper, struct arguments *arguments)
{
    struct edits edits = {.items = {{.kind = EDIT_PUSH}}, .count = 1};
    return take_value(stepper, arguments, RADIX_CELL, &edits.items[0].value) &&
           make_edits(stepper, arguments, &edits);
}

static bool pop(struct stepper *stepper, struct arguments *arguments)
{
    const struct edits edits = {.items = {{.kind = EDIT_POP}}, .count = 1};
    return make_edits(stepper, arguments, &edits);
}

static bool jump(struct stepper *stepper, struct arguments *arguments)
{
    struct edits edits = {.items = {{.kind = EDIT_JUMP}}, .count = 1};
    return take_address(stepper, arguments, ADDRESS_OF_CODE, &edits.items[0].value) &&
           make_edits(stepper, arguments, &edits);
}

static bool reset(struct stepper *stepper, struct arguments *arguments)
{
    const struct edits edits = {.items = {{.kind = EDIT_RESET}}, .count = 1};
    return make_edits(stepper, arguments, &edits);
}

/* Frees the bytes. */
static bool send(struct stepper *stepper, struct buffer *bytes)
{
    const uint64_t newest = debugger_span(stepper->debugger).newest;
    bool sent = false;
    if (stepper->machine->config.io == IO_BUFFER) {
        error_set(&stepper->error, "in buffer mode the input lies in RAM; use 'set mem'");
    } else if (bytes->failed || !host_type(stepper->host, buffer_text(bytes), bytes->size)) {
        error_set(&stepper->error, "out of memory");
    } else {
        sent = true;
        stepper->told_of_wait = false;
        stepper_expect_source(stepper, buffer_text(bytes));
    }
    if (sent && stepper->machine->cycle < newest) {
        fprintf(stepper->out,
                "It comes after the input of history, which ends at clock %" PRIu64 ".\n", newest);
    }
    buffer_free(bytes);
    return sent;
}

static bool type(struct stepper *stepper, struct arguments *arguments)
{
    struct buffer line = {0};
    buffer_printf(&line, "%s\n", arguments->rest);
    return send(stepper, &line);
}

static bool keys(struct stepper *stepper, struct arguments *arguments)
{
    struct buffer bytes = {0};
    do {
        uint32_t value = 0;
        if (!take_value(stepper, arguments, RADIX_HEX, &value) ||
            (value > UINT8_MAX &&
             !error_set(&stepper->error, "$%" PRIx32 " does not fit in a byte", value))) {
            buffer_free(&bytes);
            return false;
        }
        buffer_append_byte(&bytes, (uint8_t)value);
    } while (has_more(arguments));
    return send(stepper, &bytes);
}

static const struct stepper_command commands[] = {
    {"type", "", "TEXT", "queue a line of input for the guest",
     "The guest reads it when it next runs, after any FILE and -e.\n", type},
    {"keys", "", "BYTE...", "queue hex bytes, with no line end", NULL, keys},
    {"set", "", "WHAT VALUE", "change a register, a stack slot or memory",
     "  set t 42            t, s and r take decimal, or hex as $2a or 0000002a\n"
     "  set a 1a0           p, a, code, inptr and outptr take hex, or decimal as #416\n"
     "  set sp 3            sp, rp and less take decimal\n"
     "  set gpio 5          the levels on the input pins, in hex\n"
     "  set S[3] -1         a slot of S or R; `stack all` shows them\n"
     "  set mem 1a0 59 b1   hex bytes\n"
     "  set cell base 16    cells of four bytes\n"
     "\n"
     "A change in the past discards the clocks after it. Their input is read again.\n",
     set},
    {"push", "", "VALUE", "put a cell on the data stack", NULL, push},
    {"pop", "drop", "", "take one off", NULL, pop},
    {"jump", "P", "ADDR", "make that the next instruction",
     "No clock runs. Unlike `set p`, it also replaces the opcode that has been fetched.\n", jump},
    {"reset", "", "", "pulse the reset line",
     "RAM, the stacks' contents and the clock count stay. `goto 0` goes back to power-up.\n",
     reset},
};

const struct command_group changing_commands = {"Changing", commands, ARRAY_LENGTH(commands)};
