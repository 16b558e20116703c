/* Creating a machine, choosing its engine and hardware, and loading and saving it. */
#include "lib/instance.h"

#include <stdlib.h>

#include "base/array.h"
#include "image/image.h"

_Static_assert((int)EJ32_IO_BUFFER == IO_BUFFER && (int)EJ32_DIVIDER_SERIAL == DIVIDER_SERIAL,
               "the public enums are cast to the machine's");

const char *ej32_version(void)
{
    return EJ32_VERSION;
}

struct ej32 *ej32_create(void)
{
    struct ej32 *const machine = calloc(1, sizeof *machine);
    if (machine == NULL) {
        return NULL;
    }
    if (!simulator_open(&machine->simulator) || !ej32_load_bytes(machine, NULL, 0) ||
        !ej32_set_engine(machine, EJ32_ENGINE_FAST)) {
        ej32_destroy(machine);
        return NULL;
    }
    return machine;
}

void ej32_destroy(struct ej32 *machine)
{
    if (machine != NULL) {
        simulator_close(&machine->simulator);
        free(machine);
    }
}

const char *ej32_error(const struct ej32 *machine)
{
    return machine->simulator.error.message;
}

bool ej32_set_engine(struct ej32 *machine, enum ej32_engine engine)
{
    static const enum engine_kind kinds[] = {
        [EJ32_ENGINE_FAST] = ENGINE_FAST,
        [EJ32_ENGINE_MODEL] = ENGINE_MODEL,
        [EJ32_ENGINE_RTL] = ENGINE_RTL,
        [EJ32_ENGINE_LOCKSTEP] = ENGINE_LOCKSTEP,
    };
    if ((size_t)engine >= ARRAY_LENGTH(kinds)) {
        return error_set(&machine->simulator.error, "unknown engine %u", (unsigned)engine);
    }
    return simulator_set_engine(&machine->simulator, kinds[engine]);
}

bool ej32_set_io(struct ej32 *machine, enum ej32_io io)
{
    struct simulator *const simulator = &machine->simulator;
    return simulator_configure(simulator, (enum io_mode)io, simulator->config.divider);
}

bool ej32_set_divider(struct ej32 *machine, enum ej32_divider divider)
{
    struct simulator *const simulator = &machine->simulator;
    return simulator_configure(simulator, simulator->config.io, (enum divider)divider);
}

bool ej32_set_ram_size(struct ej32 *machine, uint32_t size)
{
    if (size != 0 && image_ram_size(size) != size) {
        return error_set(&machine->simulator.error,
                         "a RAM size is a power of two from 8 KiB to 16 MiB");
    }
    machine->simulator.config.ram_size = size;
    return true;
}

void ej32_allow_wraps(struct ej32 *machine, bool allowed)
{
    machine->simulator.wrap_policy = allowed ? WRAP_IS_ALLOWED : WRAP_STOPS;
}

/* A load brings a new host, which the callbacks must be joined to. */
static bool reconnect(struct ej32 *machine, bool loaded)
{
    instance_connect(machine);
    return loaded;
}

bool ej32_load_forth(struct ej32 *machine)
{
    return reconnect(machine, simulator_load_forth(&machine->simulator));
}

bool ej32_load_bytes(struct ej32 *machine, const void *bytes, size_t size)
{
    return reconnect(machine, simulator_load_bytes(&machine->simulator, bytes, size));
}

bool ej32_load_image(struct ej32 *machine, const char *path)
{
    struct image_layout layout = {0};
    return reconnect(machine, simulator_load_image(&machine->simulator, path, &layout));
}

bool ej32_load_map(struct ej32 *machine, const char *path)
{
    return simulator_load_map(&machine->simulator, path);
}

bool ej32_save_image(struct ej32 *machine, const char *path)
{
    const struct machine *const state = machine->simulator.machine;
    return image_write(path, state->ram, state->config.ram_size, &machine->simulator.error);
}

bool ej32_load_snapshot(struct ej32 *machine, const char *path)
{
    return reconnect(machine, simulator_load_snapshot(&machine->simulator, path));
}

bool ej32_restore_snapshot(struct ej32 *machine, const void *bytes, size_t size)
{
    return reconnect(machine, simulator_restore_snapshot(&machine->simulator, bytes, size));
}

bool ej32_save_snapshot(struct ej32 *machine, const char *path)
{
    return simulator_save_snapshot(&machine->simulator, path);
}

bool ej32_take_snapshot(struct ej32 *machine, void **bytes, size_t *size)
{
    struct buffer file = {0};
    const bool taken = simulator_take_snapshot(&machine->simulator, &file);
    if (!taken) {
        buffer_free(&file);
    }
    *bytes = file.bytes;
    *size = file.size;
    return taken;
}
