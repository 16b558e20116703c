#include "verify/stress.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "verify/machine_diff.h"
#include "verify/stress_world.h"

enum {
    FIRST_SUBJECT = 2, /* after the reference and the model's own `run` */
    MAX_PLAYERS = FIRST_SUBJECT + MAX_RUN_SUBJECTS,
    MAX_DISTURBANCES = 48, /* in one program; the next one ends it */
    STOP_GAP_BITS = 13,
};

/* An engine with its own machine. The first player is the reference, and the rest go by `run`. */
struct player {
    struct lockstep_side side;
    struct engine *engine;
    enum stop stop;
    uint64_t port_digest;   /* of the clock of each byte sent or taken, and the byte */
    uint64_t marked_clocks; /* that it took by `tick` and that a watch marks */
    bool at_watch;          /* it ticks through the rest of this instruction */
    struct machine *machine;
};

struct stress {
    struct player players[MAX_PLAYERS];
    size_t player_count;
    const char *lockstep_name;

    /* The check in progress. */
    const struct random_program *program;
    struct coverage *coverage;
    struct stress_result result;
    struct random_source input_changes;
    bool has_watches;
    struct watches watches;
    const struct player *differing;
    uint64_t last_agreement;
};

static void release_engine(struct player *player)
{
    engine_destroy(player->engine);
    player->engine = NULL;
}

void stress_destroy(struct stress *stress)
{
    for (size_t i = 0; stress != NULL && i < stress->player_count; i++) {
        release_engine(&stress->players[i]);
        free(stress->players[i].machine);
    }
    free(stress);
}

static struct engine *create_reference(struct player *reference,
                                       const struct stress_subjects *subjects, struct error *error)
{
    if (subjects->in_lockstep.create == NULL) {
        return model_engine_create(reference->machine, error);
    }
    return subjects->rtl != NULL ? lockstep_engine_open(reference->machine, subjects->rtl, error)
                                 : lockstep_engine_pair(reference->machine, reference->side,
                                                        subjects->in_lockstep, error);
}

struct stress *stress_create(struct stress_subjects subjects, struct error *error)
{
    struct stress *const stress = calloc(1, sizeof *stress);
    if (stress == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    struct player *const reference = &stress->players[stress->player_count++];
    stress->players[stress->player_count++].side =
        (struct lockstep_side){"model's run", model_engine_create};
    for (size_t i = 0; i < MAX_RUN_SUBJECTS && subjects.by_run[i].create != NULL; i++) {
        stress->players[stress->player_count++].side = subjects.by_run[i];
    }
    for (size_t i = 0; i < stress->player_count; i++) {
        stress->players[i].machine =
            machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MIN});
        if (stress->players[i].machine == NULL) {
            stress_destroy(stress);
            error_set(error, "out of memory");
            return NULL;
        }
    }

    stress->lockstep_name = subjects.in_lockstep.name;
    reference->side = (struct lockstep_side){"model", model_engine_create};
    reference->engine = create_reference(reference, &subjects, error);
    if (reference->engine == NULL) {
        stress_destroy(stress);
        return NULL;
    }
    return stress;
}

static void power_up(struct player *player, const struct random_program *program)
{
    struct machine *const machine = player->machine;
    memset(machine, 0, offsetof(struct machine, ram));
    memcpy(machine->ram, program->ram, program->config.ram_size);
    machine->config = program->config;
    machine->cycle = program->calm ? 0 : program->first_cycle;
    machine_reset(machine);
    player->port_digest = 0;
    player->marked_clocks = 0;
    player->at_watch = false;
}

/* All engines start afresh each time, so that no program depends on an earlier one. */
static bool load_program(struct stress *stress, struct error *error)
{
    const struct random_program *const program = stress->program;
    struct player *const reference = &stress->players[0];
    power_up(reference, program);
    const struct engine_ops *const ops = reference->engine->ops;
    (ops->power_up != NULL ? ops->power_up : ops->reload)(reference->engine);
    stress->has_watches = world_choose_watches(program, &stress->watches);
    for (size_t i = 1; i < stress->player_count; i++) {
        struct player *const player = &stress->players[i];
        release_engine(player);
        power_up(player, program);
        player->engine = player->side.create(player->machine, error);
        if (player->engine == NULL) {
            return false;
        }
        if (stress->has_watches && player->engine->ops->set_watches != NULL) {
            player->engine->ops->set_watches(player->engine, &stress->watches);
        }
    }
    if (stress->coverage != NULL) {
        coverage_note_program(stress->coverage, reference->machine);
    }
    return true;
}

