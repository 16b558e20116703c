#include "debug/backtrace.h"

#include <inttypes.h>

#include "debug/stacks.h"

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

static void print_frame(const struct names *names, uint32_t number, uint32_t address, FILE *stream)
{
    fprintf(stream, "  #%-2" PRIu32 " $%04" PRIx32, number, address);
    if (names_at(names, address) != NULL) {
        char place[NAMES_TEXT_SIZE];
        names_format_address(names, address, place);
        fprintf(stream, " in %s", place);
    }
    struct source_line line;
    if (names_source_line(names, address, &line)) {
        fprintf(stream, " at %s:%" PRIu32, line.file, line.number);
    }
    fputc('\n', stream);
}

void backtrace_print(const struct machine *machine, const struct names *names, uint32_t most,
                     FILE *stream)
{
    const struct stack_extent extent = stack_extent(machine, RETURN_STACK);
    uint32_t frames = 0;
    print_frame(names, frames++, machine->meters.instruction_address, stream);
    for (uint32_t i = 0; i < extent.live; i++) {
        if (i == most) {
            fprintf(stream, "  ... and %" PRIu32 " more entries\n", extent.live - most);
            break;
        }
        if (i == extent.live - extent.spilled) {
            fputs("  spilled to RAM:\n", stream);
        }
        const uint32_t value = stack_item(machine, RETURN_STACK, i).value;
        if (is_return_address(machine, value)) {
            print_frame(names, frames++, value - CALL_SIZE, stream);
        } else {
            fprintf(stream, "      data %" PRId32 " ($%" PRIx32 ")\n", (int32_t)value, value);
        }
    }
}
