#include "debug/redo.h"

#include <string.h>

#include "host/protocol.h"

struct call {
    uint32_t function;
    uint32_t argument;
    uint32_t reply;
};

static bool concerns_files(struct call call)
{
    return (call.function >= HOST_OPEN && call.function <= HOST_IDENTITY) ||
           (call.function == HOST_NEXT_JOB && call.reply == JOB_FILE);
}

/* Whether the call only prepares a later one. */
static bool is_preparation(uint32_t function)
{
    return function == HOST_SEND_BYTE || function == HOST_SEND_CELL || function == HOST_SET_X ||
           function == HOST_SET_Y;
}

static void give_back_input(const struct event_log *answers, size_t first, struct host *host)
{
    struct buffer input = {0};
    for (size_t i = first; i < answers->count; i++) {
        const struct answer *const answer = &event_log_at(answers, i)->answer;
        if (answer->question == PORT_RX_TAKE) {
            buffer_append_byte(&input, (uint8_t)answer->reply);
        }
    }
    if (input.size > 0) {
        host_unread(host, input.bytes, input.size);
    }
    buffer_free(&input);
}

void redo_adopt(struct redo *redo, const struct event_log *answers, uint64_t cycle,
                struct host *host)
{
    const size_t first = event_log_find(answers, cycle);
    for (size_t i = answers->count; i-- > first;) {
        const struct answer *const answer = &event_log_at(answers, i)->answer;
        const struct call call = {answer->function, answer->argument, answer->reply};
        if (answer->question == PORT_HOST && call.function != HOST_SLEEP &&
            buffer_append(&redo->calls, &call, sizeof call)) {
            redo->file_calls += concerns_files(call);
        }
    }
    redo->warned = false;
    give_back_input(answers, first, host);
}

static void call_host(struct host *host, uint32_t function, uint32_t argument)
{
    const struct port port = host_port(host);
    const struct port_request request = {PORT_HOST, 0, function, argument};
    uint32_t unused = 0;
    port.answer(port.context, &request, &unused);
}

/* The host has not seen what the guest has prepared for its next call. */
static void repeat_preparations(const struct event_log *answers, struct host *host)
{
    size_t first = answers->count;
    for (; first > 0; first--) {
        const struct answer *const answer = &event_log_at(answers, first - 1)->answer;
        if (answer->question == PORT_HOST && !is_preparation(answer->function)) {
            break;
        }
    }
    call_host(host, HOST_STATUS, 0); /* empties the request, and changes nothing else */
    for (size_t i = first; i < answers->count; i++) {
        const struct answer *const answer = &event_log_at(answers, i)->answer;
        if (answer->question == PORT_HOST) {
            call_host(host, answer->function, answer->argument);
        }
    }
}

enum redo_result redo_answer(struct redo *redo, const struct event_log *answers, struct host *host,
                             const struct port_request *request, uint32_t *reply)
{
    if (redo->calls.size == 0 || request->function == HOST_SLEEP) {
        return REDO_ASK_HOST;
    }
    struct call next;
    const size_t rest = redo->calls.size - sizeof next;
    memcpy(&next, redo->calls.bytes + rest, sizeof next);
    if (next.function == request->function && next.argument == request->argument) {
        buffer_truncate(&redo->calls, rest);
        redo->file_calls -= concerns_files(next);
        *reply = next.reply;
        return REDO_ANSWERED;
    }
    if (redo->file_calls > 0 && !redo->warned) {
        redo->warned = true;
        return REDO_WARN;
    }
    redo_free(redo);
    repeat_preparations(answers, host);
    return REDO_ASK_HOST;
}

void redo_free(struct redo *redo)
{
    buffer_free(&redo->calls);
    *redo = (struct redo){0};
}