static inline void tick(const struct stress *stress, struct player *player,
                        struct clock_record *record)
{
    const struct watches *const watches = stress->has_watches ? &stress->watches : NULL;
    const struct registers *const registers = &player->machine->registers;
    struct pins pins = world_pins(stress->program, player->machine->cycle);
    if (registers->code == OP_HOST) {
        const struct quick_host host = world_quick_host(stress->program);
        quick_host_answers(&host, registers->t, player->machine->data_stack[registers->sp],
                           &pins.host_reply);
    }
    player->marked_clocks += watches != NULL && starts_marked_instruction(watches, player->machine);
    player->stop = player->engine->ops->tick(player->engine, &pins, record);
    if (player->stop == STOP_END) {
        player->stop = stop_for_state(registers->state); /* a random program runs on past $finish */
    }
    player->marked_clocks += watches != NULL && touched_marked_byte(watches, record);
    if (record->rx_take || record->tx_send) {
        const uint64_t event =
            record->cycle << 16 ^ (uint64_t)record->rx_data << 8 ^ record->tx_data;
        player->port_digest = random_at(player->port_digest, event);
    }
}

static void tick_until(struct stress *stress, struct player *player, uint64_t until)
{
    struct clock_record record;
    do {
        if (stress->coverage != NULL) {
            coverage_note_start(stress->coverage, player->machine);
        }
        tick(stress, player, &record);
        stress->result.clocks++;
        stress->result.used_port |= code_uses_port(record.before.code);
        if (stress->coverage != NULL) {
            coverage_note_clock(stress->coverage, &record, player->machine);
        }
    } while (player->stop == STOP_LIMIT && player->machine->cycle < until);
}

static void run_until(const struct stress *stress, struct player *player, uint64_t until)
{
    const struct machine *const machine = player->machine;
    const struct quick_host host = world_quick_host(stress->program);
    do {
        player->at_watch &= !machine_at_instruction_start(machine);
        player->stop = player->at_watch ? STOP_WATCH : engine_run(player->engine, until, host);
        if (player->stop != STOP_PORT && (player->stop != STOP_WATCH || !stress->has_watches)) {
            return;
        }
        player->at_watch = player->stop == STOP_WATCH;
        player->stop = STOP_LIMIT;
        if (machine->cycle < until) {
            struct clock_record record;
            tick(stress, player, &record);
        }
    } while (player->stop == STOP_LIMIT && machine->cycle < until);
}

static bool ran_past_a_watch(const struct stress *stress, const struct player *player)
{
    return player->engine->ops->set_watches != NULL &&
           player->marked_clocks != stress->players[0].marked_clocks;
}

static bool note_difference(struct stress *stress, const struct player *player)
{
    stress->differing = player;
    stress->result.in_lockstep = player == &stress->players[0];
    stress->result.failed_check =
        stress->result.in_lockstep && lockstep_mismatch(player->engine)->kind == MISMATCH_CHECK;
    stress->result.differing =
        stress->result.in_lockstep ? stress->lockstep_name : player->side.name;
    return false;
}

static bool agree_until(struct stress *stress, uint64_t until)
{
    struct player *const reference = &stress->players[0];
    stress->last_agreement = reference->machine->cycle;
    tick_until(stress, reference, until);
    if (reference->stop == STOP_MISMATCH) {
        return note_difference(stress, reference);
    }
    stress->result.stops++;
    for (size_t i = 1; i < stress->player_count; i++) {
        struct player *const player = &stress->players[i];
        run_until(stress, player, until);
        if (player->stop != reference->stop || player->port_digest != reference->port_digest ||
            ran_past_a_watch(stress, player) ||
            !machines_equal(player->machine, reference->machine)) {
            return note_difference(stress, player);
        }
    }
    return true;
}

/* Lockstep compares its RAM and stacks here, before a reload could hide a difference. */
static bool agree_when_settled(struct stress *stress)
{
    const struct player *const reference = &stress->players[0];
    struct engine *const engine = reference->engine;
    if (engine->ops->settle != NULL && engine->ops->settle(engine) == STOP_MISMATCH) {
        return note_difference(stress, reference);
    }
    return true;
}

