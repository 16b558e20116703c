/* What is shown each time the machine stops. */
#include <inttypes.h>
#include <string.h>

#include "cli/stepper/source.h"
#include "cli/stepper/state.h"
#include "debug/backtrace.h"
#include "debug/describe.h"
#include "debug/stacks.h"
#include "record/place.h"
#include "verify/lockstep.h"
#include "verify/rtl_stop_report.h"

enum {
    DATA_ITEMS_SHOWN = 8,
    RETURN_ITEMS_SHOWN = 4
};

static const char bold[] = "\033[1m";
static const char changed[] = "\033[1;33m";
static const char dim[] = "\033[2m";
static const char plain[] = "\033[0m";

static void set_style(const struct stepper *stepper, const char *style)
{
    if (stepper->config.colour) {
        fputs(style, stepper->out);
    }
}

static void print_label(const struct stepper *stepper, const char *label)
{
    set_style(stepper, dim);
    fprintf(stepper->out, "  %-7s", label);
    set_style(stepper, plain);
}

void end_guest_line(struct stepper *stepper)
{
    fflush(stepper->config.guest_out);
    if (stepper->mid_line) {
        fputc('\n', stepper->out);
        stepper->mid_line = false;
    }
}

void print_field(FILE *stream, enum field field, uint32_t value)
{
    const int digits = field_info(field)->hex_digits;
    fprintf(stream, digits > 0 ? "%0*" PRIx32 : "%0*" PRIu32, digits, value);
}

void print_place(const struct stepper *stepper, uint32_t address)
{
    char name[NAMES_TEXT_SIZE];
    names_format_address(stepper->names, address, name);
    fputs(name, stepper->out);
    if (names_at(stepper->names, address) != NULL) {
        fprintf(stepper->out, " ($%04" PRIx32 ")", address);
    }
}

static void print_cell(const struct stepper *stepper, uint32_t value)
{
    if (stepper->shows_hex) {
        fprintf(stepper->out, " $%" PRIx32, value);
    } else {
        fprintf(stepper->out, " %" PRId32, (int32_t)value);
    }
}

static void end_with_cell_at(const struct stepper *stepper, uint64_t address)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < CELL_BYTES; i++) {
        value = value << 8 | stepper->machine->ram[address + i];
    }
    print_cell(stepper, value);
    fputc('\n', stepper->out);
}

void print_display(const struct stepper *stepper, const struct display *display)
{
    print_label(stepper, display->name);
    end_with_cell_at(stepper, display->address);
}

static void print_heading(const struct stepper *stepper)
{
    const struct machine *const machine = stepper->machine;
    const uint64_t newest = debugger_span(stepper->debugger).newest;
    struct place place;
    place_locate(&place, machine, stepper->names);

    set_style(stepper, bold);
    fprintf(stepper->out, "clock %" PRIu64, machine->cycle);
    if (machine->cycle < newest) {
        fprintf(stepper->out, " of %" PRIu64, newest);
    }
    fputs("  ", stepper->out);
    print_place(stepper, place.instruction.address);
    fprintf(stepper->out, "  %s", place.text);
    set_style(stepper, plain);
    if (describe_running_code(machine) != machine->meters.instruction_code) {
        fprintf(stepper->out, "  [%s]", describe_cause(machine->control.trap_cause));
    } else if (place.instruction.info != NULL && place.instruction.info->clocks > 1) {
        fprintf(stepper->out, "  [%" PRIu32 "/%d]", describe_step_index(machine) + 1,
                place.instruction.info->clocks);
    }
    fputc('\n', stepper->out);
}

static void print_source_line(const struct stepper *stepper)
{
    struct source_line line;
    if (names_source_line(stepper->names, stepper->machine->meters.instruction_address, &line)) {
        const char *const slash = strrchr(line.file, '/');
        print_label(stepper, "source");
        fprintf(stepper->out, " %s:%" PRIu32, slash != NULL ? slash + 1 : line.file, line.number);
        print_source(stepper, line, 0);
        fputc('\n', stepper->out);
    }
}

