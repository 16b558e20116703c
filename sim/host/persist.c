/*
 * The host's part of a snapshot. Numbers are 8 bytes, big-endian; a text is its length, then its
 * bytes. In order: version, flags, last byte taken, x, y, the request, the rest of the reply, the
 * rest of the line being read, then for each open file its fileid, path, mode, position and source
 * text, and a fileid of 0 to end. Version 2 goes on with the arguments, the column, the typed lines
 * and how far the newest definition has been copied; then for each definition its name token, line,
 * path, text and words, and a name token of 0 to end.
 */
#include <inttypes.h>
#include <string.h>

#include "host/state.h"

enum {
    HOST_STATE_VERSION = 2,
    NUMBER_SIZE = 8
};

enum saved_flag {
    SAVED_KNOWS_GUEST = 1,
    SAVED_IN_SCRIPT = 2,
    SAVED_ACCEPTING = 4,
    SAVED_BEGUN_IS_SCRIPT = 8,
};

static void put_number(struct buffer *saved, uint64_t number)
{
    for (int32_t shift = 8 * (NUMBER_SIZE - 1); shift >= 0; shift -= 8) {
        buffer_append_byte(saved, (uint8_t)(number >> shift));
    }
}

static void put_text(struct buffer *saved, const void *bytes, size_t size)
{
    put_number(saved, size);
    buffer_append(saved, bytes, size);
}

static void put_buffer(struct buffer *saved, const struct buffer *text)
{
    put_text(saved, text->bytes, text->size);
}

static void save_definitions(const struct definitions *definitions, struct buffer *saved)
{
    put_buffer(saved, &definitions->typed);
    put_number(saved, definitions->typed_dropped);
    put_number(saved, definitions->newest);
    put_number(saved, definitions->fileid);
    put_number(saved, definitions->copied);
    for (uint32_t name = 1; definitions->by_name != NULL && name < NAME_TOKEN_LIMIT; name++) {
        const struct definition *const definition = definitions->by_name[name];
        if (definition != NULL) {
            put_number(saved, name);
            put_number(saved, definition->line);
            put_buffer(saved, &definition->path);
            put_buffer(saved, &definition->text);
            put_buffer(saved, &definition->words);
        }
    }
    put_number(saved, 0);
}

bool host_save(const struct host *host, struct buffer *saved)
{
    put_number(saved, HOST_STATE_VERSION);
    put_number(saved, (host->knows_guest ? SAVED_KNOWS_GUEST : 0U) |
                          (host->in_script ? SAVED_IN_SCRIPT : 0U) |
                          (host->accepting ? SAVED_ACCEPTING : 0U) |
                          (host->begun_is_script ? SAVED_BEGUN_IS_SCRIPT : 0U));
    put_number(saved, host->last_taken);
    put_number(saved, host->x);
    put_number(saved, host->y);
    put_text(saved, host->request.bytes, host->request.size);
    put_text(saved, buffer_text(&host->reply) + host->reply_taken,
             host->reply.size - host->reply_taken);
    put_text(saved, queue_bytes(&host->begun), queue_length(&host->begun));

    for (size_t i = 0; i < MAX_OPEN_FILES; i++) {
        const struct open_file *const file = &host->files.slots[i];
        if (file->path != NULL) {
            put_number(saved, i + 1);
            put_text(saved, file->path, strlen(file->path));
            put_number(saved, file->mode);
            put_number(saved, file->position);
            put_text(saved, file->source.bytes, file->source.size);
        }
    }
    put_number(saved, 0);

    put_buffer(saved, &host->arguments);
    put_number(saved, host->column);
    save_definitions(&host->definitions, saved);
    return !saved->failed;
}

struct reader {
    const uint8_t *bytes;
    size_t left;
    bool damaged; /* sticky; everything then reads as zero or empty */
};

static const uint8_t *take(struct reader *reader, uint64_t count)
{
    reader->damaged |= count > reader->left;
    if (reader->damaged) {
        return NULL;
    }
    reader->bytes += count;
    reader->left -= count;
    return reader->bytes - count;
}

static uint64_t take_number(struct reader *reader)
{
    const uint8_t *const bytes = take(reader, NUMBER_SIZE);
    uint64_t number = 0;
    for (size_t i = 0; bytes != NULL && i < NUMBER_SIZE; i++) {
        number = number << 8 | bytes[i];
    }
    return number;
}

