/* From options to a machine that is ready for its first clock. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "cli/features.h"
#include "guest/builtin.h"
#include "guest/guest.h"
#include "host/console/signals.h"
#include "image/image.h"
#include "verify/lockstep.h"

static bool create_machine(struct run *run, const uint8_t *bytes, uint32_t size, uint32_t ram_size)
{
    const struct run_options *const options = &run->options;
    const struct machine_config config = {
        .ram_size = ram_size,
        .io = options->io == IO_BUFFER ? IO_BUFFER : IO_UART,
        .divider = options->divider == DIVIDER_SERIAL ? DIVIDER_SERIAL : DIVIDER_PARALLEL,
    };
    run->machine = machine_create(&config);
    if (run->machine == NULL) {
        return error_set(&run->error, "out of memory");
    }
    memcpy(run->machine->ram, bytes, size);
    return true;
}

static bool load_image(struct run *run)
{
    if (run->options.image == NULL) {
        if (run->options.io == IO_BUFFER) {
            return error_set(&run->error, "--io buffer needs --image: the built-in Forth has code "
                                          "where the buffers lie, at 0x1000 and 0x1400");
        }
        return create_machine(run, builtin_image, builtin_image_size, builtin_ram_size);
    }
    struct image *const image = calloc(1, sizeof *image);
    const bool loaded = image != NULL
                            ? image_read(run->options.image, image, &run->error) &&
                                  create_machine(run, image->bytes, image->size, image->size)
                            : error_set(&run->error, "out of memory");
    free(image);
    return loaded;
}

static bool load_script(struct run *run)
{
    const struct run_options *const options = &run->options;
    for (size_t i = 0; i < options->grant_count; i++) {
        if (!host_grant(run->host, options->grants[i], &run->error)) {
            return false;
        }
    }
    for (size_t i = 0; i < options->script_count; i++) {
        const struct script_item *const item = &options->script[i];
        if (!(item->is_file ? host_add_file : host_add_line)(run->host, item->text, &run->error)) {
            return false;
        }
    }
    return true;
}

static bool check_io_mode(struct run *run)
{
    if (run->machine->config.io == IO_BUFFER && run->options.script_count > 0) {
        return error_set(&run->error,
                         "in buffer mode the input lies in RAM, so -e and FILE would go "
                         "unread; use ej32-meta --place 0x1000=FILE, or --io uart");
    }
    return true;
}

static bool read_map_beside_image(struct run *run)
{
    char path[PATH_MAX];
    run->map_chosen = names_read_map_beside(run->names, run->options.image, path);
    return !run->map_chosen || options_protect_input(&run->invocation.line, path, &run->error);
}

static bool load_names(struct run *run)
{
    run->names = names_create();
    if (run->names == NULL) {
        return error_set(&run->error, "out of memory");
    }
    if (run->options.map != NULL) {
        run->map_chosen = true;
        return names_read_map(run->names, run->options.map, &run->error);
    }
    return run->options.image == NULL || read_map_beside_image(run);
}

struct names *run_names(struct run *run)
{
    /* Left until now, because most runs never need a name. */
    if (!run->map_chosen) {
        struct error ignored;
        guest_read_builtin_map(run->machine, run->names, &ignored);
    }
    run->map_chosen = true;
    names_scan(run->names, run->machine->ram, run->machine->config.ram_size);
    return run->names;
}

static bool create_engine(struct run *run)
{
    static engine_factory *const factories[] = {
        [ENGINE_MODEL] = model_engine_create,
        [ENGINE_RTL] = rtl_engine_create,
        [ENGINE_FAST] = fast_engine_create,
        [ENGINE_LOCKSTEP] = lockstep_engine_create,
    };
    if (run->create_engine == NULL) {
        run->create_engine = factories[run->engine_choice];
    }
    run->session.engine = run->create_engine(run->machine, &run->error);
    return run->session.engine != NULL;
}

/* In lockstep --engine would change nothing, but scripts may pass it to every command alike. */
static enum engine_choice choose_engine(const struct run *run)
{
    const enum engine_choice usual = run->plan->default_engine;
    const bool chosen = run->options.engine != OPTION_UNSET && usual != ENGINE_LOCKSTEP;
    return chosen ? (enum engine_choice)run->options.engine : usual;
}

static bool put_on_stdout(void *context, uint8_t byte)
{
    (void)context;
    return putchar(byte) != EOF;
}

static void report_on_stderr(void *context, const char *line)
{
    (void)context;
    fflush(stdout);
    fprintf(stderr, "%s\n", line);
}

void run_output_to_stdout(struct run *run)
{
    host_set_output(run->host, (struct host_output){put_on_stdout, report_on_stderr, NULL});
}

bool run_wants_stdin(const struct run *run)
{
    const struct run_options *const options = &run->options;
    return run->machine->config.io == IO_UART &&
           (options->interactive || options->script_count == 0);
}

static enum stop advance_session(struct run *run, uint64_t until)
{
    return session_run(&run->session, until);
}

/* --cycles counts from here, and --max-cycles from power-up. */
static void set_limit(struct run *run)
{
    const struct run_options *const options = &run->options;
    const uint64_t first = run->machine->cycle;
    const uint64_t planned =
        options->cycles < NO_CYCLE_LIMIT - first ? first + options->cycles : NO_CYCLE_LIMIT;
    const uint64_t watchdog = options->max_cycles > first ? options->max_cycles : first;
    run->first_cycle = first;
    run->until_is_watchdog = watchdog < planned;
    run->until = run->until_is_watchdog ? watchdog : planned;
}

bool run_open(struct run *run)
{
    run->engine_choice = choose_engine(run);
    run->host = host_create(&run->error);
    if (run->host == NULL || !load_script(run) || !features_prepare(run)) {
        return false;
    }
    if (run->machine == NULL && !load_image(run)) {
        return false;
    }
    if (!check_io_mode(run) || !load_names(run) || !create_engine(run)) {
        return false;
    }

    run->has_script = run->options.script_count > 0 || host_in_script(run->host);
    const bool converse = !run->has_script;
    *host_manner(run->host) = (struct host_manner){.converse = converse, .echo = converse};
    run_output_to_stdout(run);
    run->advance = advance_session;
    run->session.port = host_port(run->host);
    run->data_wrap_told = run->machine->meters.data.high > DATA_STACK_CAPACITY;
    run->return_wrap_told = run->machine->meters.returns.high > RETURN_STACK_CAPACITY;
    set_limit(run);

    signals_catch();
    run->opened = features_start(run);
    return run->opened;
}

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
    return run_close(&run, plan->drive != NULL ? plan->drive(&run) : run_at_console(&run));
}
