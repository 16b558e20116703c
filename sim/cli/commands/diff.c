#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/command.h"
#include "verify/trace_diff.h"

struct settings {
    const char *paths[2];
    const char *map;
    uint64_t from;
    uint64_t to;
};

/* Too large for the stack. */
struct work {
    struct trace_reader readers[2];
    struct trace_diff diff;
};

static const struct option_spec options[] = {
    {"A", NULL, "a trace, or - for stdin", OPTION_INPUT,
     .offset = offsetof(struct settings, paths[0])},
    {"B", NULL, "the trace to compare it with", OPTION_INPUT,
     .offset = offsetof(struct settings, paths[1])},
    {"--from", "N", "compare from clock N", OPTION_NUMBER,
     .offset = offsetof(struct settings, from)},
    {"--to", "N", "compare up to and including clock N", OPTION_NUMBER,
     .offset = offsetof(struct settings, to)},
    {"--map", "FILE", "name the words in the report from this map", OPTION_INPUT,
     .offset = offsetof(struct settings, map)},
};

static int diff_main(int argc, char **argv);

const struct command diff_command = {
    .name = "diff",
    .usage = "[OPTIONS] A B",
    .summary = "find the first clock at which two traces differ",
    .details =
        "Values are compared, so spacing, letter case, line ends and comments do not matter. A\n"
        "trace that ends early differs. The exit status is 0 for the same, 1 for different, and 2\n"
        "for a file that is not a trace.\n",
    .examples = "ej32 diff model.trace rtl.trace\n"
                "zcat long.trace.gz | ej32 diff - window.trace --from 5000 --to 5999\n",
    .main = diff_main,
};

static bool is_stdin(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool check_settings(const struct settings *settings, struct error *error)
{
    if (settings->from > settings->to) {
        return error_set(error, "--from %" PRIu64 " comes after --to %" PRIu64, settings->from,
                         settings->to);
    }
    return !is_stdin(settings->paths[0]) || !is_stdin(settings->paths[1]) ||
           error_set(error, "only one of the traces can come from stdin");
}

static bool open_trace(struct trace_reader *reader, const char *path, struct error *error)
{
    FILE *const stream = is_stdin(path) ? stdin : fopen(path, "rbe");
    if (stream == NULL) {
        return error_set_errno(error, "cannot read %s", path);
    }
    trace_reader_init(reader, stream, is_stdin(path) ? "stdin" : path);
    return true;
}

static int compare(const struct settings *settings, struct work *work, struct names *names)
{
    struct error error;
    if (!check_settings(settings, &error) ||
        (settings->map != NULL && !names_read_map(names, settings->map, &error)) ||
        !open_trace(&work->readers[0], settings->paths[0], &error) ||
        !open_trace(&work->readers[1], settings->paths[1], &error) ||
        !trace_diff_find(&work->diff, work->readers, settings->from, settings->to, &error)) {
        return command_fail(&error);
    }
    if (work->diff.differs) {
        trace_diff_print(&work->diff, settings->map != NULL ? names : NULL, stdout);
        return EXIT_DIFFERENT;
    }
    fprintf(stderr, "%" PRIu64 " clocks matched\n", work->diff.matched);
    return EXIT_OK;
}

static int diff_main(int argc, char **argv)
{
    struct settings settings = {.to = UINT64_MAX};
    const struct option_group group = {NULL, options, ARRAY_LENGTH(options), &settings};
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &diff_command, &group, 1, &status)) {
        return status;
    }
    struct work *const work = calloc(1, sizeof *work);
    struct names *const names = names_create();
    if (work != NULL && names != NULL) {
        status = compare(&settings, work, names);
    } else {
        status = command_fail(&(struct error){"out of memory"});
    }
    for (size_t i = 0; work != NULL && i < ARRAY_LENGTH(work->readers); i++) {
        if (work->readers[i].stream != NULL) {
            fclose(work->readers[i].stream);
        }
    }
    names_destroy(names);
    free(work);
    return status;
}
