#include "record/snapshot.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "engine/validate.h"

#define MAGIC          "EJ32SNAP"
#define RAM_TAG        "RAM "
#define PAGES_TAG      "PAGE"
#define HOST_TAG       "host"
#define CRC_POLYNOMIAL 0xedb88320U

enum {
    VERSION = 2,
    MAGIC_SIZE = sizeof MAGIC - 1,
    NUMBER_SIZE = 4, /* of the version, each length and the checksum */
    LENGTH_OFFSET = MAGIC_SIZE + NUMBER_SIZE,
    HEADER_SIZE = LENGTH_OFFSET + NUMBER_SIZE,
    TAG_SIZE = 4,
    CHUNK_HEADER_SIZE = TAG_SIZE + NUMBER_SIZE,
};

/* A member of struct machine: `count` numbers of `size` bytes each. */
struct field {
    size_t offset;
    size_t size;
    size_t count;
};

#define FIELD(member, size) {offsetof(struct machine, member), (size), 1}
#define STACK_FIELD(member) {offsetof(struct machine, member), sizeof(uint32_t), STACK_DEPTH}

static const struct field config_fields[] = {
    FIELD(config.ram_size, 4),
    FIELD(config.io, 4),
    FIELD(config.divider, 4),
};

static const struct field core_fields[] = {
    FIELD(cycle, 8),
    FIELD(registers.p, 4),
    FIELD(registers.a, 4),
    FIELD(registers.t, 4),
    FIELD(registers.inptr, 4),
    FIELD(registers.outptr, 4),
    FIELD(registers.code, 1),
    FIELD(registers.phase, 1),
    FIELD(registers.sp, 1),
    FIELD(registers.rp, 1),
    FIELD(registers.address_from_a, 1),
    FIELD(registers.less, 1),
    FIELD(registers.divide_wait, 1),
    FIELD(registers.state, 1),
    STACK_FIELD(data_stack),
    STACK_FIELD(return_stack),
};

static const struct field meter_fields[] = {
    FIELD(meters.instructions, 8),
    FIELD(meters.instruction_cycle, 8),
    FIELD(meters.instruction_address, 4),
    FIELD(meters.instruction_code, 1),
    FIELD(meters.data.depth, 8),
    FIELD(meters.data.high, 8),
    FIELD(meters.data.overflow_address, 4),
    FIELD(meters.returns.depth, 8),
    FIELD(meters.returns.high, 8),
    FIELD(meters.returns.overflow_address, 4),
};

static const struct field control_fields[] = {
    FIELD(registers.transfer, 1),      FIELD(registers.transfer_byte, 1),
    FIELD(registers.local_checked, 1), FIELD(registers.irq, 1),
    FIELD(control.data.pointer, 4),    FIELD(control.data.floor, 4),
    FIELD(control.data.ceiling, 4),    FIELD(control.returns.pointer, 4),
    FIELD(control.returns.floor, 4),   FIELD(control.returns.ceiling, 4),
    FIELD(control.trap_vector, 2),     FIELD(control.trap_mask, 1),
    FIELD(control.trap_saved_mask, 1), FIELD(control.trap_cause, 1),
    FIELD(control.spilling, 1),        FIELD(control.flush_data, 1),
    FIELD(control.flush_returns, 1),
};

static const struct field device_fields[] = {
    FIELD(devices.timer_due, 8),
    FIELD(devices.pwm_start, 8),
    FIELD(devices.timer_period, 4),
    FIELD(devices.gpio_out, 2),
    FIELD(devices.gpio_dir, 2),
    FIELD(devices.gpio_rise, 2),
    FIELD(devices.gpio_fall, 2),
    FIELD(devices.gpio_events, 2),
    FIELD(devices.gpio_sync1, 2),
    FIELD(devices.gpio_sync2, 2),
    FIELD(devices.gpio_last, 2),
    FIELD(devices.pwm_period, 2),
    FIELD(devices.pwm_high, 2),
    FIELD(devices.irq_enable, 2),
    FIELD(devices.attention_pending, 1),
    FIELD(devices.timer_pending, 1),
    FIELD(devices.attention_last, 1),
    FIELD(devices.external_last, 1),
    FIELD(devices.pwm, 1),
    FIELD(devices.uart_control, 1),
    FIELD(inputs.gpio, 2),
    FIELD(inputs.attention, 1),
    FIELD(inputs.external_irq, 1),
};