static void print_locals(const struct stepper *stepper)
{
    struct frame frame;
    struct buffer text = {0};
    backtrace_frame(stepper->machine, stepper->names, 0, &frame);
    frame_format_locals(stepper->machine, stepper->names, frame, NULL, ", ", &text);
    if (text.size > 0) {
        print_label(stepper, "locals");
        fprintf(stepper->out, " %s\n", buffer_text(&text));
    }
    buffer_free(&text);
}

/* Those of a trace line. A star marks what has changed since the last stop. */
static void print_registers(struct stepper *stepper)
{
    print_label(stepper, "regs");
    for (enum field field = 0; field <= FIELD_RP; field++) {
        const uint32_t value = field_read(stepper->machine, field);
        const bool differs = value != stepper->shown[field];
        fprintf(stepper->out, " %s ", field_info(field)->name);
        set_style(stepper, differs ? changed : "");
        print_field(stepper->out, field, value);
        fputs(differs ? "*" : field < FIELD_RP ? " " : "", stepper->out);
        set_style(stepper, differs ? plain : "");
        stepper->shown[field] = value;
    }
    fputc('\n', stepper->out);
}

static void print_access(const struct stepper *stepper, const struct clock_record *record)
{
    fprintf(stepper->out, " %s %02x at $%04" PRIx32, record->we ? "write" : "read ", record->data,
            record->addr);
}

static void print_last_clock(const struct stepper *stepper)
{
    struct clock_record record;
    if (debugger_recent(stepper->debugger, &record, 1) == 0) {
        return;
    }
    print_label(stepper, "last");
    print_access(stepper, &record);
    if (record.rx_take) {
        fprintf(stepper->out, "   input %02x", record.rx_data);
    }
    if (record.tx_send) {
        fprintf(stepper->out, "   output %02x", record.tx_data);
    }
    fputc('\n', stepper->out);
}

static void print_next_clock(const struct stepper *stepper)
{
    const struct machine *const machine = stepper->machine;
    struct clock_record record;
    const struct machine *after = NULL;
    print_label(stepper, "next");
    if (!debugger_preview(stepper->debugger, &record, &after)) {
        fputs(" nothing: the machine has stopped\n", stepper->out);
        return;
    }
    print_access(stepper, &record);
    char stall[STALL_TEXT_SIZE];
    describe_stall(&record, after, stall);
    fprintf(stepper->out, "   %s\n", record.stalled ? stall : describe_step(machine));
}

static void print_item(const struct stepper *stepper, enum stack_kind kind, uint32_t value)
{
    char text[NAMES_TEXT_SIZE];
    if (kind == RETURN_STACK && is_return_address(stepper->machine, value)) {
        return_address_format(stepper->names, value, text);
        fprintf(stepper->out, " %s", text);
    } else {
        print_cell(stepper, value);
    }
}

/* As in Forth, the top is on the right. A bar stands between spilled and resident items. */
static void print_stack(const struct stepper *stepper, enum stack_kind kind, uint32_t most)
{
    const struct stack_extent extent = stack_extent(stepper->machine, kind);
    print_label(stepper, kind == DATA_STACK ? "data" : "return");
    fprintf(stepper->out, " <%" PRId64, extent.depth);
    if (extent.spilled > 0) {
        fprintf(stepper->out, ", %" PRIu32 " spilled", extent.spilled);
    }
    fputs(extent.live > most ? "> ..." : ">", stepper->out);
    for (uint32_t i = extent.live < most ? extent.live : most; i-- > 0;) {
        print_item(stepper, kind, stack_item(stepper->machine, kind, i).value);
        if (i == extent.live - extent.spilled) {
            fputs(" |", stepper->out);
        }
    }
    fputc('\n', stepper->out);
}

