#include "record/wave_writer.h"

#include <stdlib.h>
#include <string.h>

#include "record/place.h"
#include "record/wave_probes.h"
#include "record/wave_signals.h"

enum {
    MAX_LANES = 2
};

/* One engine's share of the signals, numbered from first_signal. */
struct lane {
    const struct machine *machine;
    uint32_t first_signal;
    uint64_t written[SIGNAL_COUNT];
    struct wave_ports ports; /* these two are for the coming clock */
    struct place place;
    struct place written_place;
};

struct wave_writer {
    struct engine *engine;
    struct wave_subject subject;
    struct names *names;
    struct wave_file *file;
    struct lane lanes[MAX_LANES];
    size_t lane_count;
    struct wave_probes probes;
    bool mismatch_written;
    struct wave_summary summary;
};

enum {
    MISMATCH_SIGNAL = 0 /* in lockstep */
};

static void declare_lane(struct wave_writer *writer, const struct machine *machine,
                         uint32_t first_signal)
{
    struct lane *const lane = &writer->lanes[writer->lane_count++];
    lane->machine = machine;
    lane->first_signal = first_signal;
    for (enum wave_signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        const struct wave_signal_info info = wave_signal_info(signal);
        writer->file->format->declare(writer->file, info.name, info.width);
    }
}

static void declare_signals(struct wave_writer *writer)
{
    struct wave_file *const file = writer->file;
    const struct wave_format *const format = file->format;
    format->enter_scope(file, WAVE_TOP_SCOPE);
    if (writer->summary.is_lockstep) {
        format->declare(file, WAVE_MISMATCH_NAME, 1);
        format->enter_scope(file, WAVE_REFERENCE_SCOPE);
        declare_lane(writer, writer->engine->machine, 1);
        format->leave_scope(file);
        format->enter_scope(file, WAVE_SUBJECT_SCOPE);
        declare_lane(writer, writer->subject.machine, 1 + SIGNAL_COUNT);
        wave_probes_declare(&writer->probes, file, 1 + 2 * SIGNAL_COUNT);
        format->leave_scope(file);
    } else {
        declare_lane(writer, writer->engine->machine, 0);
        wave_probes_declare(&writer->probes, file, SIGNAL_COUNT);
    }
    format->leave_scope(file);
}

static bool is_first_clock(const struct wave_writer *writer)
{
    return writer->summary.clocks == 0;
}

static uint64_t end_cycle(const struct wave_writer *writer)
{
    return writer->summary.first_cycle + writer->summary.clocks;
}

static void put_value(const struct wave_writer *writer, struct lane *lane, enum wave_signal signal,
                      uint64_t value)
{
    lane->written[signal] = value;
    writer->file->format->put_bits(writer->file, lane->first_signal + signal,
                                   wave_signal_info(signal).width, value);
}

static void put_text(const struct wave_writer *writer, const struct lane *lane,
                     enum wave_signal signal, const char *raw)
{
    char text[WAVE_TEXT_SIZE];
    wave_make_plain(raw, text);
    writer->file->format->put_text(writer->file, lane->first_signal + signal, text);
}

/* A character stays in view until the next, since one clock is too narrow to read. */
static void put_character(const struct wave_writer *writer, const struct lane *lane,
                          enum wave_signal signal, bool moved, uint8_t character)
{
    if (moved) {
        char text[WAVE_TEXT_SIZE];
        wave_describe_character(character, text);
        put_text(writer, lane, signal, text);
    } else if (is_first_clock(writer)) {
        put_text(writer, lane, signal, "");
    }
}

static void put_place(const struct wave_writer *writer, struct lane *lane)
{
    const struct place *const place = &lane->place;
    const bool all = is_first_clock(writer);
    if (all || strcmp(place->word, lane->written_place.word) != 0) {
        put_text(writer, lane, SIGNAL_WORD, place->word);
    }
    if (all || strcmp(place->text, lane->written_place.text) != 0) {
        put_text(writer, lane, SIGNAL_INSTRUCTION, place->text);
    }
    if (all || place->instruction.code != lane->written_place.instruction.code) {
        put_text(writer, lane, SIGNAL_MNEMONIC, isa_name(place->instruction.code));
    }
    lane->written_place = *place;
}

static void put_lane(const struct wave_writer *writer, struct lane *lane,
                     const struct clock_record *record)
{
    uint64_t values[SIGNAL_COUNT] = {0};
    wave_signals_read(record, &lane->ports, &lane->machine->inputs, values);
    wave_ports_keep(&lane->ports, lane->machine);
    for (enum wave_signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (values[signal] != lane->written[signal] ||
            (is_first_clock(writer) && wave_signal_info(signal).width != WAVE_TEXT)) {
            put_value(writer, lane, signal, values[signal]);
        }
    }
    put_character(writer, lane, SIGNAL_RX_CHAR, record->rx_take, record->rx_data);
    put_character(writer, lane, SIGNAL_TX_CHAR, record->tx_send, record->tx_data);
    put_place(writer, lane);
    if (record->fetch) {
        place_locate(&lane->place, lane->machine, writer->names);
    }
}

/* What stands in for the clocks of a machine that has halted. */
static struct clock_record standstill(const struct machine *machine)
{
    return (struct clock_record){
        .cycle = machine->cycle,
        .before = machine->registers,
        .s = machine->data_stack[machine->registers.sp],
        .r = machine->return_stack[machine->registers.rp],
    };
}

static struct wave_signal_set differing_signals(const struct wave_writer *writer)
{
    struct wave_signal_set signals = {0};
    for (enum wave_signal signal = 0; signal < SIGNAL_COUNT; signal++) {
        if (writer->lanes[0].written[signal] != writer->lanes[1].written[signal]) {
            wave_signal_set_add(&signals, signal);
        }
    }
    return signals;
}

