#include "simulator/simulator.h"

#include <stdlib.h>

#include "engine/validate.h"
#include "verify/lockstep.h"

bool simulator_open(struct simulator *simulator)
{
    static const struct rtl_options own_rtl = {0};
    *simulator = (struct simulator){.rtl = &own_rtl};
    simulator->host = host_create(&simulator->error);
    return simulator->host != NULL;
}

void simulator_close(struct simulator *simulator)
{
    engine_destroy(simulator->session.engine);
    names_destroy(simulator->names);
    host_destroy(simulator->host);
    free(simulator->map_path);
    free(simulator->machine);
}

bool simulator_use_engine(struct simulator *simulator, engine_opener *create)
{
    struct engine *const engine = create(simulator->machine, simulator->rtl, &simulator->error);
    if (engine == NULL) {
        return false;
    }
    engine_destroy(simulator->session.engine);
    simulator->session.engine = engine;
    simulator->create_engine = create;
    return true;
}

static struct engine *open_model(struct machine *machine, const struct rtl_options *unused,
                                 struct error *error)
{
    (void)unused;
    return model_engine_create(machine, error);
}

static struct engine *open_fast(struct machine *machine, const struct rtl_options *unused,
                                struct error *error)
{
    (void)unused;
    return fast_engine_create(machine, error);
}

bool simulator_set_engine(struct simulator *simulator, enum engine_kind kind)
{
    static engine_opener *const openers[] = {
        [ENGINE_MODEL] = open_model,
        [ENGINE_RTL] = rtl_engine_open,
        [ENGINE_FAST] = open_fast,
        [ENGINE_LOCKSTEP] = lockstep_engine_open,
    };
    return simulator_use_engine(simulator, openers[kind]);
}

bool simulator_configure(struct simulator *simulator, enum io_mode io, enum divider divider)
{
    struct machine *const machine = simulator->machine;
    const struct machine_config old = machine->config;
    const struct machine_config config = {.ram_size = old.ram_size, .io = io, .divider = divider};
    if (!machine_config_validate(&config, &simulator->error)) {
        return false;
    }
    machine->config = config;
    if (!machine_validate(machine, &simulator->error)) {
        machine->config = old;
        return error_set(&simulator->error, "that cannot change in the middle of %s",
                         isa_name(machine->meters.instruction_code));
    }
    simulator->config.io = io;
    simulator->config.divider = divider;
    simulator->session.engine->ops->reload(simulator->session.engine);
    return true;
}

struct names *simulator_names(struct simulator *simulator)
{
    const struct machine *const machine = simulator->machine;

    /* Left until now, because most runs never need a name. */
    if (!simulator->map_chosen) {
        struct error ignored;
        guest_read_builtin_map(machine, simulator->names, &ignored);
        simulator->map_chosen = true;
    }
    names_scan(simulator->names, machine->ram, machine->config.ram_size);
    return simulator->names;
}
