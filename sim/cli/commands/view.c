#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/shell_word.h"
#include "cli/features/recording.h"
#include "cli/features/wave.h"
#include "cli/reproduce.h"
#include "cli/run_console.h"
#include "host/console/signals.h"
#include "record/gtkwave_layout.h"
#include "record/wave_file.h"

enum {
    DEFAULT_SPAN = 1000000 /* GTKWave holds what it shows in memory */
};

struct view {
    const char *wave;
    struct buffer layout; /* empty for another program's waveform */
    struct buffer folder; /* for files that the user did not name; empty until one is needed */
    struct buffer temporary_wave;
    bool keeps_files;
};

static int view_main(int argc, char **argv);

const struct command view_command = {
    .name = "view",
    .usage = "[OPTIONS] [FILE...]",
    .summary = "record a run, or take a waveform, and open it in GTKWave",
    .details =
        "A FILE that ends in .fst or .vcd is opened as it is. Otherwise the machine runs as in\n"
        "`ej32 run`, and up to a million clocks are recorded unless --to or --span says "
        "otherwise.\n"
        "--wave keeps the recording. With no display, the files are kept and the command that\n"
        "opens them is printed.\n",
    .examples = "ej32 view -e ': square dup * ; 7 square .' --trigger square --span 200\n"
                "ej32 view --engine rtl --image core-test.mif --cycles 500\n"
                "ej32 view bug.fst\n",
    .main = view_main,
};

static bool name_temporary_file(struct view *view, const char *name, struct buffer *path,
                                struct error *error)
{
    if (view->folder.size == 0) {
        if (!buffer_printf(&view->folder, "%s/ej32-view-XXXXXX", temporary_folder()) ||
            mkdtemp((char *)view->folder.bytes) == NULL) {
            buffer_truncate(&view->folder, 0);
            return error_set_errno(error, "cannot make a folder in %s", temporary_folder());
        }
    }
    buffer_truncate(path, 0);
    return buffer_printf(path, "%s/%s", buffer_text(&view->folder), name) ||
           error_set(error, "out of memory");
}

static void release(struct view *view)
{
    if (view->folder.size > 0 && !view->keeps_files) {
        const char *const layout = buffer_text(&view->layout);
        if (strncmp(layout, buffer_text(&view->folder), view->folder.size) == 0) {
            unlink(layout);
        }
        unlink(buffer_text(&view->temporary_wave));
        rmdir(buffer_text(&view->folder));
    }
    buffer_free(&view->layout);
    buffer_free(&view->folder);
    buffer_free(&view->temporary_wave);
}

static bool prepare_layout(struct view *view, struct error *error)
{
    struct wave_summary summary;
    struct buffer *const path = &view->layout;
    if (!wave_summary_read(view->wave, &summary, error) ||
        !gtkwave_layout_path(view->wave, path, error)) {
        return false;
    }
    if (gtkwave_layout_is_users(buffer_text(path))) {
        fprintf(stderr, "ej32: using your own layout, %s\n", buffer_text(path));
        return true;
    }
    if (!summary.is_ours) {
        buffer_truncate(path, 0);
        return true;
    }
    return gtkwave_layout_write(buffer_text(path), &summary, error) ||
           (name_temporary_file(view, "run.gtkw", path, error) &&
            gtkwave_layout_write(buffer_text(path), &summary, error));
}

static void print_path(const char *path)
{
    fputs(path[0] == '-' ? " ./" : " ", stderr);
    shell_word_print(path, stderr);
}

static void say_how_to_open(struct view *view, const char *why)
{
    view->keeps_files = true;
    fprintf(stderr, "ej32: %s. To open the waveform:\n  gtkwave", why);
    print_path(view->wave);
    if (view->layout.size > 0) {
        print_path(buffer_text(&view->layout));
    }
    fputc('\n', stderr);
}

