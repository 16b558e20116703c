#include "verify/stress_world.h"

#include <string.h>

enum {
    ONE_WATCHED_IN = 6,
    ALL_WATCH_KINDS = WATCH_EXECUTE | WATCH_READ | WATCH_WRITE
};

static bool answer_quickly(void *context, uint32_t function, uint32_t argument, uint32_t *reply)
{
    (void)context;
    if (random_at(function, 0) % 4 == 0) {
        return false;
    }
    *reply = (uint32_t)random_at(function, argument);
    return true;
}

struct quick_host world_quick_host(const struct random_program *program)
{
    return (struct quick_host){program->world_seed % 2 == 0 ? answer_quickly : NULL, NULL};
}

struct inputs world_next_inputs(struct inputs inputs, struct random_source *random)
{
    if (random_one_in(random, 4)) {
        inputs.gpio ^= (uint16_t)random_magnitude(random, 20);
    }
    inputs.attention ^= random_one_in(random, 4);

    /* Nothing that a program does lowers this one, so it is high for a short time only. */
    inputs.external_irq = random_one_in(random, 16);
    return inputs;
}

bool world_choose_watches(const struct random_program *program, struct watches *watches)
{
    struct random_source random = world_random(program, WORLD_WATCHES);
    if (program->calm || !random_one_in(&random, ONE_WATCHED_IN)) {
        return false;
    }
    memset(watches, 0, sizeof *watches);
    const uint32_t spacing = UINT32_C(2) << random_below(&random, 8);
    const uint8_t kinds = (uint8_t)(1 + random_below(&random, ALL_WATCH_KINDS));
    for (uint32_t base = 0; base < program->config.ram_size; base += spacing) {
        watches->address[base + random_below(&random, spacing)] = kinds;
    }
    watches->opcode[(uint8_t)random_next(&random)] = true;
    return true;
}

/* The nop that a reset leaves is at no address, and has no mark. */
bool starts_marked_instruction(const struct watches *watches, const struct machine *machine)
{
    const uint32_t address = machine->meters.instruction_address;
    const uint8_t code = machine->meters.instruction_code;
    return machine_at_instruction_start(machine) && (address != 0 || code != OP_NOP) &&
           (watches->opcode[code] || (watches->address[address] & WATCH_EXECUTE) != 0);
}

bool touched_marked_byte(const struct watches *watches, const struct clock_record *record)
{
    return record->before.address_from_a &&
           (watches->address[record->addr] & (record->we ? WATCH_WRITE : WATCH_READ)) != 0;
}

struct disturbance world_choose_disturbance(const struct random_program *program,
                                            const struct machine *machine,
                                            struct random_source *random)
{
    struct disturbance disturbance;
    disturbance.resets = machine->registers.state != STATE_RUNNING || !random_one_in(random, 4);
    disturbance.jumps =
        disturbance.resets && program->style == STYLE_NOISE && random_one_in(random, 2);
    disturbance.target = (uint32_t)random_next(random);
    disturbance.edited_address =
        (machine->registers.p + random_magnitude(random, 5)) & (machine->config.ram_size - 1);
    disturbance.flipped_bits = (uint8_t)random_magnitude(random, 3);
    return disturbance;
}

void disturbance_apply(const struct disturbance *disturbance, struct engine *engine)
{
    if (!disturbance->resets) {
        engine->machine->ram[disturbance->edited_address] ^= disturbance->flipped_bits;
        engine->ops->reload(engine);
        return;
    }
    engine->ops->reset(engine);
    if (disturbance->jumps) {
        engine->machine->registers.p = disturbance->target;
        engine->ops->reload(engine);
    }
}
