/* The clock model behind the engine interface. All its state is the machine. */
#include <stdlib.h>

#include "engine/model/model.h"
#include "engine/watches.h"

struct model_engine {
    struct engine engine;
    const struct watches *watches;
};

static void destroy(struct engine *engine)
{
    free(engine);
}

static enum stop run_to_watch(struct machine *machine, const struct watches *watches,
                              uint64_t until)
{
    enum stop stop = stop_for_state(machine->registers.state);
    while (stop == STOP_LIMIT && machine->cycle < until) {
        const uint64_t cycle = machine->cycle;
        if (model_between_instructions(machine)) {
            if (watches_catch(watches, machine)) {
                return STOP_WATCH;
            }
            if (until - cycle >= LONGEST_INSTRUCTION) {
                model_instruction(machine);
            }
        }
        if (machine->cycle == cycle) {
            stop = model_run(machine, cycle + 1);
        }
    }
    return stop;
}

static enum stop run(struct engine *engine, uint64_t until)
{
    const struct watches *const watches = ((struct model_engine *)engine)->watches;
    return watches == NULL ? model_run(engine->machine, until)
                           : run_to_watch(engine->machine, watches, until);
}

static enum stop tick(struct engine *engine, const struct pins *pins, struct clock_record *record)
{
    return model_tick(engine->machine, pins, record);
}

static void log_instructions(struct engine *engine, uint64_t until, struct instruction_log *log)
{
    model_log_instructions(engine->machine, until, log);
}

static void look_ahead(struct engine *engine, uint64_t until, struct forecast *forecast)
{
    model_forecast(engine->machine, until, forecast);
}

static void reset(struct engine *engine)
{
    machine_reset(engine->machine);
}

static void reload(struct engine *engine)
{
    (void)engine;
}

static void set_watches(struct engine *engine, const struct watches *watches)
{
    ((struct model_engine *)engine)->watches = watches;
}

struct engine *model_engine_create(struct machine *machine, struct error *error)
{
    static const struct engine_ops ops = {
        .destroy = destroy,
        .run = run,
        .tick = tick,
        .reset = reset,
        .reload = reload,
        .set_watches = set_watches,
        .forecast = look_ahead,
        .log_instructions = log_instructions,
    };
    struct model_engine *const model = malloc(sizeof *model);
    if (model == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    *model = (struct model_engine){{&ops, machine}, NULL};
    return &model->engine;
}
