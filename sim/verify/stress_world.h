/* What surrounds a random program. It follows from the program's seed, so every engine meets it. */
#ifndef EJ32_VERIFY_STRESS_WORLD_H
#define EJ32_VERIFY_STRESS_WORLD_H

#include "engine/engine.h"
#include "verify/random_program.h"
#include "verify/random_source.h"

/* Each has its own random numbers, so that a change to one leaves the others as they were. */
enum world_aspect {
    WORLD_STOPS,
    WORLD_DISTURBANCES,
    WORLD_WATCHES,
    WORLD_INPUTS
};

static inline struct random_source world_random(const struct random_program *program,
                                                enum world_aspect aspect)
{
    return (struct random_source){random_at(~program->world_seed, aspect)};
}

static inline struct pins world_pins(const struct random_program *program, uint64_t cycle)
{
    const uint64_t bits = random_at(program->world_seed, cycle);
    const bool line_is_busy = (cycle + program->world_seed) % 1024 < 96;
    return (struct pins){
        .rx_valid = program->calm || ((bits & 1) != 0 && !line_is_busy),
        .tx_ready = program->calm || ((bits & 2) != 0 && !line_is_busy),
        .rx_data = (uint8_t)(bits >> 8),
        .host_reply = (uint32_t)(bits >> 32),
        .bus_wait = !program->calm && (bits & 4) != 0,
        .bus_reply = program->calm ? 0 : (uint32_t)(bits >> 16),
    };
}

/* What the inputs become at a stop: often what they were. */
struct inputs world_next_inputs(struct inputs inputs, struct random_source *random);

/* Half the programs have a host that answers three functions in four by the short cut. */
struct quick_host world_quick_host(const struct random_program *program);

/* Strews breakpoints and watchpoints over some programs. False for the others. */
bool world_choose_watches(const struct random_program *program, struct watches *watches);

bool starts_marked_instruction(const struct watches *watches, const struct machine *machine);
bool touched_marked_byte(const struct watches *watches, const struct clock_record *record);

/* What a reset button or a debugger does, in whichever clock the machine happens to be. */
struct disturbance {
    bool resets;
    bool jumps; /* after the reset */
    uint32_t target;
    uint32_t edited_address; /* if there is no reset */
    uint8_t flipped_bits;
};

struct disturbance world_choose_disturbance(const struct random_program *program,
                                            const struct machine *machine,
                                            struct random_source *random);
void disturbance_apply(const struct disturbance *disturbance, struct engine *engine);

#endif
