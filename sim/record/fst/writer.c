/*
 * Writes FST; see format.h. Each change goes straight into its signal's chain, in the form that the
 * file wants, so all that is left to do at the end of a block is to pack the chains.
 */
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <lz4.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/buffer.h"
#include "base/inline.h"
#include "record/fst/format.h"

enum {
    TIMES_IN_A_BLOCK = 4096, /* few enough that the chains stay in the processor's cache */
    PICOSECONDS = -12,
    HEADER_BLOCK_SIZE = 330,
    WRITER_NAME_SIZE = 128,
    DATE_SIZE = 119,
    CHANGE_SIZE_MAX = 2 * FST_VARINT_MAX + WAVE_TEXT_SIZE,
};

struct signal {
    uint8_t *end; /* of the chain so far */
    uint8_t *limit;
    uint32_t last_time; /* of its last change, counted in this block's times */
    uint32_t width;
    uint8_t *chain;
};

struct fst {
    struct wave_file file;
    const char *path;
    int fd;
    int failure; /* the first errno value, or 0 */

    struct buffer hierarchy;
    uint64_t scope_count;
    struct signal *signals;
    uint32_t signal_count;

    uint64_t first_time;
    uint64_t time;
    uint64_t block_count;

    /* The block in progress. */
    uint64_t block_start;
    uint32_t time_count;
    struct buffer times;
    struct buffer frame;

    struct buffer block; /* any block, while it is put together */
    struct buffer index;
    uint8_t *packed;
    size_t packed_room;
};

static struct fst *fst_of(struct wave_file *file)
{
    return (struct fst *)file;
}

static void fail(struct fst *fst, int cause)
{
    fst->failure = fst->failure != 0 ? fst->failure : cause;
}

static inline uint8_t *put_varint(uint8_t *out, uint64_t number)
{
    for (; number >= 0x80; number >>= 7) {
        *out++ = (uint8_t)(number | 0x80);
    }
    *out++ = (uint8_t)number;
    return out;
}

static void add_varint(struct buffer *buffer, uint64_t number)
{
    uint8_t bytes[FST_VARINT_MAX];
    buffer_append(buffer, bytes, (size_t)(put_varint(bytes, number) - bytes));
}

static void add_signed_varint(struct buffer *buffer, int64_t number)
{
    for (; number < -0x40 || number >= 0x40; number >>= 7) {
        buffer_append_byte(buffer, (uint8_t)(number | 0x80));
    }
    buffer_append_byte(buffer, (uint8_t)(number & 0x7f));
}

static void add_fixed(struct buffer *buffer, uint64_t number)
{
    const uint64_t big_endian = htobe64(number);
    buffer_append(buffer, &big_endian, sizeof big_endian);
}

/* Leaves the result in `packed`, and returns its size; or 0 if there is no memory for it. */
static size_t pack(struct fst *fst, enum fst_packing packing, const uint8_t *bytes, size_t size)
{
    uLongf room = size + size / 128 + 64;
    if (room > fst->packed_room) {
        free(fst->packed);
        fst->packed = malloc(room);
        fst->packed_room = fst->packed != NULL ? room : 0;
    }
    if (fst->packed == NULL) {
        return 0;
    }
    if (packing == FST_PACKED_LZ4) {
        return (size_t)LZ4_compress_default((const char *)bytes, (char *)fst->packed, (int)size,
                                            (int)room);
    }
    return compress2(fst->packed, &room, bytes, size, Z_BEST_SPEED) == Z_OK ? room : 0;
}

/* Points at the part as it is best stored, and returns that size. */
static size_t shrink(struct fst *fst, enum fst_packing packing, const uint8_t **bytes, size_t size)
{
    const size_t packed_size = pack(fst, packing, *bytes, size);
    if (packed_size == 0 || packed_size >= size) {
        return size;
    }
    *bytes = fst->packed;
    return packed_size;
}

static void begin_block(struct fst *fst, enum fst_block kind)
{
    buffer_truncate(&fst->block, 0);
    buffer_append_byte(&fst->block, (uint8_t)kind);
    add_fixed(&fst->block, 0);
}

static void write_block(struct fst *fst)
{
    const struct buffer *const block = &fst->block;
    if (block->failed || fst->index.failed || fst->times.failed || fst->frame.failed ||
        fst->hierarchy.failed) {
        fail(fst, ENOMEM);
        return;
    }
    const uint64_t length = htobe64(block->size - 1);
    memcpy(block->bytes + 1, &length, sizeof length);
    for (size_t done = 0; done < block->size && fst->failure == 0;) {
        const ssize_t count = write(fst->fd, block->bytes + done, block->size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            fail(fst, errno);
        }
    }
}

