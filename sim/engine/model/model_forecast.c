/* The clock model's loop over instructions once more, with a record of every clock. */
#include <string.h>

#include "engine/forecast.h"
#include "engine/model/model.h"
#include "engine/model/model_core.h"

/* Where the next clock goes. */
struct cursor {
    struct forecast *forecast;
    struct clock_record *clock;
    size_t index;
};

/*
 * These copy field by field, straight from the host's registers. Assigning a struct would build it
 * on the stack and read it back in wide loads, which stall the processor.
 */
ALWAYS_INLINE void copy_registers(struct registers *to, const struct registers *from)
{
    to->p = from->p;
    to->a = from->a;
    to->t = from->t;
    to->inptr = from->inptr;
    to->outptr = from->outptr;
    to->code = from->code;
    to->phase = from->phase;
    to->sp = from->sp;
    to->rp = from->rp;
    to->address_from_a = from->address_from_a;
    to->less = from->less;
    to->divide_wait = from->divide_wait;
    to->state = from->state;
    to->transfer = from->transfer;
    to->transfer_byte = from->transfer_byte;
    to->local_checked = from->local_checked;
    to->irq = from->irq;
}

ALWAYS_INLINE void copy_stack_write(struct stack_write *to, const struct stack_write *from)
{
    to->value = from->value;
    to->index = from->index;
    to->enable = from->enable;
}

ALWAYS_INLINE void keep_clock(void *context, const struct clock *c)
{
    struct cursor *const cursor = context;
    struct clock_record *const to = cursor->clock++;
    const struct clock_record *const from = c->record;
    to->cycle = from->cycle;
    copy_registers(&to->before, c->was);
    to->s = from->s;
    to->r = from->r;
    to->addr = from->addr;
    copy_stack_write(&to->data_write, &from->data_write);
    copy_stack_write(&to->return_write, &from->return_write);
    to->data = from->data;
    to->we = from->we;
    to->fetch = from->fetch;
    to->stalled = from->stalled;
    to->rx_take = from->rx_take;
    to->rx_data = from->rx_data;
    to->tx_send = from->tx_send;
    to->tx_data = from->tx_data;
    to->bus = (struct bus_activity){0};
    forecast_note_writer(cursor->forecast, cursor->index, from);
    cursor->forecast->overwritten[cursor->index++] = c->d;
}

void model_forecast(struct machine *machine, uint64_t until, struct forecast *forecast)
{
    const uint64_t start = machine->cycle;
    const uint64_t room = until - start < FORECAST_CLOCKS ? until - start : FORECAST_CLOCKS;
    memcpy(forecast->start, machine, sizeof forecast->start);
    memset(forecast->writers, 0, sizeof forecast->writers);
    if (room > LONGEST_INSTRUCTION && registers_before_first_step(&machine->registers)) {
        struct cursor cursor = {forecast, forecast->clocks, 0};
        run_instructions(machine, start + room - LONGEST_INSTRUCTION, false, NULL, &cursor);
    }
    forecast->maker = machine;
    forecast->count = machine->cycle - start;
    forecast->clocks[forecast->count].cycle = machine->cycle;
    forecast->clocks[forecast->count].before = machine->registers;
}
