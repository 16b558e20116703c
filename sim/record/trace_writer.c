/* printf would take ten times as long as the clock that it describes, so lines are put by hand. */
#include "record/trace_writer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "record/place.h"
#include "record/spool.h"
#include "record/trace.h"

/* A value and the space after it. It is copied whole, and what follows overwrites the excess. */
struct short_decimal {
    char text[7];
    uint8_t length;
};

struct trace_writer {
    const struct machine *machine;
    struct names *names;
    struct place place;
    bool place_is_new;

    uint64_t hundreds; /* of the last clock's number, and as text; nothing for 0 */
    char hundreds_text[TRACE_VALUE_SIZE];
    size_t hundreds_length;

    char hex_pairs[256][2];
    char decimal_pairs[100][2];
    struct short_decimal decimals[256];
    struct spool spool;
};

static void fill_tables(struct trace_writer *writer)
{
    static const char digits[] = "0123456789abcdef";
    for (unsigned value = 0; value < 256; value++) {
        struct short_decimal *const decimal = &writer->decimals[value];
        decimal->length = (uint8_t)snprintf(decimal->text, sizeof decimal->text, "%u ", value);
        writer->hex_pairs[value][0] = digits[value / 16];
        writer->hex_pairs[value][1] = digits[value % 16];
    }
    for (unsigned value = 0; value < 100; value++) {
        writer->decimal_pairs[value][0] = digits[value / 10];
        writer->decimal_pairs[value][1] = digits[value % 10];
    }
}

static inline char *put_decimal(const struct trace_writer *writer, char *out, uint8_t value)
{
    memcpy(out, &writer->decimals[value], sizeof(struct short_decimal));
    return out + writer->decimals[value].length;
}

static inline char *put_byte(const struct trace_writer *writer, char *out, uint32_t value)
{
    memcpy(out, writer->hex_pairs[value & 0xff], 2);
    return out + 2;
}

static inline char *put_cell(const struct trace_writer *writer, char *out, uint32_t value)
{
    out = put_byte(writer, out, value >> 24);
    out = put_byte(writer, out, value >> 16);
    out = put_byte(writer, out, value >> 8);
    out = put_byte(writer, out, value);
    *out = ' ';
    return out + 1;
}

static inline char *put_address(const struct trace_writer *writer, char *out, uint32_t address)
{
    if (address > UINT16_MAX) {
        if (address >> 20 != 0) {
            *out++ = writer->hex_pairs[address >> 20 & 0xf][1];
        }
        *out++ = writer->hex_pairs[address >> 16 & 0xf][1];
    }
    out = put_byte(writer, out, address >> 8);
    out = put_byte(writer, out, address);
    *out = ' ';
    return out + 1;
}

static inline char *put_cycle(struct trace_writer *writer, char *out, uint64_t cycle)
{
    if (cycle < 100) {
        return put_decimal(writer, out, (uint8_t)cycle);
    }
    if (cycle / 100 != writer->hundreds) {
        writer->hundreds = cycle / 100;
        writer->hundreds_length = (size_t)snprintf(
            writer->hundreds_text, sizeof writer->hundreds_text, "%" PRIu64, writer->hundreds);
    }
    memcpy(out, writer->hundreds_text, sizeof writer->hundreds_text);
    out += writer->hundreds_length;
    memcpy(out, writer->decimal_pairs[cycle % 100], 2);
    out[2] = ' ';
    return out + 3;
}

static void locate(void *context)
{
    struct trace_writer *const writer = context;
    if (writer->names != NULL) {
        place_locate(&writer->place, writer->machine, writer->names);
        writer->place_is_new = true;
    }
}

static char *put_comment(struct trace_writer *writer, char *out, const struct clock_record *record)
{
    const struct place *const place = &writer->place;
    if (writer->place_is_new) {
        out = stpcpy(out, " # ");
        if (place->word[0] != '\0') {
            out = stpcpy(out, place->word);
            out += place->offset > 0 ? sprintf(out, "+%" PRIu32, place->offset) : 0;
            out = stpcpy(out, ": ");
        }
        out = stpcpy(out, place->text);
        writer->place_is_new = false;
    }
    if (record->fetch) {
        locate(writer);
    }
    return out;
}

static bool write_clock(void *context, const struct clock_record *record)
{
    struct trace_writer *const writer = context;
    const struct registers *const registers = &record->before;
    char *out = spool_begin_piece(&writer->spool);

    out = put_cycle(writer, out, record->cycle);
    out = put_cell(writer, out, registers->p);
    out = put_cell(writer, out, registers->a);
    out = put_cell(writer, out, registers->t);
    out = put_byte(writer, out, registers->code);
    *out++ = ' ';
    out = put_decimal(writer, out, registers->phase);
    out = put_decimal(writer, out, registers->sp);
    out = put_decimal(writer, out, registers->rp);
    out = put_address(writer, out, record->addr);
    out = put_decimal(writer, out, record->we);
    out = put_byte(writer, out, record->data);
    if (writer->names != NULL) {
        out = put_comment(writer, out, record);
    }
    *out++ = '\n';

    spool_end_piece(&writer->spool, out);
    return writer->spool.failure == 0;
}

struct trace_writer *trace_writer_open(const char *path, const struct machine *machine,
                                       struct names *names, struct error *error)
{
    struct trace_writer *const writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    if (!spool_open(&writer->spool, path, error)) {
        free(writer);
        return NULL;
    }
    writer->machine = machine;
    writer->names = names;
    fill_tables(writer);

    spool_printf(&writer->spool, "#");
    for (size_t column = 0; column < TRACE_COLUMN_COUNT; column++) {
        spool_printf(&writer->spool, " %s", trace_columns[column].name);
    }
    spool_printf(&writer->spool, "\n");
    return writer;
}

struct window_sink trace_writer_sink(struct trace_writer *writer)
{
    return (struct window_sink){locate, write_clock, NULL, writer};
}

bool trace_writer_close(struct trace_writer *writer, struct error *error)
{
    const bool written = spool_close(&writer->spool, error);
    free(writer);
    return written;
}
