#include "verify/machine_diff.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "engine/fields.h"

enum {
    MAX_CELL_ROWS = 8, /* of each stack, and of RAM */
    CELL_TEXT_SIZE = 24
};

static const struct machine_fields *const groups[] = {&register_fields, &port_fields,
                                                      &meter_fields};

bool machines_equal(const struct machine *first, const struct machine *second)
{
    for (size_t group = 0; group < ARRAY_LENGTH(groups); group++) {
        for (size_t i = 0; i < groups[group]->count; i++) {
            const struct machine_field *const field = &groups[group]->fields[i];
            if (machine_field_value(first, field) != machine_field_value(second, field)) {
                return false;
            }
        }
    }
    return memcmp(first->data_stack, second->data_stack, sizeof first->data_stack) == 0 &&
           memcmp(first->return_stack, second->return_stack, sizeof first->return_stack) == 0 &&
           memcmp(first->ram, second->ram, first->config.ram_size) == 0;
}

static void add_row(struct buffer *text, const char *name, const char *first, const char *second)
{
    buffer_printf(text, "  %-24s %12s %12s\n", name, first, second);
}

static void format_value(uint64_t value, int hex_digits, char text[CELL_TEXT_SIZE])
{
    if (hex_digits > 0) {
        snprintf(text, CELL_TEXT_SIZE, "%0*" PRIx64, hex_digits, value);
    } else {
        snprintf(text, CELL_TEXT_SIZE, "%" PRId64, (int64_t)value);
    }
}

static void add_values(struct buffer *text, const char *name, uint64_t first, uint64_t second,
                       int hex_digits)
{
    char first_text[CELL_TEXT_SIZE];
    char second_text[CELL_TEXT_SIZE];
    format_value(first, hex_digits, first_text);
    format_value(second, hex_digits, second_text);
    add_row(text, name, first_text, second_text);
}

static void note_rows_left_out(struct buffer *text, uint32_t rows, const char *place)
{
    if (rows > MAX_CELL_ROWS) {
        buffer_printf(text, "  and %" PRIu32 " more in %s\n", rows - MAX_CELL_ROWS, place);
    }
}

static void describe_stack(const char *name, const uint32_t *first, const uint32_t *second,
                           struct buffer *text)
{
    uint32_t rows = 0;
    for (uint32_t slot = 0; slot < STACK_DEPTH; slot++) {
        if (first[slot] != second[slot] && rows++ < MAX_CELL_ROWS) {
            char label[CELL_TEXT_SIZE];
            snprintf(label, sizeof label, "%s[%" PRIu32 "]", name, slot);
            add_values(text, label, first[slot], second[slot], 8);
        }
    }
    note_rows_left_out(text, rows, name);
}

static void describe_ram(const struct machine *first, const struct machine *second,
                         struct buffer *text)
{
    uint32_t rows = 0;
    for (uint32_t address = 0; address < first->config.ram_size; address++) {
        if (first->ram[address] != second->ram[address] && rows++ < MAX_CELL_ROWS) {
            char label[CELL_TEXT_SIZE];
            snprintf(label, sizeof label, "RAM[$%04" PRIx32 "]", address);
            add_values(text, label, first->ram[address], second->ram[address], 2);
        }
    }
    note_rows_left_out(text, rows, "RAM");
}

void machines_describe_differences(const struct machine *first, const char *first_name,
                                   const struct machine *second, const char *second_name,
                                   struct buffer *text)
{
    add_row(text, "", first_name, second_name);
    for (size_t group = 0; group < ARRAY_LENGTH(groups); group++) {
        for (size_t i = 0; i < groups[group]->count; i++) {
            const struct machine_field *const field = &groups[group]->fields[i];
            const uint64_t first_value = machine_field_value(first, field);
            const uint64_t second_value = machine_field_value(second, field);
            if (first_value != second_value) {
                add_values(text, field->name, first_value, second_value, field->hex_digits);
            }
        }
    }
    describe_stack("S", first->data_stack, second->data_stack, text);
    describe_stack("R", first->return_stack, second->return_stack, text);
    describe_ram(first, second, text);
}
