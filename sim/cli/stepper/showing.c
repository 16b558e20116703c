/* The commands that show the machine and change nothing in it. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/stepper/arguments.h"
#include "cli/stepper/source.h"
#include "debug/backtrace.h"
#include "debug/listing.h"
#include "debug/stacks.h"
#include "record/trace.h"

enum {
    DUMP_LENGTH = 128,
    DUMP_WIDTH = 16,
    LINES_BEFORE = 3,
    LINES_AFTER = 8,
    SOURCE_CONTEXT = 5,
    RECENT_CLOCKS = 16,
    SCREEN_WIDTH = 79,
};

static bool where(struct stepper *stepper, struct arguments *arguments)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    show_stop(stepper);
    return true;
}

static bool regs(struct stepper *stepper, struct arguments *arguments)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    fprintf(stepper->out, "cycle=%" PRIu64, stepper->machine->cycle);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        fprintf(stepper->out, "%c%s=", field == FIELD_S ? '\n' : ' ', field_info(field)->name);
        print_field(stepper->out, field, field_read(stepper->machine, field));
    }
    fputc('\n', stepper->out);
    return true;
}

static void print_stack_item(const struct stepper *stepper, enum stack_kind kind,
                             struct stack_item item, bool is_live)
{
    char text[NAMES_TEXT_SIZE] = "t";
    if (item.place == ITEM_IN_RING) {
        snprintf(text, sizeof text, "%c[%" PRIu32 "]", kind == DATA_STACK ? 'S' : 'R', item.where);
    } else if (item.place == ITEM_IN_RAM) {
        snprintf(text, sizeof text, "%04" PRIx32, item.where);
    }
    const char *const remark = !is_live ? "  stale" : item.place == ITEM_IN_RAM ? "  spilled" : "";
    fprintf(stepper->out, "  %-5s  %08" PRIx32 " %11" PRId32 "%s", text, item.value,
            (int32_t)item.value, remark);
    if (kind == RETURN_STACK && is_return_address(stepper->machine, item.value)) {
        return_address_format(stepper->names, item.value, text);
        fprintf(stepper->out, "  %s", text);
    }
    fputc('\n', stepper->out);
}

static void print_stack(const struct stepper *stepper, enum stack_kind kind, bool all)
{
    const struct stack_extent extent = stack_extent(stepper->machine, kind);
    fprintf(stepper->out, "%s stack, depth %" PRId64 ":\n", kind == DATA_STACK ? "data" : "return",
            extent.depth);
    for (uint32_t i = 0; i < (all ? extent.all : extent.live); i++) {
        print_stack_item(stepper, kind, stack_item(stepper->machine, kind, i), i < extent.live);
    }
}

static bool stack(struct stepper *stepper, struct arguments *arguments)
{
    const bool all = take_keyword(arguments, "all");
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    print_stack(stepper, DATA_STACK, all);
    print_stack(stepper, RETURN_STACK, all);
    return true;
}

static bool ports(struct stepper *stepper, struct arguments *arguments)
{
    static const char *const names[] = {
        [IO_STACK_CONTROL] = "STACK_CONTROL",
        [IO_STACK_FLUSH] = "STACK_FLUSH",
        [IO_DATA_POINTER] = "DATA_POINTER",
        [IO_DATA_FLOOR] = "DATA_FLOOR",
        [IO_DATA_CEILING] = "DATA_CEILING",
        [IO_RETURN_POINTER] = "RETURN_POINTER",
        [IO_RETURN_FLOOR] = "RETURN_FLOOR",
        [IO_RETURN_CEILING] = "RETURN_CEILING",
        [IO_TRAP_VECTOR] = "TRAP_VECTOR",
        [IO_TRAP_MASK] = "TRAP_MASK",
        [IO_TRAP_SAVED_MASK] = "TRAP_SAVED_MASK",
        [IO_TRAP_CAUSE] = "TRAP_CAUSE",
        [IO_IRQ_PENDING] = "IRQ_PENDING",
        [IO_IRQ_ENABLE] = "IRQ_ENABLE",
        [IO_TIMER_PERIOD] = "TIMER_PERIOD",
        [IO_GPIO_IN] = "GPIO_IN",
        [IO_GPIO_OUT] = "GPIO_OUT",
        [IO_GPIO_DIR] = "GPIO_DIR",
        [IO_GPIO_RISE] = "GPIO_RISE",
        [IO_GPIO_FALL] = "GPIO_FALL",
        [IO_GPIO_EVENTS] = "GPIO_EVENTS",
        [IO_PWM_PERIOD] = "PWM_PERIOD",
        [IO_PWM_HIGH] = "PWM_HIGH",
        [IO_UART_CONTROL] = "UART_CONTROL",
    };
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    for (uint32_t port = 0; port < ARRAY_LENGTH(names); port++) {
        if (names[port] != NULL) {
            fprintf(stepper->out, "  %2" PRIu32 "  %-16s %08" PRIx32 "\n", port, names[port],
                    machine_read_port(stepper->machine, port));
        }
    }
    return true;
}

static bool backtrace(struct stepper *stepper, struct arguments *arguments)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    backtrace_print(stepper->machine, stepper->names, UINT32_MAX, stepper->out);
    return true;
}

/* A frame's number, a name, or both. */
static bool locals(struct stepper *stepper, struct arguments *arguments)
{
    uint64_t number = 0;
    const bool has_number = has_more(arguments) && isdigit((unsigned char)*arguments->rest);
    if (has_number && !take_count(stepper, arguments, "a frame's number", &number)) {
        return false;
    }
    const char *const name = take_word(arguments);
    struct frame frame;
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    if (!backtrace_frame(stepper->machine, stepper->names, number, &frame)) {
        return error_set(&stepper->error, "there is no frame %" PRIu64 "; see 'bt'", number);
    }
    struct buffer text = {0};
    frame_format_locals(stepper->machine, stepper->names, frame, name, "\n", &text);
    const bool has_any = text.size > 0;
    if (has_any) {
        fprintf(stepper->out, "%s\n", buffer_text(&text));
    }
    buffer_free(&text);
    if (!has_any && name != NULL) {
        return error_set(&stepper->error, "no local named '%.80s' is in scope there", name);
    }
    return has_any || error_set(&stepper->error, "no Java locals are in scope there, or their "
                                                 "class was compiled without javac -g");
}

