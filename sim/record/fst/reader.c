/* Reads FST; see format.h. It unpacks one block at a time, and only the chains that are watched. */
#include <stdlib.h>
#include <string.h>

#include "record/fst/format.h"

enum {
    BEST_PACKING_RATIO = 1100, /* zlib's is 1,032; a claim of more is damage */
    TIMES_TRAILER_SIZE = 24,
};

/* Bytes still to be read. Reading past their end gives zeros, and marks the file as damaged. */
struct cursor {
    const uint8_t *next;
    size_t left;
    bool *damaged;
};

/* A part of the file, unpacked if it had to be. */
struct part {
    struct cursor cursor;
    uint8_t *owned;
};

struct watch {
    uint64_t signal;
    uint32_t width;
    uint64_t frame_offset;
    struct part chain;
    bool has_change; /* `head` has been read from the chain, and its value comes next */
    uint64_t head;
    uint64_t time_index;
};

struct fst {
    struct wave_reader reader;
    bool damaged;
    struct part file;
    struct part geometry;
    struct cursor blocks; /* those that have not been begun */
    struct watch watches[WAVE_WATCHES_MAX];
    size_t watch_count;

    /* The block in progress. Only the first block's frame is news. */
    bool has_begun;
    struct part frame;
    size_t watches_framed;
    struct part times;
    uint64_t times_read;
    uint64_t time;

    char bits[WAVE_WIDTH_MAX];
};

static struct cursor take(struct cursor *cursor, uint64_t size)
{
    *cursor->damaged |= size > cursor->left;
    const struct cursor taken = {cursor->next, size <= cursor->left ? size : 0, cursor->damaged};
    cursor->next += taken.left;
    cursor->left = size <= cursor->left ? cursor->left - size : 0;
    return taken;
}

static struct cursor take_from_end(struct cursor *cursor, uint64_t size)
{
    struct cursor whole = *cursor;
    *cursor = take(&whole, whole.left - size);
    return whole;
}

static uint8_t take_byte(struct cursor *cursor)
{
    const struct cursor byte = take(cursor, 1);
    return byte.left > 0 ? *byte.next : 0;
}

static uint64_t take_fixed(struct cursor *cursor)
{
    uint64_t number = 0;
    for (size_t i = 0; i < sizeof number; i++) {
        number = number << 8 | take_byte(cursor);
    }
    return number;
}

static uint64_t take_any_varint(struct cursor *cursor, bool is_signed)
{
    uint64_t number = 0;
    for (uint32_t shift = 0; shift < 64; shift += 7) {
        const uint8_t byte = take_byte(cursor);
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) {
            return is_signed && byte >= 0x40 && shift < 57 ? number | UINT64_MAX << (shift + 7)
                                                           : number;
        }
    }
    *cursor->damaged = true;
    return 0;
}

static uint64_t take_varint(struct cursor *cursor)
{
    return take_any_varint(cursor, false);
}

static const char *take_text(struct cursor *cursor)
{
    const struct cursor text = take(cursor, strnlen((const char *)cursor->next, cursor->left) + 1);
    return text.left > 0 ? (const char *)text.next : "";
}

/* `packed` may lie in what the part holds now. */
static void unpack(struct part *part, enum fst_packing packing, struct cursor packed, uint64_t size)
{
    uint8_t *const bytes = size / BEST_PACKING_RATIO <= packed.left ? malloc(size + 1) : NULL;
    const bool whole = bytes != NULL && fst_unpack(packing, packed.next, packed.left, bytes, size);
    free(part->owned);
    *packed.damaged |= !whole;
    *part = (struct part){{whole ? bytes : (const uint8_t *)"", whole ? size : 0, packed.damaged},
                          bytes};
}

static void unpack_unless_stored(struct part *part, struct cursor packed, uint64_t size)
{
    if (packed.left == size) {
        part->cursor = packed;
    } else {
        unpack(part, FST_PACKED_ZLIB, packed, size);
    }
}

static enum fst_block take_block(struct cursor *blocks, struct cursor *body)
{
    const enum fst_block kind = take_byte(blocks);
    *body = take(blocks, take_fixed(blocks) - sizeof(uint64_t));
    return kind;
}

