/*
 * FST, GTKWave's compressed waveform, as far as writer.c and reader.c need it.
 *
 * A file is a row of blocks: a kind byte, then a 64-bit length that counts itself, then the body.
 * Fixed numbers are big-endian. A varint has seven bits to a byte, the lowest first.
 *
 *   header      times, counts and the writer's name
 *   changes     any number of these, each for a stretch of time:
 *                 first time, last time, unpacked size of all chains
 *                 the frame: each signal's value at the start, one character to a bit
 *                 the number of signals, and a letter that says how chains are packed
 *                 for each signal that changes, its chain: (times passed, value) again and again
 *                 the index of the chains, and the index's size
 *                 the times as varint steps; their unpacked size, packed size and number
 *   geometry    the width of each signal
 *   hierarchy   scopes and variables. Several variables may show one signal
 *
 * A part whose packed size equals its unpacked size is stored as it is.
 */
#ifndef EJ32_RECORD_FST_FORMAT_H
#define EJ32_RECORD_FST_FORMAT_H

#include "record/readers/wave_reader.h"
#include "record/wave_file.h"

enum fst_block {
    FST_HEADER = 0,
    FST_CHANGES_OLDEST = 1,
    FST_GEOMETRY = 3,
    FST_HIERARCHY_GZIP = 4,
    FST_CHANGES_OLD = 5,
    FST_HIERARCHY_LZ4 = 6,
    FST_HIERARCHY_LZ4_TWICE = 7,
    FST_CHANGES = 8,      /* its index has signed varints */
    FST_WHOLE_GZIP = 254, /* holds all the others */
};

enum fst_packing {
    FST_PACKED_LZ4 = '4',
    FST_PACKED_FASTLZ = 'F',
    FST_PACKED_ZLIB = 'Z',
};

/* The first byte of an entry in the hierarchy. All others are types of variable. */
enum fst_entry {
    FST_WIRE = 16,
    FST_STRING = 21,
    FST_ATTRIBUTE = 252,
    FST_ATTRIBUTE_END = 253,
    FST_SCOPE = 254,
    FST_SCOPE_END = 255,
};

/* In the geometry, a real has the width 0, and text has this. */
#define FST_TEXT_WIDTH UINT32_MAX

enum {
    FST_VARINT_MAX = 10, /* bytes */
    FST_REAL_SIZE = 8,
};

extern const struct wave_format fst_format;

struct wave_reader *fst_reader_open(const uint8_t *bytes, size_t size,
                                    const struct wave_listener *listener, struct error *error);

/* False unless the bytes unpack to exactly `size`. FST_PACKED_ZLIB takes gzip too. */
bool fst_unpack(enum fst_packing packing, const uint8_t *packed, size_t packed_size, uint8_t *bytes,
                size_t size);

#endif
