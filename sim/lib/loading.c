/* Images and snapshots, in and out. */
#include <stdlib.h>
#include <string.h>

#include "guest/builtin.h"
#include "image/image.h"
#include "lib/instance.h"
#include "record/snapshot.h"

static bool restore_host(struct host *host, const struct buffer *saved, struct error *error)
{
    return saved->size == 0 || host_restore(host, saved->bytes, saved->size, error);
}

/* Everything that can fail comes before the first change. Frees the snapshot in any case. */
static bool adopt(struct ej32 *machine, struct snapshot *snapshot)
{
    struct error *const error = &machine->error;
    struct host *host = host_create(error);
    struct names *names = names_create();
    const bool allocated = host != NULL && names != NULL && snapshot->machine != NULL;
    if (!allocated) {
        error_set(error, "out of memory");
    }
    const bool ready = allocated && restore_host(host, &snapshot->host, error);
    if (ready) {
        struct host *const old_host = machine->host;
        struct names *const old_names = machine->names;
        machine->host = host;
        machine->names = names;
        host = old_host;
        names = old_names;

        *machine->state = *snapshot->machine;
        machine->map_chosen = false;
        machine->session.engine->ops->reload(machine->session.engine);
        instance_connect(machine);
    }
    host_destroy(host);
    names_destroy(names);
    snapshot_free(snapshot);
    return ready;
}

static bool power_up(struct ej32 *machine, const void *bytes, size_t size, uint32_t ram_size)
{
    struct machine_config config = machine->state->config;
    config.ram_size = ram_size;
    struct snapshot fresh = {.machine = machine_create(&config)};
    if (fresh.machine != NULL && size > 0) {
        memcpy(fresh.machine->ram, bytes, size);
    }
    return adopt(machine, &fresh);
}

bool ej32_load_forth(struct ej32 *machine)
{
    if (machine->state->config.io == IO_BUFFER) {
        return error_set(&machine->error, "the built-in Forth runs only in uart mode");
    }
    return power_up(machine, builtin_image, builtin_image_size, builtin_ram_size);
}

bool ej32_load_bytes(struct ej32 *machine, const void *bytes, size_t size)
{
    if (size > RAM_SIZE_MAX) {
        return error_set(&machine->error, "an image of %zu bytes is past the limit of %d KiB", size,
                         RAM_SIZE_MAX / 1024);
    }
    return power_up(machine, bytes, size, image_ram_size((uint32_t)size));
}

bool ej32_load_image(struct ej32 *machine, const char *path)
{
    struct image *const image = malloc(sizeof *image);
    if (image == NULL) {
        return error_set(&machine->error, "out of memory");
    }
    const bool loaded = image_read(path, image, &machine->error) &&
                        ej32_load_bytes(machine, image->bytes, image->size);
    free(image);
    return loaded;
}

bool ej32_load_map(struct ej32 *machine, const char *path)
{
    const bool loaded = names_read_map(machine->names, path, &machine->error);
    machine->map_chosen |= loaded;
    return loaded;
}

bool ej32_save_image(struct ej32 *machine, const char *path)
{
    return image_write(path, machine->state->ram, machine->state->config.ram_size, &machine->error);
}

bool ej32_load_snapshot(struct ej32 *machine, const char *path)
{
    struct snapshot snapshot;
    return snapshot_read(path, &snapshot, &machine->error) && adopt(machine, &snapshot);
}

bool ej32_restore_snapshot(struct ej32 *machine, const void *bytes, size_t size)
{
    struct snapshot snapshot;
    return snapshot_decode(bytes, size, "the bytes given", &snapshot, &machine->error) &&
           adopt(machine, &snapshot);
}

/* The machine is borrowed, so only the host's part is to be freed. Its failure is sticky. */
static struct snapshot borrow(const struct ej32 *machine)
{
    struct snapshot snapshot = {.machine = machine->state};
    host_save(machine->host, &snapshot.host);
    return snapshot;
}

bool ej32_save_snapshot(struct ej32 *machine, const char *path)
{
    struct snapshot snapshot = borrow(machine);
    const bool saved = snapshot_write(path, &snapshot, &machine->error);
    buffer_free(&snapshot.host);
    return saved;
}

bool ej32_take_snapshot(struct ej32 *machine, void **bytes, size_t *size)
{
    struct snapshot snapshot = borrow(machine);
    struct buffer file = {0};
    const bool taken = snapshot_encode(&snapshot, &file, &machine->error);
    buffer_free(&snapshot.host);
    if (!taken) {
        buffer_free(&file);
    }
    *bytes = file.bytes;
    *size = file.size;
    return taken;
}
