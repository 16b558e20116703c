/*
 * What the guest reads, and when: first the script, then typed input.
 *
 * A foreign guest gets all of it through the UART, byte for byte. The project's firmware asks for
 * jobs, and so includes a file as a file and leaves typed input to the script's KEY and ACCEPT.
 */
#include <string.h>

#include "base/text.h"
#include "host/state.h"

enum {
    CTRL_D = 4
};

static bool is_line_end(uint8_t byte)
{
    return byte == '\n' || byte == '\r';
}

static enum port_status wait_for(struct host *host, enum host_want want)
{
    host->want = want;
    return host->typed_ended ? PORT_END : PORT_WAIT;
}

static void begin_script_entry(struct host *host)
{
    queue_free(&host->begun);
    host->begun.buffer = host->script->text;
    host->begun_is_script = true;
    host->script->text = (struct buffer){0};
    host_drop_script_entry(host);
}

/* Whether the next byte for the UART is in `begun`, once the script has had its turn. */
static bool has_begun_input(struct host *host)
{
    const bool script_is_for_jobs = host->knows_guest && host->manner.typed_to_key;
    while (queue_length(&host->begun) == 0 && host->script != NULL && !script_is_for_jobs) {
        begin_script_entry(host);
    }
    return queue_length(&host->begun) > 0;
}

static enum port_status await_typed_byte(struct host *host)
{
    if (queue_length(&host->typed) == 0) {
        return wait_for(host, HOST_WANTS_KEY);
    }
    const bool ends = host->manner.ctrl_d_ends && queue_bytes(&host->typed)[0] == CTRL_D;
    return ends ? PORT_END : PORT_ANSWERED;
}

/* The queue that holds the UART's next byte. */
static enum port_status await_byte(struct host *host, struct queue **source)
{
    *source = &host->begun;
    if (has_begun_input(host)) {
        return PORT_ANSWERED;
    }
    const enum port_status status = await_typed_byte(host);

    /* A last line with no line end still counts as a line. */
    if (status == PORT_END && host->accepting && !is_line_end(host->last_taken)) {
        return queue_add(&host->begun, "\n", 1) ? PORT_ANSWERED : PORT_END;
    }
    *source = &host->typed;
    return status;
}

enum port_status host_receive(struct host *host, enum port_question question, uint32_t *reply)
{
    struct queue *source = NULL;
    const enum port_status status = await_byte(host, &source);
    *reply = status == PORT_ANSWERED;

    if (question == PORT_RX_POLL) {
        /* From a pipe, waiting for the answer keeps the clock count the same in every run. */
        return status == PORT_WAIT && !host->manner.live ? PORT_WAIT : PORT_ANSWERED;
    }
    if (question == PORT_RX_TAKE && status == PORT_ANSWERED) {
        const uint8_t byte = queue_take(source);
        const bool completes_crlf = byte == '\n' && host->last_taken == '\r';
        if (host->accepting && !completes_crlf) {
            definitions_note_typed(&host->definitions, byte);
        }
        host->accepting &= !is_line_end(byte) || completes_crlf;
        host->last_taken = byte;
        *reply = byte;
    }
    return status;
}

static enum port_status await_typed_line(struct host *host)
{
    return host->manner.edits_lines ? wait_for(host, HOST_WANTS_LINE) : await_typed_byte(host);
}

enum port_status host_begin_accept(struct host *host, uint32_t *echo)
{
    const bool is_typed = !has_begun_input(host);
    if (is_typed && host->manner.edits_lines) {
        return wait_for(host, HOST_WANTS_LINE);
    }
    host->accepting = true;
    *echo = is_typed && host->manner.echo;
    return PORT_ANSWERED;
}

enum port_status host_await_input(struct host *host, uint32_t *has_ended)
{
    const enum port_status status = has_begun_input(host) ? PORT_ANSWERED : await_typed_line(host);
    *has_ended = status == PORT_END;
    return status == PORT_END ? PORT_ANSWERED : status;
}