static void write_header(struct fst *fst, const char *writer_name)
{
    static const double byte_order_test = 2.7182818284590452354;
    char texts[WRITER_NAME_SIZE + DATE_SIZE] = "";
    snprintf(texts, WRITER_NAME_SIZE, "%s", writer_name);

    struct buffer *const block = &fst->block;
    begin_block(fst, FST_HEADER);
    add_fixed(block, fst->first_time);
    add_fixed(block, fst->time);
    buffer_append(block, &byte_order_test, sizeof byte_order_test);
    add_fixed(block, 0); /* the memory that the writer used */
    add_fixed(block, fst->scope_count);
    add_fixed(block, fst->signal_count); /* as many variables as signals */
    add_fixed(block, fst->signal_count);
    add_fixed(block, fst->block_count);
    buffer_append_byte(block, (uint8_t)PICOSECONDS);
    buffer_append(block, texts, sizeof texts);
    buffer_append_byte(block, 0); /* the language is Verilog */
    add_fixed(block, 0);          /* an offset for all times */
    write_block(fst);
}

static size_t chain_size(const struct signal *signal)
{
    return (size_t)(signal->end - signal->chain);
}

/* One wire has a name in each module that it passes. Returns the first signal with this chain. */
static uint32_t find_twin(const struct fst *fst, const struct signal *signal)
{
    const struct signal *twin = fst->signals;
    while (twin != signal &&
           (chain_size(twin) != chain_size(signal) || twin->width != signal->width ||
            memcmp(twin->chain, signal->chain, chain_size(signal)) != 0)) {
        twin++;
    }
    return (uint32_t)(twin - fst->signals);
}

/* In the index an even number skips a signal, and an odd one is a step or, if negative, a twin. */
static void add_chains(struct fst *fst)
{
    size_t last_position = fst->block.size;
    buffer_append_byte(&fst->block, FST_PACKED_LZ4);
    buffer_truncate(&fst->index, 0);
    for (uint32_t i = 0; i < fst->signal_count; i++) {
        const struct signal *const signal = &fst->signals[i];
        if (chain_size(signal) == 0) {
            add_varint(&fst->index, 2);
            continue;
        }
        const uint32_t twin = find_twin(fst, signal);
        if (twin != i) {
            add_signed_varint(&fst->index, -2 * ((int64_t)twin + 1) + 1);
            continue;
        }
        add_signed_varint(&fst->index, 2 * (int64_t)(fst->block.size - last_position) + 1);
        last_position = fst->block.size;

        const uint8_t *bytes = signal->chain;
        const size_t size = shrink(fst, FST_PACKED_LZ4, &bytes, chain_size(signal));
        add_varint(&fst->block, size < chain_size(signal) ? chain_size(signal) : 0);
        buffer_append(&fst->block, bytes, size);
    }
    buffer_append(&fst->block, fst->index.bytes, fst->index.size);
    add_fixed(&fst->block, fst->index.size);
}

/* The last value in a chain goes into the next block's frame. */
static void carry_over(struct signal *signal, uint8_t *characters)
{
    if (chain_size(signal) > 0 && signal->width == 1) {
        const uint8_t *last = signal->end - 1;
        while (last > signal->chain && last[-1] >= 0x80) {
            last--;
        }
        characters[0] = '0' + (*last >> 1 & 1);
    } else if (chain_size(signal) > 0) {
        const uint8_t *const last = signal->end - (signal->width + 7) / 8;
        for (uint32_t bit = 0; bit < signal->width; bit++) {
            characters[bit] = (uint8_t)('0' + (last[bit / 8] >> (7 - bit % 8) & 1));
        }
    }
    signal->end = signal->chain;
    signal->last_time = 0;
}

