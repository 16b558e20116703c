#include "host/undo_log.h"

#include <stdlib.h>
#include <string.h>

#include "host/state.h"

enum {
    MOST_ENTRIES = 1 << 17,
    MOST_TEXT = 16 << 20,
};

struct undo_log_entry {
    uint32_t function;
    uint32_t fileid;          /* 0 if the call touched no open file */
    uint64_t position;        /* before the call */
    struct open_file *closed; /* a copy, with no descriptor */
};

bool host_call_concerns_files(uint32_t function, uint32_t reply)
{
    return (function >= HOST_OPEN && function <= HOST_IDENTITY) ||
           (function == HOST_NEXT_JOB && reply == JOB_FILE);
}

static struct undo_log_entry *entry_at(const struct host_undo_log *undo_log, size_t index)
{
    return &undo_log->entries[(undo_log->first + index) % MOST_ENTRIES];
}

static size_t text_size(const struct open_file *file)
{
    return sizeof *file + strlen(file->path) + file->source.capacity;
}

static void free_copy(struct open_file *copy)
{
    if (copy != NULL) {
        open_file_close(copy);
        free(copy);
    }
}

static struct open_file *copy_file(const struct open_file *file)
{
    struct open_file *const copy = malloc(sizeof *copy);
    if (copy == NULL) {
        return NULL;
    }
    *copy = (struct open_file){strdup(file->path), file->mode, -1, {0}, file->position};
    if (copy->path == NULL || file->source.size > MOST_TEXT ||
        (file->source.size > 0 &&
         !buffer_append(&copy->source, file->source.bytes, file->source.size))) {
        free_copy(copy);
        return NULL;
    }
    return copy;
}

static void drop_oldest(struct host_undo_log *undo_log)
{
    struct open_file *const closed = entry_at(undo_log, 0)->closed;
    undo_log->text_size -= closed != NULL ? text_size(closed) : 0;
    free_copy(closed);
    undo_log->first = (undo_log->first + 1) % MOST_ENTRIES;
    undo_log->count--;
}

void host_undo_log_free(struct host_undo_log *undo_log)
{
    while (undo_log->count > 0) {
        drop_oldest(undo_log);
    }
    free(undo_log->entries);
    *undo_log = (struct host_undo_log){0};
}

/* Nothing before a call that could not be noted can be undone. */
static void add(struct host_undo_log *undo_log, struct undo_log_entry entry)
{
    if (undo_log->entries == NULL) {
        undo_log->entries = calloc(MOST_ENTRIES, sizeof entry);
    }
    if (undo_log->entries == NULL ||
        (entry.function == HOST_CLOSE && entry.fileid != 0 && entry.closed == NULL)) {
        free_copy(entry.closed);
        host_undo_log_free(undo_log);
        return;
    }
    if (undo_log->count == MOST_ENTRIES) {
        drop_oldest(undo_log);
    }
    *entry_at(undo_log, undo_log->count++) = entry;
    undo_log->text_size += entry.closed != NULL ? text_size(entry.closed) : 0;
    while (undo_log->text_size > MOST_TEXT) {
        drop_oldest(undo_log);
    }
}

static bool takes_fileid(uint32_t function)
{
    return function > HOST_OPEN && function <= HOST_FLUSH;
}

enum port_status host_undo_log_call(struct host_undo_log *undo_log, struct host *host,
                                    struct port port, const struct port_request *request,
                                    uint32_t *reply)
{
    struct undo_log_entry entry = {.function = request->function};
    const struct open_file *const file =
        takes_fileid(request->function) ? files_find(&host->files, request->argument) : NULL;
    if (file != NULL) {
        entry.fileid = request->argument;
        entry.position = file->position;
        entry.closed = request->function == HOST_CLOSE ? copy_file(file) : NULL;
    }

    const enum port_status status = port.answer(port.context, request, reply);
    if (status != PORT_ANSWERED || !host_call_concerns_files(request->function, *reply)) {
        free_copy(entry.closed);
        return status;
    }
    if (request->function == HOST_OPEN || request->function == HOST_NEXT_JOB) {
        entry.fileid = request->function == HOST_OPEN ? *reply : host->y;
    }
    add(undo_log, entry);
    return status;
}

static void reopen(struct host *host, struct open_file *slot, struct open_file *closed)
{
    if (closed->mode & OPEN_SOURCE) {
        *slot = *closed;
        *closed = (struct open_file){.fd = -1};
    } else if (files_open_at(&host->files, slot, closed->path,
                             closed->mode & (OPEN_READ | OPEN_WRITE)) >= 0) {
        slot->position = closed->position;
    }
}

static void return_to_script(struct host *host, struct open_file *file)
{
    struct script_entry *const entry = malloc(sizeof *entry);
    if (entry == NULL) {
        return;
    }
    *entry = (struct script_entry){file->path, file->source, host->script};
    *file = (struct open_file){0};
    if (host->script == NULL) {
        host->script_end = &entry->next;
    }
    host->script = entry;
}

static void undo(struct host *host, const struct undo_log_entry *entry)
{
    struct open_file *const file = files_find(&host->files, entry->fileid);
    if (file == NULL) {
        if (entry->closed != NULL) {
            reopen(host, &host->files.slots[entry->fileid - 1], entry->closed);
        }
    } else if (entry->function == HOST_NEXT_JOB) {
        return_to_script(host, file);
    } else if (entry->function == HOST_OPEN) {
        open_file_close(file);
    } else {
        file->position = entry->position;
    }
}

void host_restore_reply(struct host *host, const struct buffer *text, uint32_t y)
{
    buffer_truncate(&host->reply, 0);
    buffer_append(&host->reply, buffer_text(text), text->size);
    host->reply_taken = 0;
    host->y = y;
}

void host_undo_log_undo(struct host_undo_log *undo_log, struct host *host, size_t count)
{
    if (count > undo_log->count) {
        host_undo_log_free(undo_log);
        return;
    }
    for (; count > 0; count--) {
        const struct undo_log_entry *const entry = entry_at(undo_log, --undo_log->count);
        undo_log->text_size -= entry->closed != NULL ? text_size(entry->closed) : 0;
        undo(host, entry);
        free_copy(entry->closed);
    }
}
