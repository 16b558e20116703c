/* The map; image/map.h has its format. */
#include "forth.h"
#include "input/descriptor.h"
#include "output/plain_text.h"
#include "reach.h"
#include "translation/frame.h"

static const struct operation *operation_at(const struct routine *routine, size_t index)
{
    return routine->operations.items[index];
}

static uint32_t address_at(const struct routine *routine, size_t index)
{
    return index < routine->operations.count ? operation_at(routine, index)->address : routine->end;
}

static bool share_line(const struct operation *one, const struct operation *other)
{
    return one->line == other->line;
}

static bool share_frame(const struct operation *one, const struct operation *other)
{
    return one->frame_size == other->frame_size;
}

/* The index after the operations that are like the one at `first`. */
static size_t end_of_run(const struct routine *routine, size_t first,
                         bool (*are_alike)(const struct operation *, const struct operation *))
{
    size_t end = first + 1;
    while (end < routine->operations.count &&
           are_alike(operation_at(routine, first), operation_at(routine, end))) {
        end++;
    }
    return end;
}

static void write_lines(const struct routine *routine, struct buffer *text)
{
    for (size_t first = 0, end = 0; first < routine->operations.count; first = end) {
        end = end_of_run(routine, first, share_line);
        const struct operation *const operation = operation_at(routine, first);
        if (operation->line != 0) {
            buffer_printf(text, "line %04x %04x %u ", operation->address, address_at(routine, end),
                          operation->line);
            append_plain(text, source_path_of(routine, operation));
            buffer_append_byte(text, '\n');
        }
    }
}

static void write_frames(const struct routine *routine, struct buffer *text)
{
    for (size_t first = 0, end = 0; first < routine->operations.count; first = end) {
        end = end_of_run(routine, first, share_frame);
        buffer_printf(text, "frame %04x %04x %u\n", address_at(routine, first),
                      address_at(routine, end), operation_at(routine, first)->frame_size);
    }
}

/* Where the code for the bytecode at or after `offset` begins. */
static uint32_t address_of_offset(const struct routine *routine, uint32_t offset)
{
    uint32_t body_end = routine->end;
    FOR_EACH (const struct operation, operation, routine->operations) {
        if (operation->source != NULL && operation->source->offset >= offset) {
            return operation->address;
        }
        body_end = operation->source != NULL ? operation->address + operation->size : body_end;
    }
    return body_end;
}

static void write_variable(const struct routine *routine, const struct variable *variable,
                           struct buffer *text)
{
    const struct frame *const frame = routine->method->frame;
    const uint32_t low = frame->places[variable->local];
    const uint32_t high = frame->places[variable->local + type_cells(variable->type) - 1];
    const uint32_t start = address_of_offset(routine, variable->start);
    const uint32_t end = address_of_offset(routine, variable->end);
    if (low != NO_PLACE && high != NO_PLACE && start < end && *variable->name != '\0') {
        buffer_printf(text, "local %04x %04x %u %u ", start, end, frame->size - low,
                      frame->size - high);
        append_word(text, variable->type);
        buffer_append_byte(text, ' ');
        append_word(text, variable->name);
        buffer_append_byte(text, '\n');
    }
}

static void write_routine(const struct routine *routine, struct buffer *text)
{
    buffer_printf(text, "word %04x %04x ", routine->entry.value, routine->end);
    append_word(text, routine->name);
    buffer_append_byte(text, '\n');
    if (routine->method == NULL || routine->method->host == NULL) {
        write_lines(routine, text);
    }
    if (routine->method != NULL) {
        write_frames(routine, text);
        FOR_EACH (const struct variable, variable, routine->method->variables) {
            write_variable(routine, variable, text);
        }
    }
}

void linker_write_map(const struct linker *linker, struct buffer *text)
{
    const struct symbol *const statics = table_find(&linker->layout_symbols, "statics");
    const struct symbol *const code = table_find(&linker->layout_symbols, "staticsEnd");
    buffer_printf(text, "# ej32 map 1\n");
    forth_write_user_map(linker, text);
    buffer_printf(text, "data %04x %04x\n", START_JUMP_ADDRESS + 3, FIRST_FREE_ADDRESS);
    buffer_printf(text, "data %04x %04x\n", statics->value, code->value);
    FOR_EACH (const struct routine, routine, linker->routines) {
        write_routine(routine, text);
    }
    buffer_printf(text, "data %04x %04x\n", linker->result.code_size, linker->result.used_size);
}