static void write_changes(struct fst *fst)
{
    uint64_t unpacked_size = 0;
    for (uint32_t i = 0; i < fst->signal_count; i++) {
        unpacked_size += chain_size(&fst->signals[i]);
    }
    if (unpacked_size == 0 || fst->frame.failed) {
        return;
    }
    struct buffer *const block = &fst->block;
    begin_block(fst, FST_CHANGES);
    add_fixed(block, fst->block_start);
    add_fixed(block, fst->time);
    add_fixed(block, unpacked_size);

    const uint8_t *bytes = fst->frame.bytes;
    size_t size = shrink(fst, FST_PACKED_ZLIB, &bytes, fst->frame.size);
    add_varint(block, fst->frame.size);
    add_varint(block, size);
    add_varint(block, fst->signal_count);
    buffer_append(block, bytes, size);

    add_varint(block, fst->signal_count);
    add_chains(fst);

    bytes = fst->times.bytes;
    size = shrink(fst, FST_PACKED_ZLIB, &bytes, fst->times.size);
    buffer_append(block, bytes, size);
    add_fixed(block, fst->times.size);
    add_fixed(block, size);
    add_fixed(block, fst->time_count);
    write_block(fst);
    fst->block_count++;

    for (size_t i = 0, offset = 0; i < fst->signal_count; offset += fst->signals[i++].width) {
        carry_over(&fst->signals[i], fst->frame.bytes + offset);
    }
}

static void write_declarations(struct fst *fst)
{
    buffer_truncate(&fst->index, 0);
    for (uint32_t i = 0; i < fst->signal_count; i++) {
        const uint32_t width = fst->signals[i].width;
        add_varint(&fst->index, width == WAVE_TEXT ? FST_TEXT_WIDTH : width);
    }
    begin_block(fst, FST_GEOMETRY);
    add_fixed(&fst->block, fst->index.size);
    add_fixed(&fst->block, fst->signal_count);
    buffer_append(&fst->block, fst->index.bytes, fst->index.size);
    write_block(fst);

    const size_t size = pack(fst, FST_PACKED_LZ4, fst->hierarchy.bytes, fst->hierarchy.size);
    if (size == 0) {
        fail(fst, ENOMEM);
        return;
    }
    begin_block(fst, FST_HIERARCHY_LZ4);
    add_fixed(&fst->block, fst->hierarchy.size);
    buffer_append(&fst->block, fst->packed, size);
    write_block(fst);
}

static bool release(struct fst *fst, struct error *error)
{
    if (fst->fd >= 0 && close(fst->fd) != 0) {
        fail(fst, errno);
    }
    const int failure = fst->failure;
    if (failure == ESPIPE) {
        error_set(error, "cannot write %s: FST needs a real file; VCD can go down a pipe",
                  fst->path);
    } else if (failure != 0) {
        errno = failure;
        error_set_errno(error, "cannot write %s", fst->path);
    }
    for (uint32_t i = 0; i < fst->signal_count; i++) {
        free(fst->signals[i].chain);
    }
    free(fst->signals);
    free(fst->packed);
    buffer_free(&fst->hierarchy);
    buffer_free(&fst->times);
    buffer_free(&fst->frame);
    buffer_free(&fst->block);
    buffer_free(&fst->index);
    free(fst);
    return failure == 0;
}