/* Returns an errno value, or 0. GTKWave's chatter must not pass for the machine's output. */
static int start_gtkwave(const struct view *view, pid_t *child)
{
    char *arguments[] = {"gtkwave", "--dump", (char *)view->wave, NULL, NULL, NULL};
    if (view->layout.size > 0) {
        arguments[3] = "--save";
        arguments[4] = (char *)view->layout.bytes;
    }
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure == 0) {
        failure = posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
        if (failure == 0) {
            failure = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
        }
        posix_spawn_file_actions_destroy(&actions);
    }
    return failure;
}

static bool wait_for_gtkwave(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        if (signals_pending() != 0) {
            kill(child, SIGTERM);
        }
    }
    return status == 0 || signals_pending() != 0;
}

static bool is_set(const char *variable)
{
    const char *const value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

static bool show(struct view *view)
{
    struct error error;
    if (!prepare_layout(view, &error)) {
        command_fail(&error);
        return false;
    }
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
        say_how_to_open(view, "there is no display");
        return true;
    }
    pid_t child = 0;
    signals_catch();
    errno = start_gtkwave(view, &child);
    if (errno == ENOENT) {
        error_set(&error, "GTKWave is not installed; it is in the gtkwave package");
    } else if (errno != 0) {
        error_set_errno(&error, "cannot start gtkwave");
    } else if (wait_for_gtkwave(child)) {
        return true;
    } else {
        error_set(&error, "GTKWave failed");
    }
    say_how_to_open(view, error.message);
    return false;
}

static const char *find_recorded_file(const struct run_options *options)
{
    for (size_t i = 0; i < options->script_count; i++) {
        if (options->script[i].is_file && wave_has_extension(options->script[i].text)) {
            return options->script[i].text;
        }
    }
    return NULL;
}

static int take_recorded_file(struct view *view, struct run *run)
{
    const struct invocation *const invocation = &run->invocation;
    if (invocation->argc > 2 + (strcmp(invocation->argv[1], "--") == 0)) {
        error_set(&run->simulator.error,
                  "%s is a recorded waveform, so give nothing else with it; to record "
                  "into it, say --wave",
                  view->wave);
        return run_close(run, STOP_FAILED);
    }
    return run_close(run, STOP_LIMIT);
}

static bool choose_wave_file(struct view *view, struct run *run)
{
    if (*wave_path(run) == NULL) {
        struct error ignored;
        const char *const name = wave_format_for("run.fst", &ignored) ? "run.fst" : "run.vcd";
        if (!name_temporary_file(view, name, &view->temporary_wave, &run->simulator.error)) {
            return false;
        }
        *wave_path(run) = buffer_text(&view->temporary_wave);
    }
    return true;
}

/* Leaves view->wave NULL if there is nothing to see. */
static int record(struct view *view, struct run *run)
{
    recording_set_default_span(run, DEFAULT_SPAN);
    if (!choose_wave_file(view, run) || !run_open(run)) {
        return run_close(run, STOP_FAILED);
    }
    const char *const path = *wave_path(run);
    const int status = run_close(run, run_at_console(run));

    /* Ctrl-C is how a user stops a guest that loops, in order to look at it. */
    signals_take_interrupt();
    struct wave_summary summary;
    struct error ignored;
    if (signals_pending() == 0 && wave_summary_read(path, &summary, &ignored) &&
        summary.clocks > 0) {
        view->wave = path;
    }
    return status;
}

static int view_main(int argc, char **argv)
{
    const struct run_plan plan = {.command = &view_command, .default_engine = ENGINE_FAST};
    struct run run;
    int status = EXIT_OK;
    if (!run_parse(&run, &plan, argc, argv, &status)) {
        return status;
    }
    struct view view = {.wave = find_recorded_file(&run.options)};
    bool ready = false;
    if (view.wave != NULL) {
        status = take_recorded_file(&view, &run);
        ready = status == EXIT_OK;
    } else {
        status = record(&view, &run);
        ready = view.wave != NULL;
    }
    if (ready && !show(&view)) {
        status = EXIT_USAGE;
    }
    release(&view);
    return status;
}
