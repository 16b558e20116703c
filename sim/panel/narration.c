/* One clock in plain sentences, for someone who has not met the notation yet. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "debug/describe.h"
#include "isa/stack_effect.h"
#include "panel/transfers.h"

struct story {
    const struct clock_record *record;
    const struct registers *was;
    const struct registers *now;
    const struct names *names;
    struct transfers transfers;
    char text[NARRATION_SIZE];
};

struct number {
    char text[16];
};

/* Small values read best in decimal, and large ones are mostly addresses or masks. */
static struct number number(uint32_t value)
{
    struct number number;
    if ((int32_t)value > -1000 && (int32_t)value < 1000) {
        snprintf(number.text, sizeof number.text, "%" PRId32, (int32_t)value);
    } else {
        snprintf(number.text, sizeof number.text, "$%" PRIx32, value);
    }
    return number;
}

static struct number character(uint8_t byte)
{
    struct number number;
    snprintf(number.text, sizeof number.text, byte >= ' ' && byte <= '~' ? "'%c'" : "byte %d",
             byte);
    return number;
}

PRINTF_LIKE(2, 3) static void tell(struct story *story, const char *format, ...)
{
    size_t length = strlen(story->text);
    if (length > 0 && length < NARRATION_SIZE - 1) {
        story->text[length++] = ' ';
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(story->text + length, NARRATION_SIZE - length, format, arguments);
    va_end(arguments);
}

static void tell_of_port(struct story *story)
{
    if (story->was->code == OP_HOST) {
        tell(story, "The host answered call %s with %s.", number(story->was->t).text,
             number(story->now->t).text);
    } else if (story->was->code == OP_IOLOAD) {
        tell(story, "Read %s from port %" PRIu32 ".", number(story->now->t).text,
             story->was->a & IO_PORT_BITS);
    } else if (story->was->code == OP_POLL) {
        tell(story, "Pushed %s: %s byte is waiting.", number(story->now->t).text,
             story->now->t != 0 ? "a" : "no");
    } else {
        tell(story, "Received %s from the UART into t.", character(story->record->rx_data).text);
    }
}

static void tell_of_t(struct story *story)
{
    static const char *const origins[FROM_CONTROL + 1] = {
        [FROM_P] = ", the address to return to", [FROM_A] = " from a", [FROM_D] = " from RAM",
        [FROM_R] = " from the return stack",     [FROM_CONTROL] = "",
    };
    const struct number old = number(story->was->t);
    const struct number new = number(story->now->t);
    const bool pushed = story->transfers.data_stack != FROM_NOWHERE;
    switch (story->transfers.t) {
    case FROM_NOWHERE:
        if (pushed) {
            tell(story, "Pushed a copy of t, %s, onto the data stack.", old.text);
        }
        break;
    case FROM_ALU:
        if (story->was->code == OP_INEG) {
            tell(story, "The ALU negated %s, leaving %s in t.", old.text, new.text);
        } else if (isa_stack_effect(story->was->code).data.in == 1) {
            tell(story, "The ALU took t, and left %s %s = %s in it.", alu_symbol(story->was->code),
                 old.text, new.text);
        } else {
            tell(story, "The ALU took s and t, and left %s %s %s = %s in t.",
                 number(story->record->s).text, alu_symbol(story->was->code), old.text, new.text);
        }
        break;
    case FROM_S:
        tell(story, pushed ? "Exchanged %s and %s." : "Dropped %s, and %s came up into t.",
             old.text, new.text);
        break;
    case FROM_SHIFTED_D:
        tell(story, "Shifted the byte $%02x into t, making %s.", story->record->data, new.text);
        break;
    case FROM_PORT:
        tell_of_port(story);
        break;
    default:
        tell(story, "%s %s%s%s.", pushed ? "Pushed" : "Loaded", new.text,
             origins[story->transfers.t], pushed ? "; the old t went down into s" : " into t");
        break;
    }
}

static void tell_of_a(struct story *story)
{
    const enum source source = story->transfers.a;
    if (story->now->address_from_a) {
        tell(story, "The next clock will reach RAM at a, $%04" PRIx32 ".", story->now->a);
    } else if (source == FROM_D) {
        tell(story, "Kept the operand's first byte, $%02x, in a.", story->record->data);
    } else if (source == FROM_S || source == FROM_T) {
        tell(story, "Parked %s in a.", number(story->now->a).text);
    }
}

static void tell_of_return_stack(struct story *story)
{
    const uint32_t value = story->record->return_write.value;
    switch (story->transfers.return_stack) {
    case FROM_P:
        tell(story, "Saved the return address $%04" PRIx32 " on the return stack.", value);
        break;
    case FROM_T:
        tell(story, "Put %s on the return stack.", number(value).text);
        break;
    case FROM_NOWHERE:
        break;
    default:
        tell(story, "The counter on the return stack became %s.", number(value).text);
        break;
    }
}

static void tell_of_p(struct story *story)
{
    char place[NAMES_TEXT_SIZE];
    names_format_address(story->names, story->now->p, place);
    if (story->transfers.p == FROM_R) {
        tell(story, "Took an address from the return stack into p: on to %s.", place);
    } else if (story->transfers.p == FROM_CONTROL) {
        tell(story, "Masked all traps, and went to the handler at %s.", place);
    } else if (story->transfers.p == FROM_SHIFTED_D) {
        tell(story, "Joined a and the byte from RAM into p: a jump to %s.", place);
    } else if (isa_info(story->was->code)->flow == FLOW_BRANCH && story->was->phase == 1) {
        tell(story, "The branch was not taken.");
    }
}

static void tell_of_work(struct story *story)
{
    const struct clock_record *const record = story->record;
    if (record->we) {
        tell(story, "Wrote $%02x to RAM at $%04" PRIx32 ".", record->data, record->addr);
    }
    if (record->tx_send) {
        tell(story, "Sent %s to the terminal.", character(record->tx_data).text);
    }
    if (story->was->code == OP_IOSTORE && record->fetch) {
        tell(story, "Wrote %s to port %" PRIu32 ".", number(story->was->t).text,
             story->was->a & IO_PORT_BITS);
    }
    if (story->was->code == OP_SETSP || story->was->code == OP_SETRP) {
        tell(story, "Set %s from t.", story->was->code == OP_SETSP ? "sp" : "rp");
    }
    tell_of_return_stack(story);
    tell_of_t(story);
    tell_of_a(story);
    tell_of_p(story);
    if (record->fetch) {
        tell(story, "Fetched the next opcode, %s.", isa_name(record->data));
    }
    if (story->text[0] == '\0') {
        tell(story, "The UART has room for a byte.");
    }
}

static void tell_of_stall(struct story *story, const struct machine *machine)
{
    static const char *const causes[TRAP_CAUSE_BITS + 1] = {
        [CAUSE_DATA_OVERFLOW] = "The data stack is full",
        [CAUSE_DATA_UNDERFLOW] = "The data stack is empty",
        [CAUSE_RETURN_OVERFLOW] = "The return stack is full",
        [CAUSE_RETURN_UNDERFLOW] = "The return stack has too few cells",
        [CAUSE_INTERRUPT] = "An interrupt came",
    };
    const struct registers *const was = story->was;
    const struct registers *const now = story->now;
    const enum stall stall = stall_of(story->record, machine);
    const uint8_t transfer = stall == STALL_TRANSFER ? was->transfer : now->transfer;
    const char *const stack = transfer_is_data(transfer) ? "data" : "return";
    if (stall == STALL_TRANSFER) {
        tell(story, "Moved byte %d of a %s stack cell %s RAM at $%04" PRIx32 ".",
             was->transfer_byte, stack, transfer_is_spill(transfer) ? "out to" : "back from",
             story->record->addr);
    } else if (stall == STALL_TRANSFER_START) {
        tell(story, "%s waits while a cell of the %s stack %s RAM.", isa_name(now->code), stack,
             transfer_is_spill(transfer) ? "goes out to" : "comes back from");
    } else if (stall == STALL_TRAP) {
        tell(story, "%s, so trap takes the place of %s.", causes[machine->control.trap_cause],
             isa_name(was->code));
    } else if (stall == STALL_LOCAL_CHECK) {
        tell(story, "Checked that the local is in the ring, and not out in RAM.");
    } else if (stall == STALL_DEVICE) {
        tell(story, "Nothing moved: the core waited for the device.");
    } else if (stall == STALL_DIVIDER) {
        tell(story, "Nothing moved: the core waited for the serial divider.");
    } else if (stall == STALL_UART) {
        tell(story, "Nothing moved: the core waited for the UART.");
    } else {
        tell(story, "The flush has ended: the whole stack is in RAM.");
    }
}

void narrate(const struct clock_record *record, const struct machine *machine,
             const struct names *names, char text[NARRATION_SIZE])
{
    const struct registers *const now = &machine->registers;
    struct story story = {
        record, &record->before, now, names, transfers_of(record, now, machine->config.io), "",
    };
    if (now->state == STATE_ILLEGAL) {
        tell(&story, "$%02x is not an opcode, so the machine stopped.", now->code);
    } else if (now->state == STATE_HALTED) {
        tell(&story, "The machine halted with status %d.", machine_exit_status(machine));
    } else if (record->stalled) {
        tell_of_stall(&story, machine);
    } else {
        tell_of_work(&story);
    }
    memcpy(text, story.text, NARRATION_SIZE);
}
