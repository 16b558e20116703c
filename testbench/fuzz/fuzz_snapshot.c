/*
 * Whatever state a snapshot is let in with, the engines agree on what follows, and it can be saved
 * again. The input is the first three chunks and then the RAM's first bytes; the target adds the
 * rest and a right checksum, which the fuzzer would never find.
 */
#include <string.h>

#include "engine/session.h"
#include "fuzz.h"
#include "record/snapshot.h"

enum {
    LENGTH_OFFSET = 12,
    RAM_CHUNK_OFFSET = 405,
    CLOCKS = 100,
};

static void store_32(uint8_t *bytes, size_t value)
{
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

static struct buffer complete_file(const uint8_t *data, size_t size)
{
    static const uint8_t zeros[RAM_SIZE_MIN];
    const size_t given = size - RAM_CHUNK_OFFSET;
    struct buffer file = copy_input(data, RAM_CHUNK_OFFSET);
    buffer_append(&file, "RAM \0\0\x20\0", 8);
    buffer_append(&file, data + RAM_CHUNK_OFFSET, given);
    buffer_append(&file, zeros, given < sizeof zeros ? sizeof zeros - given : 0);
    buffer_append(&file, zeros, 4);
    store_32(file.bytes + LENGTH_OFFSET, file.size);
    store_32(file.bytes + file.size - 4, snapshot_checksum(file.bytes, file.size - 4));
    return file;
}

static enum port_status answer(void *context, const struct port_request *request, uint32_t *reply)
{
    *reply = (uint32_t)request->cycle % 3;
    return PORT_ANSWERED;
}

/* Gives the snapshot of where the run ends, or nothing if the file is refused. */
static struct buffer resume(const struct buffer *file, engine_factory *create)
{
    struct buffer result = {0};
    struct snapshot snapshot;
    struct error error;
    if (snapshot_decode(file->bytes, file->size, "a.snap", &snapshot, &error)) {
        struct session session = {.engine = create(snapshot.machine, &error),
                                  .port = {.answer = answer, .context = NULL}};
        REQUIRE(session.engine != NULL);
        session_run(&session, snapshot.machine->cycle + CLOCKS);
        session.engine->ops->destroy(session.engine);

        /* Only a count that began at the very limit can fail to be saved. */
        REQUIRE(snapshot_encode(&snapshot, &result, &error) ||
                strstr(error.message, "out of range") != NULL);
        snapshot_free(&snapshot);
    }
    return result;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer file =
        size >= RAM_CHUNK_OFFSET ? complete_file(data, size) : copy_input(data, size);
    struct buffer model = resume(&file, model_engine_create);
    struct buffer fast = resume(&file, fast_engine_create);
    REQUIRE(model.size == fast.size);
    REQUIRE(memcmp(buffer_text(&model), buffer_text(&fast), model.size) == 0);
    buffer_free(&model);
    buffer_free(&fast);
    buffer_free(&file);
    return 0;
}
