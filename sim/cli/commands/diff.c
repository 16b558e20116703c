#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/text.h"
#include "cli/command.h"
#include "verify/diff/trace_diff.h"

enum {
    MAPPING_FILE_LIMIT = 1 << 20
};

struct settings {
    const char *paths[2];
    const char *map;
    bool finds_offset;
    struct trace_diff_options compare;
    struct clock_source_options sources[2];
};

/* Too large for the stack. */
struct work {
    struct settings settings;
    FILE *files[2];
    struct lookahead inputs[2];
    struct trace_diff diff;
};

static bool set_offset(void *context, const char *value, struct error *error)
{
    struct settings *const settings = context;
    const bool is_negative = value[0] == '-';
    uint64_t clocks = 0;
    settings->finds_offset = strcmp(value, "auto") == 0;
    if (!settings->finds_offset &&
        (!options_parse_number(value + is_negative, &clocks) || clocks > INT64_MAX)) {
        return error_set(error, "'%s' is neither a number of clocks nor auto", value);
    }
    settings->compare.offset = is_negative ? -(int64_t)clocks : (int64_t)clocks;
    return true;
}

static bool set_ram_size(void *context, const char *value, struct error *error)
{
    struct settings *const settings = context;
    uint64_t size = 0;
    if (!options_parse_size(value, &size) || size == 0 || (size & (size - 1)) != 0) {
        return error_set(error, "'%s' is not a power of two, such as 8K", value);
    }
    settings->compare.addr_bits = size - 1;
    return true;
}

static bool ignore_columns(void *context, const char *value, struct error *error)
{
    struct settings *const settings = context;
    for (const char *name = value;; name++) {
        const size_t length = strcspn(name, ",");
        uint32_t column = 0;
        while (column < TRACE_COLUMN_COUNT &&
               (strlen(trace_columns[column].name) != length ||
                strncasecmp(name, trace_columns[column].name, length) != 0)) {
            column++;
        }
        if (column == TRACE_COLUMN_COUNT) {
            return error_set(
                error,
                "'%.*s' is not one of cycle, p, a, t, code, phase, sp, rp, addr, we and data",
                (int)length, name);
        }
        settings->compare.ignored |= 1U << column;
        name += length;
        if (*name == '\0') {
            return true;
        }
    }
}

/* "p=cpu.pc" is for both files, and "B.p=cpu.pc" for one. Blanks may stand beside the '=', or for
 * it. */
static bool map_signal(struct settings *settings, char *entry, struct error *error)
{
    char *rest = NULL;
    const char *role = strtok_r(entry, " \t=", &rest);
    const char *const path = strtok_r(NULL, " \t=", &rest);
    if (role == NULL) {
        return true;
    }
    if (path == NULL || strtok_r(NULL, " \t", &rest) != NULL) {
        return error_set(error, "the entry for '%.40s' is not of the form NAME=PATH", role);
    }
    const bool only_a = strncasecmp(role, "A.", 2) == 0;
    const bool only_b = strncasecmp(role, "B.", 2) == 0;
    role += only_a || only_b ? 2 : 0;
    return (only_b || signal_mapping_set(&settings->sources[0].mapping, role, path, error)) &&
           (only_a || signal_mapping_set(&settings->sources[1].mapping, role, path, error));
}

static bool map_entries(struct settings *settings, char *text, struct error *error)
{
    bool mapped = true;
    char *lines = NULL;
    for (char *line = strtok_r(text, "\r\n", &lines); line != NULL && mapped;
         line = strtok_r(NULL, "\r\n", &lines)) {
        line[strcspn(line, "#")] = '\0';
        char *entries = NULL;
        for (char *entry = strtok_r(line, ",", &entries); entry != NULL && mapped;
             entry = strtok_r(NULL, ",", &entries)) {
            mapped = map_signal(settings, entry, error);
        }
    }
    return mapped;
}

static bool map_signals(void *context, const char *value, struct error *error)
{
    const bool is_file = strchr(value, '=') == NULL;
    struct buffer text = {0};
    bool mapped = is_file ? text_read(value, MAPPING_FILE_LIMIT, &text, error)
                          : buffer_printf(&text, "%s", value) || error_set(error, "out of memory");
    if (mapped && text.size > 0 && !map_entries(context, (char *)text.bytes, error)) {
        const struct error cause = *error;
        mapped = is_file && error_set(error, "%s: %s", value, cause.message);
    }
    buffer_free(&text);
    return mapped;
}

static const struct option_spec options[] = {
    {"A", NULL, "a trace, a VCD or an FST; or - for stdin", OPTION_INPUT,
     .offset = offsetof(struct settings, paths[0])},
    {"B", NULL, "the one to compare it with", OPTION_INPUT,
     .offset = offsetof(struct settings, paths[1])},
    {"--from", "N", "compare from clock N", OPTION_NUMBER,
     .offset = offsetof(struct settings, compare.from)},
    {"--to", "N", "compare up to and including clock N", OPTION_NUMBER,
     .offset = offsetof(struct settings, compare.to)},
    {"--offset", "N", "B starts N clocks late, or A if N is negative; auto finds N", OPTION_CUSTOM,
     .apply = set_offset},
    {"--ignore", "FIELD,...", "leave these columns out", OPTION_CUSTOM, .apply = ignore_columns},
    {"--ram", "SIZE", "compare only the bits of addr that this RAM has", OPTION_CUSTOM,
     .apply = set_ram_size},
    {"--signals", "NAME=PATH,...",
     "where a waveform has these columns, clk or rst; or a file of that", OPTION_CUSTOM,
     .apply = map_signals},
    {"--map", "FILE", "name the words in the report from this map", OPTION_INPUT,
     .offset = offsetof(struct settings, map)},
};