static struct wave_file *open_fst(const char *path, struct error *error)
{
    struct fst *const fst = calloc(1, sizeof *fst);
    if (fst == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    fst->file.format = &fst_format;
    fst->path = path;

    /* The header is written last, when its counts are known. */
    fst->fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (fst->fd < 0 || lseek(fst->fd, HEADER_BLOCK_SIZE, SEEK_SET) < 0) {
        fail(fst, errno);
        release(fst, error);
        return NULL;
    }
    return &fst->file;
}

static void enter_scope(struct wave_file *file, const char *name)
{
    /* A module, its name, and no name for its type. */
    buffer_printf(&fst_of(file)->hierarchy, "%c%c%s%c%c", FST_SCOPE, 0, name, 0, 0);
    fst_of(file)->scope_count++;
}

static void leave_scope(struct wave_file *file)
{
    buffer_append_byte(&fst_of(file)->hierarchy, FST_SCOPE_END);
}

static void declare(struct wave_file *file, const char *name, uint32_t width)
{
    struct fst *const fst = fst_of(file);
    struct signal *const signals =
        reallocarray(fst->signals, fst->signal_count + 1, sizeof *signals);
    if (signals == NULL) {
        fail(fst, ENOMEM);
        return;
    }
    fst->signals = signals;
    signals[fst->signal_count++] = (struct signal){.width = width};
    for (uint32_t bit = 0; bit < width; bit++) {
        buffer_append_byte(&fst->frame, 'x');
    }

    /* Its type, no direction, its name, its width, and 0 for a signal of its own. */
    struct buffer *const hierarchy = &fst->hierarchy;
    buffer_printf(hierarchy, "%c%c%s", width == WAVE_TEXT ? FST_STRING : FST_WIRE, 0, name);
    if (width > 1) {
        buffer_printf(hierarchy, " [%u:0]", width - 1);
    }
    buffer_append_byte(hierarchy, 0);
    add_varint(hierarchy, width);
    add_varint(hierarchy, 0);
}

/* A time that ends one block also starts the next, so that the last needs no block of its own. */
static bool set_time(struct wave_file *file, uint64_t time)
{
    struct fst *const fst = fst_of(file);
    const bool is_first = fst->time_count == 0;
    if (is_first) {
        fst->first_time = fst->block_start = time;
    }
    add_varint(&fst->times, time - fst->time);
    fst->time = time;
    if (++fst->time_count == TIMES_IN_A_BLOCK) {
        write_changes(fst);
        buffer_truncate(&fst->times, 0);
        add_varint(&fst->times, time);
        fst->block_start = time;
        fst->time_count = 1;
    }
    return fst->failure == 0;
}

static bool make_room(struct fst *fst, struct signal *signal)
{
    const size_t size = chain_size(signal);
    const size_t room = size + size / 2 + 2 * (size_t)CHANGE_SIZE_MAX;
    uint8_t *const chain = realloc(signal->chain, room);
    if (chain == NULL) {
        fail(fst, ENOMEM);
        return false;
    }
    signal->chain = chain;
    signal->end = chain + size;
    signal->limit = chain + room - CHANGE_SIZE_MAX;
    return true;
}

/* Returns the signal with room for a change, and the number of times since its last; or NULL. */
static inline struct signal *begin_change(struct wave_file *file, uint32_t number, uint64_t *passed)
{
    struct fst *const fst = fst_of(file);
    if (UNLIKELY(fst->failure != 0)) {
        return NULL;
    }
    struct signal *const signal = &fst->signals[number];
    if (UNLIKELY(signal->end >= signal->limit) && !make_room(fst, signal)) {
        return NULL;
    }
    *passed = fst->time_count - 1 - signal->last_time;
    signal->last_time = fst->time_count - 1;
    return signal;
}

/* A clear low bit says that the value has no x or z. Its bits follow, the highest first. */
static void put_bits(struct wave_file *file, uint32_t number, uint32_t width, uint64_t value)
{
    uint64_t passed = 0;
    struct signal *const signal = begin_change(file, number, &passed);
    if (signal != NULL && width == 1) {
        signal->end = put_varint(signal->end, passed << 2 | (value & 1) << 1);
    } else if (signal != NULL) {
        uint8_t *const out = put_varint(signal->end, passed << 1);
        const uint64_t bits = htobe64(value << (64 - width));
        memcpy(out, &bits, sizeof bits);
        signal->end = out + (width + 7) / 8;
    }
}

static void put_wide(struct wave_file *file, uint32_t number, uint32_t width, const uint32_t *words)
{
    uint64_t passed = 0;
    struct signal *const signal = begin_change(file, number, &passed);
    if (signal == NULL) {
        return;
    }
    uint8_t *const out = put_varint(signal->end, passed << 1);
    const uint32_t count = (width + 31) / 32;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t high = count - 1 - i;
        const uint64_t pair = (uint64_t)words[high] << 32 | (high > 0 ? words[high - 1] : 0);
        const uint32_t bits = htobe32((uint32_t)(pair << (32 * count - width) >> 32));
        memcpy(out + i * sizeof bits, &bits, sizeof bits);
    }
    signal->end = out + (width + 7) / 8;
}

static void put_text(struct wave_file *file, uint32_t number, const char *text)
{
    uint64_t passed = 0;
    struct signal *const signal = begin_change(file, number, &passed);
    if (signal != NULL) {
        const size_t length = strlen(text);
        uint8_t *const out = put_varint(put_varint(signal->end, passed << 1), length);
        signal->end = mempcpy(out, text, length);
    }
}

static bool close_fst(struct wave_file *file, const char *summary, struct error *error)
{
    struct fst *const fst = fst_of(file);
    write_changes(fst);
    write_declarations(fst);
    if (lseek(fst->fd, 0, SEEK_SET) < 0) {
        fail(fst, errno);
    }
    write_header(fst, summary);
    return release(fst, error);
}

const struct wave_format fst_format = {
    .open = open_fst,
    .enter_scope = enter_scope,
    .leave_scope = leave_scope,
    .declare = declare,
    .set_time = set_time,
    .put_bits = put_bits,
    .put_wide = put_wide,
    .put_text = put_text,
    .close = close_fst,
};
