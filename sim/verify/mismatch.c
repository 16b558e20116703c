#include "verify/mismatch.h"

#include <inttypes.h>

#include "engine/fields.h"

enum {
    DECIMAL = 0 /* in place of a number of hex digits */
};

/* NULL when the list is full. */
static struct mismatch_field *add_field(struct mismatch *mismatch, const char *name)
{
    if (mismatch->field_count == MISMATCH_FIELDS_MAX) {
        mismatch->fields_left_out++;
        return NULL;
    }
    struct mismatch_field *const field = &mismatch->fields[mismatch->field_count++];
    snprintf(field->name, sizeof field->name, "%s", name);
    return field;
}

static void compare(struct mismatch *mismatch, const char *name, int digits, uint64_t reference,
                    uint64_t subject)
{
    struct mismatch_field *const field = reference != subject ? add_field(mismatch, name) : NULL;
    const uint64_t values[SIDE_COUNT] = {reference, subject};
    for (size_t side = 0; field != NULL && side < SIDE_COUNT; side++) {
        if (digits == DECIMAL) {
            snprintf(field->values[side], MISMATCH_TEXT_SIZE, "%" PRIu64, values[side]);
        } else {
            snprintf(field->values[side], MISMATCH_TEXT_SIZE, "%0*" PRIx64, digits, values[side]);
        }
    }
}

static void format_write(char text[MISMATCH_TEXT_SIZE], char stack, struct stack_write write)
{
    if (write.enable) {
        snprintf(text, MISMATCH_TEXT_SIZE, "%c[%u]=%08" PRIx32, stack, write.index, write.value);
    } else {
        snprintf(text, MISMATCH_TEXT_SIZE, "none");
    }
}

static void compare_writes(struct mismatch *mismatch, const char *name, char stack,
                           struct stack_write reference, struct stack_write subject)
{
    if (reference.enable == subject.enable && reference.index == subject.index &&
        reference.value == subject.value) {
        return;
    }
    bool *const marks = mismatch->written_differently[stack == 'R'];
    marks[reference.index & STACK_MASK] |= reference.enable != 0;
    marks[subject.index & STACK_MASK] |= subject.enable != 0;
    struct mismatch_field *const field = add_field(mismatch, name);
    if (field != NULL) {
        format_write(field->values[SIDE_REFERENCE], stack, reference);
        format_write(field->values[SIDE_SUBJECT], stack, subject);
    }
}

void mismatch_compare_registers(struct mismatch *mismatch, const struct registers *reference,
                                const struct registers *subject)
{
    compare(mismatch, "p", 8, reference->p, subject->p);
    compare(mismatch, "a", 8, reference->a, subject->a);
    compare(mismatch, "t", 8, reference->t, subject->t);
    compare(mismatch, "code", 2, reference->code, subject->code);
    compare(mismatch, "phase", DECIMAL, reference->phase, subject->phase);
    compare(mismatch, "sp", DECIMAL, reference->sp, subject->sp);
    compare(mismatch, "rp", DECIMAL, reference->rp, subject->rp);
    compare(mismatch, "inptr", 8, reference->inptr, subject->inptr);
    compare(mismatch, "outptr", 8, reference->outptr, subject->outptr);
    compare(mismatch, "address_from_a", DECIMAL, reference->address_from_a,
            subject->address_from_a);
    compare(mismatch, "less", DECIMAL, reference->less, subject->less);
    compare(mismatch, "divide_wait", DECIMAL, reference->divide_wait, subject->divide_wait);
    compare(mismatch, "halted", DECIMAL, reference->state == STATE_HALTED,
            subject->state == STATE_HALTED);
    compare(mismatch, "illegal", DECIMAL, reference->state == STATE_ILLEGAL,
            subject->state == STATE_ILLEGAL);
    compare(mismatch, "transfer", DECIMAL, reference->transfer, subject->transfer);
    compare(mismatch, "transfer_byte", DECIMAL, reference->transfer_byte, subject->transfer_byte);
    compare(mismatch, "local_checked", DECIMAL, reference->local_checked, subject->local_checked);
    compare(mismatch, "irq", DECIMAL, reference->irq, subject->irq);
}

