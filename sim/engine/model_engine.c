/* The clock model behind the engine interface. All its state is the machine. */
#include <stdlib.h>

#include "engine/model.h"

static void destroy(struct engine *engine)
{
    free(engine);
}

static enum stop run(struct engine *engine, uint64_t until)
{
    return model_run(engine->machine, until);
}

static enum stop tick(struct engine *engine, const struct pins *pins, struct clock_record *record)
{
    return model_tick(engine->machine, pins, record);
}

static void reset(struct engine *engine)
{
    machine_reset(engine->machine);
}

static void reload(struct engine *engine)
{
    (void)engine;
}

struct engine *model_engine_create(struct machine *machine, struct error *error)
{
    static const struct engine_ops ops = {
        .destroy = destroy,
        .run = run,
        .tick = tick,
        .reset = reset,
        .reload = reload,
    };
    struct engine *const engine = malloc(sizeof *engine);
    if (engine == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    *engine = (struct engine){&ops, machine};
    return engine;
}
