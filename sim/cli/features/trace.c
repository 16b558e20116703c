#include <stddef.h>

#include "base/array.h"
#include "cli/features/recording.h"
#include "record/trace_writer.h"

struct trace {
    const char *path;
    bool annotate;
    struct trace_writer *writer;
    struct window window;
};

static const struct option_spec options[] = {
    {"--trace", "FILE", "write one line of text for each clock", OPTION_OUTPUT,
     .offset = offsetof(struct trace, path)},
    {"--annotate", NULL, "add mnemonics and words to the trace, as comments", OPTION_FLAG,
     .offset = offsetof(struct trace, annotate)},
};

static bool prepare(void *state, struct run *run, struct error *error)
{
    const struct trace *const trace = state;
    (void)run;
    return trace->path != NULL || !trace->annotate || error_set(error, "--annotate needs --trace");
}

static bool start(void *state, struct run *run, struct error *error)
{
    struct trace *const trace = state;
    if (trace->path == NULL) {
        return true;
    }
    trace->writer =
        trace_writer_open(trace->path, run->simulator.machine,
                          trace->annotate ? simulator_names(&run->simulator) : NULL, error);
    if (trace->writer == NULL) {
        return false;
    }
    recording_attach(run, &trace->window, trace_writer_sink(trace->writer));
    return true;
}

static bool finish(void *state, struct run *run, struct error *error)
{
    struct trace *const trace = state;
    if (trace->writer == NULL) {
        return true;
    }
    session_remove_observer(&run->simulator.session, &trace->window.observer);
    return trace_writer_close(trace->writer, error);
}

const struct feature trace_feature = {
    .title = "Traces",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct trace),
    .prepare = prepare,
    .start = start,
    .finish = finish,
};
