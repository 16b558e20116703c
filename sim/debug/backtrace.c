#include "debug/backtrace.h"

#include <inttypes.h>
#include <string.h>

#include "debug/stacks.h"
#include "guest/java_value.h"

enum {
    CALL_SIZE = 3
};

bool is_return_address(const struct machine *machine, uint32_t value)
{
    return value >= CALL_SIZE && value < machine->config.ram_size &&
           machine->ram[value - CALL_SIZE] == OP_INVOKEVIRTUAL;
}

void return_address_format(const struct names *names, uint32_t value, char text[NAMES_TEXT_SIZE])
{
    const struct word *const word = names_at(names, value - CALL_SIZE);
    if (word != NULL) {
        snprintf(text, NAMES_TEXT_SIZE, "%s+%" PRIu32, word->name, value - word->start);
    } else {
        snprintf(text, NAMES_TEXT_SIZE, "$%04" PRIx32, value);
    }
}

static struct frame frame_at(const struct machine *machine, const struct names *names,
                             uint32_t address, uint32_t top)
{
    struct frame frame = {address, top, 0};
    map_frame_size(names_map(names), address, &frame.cells);
    frame.cells = top + frame.cells <= stack_extent(machine, RETURN_STACK).live ? frame.cells : 0;
    return frame;
}

/* A call that has begun has put its return address on the frame. */
static struct frame innermost_frame(const struct machine *machine, const struct names *names)
{
    const uint32_t address = machine->meters.instruction_address;
    const bool is_in_call =
        machine->registers.phase > 0 && machine->registers.code == OP_INVOKEVIRTUAL;
    return is_in_call ? (struct frame){address, 0, 0} : frame_at(machine, names, address, 0);
}

/* Whether the item is a return address, and if so, the frame of its call. */
static bool frame_below(const struct machine *machine, const struct names *names, uint32_t item,
                        struct frame *frame)
{
    const uint32_t value = stack_item(machine, RETURN_STACK, item).value;
    if (is_return_address(machine, value)) {
        *frame = frame_at(machine, names, value - CALL_SIZE, item + 1);
    }
    return is_return_address(machine, value);
}

bool backtrace_frame(const struct machine *machine, const struct names *names, uint64_t number,
                     struct frame *frame)
{
    const uint32_t live = stack_extent(machine, RETURN_STACK).live;
    *frame = innermost_frame(machine, names);
    for (uint32_t item = frame->cells; number > 0 && item < live; item++) {
        if (frame_below(machine, names, item, frame)) {
            item += frame->cells;
            number--;
        }
    }
    return number == 0;
}

static uint64_t frame_cell(const struct machine *machine, struct frame frame, uint32_t cell)
{
    return stack_item(machine, RETURN_STACK, frame.top + frame.cells - cell).value;
}

void frame_format_locals(const struct machine *machine, const struct names *names,
                         struct frame frame, const char *name, const char *separator,
                         struct buffer *text)
{
    struct map_local local;
    for (size_t next = 0; map_next_local(names_map(names), frame.address, &next, &local);) {
        if (local.low <= frame.cells && local.high <= frame.cells &&
            (name == NULL || strcmp(name, local.name) == 0)) {
            buffer_printf(text, "%s%s = ", text->size > 0 ? separator : "", local.name);
            const uint64_t bits = frame_cell(machine, frame, local.high) << 32 |
                                  frame_cell(machine, frame, local.low);
            java_value_format(machine, local.type, bits, text);
        }
    }
}

static void print_frame(const struct machine *machine, const struct names *names, uint32_t number,
                        struct frame frame, FILE *stream)
{
    fprintf(stream, "  #%-2" PRIu32 " $%04" PRIx32, number, frame.address);
    if (names_at(names, frame.address) != NULL) {
        char place[NAMES_TEXT_SIZE];
        names_format_address(names, frame.address, place);
        fprintf(stream, " in %s", place);
    }
    struct source_line line;
    if (names_source_line(names, frame.address, &line)) {
        fprintf(stream, " at %s:%" PRIu32, line.file, line.number);
    }
    fputc('\n', stream);

    struct buffer locals = {0};
    frame_format_locals(machine, names, frame, NULL, ", ", &locals);
    if (locals.size > 0) {
        fprintf(stream, "      %s\n", buffer_text(&locals));
    }
    buffer_free(&locals);
}

void backtrace_print(const struct machine *machine, const struct names *names, uint32_t most,
                     FILE *stream)
{
    const struct stack_extent extent = stack_extent(machine, RETURN_STACK);
    uint32_t frames = 0;
    bool is_in_ram = false;
    struct frame frame = innermost_frame(machine, names);
    print_frame(machine, names, frames++, frame, stream);
    for (uint32_t item = frame.cells; item < extent.live; item++) {
        if (item >= most) {
            fprintf(stream, "  ... and %" PRIu32 " more entries\n", extent.live - item);
            break;
        }
        if (!is_in_ram && item >= extent.live - extent.spilled) {
            fputs("  spilled to RAM:\n", stream);
            is_in_ram = true;
        }
        if (frame_below(machine, names, item, &frame)) {
            print_frame(machine, names, frames++, frame, stream);
            item += frame.cells;
        } else {
            const uint32_t value = stack_item(machine, RETURN_STACK, item).value;
            fprintf(stream, "      data %" PRId32 " ($%" PRIx32 ")\n", (int32_t)value, value);
        }
    }
}
