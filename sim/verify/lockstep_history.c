#include "verify/lockstep_history.h"

#include <string.h>

/* `registers` are those of the instruction's first clock. The machine gives only its RAM. */
static struct history_entry *note_instruction(struct recent_history *history,
                                              const struct machine *machine, uint64_t cycle,
                                              uint32_t address, const struct registers *registers)
{
    struct history_entry *const entry = &history->entries[history->total++ % HISTORY_RING_SIZE];
    entry->cycle = cycle;
    entry->address = address;
    entry->t = registers->t;
    entry->sp = registers->sp;
    entry->rp = registers->rp;
    if (address + sizeof entry->bytes <= machine->config.ram_size) {
        memcpy(entry->bytes, &machine->ram[address], sizeof entry->bytes);
    } else {
        for (uint32_t i = 0; i < sizeof entry->bytes; i++) {
            entry->bytes[i] = machine->ram[(address + i) & (machine->config.ram_size - 1)];
        }
    }
    return entry;
}

/* The machine is somewhere that no fetch took it, so its opcode need not be in RAM. */
static void note_arrival(struct recent_history *history, const struct machine *machine)
{
    const struct meters *const meters = &machine->meters;
    struct history_entry *const entry =
        note_instruction(history, machine, meters->instruction_cycle, meters->instruction_address,
                         &machine->registers);
    entry->bytes[0] = meters->instruction_code;
    history->last_code = machine->registers.code;
    history->last_phase = machine->registers.phase;
    history->last_fetched = false;
    history->last_service = NULL;
}

void recent_start(struct recent_history *history, const struct machine *machine)
{
    history->total = 0;
    memset(history->origins, 0, sizeof history->origins);
    note_arrival(history, machine);
}

void recent_note_reset(struct recent_history *history, const struct machine *machine)
{
    history->total -= history->last_fetched;
    note_arrival(history, machine);
}

static const char *describe_service(const struct recent_history *history,
                                    const struct clock_record *record,
                                    const struct registers *after)
{
    static const char *const transfers[] = {
        [TRANSFER_SPILL_DATA] = "first a data cell is spilled",
        [TRANSFER_FILL_DATA] = "first a data cell is filled",
        [TRANSFER_SPILL_RETURN] = "first a return cell is spilled",
        [TRANSFER_FILL_RETURN] = "first a return cell is filled",
    };
    const struct registers *const before = &record->before;
    const uint8_t fetched = history->entries[(history->total - 1) % HISTORY_RING_SIZE].bytes[0];
    if (fetched != OP_TRAP &&
        (before->code == OP_TRAP || (record->stalled && after->code == OP_TRAP))) {
        return "a trap takes its place";
    }
    if (record->stalled && after->local_checked) {
        return "first the local is found resident";
    }
    return transfers[before->transfer != TRANSFER_NONE ? before->transfer : after->transfer];
}

static void note_clock(struct recent_history *history, const struct machine *machine,
                       const struct clock_record *record, const struct registers *after)
{
    history->last_service = describe_service(history, record, after);
    history->last_code = record->before.code;
    history->last_phase = record->before.phase;
    history->last_fetched = record->fetch;
    if (record->fetch) {
        note_instruction(history, machine, record->cycle + 1, record->addr, after);
    }
}

static uint32_t newest_address(const struct recent_history *history)
{
    return history->entries[(history->total - 1) % HISTORY_RING_SIZE].address;
}

static struct cell_origin origin_of(const struct clock_record *record, uint32_t address)
{
    return (struct cell_origin){true, record->before.code, address, record->cycle};
}

static void note_forecast_origins(struct recent_history *history, const struct forecast *forecast)
{
    for (size_t stack = 0; stack < 2; stack++) {
        for (size_t cell = 0; cell < STACK_DEPTH; cell++) {
            const size_t past = forecast->writers[stack][cell];
            if (past == 0) {
                continue;
            }
            size_t first = past - 1; /* of its instruction */
            while (first > 0 && !forecast->clocks[first - 1].fetch) {
                first--;
            }
            history->origins[stack][cell] =
                origin_of(&forecast->clocks[past - 1],
                          first > 0 ? forecast->clocks[first - 1].addr : newest_address(history));
        }
    }
}

void recent_note_clock(struct recent_history *history, const struct machine *machine,
                       const struct clock_record *record)
{
    if (record->data_write.enable) {
        history->origins[0][record->data_write.index] = origin_of(record, newest_address(history));
    }
    if (record->return_write.enable) {
        history->origins[1][record->return_write.index] =
            origin_of(record, newest_address(history));
    }
    note_clock(history, machine, record, &machine->registers);
}

/* Only the last instructions can be shown. The RAM goes back over them, to give each its bytes. */
void recent_note_forecast(struct recent_history *history, const struct forecast *forecast)
{
    note_forecast_origins(history, forecast);

    size_t first = forecast->count;
    for (size_t fetches = 0; first > 0 && fetches <= MISMATCH_HISTORY;) {
        fetches += forecast->clocks[--first].fetch;
    }

    forecast_undo_writes(forecast, first);
    for (size_t i = first; i < forecast->count; i++) {
        const struct clock_record *const clock = &forecast->clocks[i];
        if (clock->we) {
            forecast->maker->ram[clock->addr] = clock->data;
        }
        note_clock(history, forecast->maker, clock, &forecast->clocks[i + 1].before);
    }
}

void recent_describe(const struct recent_history *history, struct mismatch *mismatch)
{
    const uint64_t end = history->total - history->last_fetched;
    const size_t count = end < MISMATCH_HISTORY ? end : MISMATCH_HISTORY;
    for (size_t i = 0; i < count; i++) {
        const struct history_entry *const entry =
            &history->entries[(end - count + i) % HISTORY_RING_SIZE];
        struct instruction instruction = instruction_decode(entry->bytes, sizeof entry->bytes, 0);
        instruction.address = entry->address;
        mismatch->history[i] =
            (struct past_instruction){entry->cycle, entry->t, entry->sp, entry->rp, instruction};
    }
    mismatch->history_count = count;
    mismatch->service = history->last_service;
    memcpy(mismatch->origins, history->origins, sizeof mismatch->origins);
    memset(mismatch->written_differently, 0, sizeof mismatch->written_differently);

    /* The nop that closes some instructions counts as their last phase. */
    const struct opcode_info *const info = mismatch->history[count - 1].instruction.info;
    const bool closing = history->last_code == OP_NOP && info != NULL;
    mismatch->phase = closing ? (uint8_t)(info->clocks - 1) : history->last_phase;
}
