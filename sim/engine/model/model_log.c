/* The clock model's loop over instructions once more, with a note of every run of them. */
#include "engine/instruction_log.h"
#include "engine/model/model.h"
#include "engine/model/model_core.h"

/* The run in progress. Its last opcode has only been fetched. */
struct cursor {
    struct instruction_run *run;
    uint64_t codes;
    uint64_t first_cycle;
};

ALWAYS_INLINE bool ends_run(uint8_t code)
{
    static const bool jumps[OPCODE_COUNT] = {
#define OPCODE(constant, code, name, operand, flow, ...) [constant] = (flow) != FLOW_ON,
#include "isa/opcodes.def"
#undef OPCODE
    };
    return jumps[code] || code == OP_SETRP;
}

ALWAYS_INLINE void end_run(struct cursor *cursor, const struct machine *machine,
                           uint32_t next_address, uint64_t cycle)
{
    struct instruction_run *const run = cursor->run++;
    run->codes = cursor->codes;
    run->next_address = next_address;
    run->return_depth = machine->meters.returns.depth;
    run->clocks = cycle - cursor->first_cycle;
    cursor->codes = NO_CODES;
    cursor->first_cycle = cycle;
}

ALWAYS_INLINE void keep_clock(void *context, const struct clock *c)
{
    struct cursor *const cursor = context;
    if (c->record->stalled) {
        cursor->codes |= ENDS_EARLY;
    } else if (c->record->fetch) {
        cursor->run->last_address = c->machine->meters.instruction_address;
        if (ends_run(c->was->code) || UNLIKELY(cursor->codes >> 56 != 0)) {
            end_run(cursor, c->machine, c->record->addr, c->record->cycle + 1);
        }
        cursor->codes = cursor->codes << 8 | c->d;
    }
}

void model_log_instructions(struct machine *machine, uint64_t until, struct instruction_log *log)
{
    const uint64_t left = until - machine->cycle;
    const uint64_t room = left < INSTRUCTION_LOG_CLOCKS ? left : INSTRUCTION_LOG_CLOCKS;
    struct cursor cursor = {log->runs, NO_CODES << 8 | machine->registers.code, machine->cycle};
    const struct meters *const meters = &machine->meters;

    /* The nop that a reset leaves is not followed by the next address, so it is in no run. */
    const uint32_t address = (machine->registers.p - 1) & (machine->config.ram_size - 1);
    if (room > LONGEST_INSTRUCTION && model_between_instructions(machine) &&
        address == meters->instruction_address) {
        run_instructions(machine, machine->cycle + room - LONGEST_INSTRUCTION, false, log->marks,
                         &cursor);
    }
    cursor.codes = (cursor.codes & ~ENDS_EARLY) >> 8;
    if (cursor.codes != NO_CODES) {
        cursor.codes |= ENDS_EARLY;
        end_run(&cursor, machine, meters->instruction_address, meters->instruction_cycle);
    }
    log->count = (size_t)(cursor.run - log->runs);
}