static bool holds_bits(uint8_t type)
{
    enum {
        REAL = 3,
        REAL_PARAMETER = 4,
        REAL_TIME = 20,
        SHORT_REAL = 29
    };
    return type != FST_STRING && type != REAL && type != REAL_PARAMETER && type != REAL_TIME &&
           type != SHORT_REAL;
}

static void read_hierarchy(struct cursor entries, const struct wave_listener *listener)
{
    uint64_t signal_count = 0;
    while (entries.left > 0 && !*entries.damaged) {
        const uint8_t entry = take_byte(&entries);
        if (entry == FST_SCOPE) {
            take_byte(&entries);
            listener->enter_scope(listener->context, take_text(&entries));
            take_text(&entries);
        } else if (entry == FST_SCOPE_END) {
            listener->leave_scope(listener->context);
        } else if (entry == FST_ATTRIBUTE) {
            take(&entries, 2);
            take_text(&entries);
            take_varint(&entries);
        } else if (entry != FST_ATTRIBUTE_END) {
            take_byte(&entries);
            const char *const name = take_text(&entries);
            const uint64_t width = take_varint(&entries);
            const uint64_t twin = take_varint(&entries);
            const uint64_t signal = twin > 0 ? twin - 1 : signal_count++;
            if (holds_bits(entry) && width > 0 && width <= UINT32_MAX) {
                listener->declare(listener->context, name, (uint32_t)width, signal);
            }
        }
    }
}

static void unpack_hierarchy(struct part *hierarchy, enum fst_block kind, struct cursor body)
{
    const uint64_t size = take_fixed(&body);
    if (kind == FST_HIERARCHY_LZ4_TWICE) {
        const uint64_t half_packed_size = take_varint(&body);
        unpack(hierarchy, FST_PACKED_LZ4, body, half_packed_size);
        body = hierarchy->cursor;
    }
    unpack(hierarchy, kind == FST_HIERARCHY_GZIP ? FST_PACKED_ZLIB : FST_PACKED_LZ4, body, size);
}

/* False if the geometry or the hierarchy is missing. */
static bool read_declarations(struct fst *fst, const struct wave_listener *listener)
{
    struct part hierarchy = {0};
    struct cursor body;
    for (struct cursor blocks = fst->blocks; blocks.left > 0 && !fst->damaged;) {
        const enum fst_block kind = take_block(&blocks, &body);
        if (kind == FST_GEOMETRY) {
            const uint64_t size = take_fixed(&body);
            take_fixed(&body);
            unpack_unless_stored(&fst->geometry, body, size);
        } else if (kind == FST_HIERARCHY_GZIP || kind == FST_HIERARCHY_LZ4 ||
                   kind == FST_HIERARCHY_LZ4_TWICE) {
            unpack_hierarchy(&hierarchy, kind, body);
        }
    }
    const bool found = hierarchy.cursor.left > 0 && fst->geometry.cursor.left > 0;
    if (found) {
        read_hierarchy(hierarchy.cursor, listener);
    }
    free(hierarchy.owned);
    return found;
}

static void watch_signal(struct wave_reader *reader, uint64_t signal)
{
    struct fst *const fst = (struct fst *)reader;
    struct watch watch = {.signal = signal};
    struct cursor widths = fst->geometry.cursor;
    uint64_t width = take_varint(&widths);
    for (uint64_t i = 0; i < signal && !fst->damaged; i++) {
        watch.frame_offset += width == FST_TEXT_WIDTH ? 0 : width == 0 ? FST_REAL_SIZE : width;
        width = take_varint(&widths);
    }
    fst->damaged |= width == 0 || width > WAVE_WIDTH_MAX || fst->watch_count == WAVE_WATCHES_MAX;
    if (!fst->damaged) {
        watch.width = (uint32_t)width;
        fst->watches[fst->watch_count++] = watch;
    }
}

/* What the index says of the next signals. At most one member is not 0. */
struct index_entry {
    uint64_t unchanged; /* that many have no chain */
    uint64_t step;      /* from the last chain to this one's */
    uint64_t twin;      /* 1 more than the signal whose chain it shares */
};