/* Where 64-bit numbers are aligned to 8, a new member shows here. */
_Static_assert(_Alignof(struct machine) != 8 || offsetof(struct machine, ram) == 472,
               "a new member of struct machine needs a place in snapshots");

struct chunk_layout {
    const char *tag;
    const struct field *fields;
    size_t field_count;
    uint32_t first_version; /* an older snapshot lacks the chunk, and its fields are 0 */
};

static const struct chunk_layout layouts[] = {
    {"CONF", config_fields, ARRAY_LENGTH(config_fields), 1},
    {"CORE", core_fields, ARRAY_LENGTH(core_fields), 1},
    {"METR", meter_fields, ARRAY_LENGTH(meter_fields), 1},
    {"CTRL", control_fields, ARRAY_LENGTH(control_fields), 2},
    {"DEVS", device_fields, ARRAY_LENGTH(device_fields), 2},
};

uint32_t snapshot_checksum(const uint8_t *bytes, size_t size)
{
    uint32_t table[UINT8_MAX + 1];
    for (uint32_t byte = 0; byte <= UINT8_MAX; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++) {
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? CRC_POLYNOMIAL : 0);
        }
    }
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc = crc >> 8 ^ table[(uint8_t)crc ^ bytes[i]];
    }
    return ~crc;
}

/* Copies one number between the host's byte order and big-endian, in either direction. */
static void copy_number(void *to, const void *from, size_t size)
{
    const bool reversed = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)to)[i] = ((const uint8_t *)from)[reversed ? size - 1 - i : i];
    }
}

static uint32_t number_at(const uint8_t *bytes)
{
    uint32_t number = 0;
    copy_number(&number, bytes, sizeof number);
    return number;
}

static size_t layout_size(const struct chunk_layout *layout)
{
    size_t size = 0;
    for (size_t i = 0; i < layout->field_count; i++) {
        size += layout->fields[i].size * layout->fields[i].count;
    }
    return size;
}

static void append_number(struct buffer *file, const void *number, size_t size)
{
    uint8_t bytes[sizeof(uint64_t)];
    copy_number(bytes, number, size);
    buffer_append(file, bytes, size);
}

static void append_32(struct buffer *file, size_t number)
{
    append_number(file, &(uint32_t){(uint32_t)number}, NUMBER_SIZE);
}

static void append_fields(struct buffer *file, const struct chunk_layout *layout,
                          const struct machine *machine)
{
    buffer_append(file, layout->tag, TAG_SIZE);
    append_32(file, layout_size(layout));
    for (size_t i = 0; i < layout->field_count; i++) {
        const struct field *const field = &layout->fields[i];
        for (size_t item = 0; item < field->count; item++) {
            append_number(file, (const uint8_t *)machine + field->offset + item * field->size,
                          field->size);
        }
    }
}

static void append_chunk(struct buffer *file, const char *tag, const uint8_t *bytes, size_t size)
{
    buffer_append(file, tag, TAG_SIZE);
    append_32(file, size);
    buffer_append(file, bytes, size);
}

static bool is_all_zero(const uint8_t *page)
{
    return page[0] == 0 && memcmp(page, page + 1, RAM_PAGE_BYTES - 1) == 0;
}

/* A large RAM is mostly empty, so only its other pages are kept. */
static void append_ram(struct buffer *file, const struct machine *machine)
{
    const uint32_t size = machine->config.ram_size;
    if (size <= RAM_SIZE_DEFAULT) {
        append_chunk(file, RAM_TAG, machine->ram, size);
        return;
    }
    struct buffer pages = {0};
    for (uint32_t address = 0; address < size; address += RAM_PAGE_BYTES) {
        if (!is_all_zero(&machine->ram[address])) {
            append_32(&pages, address);
            buffer_append(&pages, &machine->ram[address], RAM_PAGE_BYTES);
        }
    }
    append_chunk(file, PAGES_TAG, pages.bytes, pages.size);
    file->failed |= pages.failed;
    buffer_free(&pages);
}