void mismatch_compare_ports(struct mismatch *mismatch, const struct machine *reference,
                            const struct machine *subject)
{
    for (size_t i = 0; i < port_fields.count; i++) {
        const struct machine_field *const field = &port_fields.fields[i];
        compare(mismatch, field->name, field->hex_digits, machine_field_value(reference, field),
                machine_field_value(subject, field));
    }
}

void mismatch_compare_records(struct mismatch *mismatch, const struct clock_record *reference,
                              const struct clock_record *subject)
{
    compare(mismatch, "clock counter", DECIMAL, reference->cycle, subject->cycle);
    mismatch_compare_registers(mismatch, &reference->before, &subject->before);
    compare(mismatch, "s", 8, reference->s, subject->s);
    compare(mismatch, "r", 8, reference->r, subject->r);
    compare(mismatch, "addr", 4, reference->addr, subject->addr);
    compare(mismatch, "we", DECIMAL, reference->we, subject->we);
    compare(mismatch, "data", 2, reference->data, subject->data);
    compare_writes(mismatch, "data stack write", 'S', reference->data_write, subject->data_write);
    compare_writes(mismatch, "return stack write", 'R', reference->return_write,
                   subject->return_write);
    compare(mismatch, "fetch", DECIMAL, reference->fetch, subject->fetch);
    compare(mismatch, "stalled", DECIMAL, reference->stalled, subject->stalled);
    compare(mismatch, "rx_take", DECIMAL, reference->rx_take, subject->rx_take);
    compare(mismatch, "rx_data", 2, reference->rx_data, subject->rx_data);
    compare(mismatch, "tx_send", DECIMAL, reference->tx_send, subject->tx_send);
    compare(mismatch, "tx_data", 2, reference->tx_data, subject->tx_data);
    compare(mismatch, "bus_request", DECIMAL, reference->bus.request, subject->bus.request);
    compare(mismatch, "bus_port", 4, reference->bus.port, subject->bus.port);
    compare(mismatch, "bus_write_data", 8, reference->bus.write_data, subject->bus.write_data);
    compare(mismatch, "bus_ready", DECIMAL, reference->bus.ready, subject->bus.ready);
    compare(mismatch, "bus_reply", 8, reference->bus.reply, subject->bus.reply);
}

static void compare_stacks(struct mismatch *mismatch, char stack, const uint32_t *reference,
                           const uint32_t *subject)
{
    for (unsigned index = 0; index < STACK_DEPTH; index++) {
        if (reference[index] != subject[index]) {
            char name[MISMATCH_TEXT_SIZE];
            snprintf(name, sizeof name, "%c[%u]", stack, index);
            compare(mismatch, name, 8, reference[index], subject[index]);
        }
    }
}

void mismatch_compare_machines(struct mismatch *mismatch, const struct machine *reference,
                               const struct machine *subject)
{
    compare(mismatch, "clock counter", DECIMAL, reference->cycle, subject->cycle);
    mismatch_compare_registers(mismatch, &reference->registers, &subject->registers);
    mismatch_compare_ports(mismatch, reference, subject);
    compare_stacks(mismatch, 'S', reference->data_stack, subject->data_stack);
    compare_stacks(mismatch, 'R', reference->return_stack, subject->return_stack);
    for (uint32_t address = 0; address < reference->config.ram_size; address++) {
        if (reference->ram[address] != subject->ram[address]) {
            char name[MISMATCH_TEXT_SIZE];
            snprintf(name, sizeof name, "ram[%04" PRIx32 "]", address);
            compare(mismatch, name, 2, reference->ram[address], subject->ram[address]);
        }
    }
}