static void print_dump_line(const struct stepper *stepper, uint32_t address, uint32_t count)
{
    const uint8_t *const bytes = &stepper->machine->ram[address];
    fprintf(stepper->out, "%04" PRIx32 " ", address);
    for (uint32_t i = 0; i < count; i++) {
        fprintf(stepper->out, " %02x", bytes[i]);
    }
    fprintf(stepper->out, "%*s  |", (int)(3 * (DUMP_WIDTH - count)), "");
    for (uint32_t i = 0; i < count; i++) {
        fputc(bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '.', stepper->out);
    }
    fputs("|\n", stepper->out);
}

static bool mem(struct stepper *stepper, struct arguments *arguments)
{
    uint32_t address = 0;
    if (!take_address(stepper, arguments, ADDRESS_OF_DATA, &address)) {
        return false;
    }
    const uint32_t room = stepper->machine->config.ram_size - address;
    uint64_t length = DUMP_LENGTH;
    if (!take_optional_count(stepper, arguments, "a length", &length) ||
        !expect_end(stepper, arguments)) {
        return false;
    }
    const uint32_t end = address + (length < room ? (uint32_t)length : room);
    for (; address < end; address += DUMP_WIDTH) {
        print_dump_line(stepper, address, end - address < DUMP_WIDTH ? end - address : DUMP_WIDTH);
    }
    if (length > room) {
        fputs("RAM ends here.\n", stepper->out);
    }
    return true;
}

