#include "cli/run.h"

#include <stdlib.h>

#include "cli/features.h"
#include "cli/image_options.h"
#include "cli/run_console.h"
#include "cli/run_java.h"
#include "cli/run_report.h"
#include "host/console/signals.h"
#include "image/image.h"

int run_main(const struct run_plan *plan, int argc, char **argv)
{
    struct run run;
    int status = EXIT_OK;
    if (!run_parse(&run, plan, argc, argv, &status)) {
        return status;
    }
    if (!run_open(&run)) {
        return run_close(&run, STOP_FAILED);
    }
    const enum stop stop = plan->drive != NULL ? plan->drive(&run) : run_at_console(&run);
    return run_close(&run, stop);
}

static bool list_options(struct run *run, size_t *count)
{
    run->groups[0] = run->plan->options;
    *count = 1 + run_options_list(&run->options, run->plan->drive == NULL, &run->groups[1]);
    return features_create(run, count);
}

static void apply_options(struct run *run)
{
    const struct run_options *const options = &run->options;
    const enum engine_kind usual = run->plan->default_engine;

    /* In lockstep --engine would change nothing, but scripts may pass it to every command alike. */
    const bool chosen = options->engine != OPTION_UNSET && usual != ENGINE_LOCKSTEP;
    run->engine_kind = chosen ? (enum engine_kind)options->engine : usual;

    run->simulator.config = (struct machine_config){
        .ram_size = options->ram_size,
        .io = options->io == IO_BUFFER ? IO_BUFFER : IO_UART,
        .divider = options->divider == DIVIDER_SERIAL ? DIVIDER_SERIAL : DIVIDER_PARALLEL,
    };
    run->simulator.wrap_policy = options->allows_wraps      ? WRAP_IS_ALLOWED
                                 : run->plan->drive != NULL ? WRAP_IS_REPORTED
                                                            : WRAP_STOPS;
}

bool run_parse(struct run *run, const struct run_plan *plan, int argc, char **argv, int *status)
{
    *run = (struct run){
        .plan = plan, .failure_status = EXIT_USAGE, .invocation = {.argc = argc, .argv = argv}};
    struct error *const error = &run->simulator.error;
    size_t group_count = 0;
    if (!simulator_open(&run->simulator) || !run_options_init(&run->options, argc, error) ||
        !list_options(run, &group_count)) {
        *status = run_close(run, STOP_FAILED);
        return false;
    }
    if (!command_parse(&run->invocation, plan->command, run->groups, group_count, status)) {
        run_close(run, STOP_LIMIT);
        return false;
    }
    if (!run_options_check(&run->options, &run->invocation.line, error)) {
        *status = run_close(run, STOP_FAILED);
        return false;
    }
    return true;
}

static bool queue_script(struct run *run)
{
    const struct run_options *const options = &run->options;
    struct host *const host = run->simulator.host;
    struct error *const error = &run->simulator.error;
    for (size_t i = 0; i < options->grant_count; i++) {
        if (!host_grant(host, options->grants[i], error)) {
            return false;
        }
    }
    const char *program = options->image;
    for (size_t i = 0; i < options->script_count; i++) {
        const struct script_item *const item = &options->script[i];
        if (!(item->is_file ? host_add_file : host_add_line)(host, item->text, error)) {
            return false;
        }
        program = item->is_file ? item->text : program;
    }
    return host_set_arguments(host, program, options->arguments.count, options->arguments.words,
                              error);
}

static bool load_image(struct run *run)
{
    struct image_layout layout = run->options.image_layout;
    if (!simulator_load_image(&run->simulator, run->options.image, &layout)) {
        return false;
    }
    image_options_report(&layout, run->options.image);
    return true;
}

static bool load_machine(struct run *run)
{
    struct simulator *const simulator = &run->simulator;
    if (simulator->machine != NULL) { /* from a snapshot, or Java */
        return true;
    }
    if (run->options.image != NULL) {
        return load_image(run);
    }
    if (run->options.io == IO_BUFFER) {
        return error_set(&simulator->error, "--io buffer needs --image: the built-in Forth has "
                                            "code where the buffers lie, at 0x1000 and 0x1400");
    }
    return simulator_load_forth(simulator);
}

static bool load_map(struct run *run)
{
    struct simulator *const simulator = &run->simulator;
    if (run->options.map != NULL) {
        return simulator_load_map(simulator, run->options.map);
    }
    return simulator->map_path == NULL ||
           options_protect_input(&run->invocation.line, simulator->map_path, &simulator->error);
}

static bool start_engine(struct run *run)
{
    run->simulator.rtl = run->rtl;
    return run->create_engine != NULL ? simulator_use_engine(&run->simulator, run->create_engine)
                                      : simulator_set_engine(&run->simulator, run->engine_kind);
}

/* --cycles counts from here, and --max-cycles from power-up. */
static void set_limit(struct run *run)
{
    const struct run_options *const options = &run->options;
    const uint64_t first = run->simulator.machine->cycle;
    const uint64_t planned =
        options->cycles < NO_CYCLE_LIMIT - first ? first + options->cycles : NO_CYCLE_LIMIT;
    const uint64_t watchdog = options->max_cycles > first ? options->max_cycles : first;
    run->first_cycle = first;
    run->until_is_watchdog = watchdog < planned;
    run->until = run->until_is_watchdog ? watchdog : planned;
}

bool run_open(struct run *run)
{
    struct simulator *const simulator = &run->simulator;
    apply_options(run);
    if ((run_has_java(run) && !run_load_java(run)) || !queue_script(run) ||
        !features_prepare(run) || !load_machine(run) ||
        !run_options_fit(&run->options, &simulator->machine->config, &simulator->error) ||
        !load_map(run) || !start_engine(run)) {
        return false;
    }
    set_limit(run);

    run->has_script = run->options.script_count > 0 || host_in_script(simulator->host);
    const bool converse = !run->has_script;
    *host_manner(simulator->host) = (struct host_manner){.converse = converse, .echo = converse};
    run_output_to_stdout(run);

    signals_catch();
    run->opened = features_start(run);
    return run->opened;
}

static enum stop settle(struct engine *engine, enum stop stop)
{
    const bool can_settle = stop != STOP_MISMATCH && engine->ops->settle != NULL;
    return can_settle && engine->ops->settle(engine) == STOP_MISMATCH ? STOP_MISMATCH : stop;
}

static bool dump_ram(const struct run *run)
{
    const struct machine *const machine = run->simulator.machine;
    struct error error;
    if (run->options.dump_ram != NULL &&
        !image_write(run->options.dump_ram, machine->ram, machine->config.ram_size, &error)) {
        command_fail(&error);
        return false;
    }
    return true;
}

int run_close(struct run *run, enum stop stop)
{
    int status = stop == STOP_FAILED ? run->failure_status : EXIT_OK;
    bool written = true;
    run->stop = stop;
    fflush(stdout);
    if (stop == STOP_FAILED) {
        run_report_failure(&run->simulator);
    }
    if (run->opened) {
        run->stop = settle(run->simulator.session.engine, stop);
        status = run_report_stop(run);
        written = dump_ram(run);
    }
    written &= features_finish(run);
    if (run->opened && run->options.stats) {
        written &= run_report_stats(run->simulator.machine);
    }

    simulator_close(&run->simulator);
    features_release(run);
    run_options_free(&run->options);
    return written ? status : EXIT_USAGE;
}
