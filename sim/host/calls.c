/* The host's side of protocol.h. */
#include <errno.h>
#include <string.h>
#include <time.h>

#include "base/array.h"
#include "guest/glossary.h"
#include "host/state.h"

static void append_cell(struct buffer *text, uint32_t cell)
{
    const uint8_t bytes[] = {(uint8_t)(cell >> 24), (uint8_t)(cell >> 16), (uint8_t)(cell >> 8),
                             (uint8_t)cell};
    buffer_append(text, bytes, sizeof bytes);
}

static uint32_t take_reply_bytes(struct host *host, uint32_t count)
{
    const size_t left = host->reply.size - host->reply_taken;
    const uint32_t taken = count < left ? count : (uint32_t)left;
    uint64_t value = 0;
    for (uint32_t i = 0; i < taken; i++) {
        value = value << 8 | host->reply.bytes[host->reply_taken + i];
    }
    host->reply_taken += taken;
    return (uint32_t)(value << 8 * (count - taken));
}

static struct buffer *new_reply(struct host *host)
{
    buffer_truncate(&host->reply, 0);
    host->reply_taken = 0;
    return &host->reply;
}

static int32_t reply_with_text(struct host *host, const char *text)
{
    buffer_append(new_reply(host), text, strlen(text));
    return (int32_t)host->reply.size;
}

static void reply_with_double(struct host *host, uint64_t value)
{
    append_cell(new_reply(host), (uint32_t)value);
    append_cell(&host->reply, (uint32_t)(value >> 32));
}

static void reply_with_time(struct host *host)
{
    const time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    const int fields[] = {local.tm_sec,  local.tm_min,     local.tm_hour,
                          local.tm_mday, local.tm_mon + 1, local.tm_year + 1900};
    new_reply(host);
    for (size_t i = 0; i < ARRAY_LENGTH(fields); i++) {
        append_cell(&host->reply, (uint32_t)fields[i]);
    }
}

