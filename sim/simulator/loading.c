/* Images, maps and snapshots, in and out. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guest/builtin.h"
#include "image/image.h"
#include "record/snapshot.h"
#include "simulator/simulator.h"

static struct names *names_of(void *simulator)
{
    return simulator_names(simulator);
}

static bool restore_host(struct host *host, const struct buffer *saved, const char *origin,
                         struct error *error)
{
    struct error cause;
    return saved->size == 0 || host_restore(host, saved->bytes, saved->size, &cause) ||
           error_set(error, "%s: %s", origin, cause.message);
}

/* Makes the parts of `next` that a load replaces, around its machine. */
static bool assemble(struct simulator *next, const struct buffer *saved_host, const char *origin)
{
    next->names = names_create();
    if (next->machine == NULL || next->host == NULL || next->names == NULL) {
        return error_set(&next->error, "out of memory");
    }
    next->guest = guest_identify(next->machine);
    next->meters_at_load = next->machine->meters;
    next->config.io = next->machine->config.io;
    next->config.divider = next->machine->config.divider;
    return restore_host(next->host, saved_host, origin, &next->error) &&
           (next->create_engine == NULL || simulator_use_engine(next, next->create_engine));
}

/* Takes over the machine, or frees it. All that can fail comes before the first change. */
static bool adopt(struct simulator *simulator, struct machine *machine,
                  const struct buffer *saved_host, const char *origin)
{
    struct simulator next = {
        .config = simulator->config,
        .wrap_policy = simulator->wrap_policy,
        .machine = machine,
        .rtl = simulator->rtl,
        .create_engine = simulator->create_engine,
    };
    const bool keeps_host = simulator->machine == NULL;
    next.host = keeps_host ? simulator->host : host_create(&next.error);

    const bool assembled = assemble(&next, saved_host, origin);
    struct simulator *const discarded = assembled ? simulator : &next;
    if (keeps_host) {
        discarded->host = NULL;
    }
    simulator_close(discarded);
    if (!assembled) {
        simulator->error = next.error;
        return false;
    }
    *simulator = next;
    simulator->session.port = simulator_host_port(simulator);
    host_set_guest(simulator->host, (struct host_guest){simulator->machine, names_of, simulator});
    return true;
}

static bool power_up(struct simulator *simulator, const void *bytes, size_t size, uint32_t ram_size)
{
    struct machine_config config = simulator->config;
    if (config.ram_size < ram_size) {
        config.ram_size = ram_size;
    }
    struct machine *const machine = machine_create(&config);
    if (machine != NULL && size > 0) {
        memcpy(machine->ram, bytes, size);
    }
    return adopt(simulator, machine, &(struct buffer){0}, NULL);
}

bool simulator_load_forth(struct simulator *simulator)
{
    if (simulator->config.io == IO_BUFFER) {
        return error_set(&simulator->error, "the built-in Forth runs only in uart mode");
    }
    return power_up(simulator, builtin_image, builtin_image_size, builtin_ram_size);
}

bool simulator_load_bytes(struct simulator *simulator, const void *bytes, size_t size)
{
    if (size > RAM_SIZE_MAX) {
        return error_set(&simulator->error, "an image of %zu bytes is past the limit of %d MiB",
                         size, RAM_SIZE_MAX >> 20);
    }
    return power_up(simulator, bytes, size, image_ram_size((uint32_t)size));
}

/* That file may be missing or another tool's, so a failure is no error. */
static void try_map_beside(struct simulator *simulator, const char *image)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s.map", (int)(strrchr(image, '.') - image), image);
    if (!simulator_load_map(simulator, path)) {
        simulator->error.message[0] = '\0';
    }
}

bool simulator_load_image(struct simulator *simulator, const char *path,
                          struct image_layout *layout)
{
    struct image image = {0};
    const bool loaded = image_read_as(path, layout, &image, &simulator->error) &&
                        simulator_load_bytes(simulator, image.bytes, image.size);
    image_free(&image);
    if (loaded) {
        try_map_beside(simulator, path);
    }
    return loaded;
}

bool simulator_load_map(struct simulator *simulator, const char *path)
{
    if (!names_read_map(simulator->names, path, &simulator->error)) {
        return false;
    }
    free(simulator->map_path);
    simulator->map_path = strdup(path);
    simulator->map_chosen = true;
    return true;
}

static bool resume(struct simulator *simulator, struct snapshot *snapshot, const char *origin)
{
    if (guest_said_bye(snapshot->machine)) {
        machine_reset(snapshot->machine);
        buffer_truncate(&snapshot->host, 0);
    }
    const bool resumed = adopt(simulator, snapshot->machine, &snapshot->host, origin);
    buffer_free(&snapshot->host);
    return resumed;
}

bool simulator_load_snapshot(struct simulator *simulator, const char *path)
{
    struct snapshot snapshot;
    return snapshot_read(path, &snapshot, &simulator->error) && resume(simulator, &snapshot, path);
}

bool simulator_restore_snapshot(struct simulator *simulator, const void *bytes, size_t size)
{
    static const char origin[] = "the bytes given";
    struct snapshot snapshot;
    return snapshot_decode(bytes, size, origin, &snapshot, &simulator->error) &&
           resume(simulator, &snapshot, origin);
}

/* The machine is only borrowed. A failure to save the host stays in its buffer, for the encoder. */
static struct snapshot borrow(const struct simulator *simulator)
{
    struct snapshot snapshot = {.machine = simulator->machine};
    host_save(simulator->host, &snapshot.host);
    return snapshot;
}

bool simulator_save_snapshot(struct simulator *simulator, const char *path)
{
    struct snapshot snapshot = borrow(simulator);
    const bool saved = snapshot_write(path, &snapshot, &simulator->error);
    buffer_free(&snapshot.host);
    return saved;
}

bool simulator_take_snapshot(struct simulator *simulator, struct buffer *file)
{
    struct snapshot snapshot = borrow(simulator);
    const bool taken = snapshot_encode(&snapshot, file, &simulator->error);
    buffer_free(&snapshot.host);
    return taken;
}