bool snapshot_encode(const struct snapshot *snapshot, struct buffer *file, struct error *error)
{
    const struct machine *const machine = snapshot->machine;
    struct error cause;
    if (!machine_validate(machine, &cause)) {
        return error_set(error, "no engine could resume from this state: %s", cause.message);
    }
    buffer_append(file, MAGIC, MAGIC_SIZE);
    append_32(file, VERSION);
    append_32(file, 0);
    for (size_t i = 0; i < ARRAY_LENGTH(layouts); i++) {
        append_fields(file, &layouts[i], machine);
    }
    append_ram(file, machine);
    if (snapshot->host.size > 0) {
        append_chunk(file, HOST_TAG, snapshot->host.bytes, snapshot->host.size);
    }
    if (file->size + NUMBER_SIZE > SNAPSHOT_SIZE_MAX) {
        return error_set(error, "the snapshot would pass the limit of %d MiB",
                         SNAPSHOT_SIZE_MAX >> 20);
    }
    if (!file->failed) {
        const uint32_t length = (uint32_t)file->size + NUMBER_SIZE;
        copy_number(file->bytes + LENGTH_OFFSET, &length, NUMBER_SIZE);
        append_32(file, snapshot_checksum(file->bytes, file->size));
    }
    return !(file->failed || snapshot->host.failed) || error_set(error, "out of memory");
}

struct span {
    const uint8_t *bytes;
    size_t size;
};

static bool check_envelope(struct span file, struct error *error)
{
    if (file.size == 0) {
        return error_set(error, "the file is empty");
    }
    if (memcmp(file.bytes, MAGIC, file.size < MAGIC_SIZE ? file.size : MAGIC_SIZE) != 0) {
        return error_set(error, "not an ej32 snapshot");
    }
    if (file.size < HEADER_SIZE + NUMBER_SIZE) {
        return error_set(error, "the snapshot is truncated inside its header");
    }
    const uint32_t version = number_at(file.bytes + MAGIC_SIZE);
    if (version > VERSION) {
        return error_set(error,
                         "the snapshot is of version %" PRIu32 ", and this ej32 reads only "
                         "up to version %d; it needs a newer ej32",
                         version, VERSION);
    }
    const uint32_t length = number_at(file.bytes + LENGTH_OFFSET);
    if (length != file.size) {
        return error_set(error, "the snapshot is %s: it has %zu bytes, and should have %" PRIu32,
                         file.size < length ? "truncated" : "damaged", file.size, length);
    }
    const size_t checked = file.size - NUMBER_SIZE;
    if (number_at(file.bytes + checked) != snapshot_checksum(file.bytes, checked)) {
        return error_set(error, "the snapshot is damaged: its checksum is wrong");
    }
    return version > 0 || error_set(error, "the snapshot is damaged: there is no version 0");
}

/* Takes the next chunk from `rest` if it is whole, and has that tag unless `tag` is NULL. */
static bool take_chunk(struct span *rest, const char *tag, struct span *contents)
{
    if (rest->size < CHUNK_HEADER_SIZE ||
        (tag != NULL && memcmp(rest->bytes, tag, TAG_SIZE) != 0)) {
        return false;
    }
    *contents = (struct span){rest->bytes + CHUNK_HEADER_SIZE, number_at(rest->bytes + TAG_SIZE)};
    if (contents->size > rest->size - CHUNK_HEADER_SIZE) {
        return false;
    }
    rest->bytes += CHUNK_HEADER_SIZE + contents->size;
    rest->size -= CHUNK_HEADER_SIZE + contents->size;
    return true;
}

static bool take_fields(struct span *rest, const struct chunk_layout *layout,
                        struct machine *machine)
{
    struct span contents;
    if (!take_chunk(rest, layout->tag, &contents) || contents.size != layout_size(layout)) {
        return false;
    }
    for (size_t i = 0; i < layout->field_count; i++) {
        const struct field *const field = &layout->fields[i];
        for (size_t item = 0; item < field->count; item++, contents.bytes += field->size) {
            copy_number((uint8_t *)machine + field->offset + item * field->size, contents.bytes,
                        field->size);
        }
    }
    return true;
}

static bool refuse_chunk(const char *tag, struct error *error)
{
    return error_set(error, "the snapshot is damaged: its '%s' chunk is missing or of a wrong size",
                     tag);
}

