#include "debug/redo.h"

#include <string.h>

#include "host/protocol.h"

struct call {
    uint32_t function;
    uint32_t argument;
    uint32_t reply;
};

static bool changes_disk(struct call call)
{
    return call.function == HOST_WRITE || call.function == HOST_RESIZE ||
           call.function == HOST_DELETE || call.function == HOST_RENAME ||
           (call.function == HOST_OPEN && (call.argument & OPEN_CREATE) != 0);
}

/* Whether the call only prepares a later one. */
static bool is_preparation(uint32_t function)
{
    return function == HOST_SEND_BYTE || function == HOST_SEND_CELL || function == HOST_SET_X ||
           function == HOST_SET_Y;
}

static void give_back_input(const struct redo *redo, size_t first)
{
    struct buffer input = {0};
    for (size_t i = first; i < redo->answers->count; i++) {
        const struct answer *const answer = &event_log_at(redo->answers, i)->answer;
        if (answer->question == PORT_RX_TAKE) {
            buffer_append_byte(&input, (uint8_t)answer->reply);
        }
    }
    if (input.size > 0) {
        host_unread(redo->host, input.bytes, input.size);
    }
    buffer_free(&input);
}

static bool only_waits(uint32_t function)
{
    return function == HOST_SLEEP || function == HOST_PACE || function == HOST_READY;
}

void redo_adopt(struct redo *redo, uint64_t cycle)
{
    const size_t first = event_log_find(redo->answers, cycle);
    for (size_t i = redo->answers->count; i-- > first;) {
        const struct answer *const answer = &event_log_at(redo->answers, i)->answer;
        const struct call call = {answer->function, answer->argument, answer->reply};
        if (answer->question == PORT_HOST && !only_waits(call.function) &&
            buffer_append(&redo->calls, &call, sizeof call)) {
            redo->file_calls += host_call_concerns_files(call.function, call.reply);
            redo->disk_changes += changes_disk(call);
        }
    }
    redo->warned = false;
    give_back_input(redo, first);
}

static void call_host(struct host *host, uint32_t function, uint32_t argument)
{
    const struct port port = host_port(host);
    const struct port_request request = {PORT_HOST, 0, function, argument};
    uint32_t unused = 0;
    port.answer(port.context, &request, &unused);
}

/* The host has not seen what the guest has prepared for its next call. */
static void repeat_preparations(const struct redo *redo)
{
    size_t first = redo->answers->count;
    for (; first > 0; first--) {
        const struct answer *const answer = &event_log_at(redo->answers, first - 1)->answer;
        if (answer->question == PORT_HOST && !is_preparation(answer->function)) {
            break;
        }
    }
    call_host(redo->host, HOST_STATUS, 0); /* empties the request, and changes nothing else */
    for (size_t i = first; i < redo->answers->count; i++) {
        const struct answer *const answer = &event_log_at(redo->answers, i)->answer;
        if (answer->question == PORT_HOST) {
            call_host(redo->host, answer->function, answer->argument);
        }
    }
}

/* Call 0 is the next. */
static struct call call_at(const struct redo *redo, size_t index)
{
    struct call call;
    memcpy(&call, redo->calls.bytes + redo->calls.size - (index + 1) * sizeof call, sizeof call);
    return call;
}

/* The guest may be halfway through fetching a reply, which later calls have replaced. */
static void restore_reply(const struct redo *redo)
{
    struct buffer text = {0};
    uint32_t y = 0;
    for (size_t i = 0; i < redo->calls.size / sizeof(struct call); i++) {
        const struct call call = call_at(redo, i);
        if (call.function == HOST_GET_Y) {
            y = call.reply;
        } else if (call.function == HOST_TAKE_BYTE || call.function == HOST_TAKE_CELL) {
            for (int shift = call.function == HOST_TAKE_CELL ? 24 : 0; shift >= 0; shift -= 8) {
                buffer_append_byte(&text, (uint8_t)(call.reply >> shift));
            }
        } else if (call.function != HOST_STYLE) {
            break;
        }
    }
    host_restore_reply(redo->host, &text, y);
    buffer_free(&text);
}

void redo_abandon(struct redo *redo)
{
    if (redo->calls.size > 0) {
        host_undo_log_undo(&redo->undo_log, redo->host, redo->file_calls);
        restore_reply(redo);
        repeat_preparations(redo);
    }
    buffer_free(&redo->calls);
    redo->file_calls = 0;
    redo->disk_changes = 0;
}

static bool answer_as_before(struct redo *redo, const struct port_request *request, uint32_t *reply)
{
    const struct call next = call_at(redo, 0);
    if (next.function != request->function || next.argument != request->argument) {
        return false;
    }
    buffer_truncate(&redo->calls, redo->calls.size - sizeof next);
    redo->file_calls -= host_call_concerns_files(next.function, next.reply);
    redo->disk_changes -= changes_disk(next);
    *reply = next.reply;
    return true;
}

enum port_status redo_answer(struct redo *redo, struct port port,
                             const struct port_request *request, uint32_t *reply)
{
    if (redo->calls.size > 0 && !only_waits(request->function)) {
        if (answer_as_before(redo, request, reply)) {
            return PORT_ANSWERED;
        }
        const bool can_be_undone =
            redo->disk_changes == 0 && redo->file_calls <= redo->undo_log.count;
        if (!can_be_undone && !redo->warned) {
            redo->warned = redo->diverged = true;
            return PORT_WAIT;
        }
        redo_abandon(redo);
    }
    return host_undo_log_call(&redo->undo_log, redo->host, port, request, reply);
}

void redo_free(struct redo *redo)
{
    buffer_free(&redo->calls);
    host_undo_log_free(&redo->undo_log);
}
