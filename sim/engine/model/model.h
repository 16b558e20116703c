/*
 * The C model of the eJ32: one call is one clock, over the plain data of struct machine.
 *
 *     static const uint8_t program[] = {OP_BIPUSH, 'A', OP_PUT, OP_EXT};
 *     const struct machine_config config = {RAM_SIZE_MIN, IO_UART, DIVIDER_PARALLEL};
 *     struct machine *const machine = machine_create(&config);
 *     memcpy(machine->ram, program, sizeof program);
 *
 *     const struct pins pins = {.tx_ready = true};   // what the world drives in this clock
 *     struct clock_record clock;                     // what the core did in it
 *     while (model_tick(machine, &pins, &clock) == STOP_LIMIT) {
 *         if (clock.tx_send) {
 *             putchar(clock.tx_data);
 *         }
 *     }
 *     free(machine);
 *
 * Read model_tick in model.c first. Then model_steps.h has each clock of each instruction, in the
 * words that model_clock.h defines, and model_service.h has spills, fills and traps. The rest is
 * for speed: model_run.c and model_core.h run the same steps a whole instruction at a time.
 */
#ifndef EJ32_ENGINE_MODEL_H
#define EJ32_ENGINE_MODEL_H

#include "base/inline.h"
#include "engine/engine.h"

enum {
    LONGEST_INSTRUCTION = DIVIDER_STALL_CLOCKS + 1 /* in clocks, of those that use no port */
};

/* The operations of engine.h, for callers that need no struct engine. */
enum stop model_tick(struct machine *machine, const struct pins *pins, struct clock_record *record);
enum stop model_run(struct machine *machine, uint64_t until);
void model_forecast(struct machine *machine, uint64_t until, struct forecast *forecast);
void model_log_instructions(struct machine *machine, uint64_t until, struct instruction_log *log);

/* What the core does in a clock in which the instruction has to wait for it. */
enum service {
    SERVICE_NONE,
    SERVICE_TRANSFER, /* one byte of a spill or a fill */
    SERVICE_INTERRUPT,
    SERVICE_SPILL_DATA, /* each of these four starts a transfer, or traps at the stack's limit */
    SERVICE_FILL_DATA,
    SERVICE_SPILL_RETURN,
    SERVICE_FILL_RETURN,
    SERVICE_END_DATA_FLUSH,
    SERVICE_END_RETURN_FLUSH,
    SERVICE_ACCEPT_LOCAL, /* the local that the operand names is resident */
    SERVICE_REFUSE_LOCAL, /* it never can be */
};

ALWAYS_INLINE bool service_moves_data(enum service service)
{
    return service == SERVICE_SPILL_DATA || service == SERVICE_FILL_DATA;
}

ALWAYS_INLINE bool service_spills(enum service service)
{
    return service == SERVICE_SPILL_DATA || service == SERVICE_SPILL_RETURN;
}

enum service model_next_service(const struct machine *machine);

/*
 * The first clock that may need more than the instructions themselves cause: a device's event, an
 * interrupt, or a flush or transfer under way. It holds until a port is written, `trap` or `reti`
 * runs, a stack needs service, or the inputs change.
 */
uint64_t model_quiet_until(const struct machine *machine);

/* Whether the next clock is an instruction's first, and not its closing nop or a later stall. */
static inline bool model_between_instructions(const struct machine *machine)
{
    return machine_at_instruction_start(machine) &&
           registers_before_first_step(&machine->registers);
}

/* From between instructions, runs the next one, unless it must wait or needs model_tick. */
void model_instruction(struct machine *machine);

/*
 * Runs each instruction that starts before clock `limit`, with its spills and fills, up to and
 * including a call or a jump backwards. It stops short of writing a byte that `marks` has as not 0.
 */
void model_run_to_entry(struct machine *machine, uint64_t limit, const uint8_t *marks);

#endif