static struct index_entry take_index_entry(struct cursor *index, enum fst_block kind,
                                           uint64_t *last_twin)
{
    const bool is_odd = (*index->next & 1) != 0;
    const uint64_t number = take_any_varint(index, is_odd && kind == FST_CHANGES);
    if (kind != FST_CHANGES && number == 0) {
        return (struct index_entry){.twin = take_varint(index)};
    }
    if (!is_odd) {
        return (struct index_entry){.unchanged = number >> 1};
    }
    if (number > INT64_MAX) {
        *last_twin = (1 - number) >> 1;
    }
    return number > INT64_MAX || number == 1 ? (struct index_entry){.twin = *last_twin}
                                             : (struct index_entry){.step = number >> 1};
}

/* Cuts `chains` down to the one of this signal, which may be empty. Returns its twin, as above. */
static uint64_t find_chain(struct cursor *chains, struct cursor index, enum fst_block kind,
                           uint64_t signal)
{
    uint64_t last_twin = 0;
    struct index_entry entry = {0};
    for (uint64_t reached = 0; reached <= signal;) {
        entry = index.left > 0 ? take_index_entry(&index, kind, &last_twin)
                               : (struct index_entry){.unchanged = signal + 1 - reached};
        take(chains, entry.step);
        reached += entry.unchanged > 0 ? entry.unchanged : 1;
    }
    if (entry.step == 0) {
        chains->left = 0;
        return entry.twin;
    }
    for (entry.step = 0; entry.step == 0 && index.left > 0;) {
        entry = take_index_entry(&index, kind, &last_twin);
    }
    *chains = take(chains, entry.step > 0 ? entry.step : chains->left);
    return 0;
}

static void read_head(struct watch *watch)
{
    watch->has_change = watch->chain.cursor.left > 0;
    if (watch->has_change) {
        watch->head = take_varint(&watch->chain.cursor);
        const uint32_t value_bits = watch->width > 1 ? 1 : (watch->head & 1) != 0 ? 4 : 2;
        watch->time_index += watch->head >> value_bits;
    }
}

/* `chains` starts at the letter of their packing, from which the index counts. */
static void open_chain(struct watch *watch, struct cursor chains, struct cursor index,
                       enum fst_block kind)
{
    struct cursor chain = chains;
    const uint64_t twin = find_chain(&chain, index, kind, watch->signal);
    if (twin > 0) {
        chain = chains;
        *chains.damaged |= twin > watch->signal || find_chain(&chain, index, kind, twin - 1) > 0;
    }
    const uint64_t size = chain.left > 0 ? take_varint(&chain) : 0;
    if (size > 0) {
        unpack(&watch->chain, take_byte(&chains), chain, size);
    } else {
        watch->chain.cursor = chain;
    }
    watch->time_index = 0;
    read_head(watch);
}

static void begin_changes(struct fst *fst, enum fst_block kind, struct cursor body)
{
    const uint64_t first_time = take_fixed(&body);
    take(&body, 2 * sizeof(uint64_t));
    const uint64_t frame_size = take_varint(&body);
    const uint64_t packed_frame_size = take_varint(&body);
    take_varint(&body);
    const struct cursor frame = take(&body, packed_frame_size);
    if (!fst->has_begun) {
        unpack_unless_stored(&fst->frame, frame, frame_size);
        fst->has_begun = true;
    }
    take_varint(&body);

    struct cursor trailer = take_from_end(&body, TIMES_TRAILER_SIZE);
    const uint64_t times_size = take_fixed(&trailer);
    unpack_unless_stored(&fst->times, take_from_end(&body, take_fixed(&trailer)), times_size);
    fst->times_read = 0;
    fst->time = first_time;

    trailer = take_from_end(&body, sizeof(uint64_t));
    const struct cursor index = take_from_end(&body, take_fixed(&trailer));
    for (size_t i = 0; i < fst->watch_count && !fst->damaged; i++) {
        open_chain(&fst->watches[i], body, index, kind);
    }
}