static void print_listing(struct stepper *stepper, struct listing listing, uint64_t lines,
                          uint32_t end)
{
    const struct breakpoints *const breakpoints = debugger_breakpoints(stepper->debugger);
    struct listing_line line;
    for (uint64_t i = 0; i < lines && listing.address < end && listing_next(&listing, &line); i++) {
        const struct word *const word = names_at(stepper->names, line.address);
        if (word != NULL && (i == 0 || word->start == line.address)) {
            char place[NAMES_TEXT_SIZE];
            names_format_address(stepper->names, line.address, place);
            fprintf(stepper->out, "%s:\n", place);
        }
        const bool is_here = line.address == stepper->machine->meters.instruction_address;
        fprintf(stepper->out, "%c%s ",
                breakpoints_at(breakpoints, line.address) != NULL ? '*' : ' ',
                is_here ? "=>" : "  ");
        listing_print_line(stepper->machine, &line, stepper->out);
        fputc('\n', stepper->out);
    }
}

static bool disasm(struct stepper *stepper, struct arguments *arguments)
{
    const struct machine *const machine = stepper->machine;
    uint32_t address = machine->meters.instruction_address;
    if (!has_more(arguments)) {
        print_listing(stepper, listing_before(machine, stepper->names, address, LINES_BEFORE),
                      LINES_BEFORE + LINES_AFTER, UINT32_MAX);
        return true;
    }
    if (!take_address(stepper, arguments, ADDRESS_OF_CODE, &address)) {
        return false;
    }
    const struct word *const word = names_at(stepper->names, address);
    const bool is_whole_word = word != NULL && word->start == address && !has_more(arguments);
    uint64_t lines = is_whole_word ? UINT64_MAX : LINES_AFTER;
    if (!take_optional_count(stepper, arguments, "a count", &lines) ||
        !expect_end(stepper, arguments)) {
        return false;
    }
    print_listing(stepper, listing_from(machine, stepper->names, address), lines,
                  is_whole_word ? word->end : UINT32_MAX);
    return true;
}

static bool list(struct stepper *stepper, struct arguments *arguments)
{
    uint32_t address = stepper->machine->meters.instruction_address;
    struct source_line line;
    if ((has_more(arguments) && !take_address(stepper, arguments, ADDRESS_OF_CODE, &address)) ||
        !expect_end(stepper, arguments)) {
        return false;
    }
    if (!names_source_line(stepper->names, address, &line)) {
        return error_set(&stepper->error,
                         "no map has a source line for $%04" PRIx32 "; try 'disasm'", address);
    }
    return print_source(stepper, line, SOURCE_CONTEXT) ||
           error_set(&stepper->error, "cannot read line %" PRIu32 " of %s", line.number, line.file);
}

static void print_trace_line(const struct stepper *stepper, const struct clock_record *record)
{
    const struct registers *const before = &record->before;
    const struct trace_row row = {{record->cycle, before->p, before->a, before->t, before->code,
                                   before->phase, before->sp, before->rp, record->addr, record->we,
                                   record->data}};
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        char text[TRACE_VALUE_SIZE];
        trace_format_value(column, row.values[column], text);
        fprintf(stepper->out, "%s ", text);
    }
    fprintf(stepper->out, "# %s\n", isa_name(before->code));
}

static bool trace(struct stepper *stepper, struct arguments *arguments)
{
    uint64_t count = RECENT_CLOCKS;
    if (!take_optional_count(stepper, arguments, "a count", &count) ||
        !expect_end(stepper, arguments)) {
        return false;
    }
    if (count > DEBUGGER_RECENT_MAX) {
        return error_set(&stepper->error, "it shows at most %d clocks; --trace has no limit",
                         DEBUGGER_RECENT_MAX);
    }
    struct clock_record *const records = calloc(count + 1, sizeof *records);
    if (records == NULL) {
        return error_set(&stepper->error, "out of memory");
    }
    count = debugger_recent(stepper->debugger, records, count);
    fputc('#', stepper->out);
    for (enum trace_column column = 0; column < TRACE_COLUMN_COUNT; column++) {
        fprintf(stepper->out, " %s", trace_columns[column].name);
    }
    fputc('\n', stepper->out);
    for (size_t i = 0; i < count; i++) {
        print_trace_line(stepper, &records[i]);
    }
    free(records);
    return true;
}