static void take_text(struct reader *reader, struct buffer *text)
{
    const uint64_t size = take_number(reader);
    const uint8_t *const bytes = take(reader, size);
    buffer_truncate(text, 0);
    reader->damaged |= !buffer_append(text, bytes, bytes != NULL ? size : 0);
}

/* A file on disk is opened anew, so a snapshot reaches nothing that the run itself could not. */
static bool restore_file(struct files *files, struct open_file *slot, struct reader *reader,
                         struct error *error)
{
    struct buffer path = {0};
    struct buffer source = {0};
    take_text(reader, &path);
    const uint64_t mode = take_number(reader);
    const uint64_t position = take_number(reader);
    take_text(reader, &source);
    reader->damaged |= position > INT64_MAX;

    if (!reader->damaged && mode & OPEN_SOURCE) {
        *slot =
            (struct open_file){(char *)path.bytes, OPEN_READ | OPEN_SOURCE, -1, source, position};
        return true;
    }
    int32_t result = 0;
    if (!reader->damaged) {
        result = files_open_at(files, slot, buffer_text(&path), mode & (OPEN_READ | OPEN_WRITE));
        slot->position = position;
    }
    if (result < 0) {
        error_set(error, "cannot open %s again, which the guest had open: %s", buffer_text(&path),
                  strerror(HOST_IOR_BASE - result));
    }
    buffer_free(&path);
    buffer_free(&source);
    return result >= 0;
}

static void restore_definitions(struct definitions *definitions, struct reader *reader)
{
    take_text(reader, &definitions->typed);
    definitions->typed_dropped = take_number(reader);
    definitions->newest = (uint32_t)take_number(reader);
    definitions->fileid = (uint32_t)take_number(reader);
    definitions->copied = take_number(reader);
    for (uint64_t name = take_number(reader); name != 0; name = take_number(reader)) {
        struct definition *const definition = definitions_add(definitions, (uint32_t)name);
        if (definition == NULL) {
            reader->damaged = true;
            return;
        }
        definition->line = (uint32_t)take_number(reader);
        take_text(reader, &definition->path);
        take_text(reader, &definition->text);
        take_text(reader, &definition->words);
    }
}

/* Arguments given to the run that resumes take the place of the saved ones. */
static void restore_arguments(struct host *host, struct reader *reader)
{
    struct buffer unwanted = {0};
    const bool has_own = strlen(buffer_text(&host->arguments)) + 1 < host->arguments.size;
    take_text(reader, has_own ? &unwanted : &host->arguments);
    buffer_free(&unwanted);
}

bool host_restore(struct host *host, const uint8_t *saved, size_t size, struct error *error)
{
    struct reader reader = {saved, size, false};
    const uint64_t version = take_number(&reader);
    if (version > HOST_STATE_VERSION) {
        return error_set(error, "the host's state has version %" PRIu64 ", from a newer ej32",
                         version);
    }
    const uint64_t flags = take_number(&reader);
    host->knows_guest = flags & SAVED_KNOWS_GUEST;
    host->in_script = flags & SAVED_IN_SCRIPT;
    host->accepting = flags & SAVED_ACCEPTING;
    host->begun_is_script = flags & SAVED_BEGUN_IS_SCRIPT;
    host->last_taken = (uint8_t)take_number(&reader);
    host->x = (uint32_t)take_number(&reader);
    host->y = (uint32_t)take_number(&reader);
    take_text(&reader, &host->request);
    take_text(&reader, &host->reply);
    host->reply_taken = 0;
    queue_clear(&host->begun);
    take_text(&reader, &host->begun.buffer);

    for (uint64_t fileid = take_number(&reader); fileid != 0; fileid = take_number(&reader)) {
        reader.damaged = fileid > MAX_OPEN_FILES || host->files.slots[fileid - 1].path != NULL;
        if (!reader.damaged &&
            !restore_file(&host->files, &host->files.slots[fileid - 1], &reader, error)) {
            return false;
        }
    }
    if (version >= 2) {
        restore_arguments(host, &reader);
        host->column = (uint32_t)take_number(&reader);
        restore_definitions(&host->definitions, &reader);
    }
    return (!reader.damaged && reader.left == 0) || error_set(error, "the host's state is damaged");
}