static uint64_t microseconds_since_1970(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

/* The first `length` bytes of the request are the old name. */
static int32_t rename_file(struct host *host, uint32_t length)
{
    char from[PATH_MAX];
    if (length > host->request.size || length >= sizeof from) {
        return ior_for(EINVAL);
    }
    memcpy(from, buffer_text(&host->request), length);
    from[length] = '\0';
    return files_rename(&host->files, from, buffer_text(&host->request) + length);
}

static int32_t call_with_name(struct host *host, uint32_t function, uint32_t argument)
{
    const char *const name = buffer_text(&host->request);
    if (strlen(name) != host->request.size) {
        return ior_for(EINVAL);
    }
    switch (function) {
    case HOST_OPEN:
        return files_open(&host->files, name, argument, host->x);
    case HOST_DELETE:
        return files_delete(&host->files, name);
    case HOST_RENAME:
        return rename_file(host, argument);
    default:
        return files_status(&host->files, name);
    }
}

static int32_t call_with_file(struct host *host, uint32_t function, uint32_t fileid)
{
    struct open_file *const file = files_find(&host->files, fileid);
    if (file == NULL) {
        return ior_for(EBADF);
    }
    const uint32_t limit = host->x < HOST_TEXT_LIMIT ? host->x : HOST_TEXT_LIMIT;
    uint64_t offset = (uint64_t)host->y << 32 | host->x;
    enum host_line ending = LINE_NONE;
    int32_t result = 0;

    switch (function) {
    case HOST_CLOSE:
        host->definitions.counted_text = NULL; /* the next source may get the same memory */
        return open_file_close(file);
    case HOST_READ:
        return open_file_read(file, limit, new_reply(host));
    case HOST_READ_LINE:
        result = open_file_read_line(file, limit, new_reply(host), &ending);
        host->y = ending;
        return result;
    case HOST_WRITE:
        return open_file_write(file, &host->request);
    case HOST_POSITION:
        reply_with_double(host, file->position);
        return 0;
    case HOST_REPOSITION:
        if (offset > INT64_MAX) {
            return ior_for(EINVAL);
        }
        file->position = offset;
        return 0;
    case HOST_SIZE:
        result = open_file_size(file, &offset);
        reply_with_double(host, offset);
        return result;
    case HOST_RESIZE:
        return open_file_resize(file, offset);
    case HOST_PATH:
        return reply_with_text(host, file->path);
    case HOST_IDENTITY:
        return open_file_identity(file);
    case HOST_ON_DEMAND:
        return forth_source_is_on_demand(file->path);
    default: /* HOST_FLUSH: nothing is held back */
        return 0;
    }
}

/* The calls that take the request. One that grew too long is refused rather than cut. */
static int32_t call_with_request(struct host *host, uint32_t function, uint32_t argument)
{
    int32_t result = 0;
    if (host->request.size > HOST_TEXT_LIMIT || host->request.failed) {
        result = ior_for(E2BIG);
    } else if (function == HOST_WRITE) {
        result = call_with_file(host, function, argument);
    } else if (function != HOST_REPORT) {
        result = call_with_name(host, function, argument);
    } else if (host->output.report != NULL) {
        host->output.report(host->output.context, buffer_text(&host->request));
    }
    buffer_truncate(&host->request, 0);
    return result;
}

static uint32_t style(const struct host *host)
{
    const bool reports = host->in_script || host->script != NULL || !host->manner.converse;
    return (host->manner.crlf ? STYLE_CRLF : 0U) | (reports ? STYLE_REPORT : 0U);
}

static int32_t describe_ior(struct host *host, uint32_t ior)
{
    const int64_t cause = HOST_IOR_BASE - (int64_t)(int32_t)ior;
    return reply_with_text(host, cause > 0 && cause <= EHWPOISON ? strerror((int)cause) : "");
}

/* The argument with that index, or NULL. */
static const char *find_argument(const struct host *host, uint32_t index)
{
    const char *argument = buffer_text(&host->arguments);
    const char *const end = argument + host->arguments.size;
    for (; index > 0 && argument < end; index--) {
        argument += strlen(argument) + 1;
    }
    return argument < end ? argument : NULL;
}

static uint32_t count_arguments(const struct host *host)
{
    uint32_t count = 0;
    for (size_t i = 0; i < host->arguments.size; i++) {
        count += host->arguments.bytes[i] == '\0';
    }
    return count;
}

static uint32_t reply_if_present(struct host *host, const char *text)
{
    return (uint32_t)(text != NULL ? reply_with_text(host, text) : HOST_ABSENT);
}

static uint32_t call_for_help(struct host *host, uint32_t function, uint32_t argument)
{
    host_help(host, function, argument, new_reply(host));
    buffer_truncate(&host->request, 0);
    return (uint32_t)host->reply.size;
}

/* The calls that never wait. */
static uint32_t call_at_once(struct host *host, uint32_t function, uint32_t argument)
{
    switch (function) {
    case HOST_SEND_BYTE:
    case HOST_SEND_CELL:
        if (host->request.size > HOST_TEXT_LIMIT) {
            return 0;
        }
        if (function == HOST_SEND_CELL) {
            append_cell(&host->request, argument);
        } else {
            buffer_append_byte(&host->request, (uint8_t)argument);
        }
        return 0;
    case HOST_TAKE_BYTE:
        return take_reply_bytes(host, 1);
    case HOST_TAKE_CELL:
        return take_reply_bytes(host, 4);
    case HOST_SET_X:
        host->x = argument;
        return 0;
    case HOST_SET_Y:
        host->y = argument;
        return 0;
    case HOST_GET_Y:
        return host->y;
    case HOST_STYLE:
        host->knows_guest = true;
        return style(host);
    case HOST_TIME:
        reply_with_time(host);
        return 0;
    case HOST_IOR_TEXT:
        return (uint32_t)describe_ior(host, argument);
    case HOST_REPORT:
    case HOST_OPEN:
    case HOST_WRITE:
    case HOST_DELETE:
    case HOST_RENAME:
    case HOST_STATUS:
        return (uint32_t)call_with_request(host, function, argument);
    case HOST_CLOSE:
    case HOST_READ:
    case HOST_READ_LINE:
    case HOST_POSITION:
    case HOST_REPOSITION:
    case HOST_SIZE:
    case HOST_RESIZE:
    case HOST_FLUSH:
    case HOST_PATH:
    case HOST_IDENTITY:
    case HOST_ON_DEMAND:
        return (uint32_t)call_with_file(host, function, argument);
    case HOST_MICROSECONDS:
        reply_with_double(host, microseconds_since_1970());
        return 0;
    case HOST_ARGUMENT_COUNT:
        return count_arguments(host);
    case HOST_ARGUMENT:
        return reply_if_present(host, find_argument(host, argument));
    case HOST_LIBRARY_WORD:
        return reply_if_present(host, glossary_on_demand_name(argument));
    case HOST_NOTE_HEADER:
    case HOST_NOTE_WORD:
    case HOST_SOURCE_WORDS:
    case HOST_LABEL:
    case HOST_SUGGEST:
    case HOST_EXCERPT:
    case HOST_HELP:
    case HOST_LOCATE:
        return call_for_help(host, function, argument);
    default:
        return (uint32_t)HOST_ABSENT;
    }
}

/* Only those that move data or come with each word of source, and so make up nearly all calls. */
bool host_call_quickly(void *context, uint32_t function, uint32_t argument, uint32_t *reply)
{
    const bool reads_source = function == HOST_READ_LINE || function == HOST_POSITION ||
                              function == HOST_NOTE_WORD ||
                              (function == HOST_OPEN && argument == OPEN_BY_WORD);
    if (function > HOST_GET_Y && !reads_source) {
        return false;
    }
    *reply = call_at_once(context, function, argument);
    return true;
}

enum port_status host_call(struct host *host, uint32_t function, uint32_t argument, uint32_t *reply)
{
    *reply = 0;
    switch (function) {
    case HOST_NEXT_JOB:
        host->knows_guest = true;
        return host_next_job(host, argument, reply);
    case HOST_ACCEPT:
        return host_begin_accept(host, reply);
    case HOST_INPUT_ENDED:
        return host_await_input(host, reply);
    case HOST_SLEEP:
        return host_sleep(host, argument);
    case HOST_PACE:
        return host_pace(host, argument);
    case HOST_READY:
        *reply = host_input_is_ready(host, argument);
        return PORT_ANSWERED;
    default:
        *reply = call_at_once(host, function, argument);
        return PORT_ANSWERED;
    }
}