static enum port_status start_script_job(struct host *host, uint32_t *job)
{
    struct script_entry *const entry = host->script;
    if (!text_normalize(&entry->text, entry->path != NULL ? entry->path : "-e", &host->failure)) {
        return PORT_FAILED;
    }
    if (entry->path == NULL) {
        begin_script_entry(host);
        *job = JOB_LINE;
        return PORT_ANSWERED;
    }

    const int32_t fileid = files_adopt_source(&host->files, entry->path, &entry->text);
    if (fileid < 0) {
        error_set(&host->failure, "%s: %s", entry->path, strerror(HOST_IOR_BASE - fileid));
        return PORT_FAILED;
    }
    host_drop_script_entry(host);
    host->y = (uint32_t)fileid;
    *job = JOB_FILE;
    return PORT_ANSWERED;
}

static bool typed_begins_with(const struct host *host, const char *mark)
{
    return strncmp((const char *)queue_bytes(&host->typed), mark, strlen(mark)) == 0;
}

/* Source that is piped in may begin with a byte-order mark, like any other file. */
static enum port_status decode_piped_source(struct host *host)
{
    static const char utf8_mark[] = "\xef\xbb\xbf";
    if (typed_begins_with(host, utf8_mark)) {
        host->typed.head += strlen(utf8_mark);
    }
    const bool is_wide = typed_begins_with(host, "\xff\xfe") || typed_begins_with(host, "\xfe\xff");
    if (!is_wide || host->manner.live) {
        return PORT_ANSWERED;
    }
    if (queue_length(&host->typed) > SOURCE_SIZE_LIMIT) {
        error_set(&host->failure, "stdin: UTF-16 text is limited to %d MiB",
                  SOURCE_SIZE_LIMIT >> 20);
        return PORT_FAILED;
    }
    if (!host->typed_ended) {
        return wait_for(host, HOST_WANTS_KEY);
    }
    struct buffer text = {0};
    buffer_append(&text, queue_bytes(&host->typed), queue_length(&host->typed));
    queue_free(&host->typed);
    const bool decoded = text_normalize(&text, "stdin", &host->failure);
    host->typed.buffer = text;
    return decoded ? PORT_ANSWERED : PORT_FAILED;
}

static enum port_status start_console_job(struct host *host, uint32_t previous, uint32_t *job)
{
    /* A person who resumes a snapshot has not seen the prompt that it was saved at. */
    const bool prompt_is_due = previous != JOB_PROMPT || (host->manner.live && !host->prompted);
    if (host->manner.converse && prompt_is_due) {
        *job = previous == JOB_BOOT ? JOB_BANNER : JOB_PROMPT;
        host->prompted = *job == JOB_PROMPT;
        return PORT_ANSWERED;
    }

    *job = JOB_CONSOLE;
    const enum port_status status = decode_piped_source(host);
    return status == PORT_ANSWERED ? await_typed_line(host) : status;
}

enum port_status host_next_job(struct host *host, uint32_t previous, uint32_t *job)
{
    enum port_status status = PORT_ANSWERED;
    if (queue_length(&host->begun) > 0) {
        *job = host->begun_is_script ? JOB_LINE : JOB_CONSOLE;
    } else if (host->script != NULL) {
        status = start_script_job(host, job);
    } else {
        status = start_console_job(host, previous, job);
    }
    host->in_script = *job == JOB_LINE || *job == JOB_FILE;
    return status;
}

/* Only a person is waited for, so that a script takes the same number of clocks in every run. */
bool host_input_is_ready(struct host *host, uint32_t awaited)
{
    const bool is_edited = awaited == AWAITED_LINE && host->manner.edits_lines;
    const bool job_is_due =
        awaited == AWAITED_LINE && !host->in_script && (host->script != NULL || !host->prompted);
    const bool is_ready = !host->manner.live || host->typed_ended || job_is_due ||
                          has_begun_input(host) || (!is_edited && queue_length(&host->typed) > 0);
    host->awaits_line = is_edited && !is_ready;
    return is_ready;
}