static struct wave_change take_from_frame(struct fst *fst, const struct watch *watch)
{
    struct cursor frame = fst->frame.cursor;
    take(&frame, watch->frame_offset);
    const struct cursor bits = take(&frame, watch->width);
    return (struct wave_change){fst->time, watch->signal, (const char *)bits.next, bits.left};
}

static struct wave_change take_from_chain(struct fst *fst, struct watch *watch)
{
    for (; fst->times_read <= watch->time_index && !fst->damaged; fst->times_read++) {
        fst->time = (fst->times_read > 0 ? fst->time : 0) + take_varint(&fst->times.cursor);
    }
    struct wave_change change = {fst->time, watch->signal, fst->bits, watch->width};
    const bool is_plain = (watch->head & 1) == 0;
    if (watch->width == 1) {
        change.bits = is_plain ? &"01"[watch->head >> 1 & 1] : &"xzhuwl-?"[watch->head >> 1 & 7];
    } else if (is_plain) {
        const struct cursor packed = take(&watch->chain.cursor, (watch->width + 7) / 8);
        for (uint32_t bit = 0; bit < watch->width && packed.left > 0; bit++) {
            fst->bits[bit] = (char)('0' + (packed.next[bit / 8] >> (7 - bit % 8) & 1));
        }
    } else {
        change.bits = (const char *)take(&watch->chain.cursor, watch->width).next;
    }
    read_head(watch);
    return change;
}

static struct watch *earliest_change(struct fst *fst)
{
    struct watch *earliest = NULL;
    for (struct watch *watch = fst->watches; watch < fst->watches + fst->watch_count; watch++) {
        if (watch->has_change && (earliest == NULL || watch->time_index < earliest->time_index)) {
            earliest = watch;
        }
    }
    return earliest;
}

static enum trace_status next_change(struct wave_reader *reader, struct wave_change *change,
                                     struct error *error)
{
    struct fst *const fst = (struct fst *)reader;
    for (bool taken = false; !taken && !fst->damaged;) {
        struct watch *const earliest = earliest_change(fst);
        if (fst->has_begun && fst->watches_framed < fst->watch_count) {
            *change = take_from_frame(fst, &fst->watches[fst->watches_framed++]);
            taken = true;
        } else if (earliest != NULL) {
            *change = take_from_chain(fst, earliest);
            taken = true;
        } else if (fst->blocks.left == 0) {
            return TRACE_END;
        } else {
            struct cursor body;
            const enum fst_block kind = take_block(&fst->blocks, &body);
            if (kind == FST_CHANGES || kind == FST_CHANGES_OLD || kind == FST_CHANGES_OLDEST) {
                begin_changes(fst, kind, body);
            }
        }
    }
    if (fst->damaged) {
        error_set(error, "this FST file is damaged");
        return TRACE_FAILED;
    }
    return TRACE_ROW;
}

static void close_fst(struct wave_reader *reader)
{
    struct fst *const fst = (struct fst *)reader;
    for (size_t i = 0; i < fst->watch_count; i++) {
        free(fst->watches[i].chain.owned);
    }
    free(fst->times.owned);
    free(fst->frame.owned);
    free(fst->geometry.owned);
    free(fst->file.owned);
    free(fst);
}

struct wave_reader *fst_reader_open(const uint8_t *bytes, size_t size,
                                    const struct wave_listener *listener, struct error *error)
{
    struct fst *const fst = calloc(1, sizeof *fst);
    if (fst == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    fst->reader = (struct wave_reader){watch_signal, next_change, close_fst};
    fst->blocks = (struct cursor){bytes, size, &fst->damaged};
    if (size > 0 && bytes[0] == FST_WHOLE_GZIP) {
        struct cursor body;
        take_block(&fst->blocks, &body);
        const uint64_t whole_size = take_fixed(&body);
        unpack(&fst->file, FST_PACKED_ZLIB, body, whole_size);
        fst->blocks = fst->file.cursor;
    }
    if (!read_declarations(fst, listener) || fst->damaged) {
        error_set(error, "this FST file is damaged, or its simulator did not close it");
        close_fst(&fst->reader);
        return NULL;
    }
    return &fst->reader;
}
