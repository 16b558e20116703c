#include "debug/debugger.h"

#include <stdlib.h>

#include "debug/state.h"

static enum port_status answer_from_history(void *context, const struct port_request *request,
                                            uint32_t *reply)
{
    struct debugger *const debugger = context;
    if (request->question != PORT_TX_SEND) {
        *reply = history_replay(&debugger->history, request);
    }
    return PORT_ANSWERED;
}

static enum port_status answer_anew(struct debugger *debugger, const struct port_request *request,
                                    uint32_t *reply)
{
    const struct port *const port = &debugger->session->port;
    if (request->question == PORT_HOST && debugger->options.host != NULL) {
        return redo_answer(&debugger->redo, *port, request, reply);
    }
    return port->answer(port->context, request, reply);
}

static enum port_status answer(void *context, const struct port_request *request, uint32_t *reply)
{
    struct debugger *const debugger = context;
    if (request->cycle < debugger->history.newest) {
        return answer_from_history(context, request, reply);
    }
    const enum port_status status = answer_anew(debugger, request, reply);
    if (status == PORT_ANSWERED && request->question != PORT_TX_SEND) {
        const struct answer given = {request->question, request->function, request->argument,
                                     *reply};
        history_note_answer(&debugger->history, debugger->running, given);
    }
    return status;
}

static bool create_parts(struct debugger *debugger, struct error *error)
{
    const struct machine *const machine = debugger->machine;
    const struct port logged = {.answer = answer, .context = debugger};
    const struct port past = {.answer = answer_from_history, .context = debugger};
    if (!history_init(&debugger->history, machine, debugger->options.limits)) {
        return error_set(error, "out of memory");
    }
    return replica_init(&debugger->replayer, debugger->session, fast_engine_create, logged,
                        error) &&
           replica_init(&debugger->viewer, debugger->session, fast_engine_create, past, error) &&
           replica_init(&debugger->trial, debugger->session, model_engine_create, past, error);
}

struct debugger *debugger_create(struct session *session, const struct debugger_options *options,
                                 struct error *error)
{
    struct debugger *const debugger = calloc(1, sizeof *debugger);
    if (debugger == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    debugger->session = session;
    debugger->machine = session->engine->machine;
    debugger->options = *options;
    debugger->redo = (struct redo){.host = options->host, .answers = &debugger->history.answers};
    debugger->viewing.recent = &debugger->recent;
    debugger->viewing.needs_every_clock = true;
    if (!create_parts(debugger, error)) {
        debugger_destroy(debugger);
        return NULL;
    }
    return debugger;
}

void debugger_destroy(struct debugger *debugger)
{
    if (debugger == NULL) {
        return;
    }
    monitor_attach(NULL, debugger->session);
    replica_free(&debugger->replayer);
    replica_free(&debugger->viewer);
    replica_free(&debugger->trial);
    redo_free(&debugger->redo);
    history_free(&debugger->history);
    free(debugger);
}

struct breakpoints *debugger_breakpoints(struct debugger *debugger)
{
    return &debugger->breakpoints;
}

uint32_t debugger_hit(const struct debugger *debugger)
{
    return debugger->hit;
}

static void cut_history(struct debugger *debugger)
{
    const uint64_t cycle = debugger->machine->cycle;
    if (debugger->options.host != NULL) {
        redo_adopt(&debugger->redo, cycle);
    }
    history_cut(&debugger->history, cycle);
    debugger->recent.first = earlier_of(debugger->recent.first, cycle);
    debugger->recent.end = earlier_of(debugger->recent.end, cycle);
    debugger->replayer.on_course = false;
    debugger->viewer.on_course = false;
    debugger_cancel(debugger);
}

void debugger_discard_future(struct debugger *debugger)
{
    cut_history(debugger);
    redo_abandon(&debugger->redo);
}

static void make_edit(struct debugger *debugger, struct edit edit)
{
    struct engine *const engine = debugger->session->engine;
    cut_history(debugger);
    history_note_edit(&debugger->history, debugger->machine, edit);
    if (edit.kind == EDIT_RESET) {
        engine->ops->reset(engine);
    } else {
        edit_apply(debugger->machine, edit);
        engine->ops->reload(engine);
    }
}

bool debugger_edit(struct debugger *debugger, struct edit edit, struct error *error)
{
    if (!edit_check(debugger->machine, edit, error)) {
        return false;
    }
    make_edit(debugger, edit);
    return true;
}

void debugger_reset(struct debugger *debugger)
{
    make_edit(debugger, (struct edit){.kind = EDIT_RESET});
}

struct span debugger_span(const struct debugger *debugger)
{
    return (struct span){history_oldest(&debugger->history), debugger->history.newest};
}

size_t debugger_history_size(const struct debugger *debugger)
{
    return history_size(&debugger->history) + debugger->redo.calls.size +
           debugger->redo.undo_log.text_size;
}

static void replay_recent(struct debugger *debugger, uint64_t first, uint64_t end)
{
    struct replica *const viewer = &debugger->viewer;
    replica_approach(viewer, &debugger->history, first);
    runner_run(&viewer->session, &debugger->history, NULL, first);
    debugger->recent.first = debugger->recent.end = first;
    runner_run(&viewer->session, &debugger->history, &debugger->viewing, end);
}

size_t debugger_recent(struct debugger *debugger, struct clock_record *records, size_t count)
{
    const struct recent *const recent = &debugger->recent;
    const uint64_t end = debugger->machine->cycle;
    count = earlier_of(earlier_of(count, DEBUGGER_RECENT_MAX),
                       end - history_oldest(&debugger->history));
    const uint64_t first = end - count;
    if (count > 0 && (first < recent->first || end > recent->end)) {
        replay_recent(debugger, first, end);
    }
    if (end > recent->end) {
        return 0; /* the replay stopped early, where the RTL was at fault */
    }
    for (size_t i = 0; i < count; i++) {
        records[i] = recent->records[(first + i) % DEBUGGER_RECENT_MAX];
    }
    return count;
}

bool debugger_preview(struct debugger *debugger, struct clock_record *record,
                      const struct machine **after)
{
    struct replica *const trial = &debugger->trial;
    trial->on_course = false;
    replica_join(trial, debugger->machine);
    session_tick(&trial->session, record);
    if (after != NULL) {
        *after = trial->machine;
    }
    return trial->machine->cycle != debugger->machine->cycle;
}