void show_stop(struct stepper *stepper)
{
    print_heading(stepper);
    print_source_line(stepper);
    print_locals(stepper);
    print_registers(stepper);
    print_last_clock(stepper);
    print_next_clock(stepper);
    print_stack(stepper, DATA_STACK, DATA_ITEMS_SHOWN);
    print_stack(stepper, RETURN_STACK, RETURN_ITEMS_SHOWN);
    for (size_t i = 0; i < stepper->display_count; i++) {
        print_display(stepper, &stepper->displays[i]);
    }
}

static void explain_wrap(const struct stepper *stepper, const char *stack, enum wrap wrap)
{
    if (wrap != WRAP_NONE) {
        const char *const overflow = stepper->machine->control.spilling
                                         ? "reached its ceiling"
                                         : "overflowed onto its oldest entry";
        fprintf(stepper->out, "The %s stack has %s.\n", stack,
                wrap == WRAP_OVER ? overflow : "underflowed");
    }
}

static void explain_hit(const struct stepper *stepper)
{
    const struct breakpoint *const hit =
        breakpoints_find(debugger_breakpoints(stepper->debugger), debugger_hit(stepper->debugger));
    struct clock_record record;
    if (hit == NULL) {
        return;
    }
    print_breakpoint(stepper, hit);
    if (hit->length == CELL_BYTES) {
        fputs("The cell holds", stepper->out);
        end_with_cell_at(stepper, hit->at);
    }
    if (hit->kind == BREAK_WRAP && debugger_recent(stepper->debugger, &record, 1) == 1) {
        explain_wrap(stepper, "data", data_stack_wrap(stepper->machine, &record));
        explain_wrap(stepper, "return", return_stack_wrap(stepper->machine, &record));
    }
}

static void explain_mismatch(struct stepper *stepper)
{
    const struct mismatch *const mismatch = lockstep_mismatch(stepper->config.session->engine);
    stepper->saw_mismatch = true;
    if (mismatch != NULL) {
        mismatch_print(mismatch, stepper->names, stepper->out);
    } else {
        rtl_stop_print(stepper->config.session->engine, stepper->names, stepper->out);
    }
}

static void explain_end(const struct stepper *stepper)
{
    const struct engine *const engine = stepper->config.session->engine;
    if (engine_rtl_stop(engine) != NULL) {
        rtl_stop_print(engine, stepper->names, stepper->out);
    } else {
        fputs("The guest is waiting for input: 'type TEXT' gives it a line.\n", stepper->out);
    }
}

static void explain(struct stepper *stepper, enum pause pause)
{
    FILE *const out = stepper->out;
    switch (pause) {
    case PAUSE_NONE:
        fputs("Interrupted.\n", out);
        break;
    case PAUSE_INPUT:
    case PAUSE_END:
        explain_end(stepper);
        break;
    case PAUSE_SLEEP:
        fputs("The guest is asleep.\n", out);
        break;
    case PAUSE_DIVERGED:
        fputs(
            "Since the change, the guest's host calls were answered as before. This one differs.\n"
            "If you go on, calls are real again, and may repeat what the discarded clocks wrote.\n",
            out);
        break;
    case PAUSE_BREAKPOINT:
        explain_hit(stepper);
        break;
    case PAUSE_OLDEST:
        fputs("This is the start of history.\n", out);
        break;
    case PAUSE_LIMIT:
        fputs("This is as far as --cycles or --max-cycles allows.\n", out);
        break;
    case PAUSE_HALT:
        fprintf(out, "The machine has halted with status %d.\n",
                machine_exit_status(stepper->machine));
        break;
    case PAUSE_ILLEGAL:
        fprintf(out, "The machine has stopped at illegal opcode $%02x.\n",
                stepper->machine->registers.code);
        break;
    case PAUSE_MISMATCH:
        explain_mismatch(stepper);
        break;
    case PAUSE_DONE:
    case PAUSE_FAILED:
        break;
    }
}

void stepper_report(struct stepper *stepper, enum pause pause)
{
    end_guest_line(stepper);
    names_scan(stepper->names, stepper->machine->ram, stepper->machine->config.ram_size);
    explain(stepper, pause);
    show_stop(stepper);
}