static bool words(struct stepper *stepper, struct arguments *arguments)
{
    const char *const part = take_word(arguments);
    size_t column = 0;
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    for (size_t i = names_count(stepper->names); i-- > 0;) {
        const char *const name = names_get(stepper->names, i)->name;
        if (part != NULL && strcasestr(name, part) == NULL) {
            continue;
        }
        if (column > 0) {
            const bool fits = column + 1 + strlen(name) <= SCREEN_WIDTH;
            fputc(fits ? ' ' : '\n', stepper->out);
            column = fits ? column + 1 : 0;
        }
        fputs(name, stepper->out);
        column += strlen(name);
    }
    fputs(column > 0 ? "\n" : "There are no such words.\n", stepper->out);
    return true;
}

static bool display(struct stepper *stepper, struct arguments *arguments)
{
    struct data_place place;
    if (!take_data_place(stepper, arguments, &place) ||
        !check_range(stepper, place.address, CELL_BYTES) || !expect_end(stepper, arguments)) {
        return false;
    }
    if (stepper->display_count == DISPLAYS_MAX) {
        return error_set(&stepper->error, "at most %d cells can be displayed", DISPLAYS_MAX);
    }
    struct display *const added = &stepper->displays[stepper->display_count++];
    added->address = place.address;
    snprintf(added->name, sizeof added->name, "%s", place.text);
    print_display(stepper, added);
    return true;
}

static bool undisplay(struct stepper *stepper, struct arguments *arguments)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    stepper->display_count = 0;
    return true;
}

static bool choose_radix(struct stepper *stepper, struct arguments *arguments, bool shows_hex)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    stepper->shows_hex = shows_hex;
    show_stop(stepper);
    return true;
}

static bool hex(struct stepper *stepper, struct arguments *arguments)
{
    return choose_radix(stepper, arguments, true);
}

static bool decimal(struct stepper *stepper, struct arguments *arguments)
{
    return choose_radix(stepper, arguments, false);
}

static bool history(struct stepper *stepper, struct arguments *arguments)
{
    const struct span span = debugger_span(stepper->debugger);
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    fprintf(stepper->out, "History goes from clock %" PRIu64 " to %" PRIu64 ", in %.1f MiB.\n",
            span.oldest, span.newest, (double)debugger_history_size(stepper->debugger) / (1 << 20));
    return true;
}

static const struct stepper_command commands[] = {
    {"where", "S", "", "show the stop again", NULL, where},
    {"regs", "r", "", "the registers, as name=value", NULL, regs},
    {"stack", ".s", "[all]", "both stacks, or all their slots",
     "A spilled cell is listed with its address in RAM.\n", stack},
    {"ports", "", "", "the registers of the traps and devices", NULL, ports},
    {"bt", "backtrace", "", "who called whom",
     "A word that ended in a tail call has left no return address, and is not shown.\n", backtrace},
    {"locals", "p print", "[N] [NAME]", "the locals of a Java method",
     "N is a frame's number in `bt`.\n", locals},
    {"mem", "m M dump", "ADDR [LEN]", "memory, in hex", NULL, mem},
    {"disasm", "d D see", "[ADDR [N]]", "code around here, a word, or N lines",
     "=> marks the instruction in progress, and * a breakpoint.\n", disasm},
    {"list", "l", "[ADDR]", "the source, where a map tells of it", NULL, list},
    {"trace", "", "[N]", "the last N clocks, as trace lines", NULL, trace},
    {"words", "", "[TEXT]", "the names that hold TEXT, newest first", NULL, words},
    {"display", "", "ADDR", "show that cell at every stop", NULL, display},
    {"undisplay", "", "", "show no more cells", NULL, undisplay},
    {"hex", "", "", "show the stacks of a stop in hex", NULL, hex},
    {"decimal", "", "", "or in decimal", NULL, decimal},
    {"history", "", "", "the clocks that can be gone to", NULL, history},
};

const struct command_group showing_commands = {"Showing", commands, ARRAY_LENGTH(commands)};