static void put_mismatch(struct wave_writer *writer, uint64_t cycle,
                         const struct clock_record records[MAX_LANES])
{
    const struct lane *const lanes = writer->lanes;
    const bool differs = memcmp(&records[0], &records[1], sizeof records[0]) != 0 ||
                         memcmp(lanes[0].written, lanes[1].written, sizeof lanes->written) != 0 ||
                         writer->subject.hidden_fault(writer->engine, cycle);
    if (differs != writer->mismatch_written || is_first_clock(writer)) {
        writer->file->format->put_bits(writer->file, MISMATCH_SIGNAL, 1, differs);
        writer->mismatch_written = differs;
    }
    if (differs && !writer->summary.has_mismatch) {
        writer->summary.has_mismatch = true;
        writer->summary.mismatch_cycle = cycle;
        writer->summary.mismatch_signals = differing_signals(writer);
    }
}

bool wave_writer_clock(void *context, const struct clock_record *reference,
                       const struct clock_record *subject)
{
    struct wave_writer *const writer = context;
    struct wave_file *const file = writer->file;
    const uint64_t cycle = reference != NULL ? reference->cycle : end_cycle(writer);
    const struct clock_record *const given[MAX_LANES] = {reference, subject};
    struct clock_record records[MAX_LANES] = {0};

    file->format->set_time(file, cycle * WAVE_TIME_PER_CLOCK);
    for (size_t i = 0; i < writer->lane_count && i < MAX_LANES; i++) {
        records[i] = given[i] != NULL ? *given[i] : standstill(writer->lanes[i].machine);
        put_lane(writer, &writer->lanes[i], &records[i]);
    }
    if (writer->summary.is_lockstep) {
        put_mismatch(writer, cycle, records);
    }
    wave_probes_put(&writer->probes, file, true, is_first_clock(writer));

    const bool sound =
        file->format->set_time(file, cycle * WAVE_TIME_PER_CLOCK + WAVE_TIME_PER_CLOCK / 2);
    for (size_t i = 0; i < writer->lane_count; i++) {
        put_value(writer, &writer->lanes[i], SIGNAL_CLK, 0);
    }
    wave_probes_put(&writer->probes, file, false, false);
    writer->summary.clocks = cycle + 1 - writer->summary.first_cycle;
    return sound;
}

static bool write_record(void *context, const struct clock_record *record)
{
    const struct wave_writer *const writer = context;
    return wave_writer_clock(context, record, writer->subject.record);
}

void wave_writer_begin(void *context)
{
    struct wave_writer *const writer = context;
    if (is_first_clock(writer)) {
        writer->summary.first_cycle = writer->engine->machine->cycle;
    }
    for (size_t i = 0; i < writer->lane_count; i++) {
        wave_ports_keep(&writer->lanes[i].ports, writer->lanes[i].machine);
        place_locate(&writer->lanes[i].place, writer->lanes[i].machine, writer->names);
    }
    wave_probes_listen(&writer->probes, true);
}

static void end(void *context)
{
    struct wave_writer *const writer = context;
    wave_probes_listen(&writer->probes, false);
}

struct wave_writer *wave_writer_open(const char *path, struct engine *engine,
                                     struct wave_subject subject, struct names *names,
                                     struct error *error)
{
    const struct wave_format *const format = wave_format_for(path, error);
    if (format == NULL) {
        return NULL;
    }
    struct wave_writer *const writer = calloc(1, sizeof *writer);
    if (writer == NULL || !wave_probes_connect(&writer->probes, engine)) {
        error_set(error, "out of memory");
        free(writer);
        return NULL;
    }
    writer->file = format->open(path, error);
    if (writer->file == NULL) {
        wave_probes_release(&writer->probes);
        free(writer);
        return NULL;
    }
    writer->engine = engine;
    writer->subject = subject;
    writer->names = names;
    writer->summary.is_ours = true;
    writer->summary.is_lockstep = subject.machine != NULL;
    const struct probe_list *const list = &writer->probes.list;
    writer->summary.is_soc = list->count > 0 && strcmp(list->probes[0].scope, "soc") == 0;
    declare_signals(writer);
    return writer;
}

struct window_sink wave_writer_sink(struct wave_writer *writer)
{
    return (struct window_sink){wave_writer_begin, write_record, end, writer};
}

/*
 * Viewers refuse a file with no length, so one with no clocks still gets a clock's worth. Otherwise
 * a last rising edge ends the last clock, for readers that sample there.
 */
static void put_last_time(struct wave_writer *writer)
{
    struct wave_file *const file = writer->file;
    uint64_t cycle = end_cycle(writer);
    if (is_first_clock(writer)) {
        file->format->set_time(file, cycle++ * WAVE_TIME_PER_CLOCK);
        put_value(writer, &writer->lanes[0], SIGNAL_CLK, 0);
    }
    file->format->set_time(file, cycle * WAVE_TIME_PER_CLOCK);
    for (size_t i = 0; i < writer->lane_count && !is_first_clock(writer); i++) {
        put_value(writer, &writer->lanes[i], SIGNAL_CLK, 1);
    }
}

bool wave_writer_close(struct wave_writer *writer, struct wave_summary *summary,
                       struct error *error)
{
    char text[WAVE_SUMMARY_SIZE];
    wave_summary_format(&writer->summary, text);
    put_last_time(writer);
    const bool written = writer->file->format->close(writer->file, text, error);
    *summary = writer->summary;
    wave_probes_release(&writer->probes);
    free(writer);
    return written;
}
