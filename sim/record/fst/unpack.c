#define ZLIB_CONST
#include <limits.h>
#include <lz4.h>
#include <string.h>
#include <zlib.h>

#include "record/fst/format.h"

enum {
    ZLIB_OR_GZIP = MAX_WBITS + 32,

    FASTLZ_LONG_MATCH = 7,
    FASTLZ_FAR_MATCH = 8191, /* in level 2, two more bytes of distance follow */
};

static bool unpack_zlib(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size)
{
    z_stream stream = {.next_in = packed, .avail_in = (uInt)packed_size, .avail_out = (uInt)size};
    stream.next_out = bytes;
    if (inflateInit2(&stream, ZLIB_OR_GZIP) != Z_OK) {
        return false;
    }
    const bool whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
    inflateEnd(&stream);
    return whole;
}

struct input {
    const uint8_t *next;
    const uint8_t *end;
    bool ran_out;
};

static size_t take_byte(struct input *input)
{
    input->ran_out |= input->next == input->end;
    return input->ran_out ? 0 : *input->next++;
}

/*
 * Icarus's -fst-speed. Each piece starts with a byte: three bits of length and five of distance,
 * for a copy of earlier output; or, if the length is 0, a count of plain bytes. The first byte has
 * the level in place of a length.
 */
static bool unpack_fastlz(const uint8_t *packed, size_t packed_size, uint8_t *bytes, size_t size)
{
    struct input input = {packed, packed + packed_size, false};
    const bool is_level_2 = packed_size > 0 && packed[0] >> 5 == 1;
    size_t done = 0;
    while (done < size) {
        const size_t lead = take_byte(&input);
        size_t length = done == 0 ? 0 : lead >> 5;
        size_t distance = 0;
        if (length == 0) {
            length = (lead & 31) + 1;
        } else {
            for (bool more = length == FASTLZ_LONG_MATCH; more;) {
                const size_t extra = take_byte(&input);
                length += extra;
                more = is_level_2 && extra == UINT8_MAX;
            }
            distance = (lead & 31) << 8 | take_byte(&input);
            if (is_level_2 && distance == FASTLZ_FAR_MATCH) {
                distance += take_byte(&input) << 8;
                distance += take_byte(&input);
            }
            length += 2;
            distance++;
        }
        if (input.ran_out || length > size - done || distance > done) {
            return false;
        }
        for (const size_t end = done + length; done < end; done++) {
            bytes[done] = distance == 0 ? (uint8_t)take_byte(&input) : bytes[done - distance];
        }
    }
    return !input.ran_out;
}

bool fst_unpack(enum fst_packing packing, const uint8_t *packed, size_t packed_size, uint8_t *bytes,
                size_t size)
{
    if (packed_size > INT_MAX || size > INT_MAX) {
        return false;
    }
    switch (packing) {
    case FST_PACKED_LZ4:
        return LZ4_decompress_safe((const char *)packed, (char *)bytes, (int)packed_size,
                                   (int)size) == (int)size;
    case FST_PACKED_FASTLZ:
        return unpack_fastlz(packed, packed_size, bytes, size);
    default:
        return unpack_zlib(packed, packed_size, bytes, size);
    }
}
