#include "host/host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "host/state.h"

struct host *host_create(struct error *error)
{
    struct host *const host = calloc(1, sizeof *host);
    if (host == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    host->script_end = &host->script;
    host->last_taken = '\n';
    if (!host_set_arguments(host, NULL, 0, NULL, error)) {
        host_destroy(host);
        return NULL;
    }

    /* This fails only if the working directory is gone, and then there is nothing to reach. */
    (void)sandbox_grant(&host->files.sandbox, ".");
    return host;
}

void host_destroy(struct host *host)
{
    if (host == NULL) {
        return;
    }
    while (host->script != NULL) {
        host_drop_script_entry(host);
    }
    queue_free(&host->begun);
    queue_free(&host->typed);
    buffer_free(&host->request);
    buffer_free(&host->reply);
    buffer_free(&host->arguments);
    definitions_free(&host->definitions);
    files_free(&host->files);
    free(host);
}

static enum port_status answer(void *context, const struct port_request *request, uint32_t *reply)
{
    struct host *const host = context;
    const struct host_output *const output = &host->output;
    switch (request->question) {
    case PORT_TX_READY:
    case PORT_DEVICE_READY:
        *reply = 1;
        return PORT_ANSWERED;
    case PORT_DEVICE_READ:
    case PORT_DEVICE_WRITE:
        *reply = 0;
        return PORT_ANSWERED;
    case PORT_TX_SEND:
        host->column = (uint8_t)request->argument == '\n' ? 0 : host->column + 1;
        return output->put == NULL || output->put(output->context, (uint8_t)request->argument)
                   ? PORT_ANSWERED
                   : PORT_FAILED;
    case PORT_HOST:
        return host_call(host, request->function, request->argument, reply);
    default:
        return host_receive(host, request->question, reply);
    }
}

struct port host_port(struct host *host)
{
    return (struct port){answer, host, host_call_quickly};
}

struct host_manner *host_manner(struct host *host)
{
    return &host->manner;
}

struct host_output host_set_output(struct host *host, struct host_output output)
{
    const struct host_output replaced = host->output;
    host->output = output;
    return replaced;
}

void host_set_guest(struct host *host, struct host_guest guest)
{
    host->guest = guest;
}

bool host_set_arguments(struct host *host, const char *program, int count, char *const *arguments,
                        struct error *error)
{
    buffer_truncate(&host->arguments, 0);
    buffer_printf(&host->arguments, "%s%c", program != NULL ? program : "ej32", '\0');
    for (int i = 0; i < count; i++) {
        buffer_append(&host->arguments, arguments[i], strlen(arguments[i]) + 1);
    }
    return !host->arguments.failed || error_set(error, "out of memory");
}

static struct script_entry *add_script_entry(struct host *host)
{
    struct script_entry *const entry = calloc(1, sizeof *entry);
    if (entry != NULL) {
        *host->script_end = entry;
        host->script_end = &entry->next;
    }
    return entry;
}

void host_drop_script_entry(struct host *host)
{
    struct script_entry *const entry = host->script;
    host->script = entry->next;
    if (host->script == NULL) {
        host->script_end = &host->script;
    }
    free(entry->path);
    buffer_free(&entry->text);
    free(entry);
}

bool host_add_line(struct host *host, const char *text, struct error *error)
{
    struct script_entry *const entry = add_script_entry(host);
    return (entry != NULL && buffer_printf(&entry->text, "%s\n", text)) ||
           error_set(error, "out of memory");
}

/* A name such as /dev/stdin stands for a stream, and says nothing about a folder. */
static void grant_folder_of(struct host *host, const char *path)
{
    char folder[PATH_MAX];
    char resolved[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)path_folder_length(path), path);
    if (realpath(folder, resolved) != NULL && strcmp(resolved, "/dev") != 0 &&
        strncmp(resolved, "/proc/", strlen("/proc/")) != 0) {
        (void)sandbox_grant(&host->files.sandbox, resolved);
    }
}

bool host_add_file(struct host *host, const char *path, struct error *error)
{
    struct script_entry *const entry = add_script_entry(host);
    if (entry != NULL) {
        entry->path = strdup(path);
    }
    if (entry == NULL || entry->path == NULL) {
        return error_set(error, "out of memory");
    }
    grant_folder_of(host, path);
    return file_read(path, SOURCE_SIZE_LIMIT, &entry->text, error);
}

bool host_grant(struct host *host, const char *folder, struct error *error)
{
    const int cause = sandbox_grant(&host->files.sandbox, folder);
    return cause == 0 || error_set(error, "cannot allow %s: %s", folder, strerror(cause));
}

bool host_type(struct host *host, const void *bytes, size_t count)
{
    return queue_add(&host->typed, bytes, count);
}

void host_end_input(struct host *host)
{
    host->typed_ended = true;
}

struct queue *host_typed(struct host *host)
{
    return &host->typed;
}

bool host_enter_line(struct host *host, const char *line)
{
    host->begun_is_script = false;
    host->awaits_line = false;
    return queue_add(&host->begun, line, strlen(line)) && queue_add(&host->begun, "\n", 1);
}

bool host_unread(struct host *host, const void *bytes, size_t count)
{
    struct queue joined = {0};
    if (!queue_add(&joined, bytes, count) ||
        !queue_add(&joined, queue_bytes(&host->begun), queue_length(&host->begun))) {
        queue_free(&joined);
        return false;
    }
    host->begun_is_script &= queue_length(&host->begun) > 0;
    queue_free(&host->begun);
    host->begun = joined;
    return true;
}

enum host_want host_wants(const struct host *host)
{
    return host->want;
}

uint64_t host_sleep_left(const struct host *host)
{
    const uint64_t now = monotonic_nanoseconds();
    return host->wake_time > now ? host->wake_time - now : 0;
}

bool host_awaits_line(const struct host *host)
{
    return host->awaits_line;
}

void host_cancel_wait(struct host *host)
{
    host->wake_time = 0;
    host->awaits_line = false;
    host->accepting = false;
    queue_clear(&host->typed);
    if (!host->begun_is_script) {
        queue_clear(&host->begun);
    }
}

bool host_in_script(const struct host *host)
{
    return host->in_script;
}

const struct error *host_failure(const struct host *host)
{
    return host->failure.message[0] != '\0' ? &host->failure : NULL;
}