static int diff_main(int argc, char **argv);

const struct command diff_command = {
    .name = "diff",
    .usage = "[OPTIONS] A B",
    .summary = "find the first clock at which two traces or waveforms differ",
    .details =
        "Values are compared, so spacing, letter case, line ends and comments do not matter. A\n"
        "waveform is sampled just before each rising edge of its clock, outside reset, and its\n"
        "signals are found by name. An x or z differs from everything, and a trace that ends "
        "early\n"
        "differs. The exit status is 0 for the same, 1 for different, and 2 for a file that "
        "cannot\n"
        "be read.\n",
    .examples = "ej32 diff model.trace rtl.trace\n"
                "ej32 diff model.trace dump.vcd --offset auto --ignore a\n"
                "ej32 diff model.trace dump.fst --signals 'p=cpu.ip,rst=!nreset'\n"
                "zcat long.trace.gz | ej32 diff - window.trace --from 5000 --to 5999\n",
    .main = diff_main,
};

static bool is_stdin(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool check_settings(const struct settings *settings, struct error *error)
{
    const struct trace_diff_options *const compare = &settings->compare;
    if (compare->from > compare->to) {
        return error_set(error, "--from %" PRIu64 " comes after --to %" PRIu64, compare->from,
                         compare->to);
    }
    if ((compare->ignored | 1U << TRACE_CYCLE) == (1U << TRACE_COLUMN_COUNT) - 1) {
        return error_set(error, "--ignore leaves nothing to compare");
    }
    return !is_stdin(settings->paths[0]) || !is_stdin(settings->paths[1]) ||
           error_set(error, "only one of the traces can come from stdin");
}

static bool open_side(struct work *work, size_t side, struct error *error)
{
    const char *const path = work->settings.paths[side];
    work->files[side] = is_stdin(path) ? stdin : fopen(path, "rbe");
    if (work->files[side] == NULL) {
        return error_set_errno(error, "cannot read %s", path);
    }
    const char *const name = is_stdin(path) ? "stdin" : path;
    work->settings.sources[side].ignored = work->settings.compare.ignored;
    struct lookahead *const input = &work->inputs[side];
    input->source =
        clock_source_open(work->files[side], name, &work->settings.sources[side], error);
    if (input->source == NULL || clock_source_signals(input->source) == NULL) {
        return input->source != NULL;
    }

    /* With the wrong clock or reset there is nothing to compare, and that must not pass for a
     * match. */
    fprintf(stderr, "%s: %s\n", name, clock_source_signals(input->source));
    return lookahead_peek(input, 0) != NULL || input->status == TRACE_FAILED ||
           error_set(error,
                     "%s: its clock never rises outside reset; --signals can name another clk or "
                     "rst, or rst=none",
                     name);
}

static int compare(struct work *work, struct names *names)
{
    struct settings *const settings = &work->settings;
    struct error error;
    if (!check_settings(settings, &error) ||
        (settings->map != NULL && !names_read_map(names, settings->map, &error)) ||
        !open_side(work, 0, &error) || !open_side(work, 1, &error)) {
        return command_fail(&error);
    }
    if (settings->finds_offset) {
        settings->compare.offset = trace_diff_best_offset(work->inputs, &settings->compare);
        fprintf(stderr, "comparing with --offset %" PRId64 "\n", settings->compare.offset);
    }
    if (!trace_diff_find(&work->diff, work->inputs, &settings->compare, &error)) {
        return command_fail(&error);
    }
    if (work->diff.differs) {
        trace_diff_print(&work->diff, settings->map != NULL ? names : NULL, stdout);
        return EXIT_DIFFERENT;
    }
    fprintf(stderr, "%" PRIu64 " clocks matched\n", work->diff.matched);
    return EXIT_OK;
}

static int parse_and_compare(struct work *work, struct names *names, int argc, char **argv)
{
    work->settings.compare = (struct trace_diff_options){.to = UINT64_MAX, .addr_bits = UINT64_MAX};
    const struct option_group group = {NULL, options, ARRAY_LENGTH(options), &work->settings};
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    return command_parse(&invocation, &diff_command, &group, 1, &status) ? compare(work, names)
                                                                         : status;
}

static int diff_main(int argc, char **argv)
{
    struct work *const work = calloc(1, sizeof *work);
    struct names *const names = names_create();
    const int status = work != NULL && names != NULL
                           ? parse_and_compare(work, names, argc, argv)
                           : command_fail(&(struct error){"out of memory"});
    for (size_t i = 0; work != NULL && i < ARRAY_LENGTH(work->files); i++) {
        clock_source_close(work->inputs[i].source);
        if (work->files[i] != NULL) {
            fclose(work->files[i]);
        }
    }
    names_destroy(names);
    free(work);
    return status;
}