static bool take_ram(struct span *rest, struct machine *machine, struct error *error)
{
    const uint32_t size = machine->config.ram_size;
    struct span ram;
    if (size <= RAM_SIZE_DEFAULT) {
        if (!take_chunk(rest, RAM_TAG, &ram) || ram.size != size) {
            return refuse_chunk(RAM_TAG, error);
        }
        memcpy(machine->ram, ram.bytes, ram.size);
        return true;
    }
    const size_t entry_size = NUMBER_SIZE + RAM_PAGE_BYTES;
    if (!take_chunk(rest, PAGES_TAG, &ram) || ram.size % entry_size != 0) {
        return refuse_chunk(PAGES_TAG, error);
    }
    for (size_t offset = 0; offset < ram.size; offset += entry_size) {
        const uint32_t address = number_at(ram.bytes + offset);
        if (address >= size || address % RAM_PAGE_BYTES != 0) {
            return error_set(error, "the snapshot is damaged: no page of its RAM is at 0x%" PRIx32,
                             address);
        }
        memcpy(&machine->ram[address], ram.bytes + offset + NUMBER_SIZE, RAM_PAGE_BYTES);
    }
    return true;
}

static bool take_machine(struct span *rest, uint32_t version, struct snapshot *snapshot,
                         struct error *error)
{
    struct machine head = {0}; /* all but the RAM */
    for (size_t i = 0; i < ARRAY_LENGTH(layouts); i++) {
        if (version >= layouts[i].first_version && !take_fields(rest, &layouts[i], &head)) {
            return refuse_chunk(layouts[i].tag, error);
        }
    }
    struct error cause;
    if (!machine_validate(&head, &cause)) {
        return error_set(error, "the snapshot holds an impossible state: %s", cause.message);
    }
    snapshot->machine = machine_create(&head.config);
    if (snapshot->machine == NULL) {
        return error_set(error, "out of memory");
    }
    memcpy(snapshot->machine, &head, offsetof(struct machine, ram));
    return take_ram(rest, snapshot->machine, error);
}

/* The machine is whole without these, so a reader skips those that it does not know. */
static bool take_optional_chunks(struct span *rest, struct snapshot *snapshot, struct error *error)
{
    while (rest->size > 0) {
        struct span contents;
        if (take_chunk(rest, HOST_TAG, &contents)) {
            buffer_truncate(&snapshot->host, 0);
            buffer_append(&snapshot->host, contents.bytes, contents.size);
        } else if (!take_chunk(rest, NULL, &contents)) {
            return error_set(error, "the snapshot is damaged: its last chunk is cut short");
        }
    }
    return !snapshot->host.failed || error_set(error, "out of memory");
}

static bool decode(struct span file, struct snapshot *snapshot, struct error *error)
{
    if (!check_envelope(file, error)) {
        return false;
    }
    struct span rest = {file.bytes + HEADER_SIZE, file.size - HEADER_SIZE - NUMBER_SIZE};
    return take_machine(&rest, number_at(file.bytes + MAGIC_SIZE), snapshot, error) &&
           take_optional_chunks(&rest, snapshot, error);
}

bool snapshot_decode(const uint8_t *bytes, size_t size, const char *origin,
                     struct snapshot *snapshot, struct error *error)
{
    *snapshot = (struct snapshot){0};
    struct error cause;
    if (decode((struct span){bytes, size}, snapshot, &cause)) {
        return true;
    }
    snapshot_free(snapshot);
    return error_set(error, "%s: %s", origin, cause.message);
}

bool snapshot_write(const char *path, const struct snapshot *snapshot, struct error *error)
{
    struct buffer file = {0};
    struct error cause;
    const bool written = snapshot_encode(snapshot, &file, &cause)
                             ? file_replace(path, file.bytes, file.size, error)
                             : error_set(error, "cannot write %s: %s", path, cause.message);
    buffer_free(&file);
    return written;
}

bool snapshot_read(const char *path, struct snapshot *snapshot, struct error *error)
{
    *snapshot = (struct snapshot){0};
    struct buffer file = {0};
    const bool read = file_read(path, SNAPSHOT_SIZE_MAX, &file, error) &&
                      snapshot_decode(file.bytes, file.size, path, snapshot, error);
    buffer_free(&file);
    return read;
}

void snapshot_free(struct snapshot *snapshot)
{
    free(snapshot->machine);
    buffer_free(&snapshot->host);
    snapshot->machine = NULL;
}
