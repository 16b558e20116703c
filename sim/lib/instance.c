/* Creating a machine, and choosing its engine and hardware. */
#include "lib/instance.h"

#include <stdlib.h>

#include "base/array.h"
#include "engine/validate.h"
#include "verify/lockstep.h"

_Static_assert((int)EJ32_IO_BUFFER == IO_BUFFER && (int)EJ32_DIVIDER_SERIAL == DIVIDER_SERIAL,
               "the public enums are cast to the machine's");

const char *ej32_version(void)
{
    return EJ32_VERSION;
}

struct ej32 *ej32_create(void)
{
    struct ej32 *const machine = calloc(1, sizeof *machine);
    if (machine == NULL) {
        return NULL;
    }
    machine->state = machine_create(&(struct machine_config){.ram_size = RAM_SIZE_MIN});
    machine->names = names_create();
    machine->host = host_create(&machine->error);
    if (machine->state == NULL || machine->names == NULL || machine->host == NULL ||
        !ej32_set_engine(machine, EJ32_ENGINE_FAST)) {
        ej32_destroy(machine);
        return NULL;
    }
    instance_connect(machine);
    return machine;
}

static void destroy_engine(struct engine *engine)
{
    if (engine != NULL) {
        engine->ops->destroy(engine);
    }
}

void ej32_destroy(struct ej32 *machine)
{
    if (machine != NULL) {
        destroy_engine(machine->session.engine);
        host_destroy(machine->host);
        names_destroy(machine->names);
        free(machine->state);
        free(machine);
    }
}

const char *ej32_error(const struct ej32 *machine)
{
    return machine->error.message;
}

bool ej32_set_engine(struct ej32 *machine, enum ej32_engine engine)
{
    static engine_factory *const factories[] = {
        [EJ32_ENGINE_FAST] = fast_engine_create,
        [EJ32_ENGINE_MODEL] = model_engine_create,
        [EJ32_ENGINE_RTL] = rtl_engine_create,
        [EJ32_ENGINE_LOCKSTEP] = lockstep_engine_create,
    };
    if ((size_t)engine >= ARRAY_LENGTH(factories)) {
        return error_set(&machine->error, "unknown engine %u", (unsigned)engine);
    }
    struct engine *const created = factories[engine](machine->state, &machine->error);
    if (created == NULL) {
        return false;
    }
    destroy_engine(machine->session.engine);
    machine->session.engine = created;
    return true;
}

static bool configure(struct ej32 *machine, const struct machine_config *config)
{
    if (!machine_config_validate(config, &machine->error)) {
        return false;
    }
    struct machine *const state = machine->state;
    const struct machine_config old = state->config;
    state->config = *config;
    if (!machine_validate(state, &machine->error)) {
        state->config = old;
        return error_set(&machine->error, "that cannot change in the middle of %s",
                         isa_name(state->meters.instruction_code));
    }
    machine->session.engine->ops->reload(machine->session.engine);
    return true;
}

bool ej32_set_io(struct ej32 *machine, enum ej32_io io)
{
    struct machine_config config = machine->state->config;
    config.io = (enum io_mode)io;
    return configure(machine, &config);
}

bool ej32_set_divider(struct ej32 *machine, enum ej32_divider divider)
{
    struct machine_config config = machine->state->config;
    config.divider = (enum divider)divider;
    return configure(machine, &config);
}