static void disturb(struct stress *stress, struct random_source *random)
{
    const struct machine *const reference = stress->players[0].machine;
    const struct disturbance disturbance =
        world_choose_disturbance(stress->program, reference, random);
    if (disturbance.resets && stress->coverage != NULL) {
        coverage_note_reset(stress->coverage, reference);
    }
    for (size_t i = 0; i < stress->player_count; i++) {
        disturbance_apply(&disturbance, stress->players[i].engine);
    }
}

static void change_inputs(struct stress *stress)
{
    const struct inputs inputs =
        world_next_inputs(stress->players[0].machine->inputs, &stress->input_changes);
    for (size_t i = 0; i < stress->player_count; i++) {
        stress->players[i].machine->inputs = inputs;
    }
}

/* Runs until `end`, or until the machine stops. */
static bool agree_at_random_stops(struct stress *stress, struct random_source *random, uint64_t end)
{
    const struct machine *const machine = stress->players[0].machine;
    while (machine->cycle < end && machine->registers.state == STATE_RUNNING) {
        const uint64_t until = machine->cycle + 1 + random_magnitude(random, STOP_GAP_BITS);
        if (!stress->program->calm) {
            change_inputs(stress);
        }
        if (!agree_until(stress, until < end ? until : end)) {
            return false;
        }
    }
    return agree_when_settled(stress);
}

static void check_program(struct stress *stress)
{
    const struct random_program *const program = stress->program;
    const struct machine *const machine = stress->players[0].machine;
    struct random_source stops = world_random(program, WORLD_STOPS);
    struct random_source disturbances = world_random(program, WORLD_DISTURBANCES);
    stress->input_changes = world_random(program, WORLD_INPUTS);

    for (uint32_t count = 0; count <= MAX_DISTURBANCES; count++) {
        uint64_t clocks = program->clocks - stress->result.clocks;
        if (program->disturbance_gap != 0 && !program->calm) {
            const uint64_t gap = 1 + random_below(&disturbances, program->disturbance_gap);
            clocks = gap < clocks ? gap : clocks;
        }
        if (!agree_at_random_stops(stress, &stops, machine->cycle + clocks) || program->calm ||
            stress->result.clocks >= program->clocks) {
            return;
        }
        disturb(stress, &disturbances);
    }
}

bool stress_check(struct stress *stress, const struct random_program *program,
                  struct coverage *coverage, struct stress_result *result, struct error *error)
{
    stress->program = program;
    stress->coverage = coverage;
    stress->result = (struct stress_result){0};
    stress->differing = NULL;
    if (!load_program(stress, error)) {
        return false;
    }
    check_program(stress);
    *result = stress->result;
    return true;
}

const struct machine *stress_machine(const struct stress *stress)
{
    return stress->players[0].machine;
}

const struct engine *stress_run_subject(const struct stress *stress, size_t index)
{
    return stress->players[FIRST_SUBJECT + index].engine;
}

void stress_print_difference(const struct stress *stress, FILE *stream)
{
    const struct player *const reference = &stress->players[0];
    const struct player *const player = stress->differing;
    if (player == reference) {
        mismatch_print(lockstep_mismatch(reference->engine), NULL, stream);
        return;
    }
    const struct meters *const meters = &reference->machine->meters;
    fprintf(stream,
            "%s differs from the model at cycle %" PRIu64 ", with %s at $%04" PRIx32
            " in progress.\nThey agreed at the stop before, cycle %" PRIu64 ".\n",
            player->side.name, reference->machine->cycle, isa_name(meters->instruction_code),
            meters->instruction_address, stress->last_agreement);
    if (player->stop != reference->stop) {
        fputs("They give different reasons for stopping.\n", stream);
    }
    if (player->port_digest != reference->port_digest) {
        fputs("They have sent or taken different bytes.\n", stream);
    }
    if (ran_past_a_watch(stress, player)) {
        fprintf(stream, "%s has run past a breakpoint or a watchpoint.\n", player->side.name);
    }
    struct buffer table = {0};
    machines_describe_differences(reference->machine, reference->side.name, player->machine,
                                  player->side.name, &table);
    fprintf(stream, "\n%s", buffer_text(&table));
    buffer_free(&table);
}
