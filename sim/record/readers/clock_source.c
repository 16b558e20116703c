#include "record/readers/clock_source.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "base/file.h"
#include "record/readers/vcd_reader.h"
#include "record/readers/wave_sampler.h"
#include "record/trace_reader.h"

struct clock_source {
    const char *name;
    struct trace_reader trace; /* a VCD uses only its stream */

    struct wave_reader *wave; /* NULL for a text trace */
    struct signal_map map;
    struct wave_sampler sampler;

    /* An FST file is read from both ends, so it is mapped; or copied, if it comes down a pipe. */
    void *mapped;
    size_t mapped_size;
    struct buffer copy;
};

/* It starts with its header, or with the block that packs all the others. No text starts so. */
static bool is_fst(const struct text_stream *text)
{
    static const uint8_t header[] = {0, 0, 0, 0, 0, 0, 0, 0x01, 0x49};
    static const uint8_t packed[] = {0xfe, 0, 0, 0};
    return text->filled >= sizeof header && (memcmp(text->block, header, sizeof header) == 0 ||
                                             memcmp(text->block, packed, sizeof packed) == 0);
}

static bool is_vcd(const struct text_stream *text)
{
    size_t first = text->next;
    while (first < text->filled && text->block[first] <= ' ') {
        first++;
    }
    return first < text->filled && text->block[first] == '$';
}

static struct wave_reader *open_fst(struct clock_source *source,
                                    const struct wave_listener *listener, struct error *error)
{
    struct text_stream *const text = &source->trace.text;
    const struct fst_plugin *const plugin = fst_plugin_load(error);
    if (plugin == NULL) {
        return NULL;
    }
    struct stat status;
    if (fstat(fileno(text->file), &status) == 0 && S_ISREG(status.st_mode)) {
        const size_t size = (size_t)status.st_size;
        void *const mapped = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fileno(text->file), 0);
        if (mapped != MAP_FAILED) {
            source->mapped = mapped;
            source->mapped_size = size;
            return plugin->open_reader(mapped, size, listener, error);
        }
    }
    for (size_t size = text->filled; size > 0 && buffer_append(&source->copy, text->block, size);) {
        size = fread(text->block, 1, sizeof text->block, text->file);
    }
    if (source->copy.failed || ferror(text->file)) {
        error_set_errno(error, "cannot read it");
        return NULL;
    }
    return plugin->open_reader(source->copy.bytes, source->copy.size, listener, error);
}

static bool name_the_file(const struct clock_source *source, struct error *error)
{
    const struct error cause = *error;
    return error_set(error, "%s: %s", source->name, cause.message);
}

static bool open_wave(struct clock_source *source, const struct clock_source_options *options,
                      struct error *error)
{
    struct text_stream *const text = &source->trace.text;
    struct signal_table table = {0};
    const struct wave_listener listener = signal_table_listener(&table);
    source->wave =
        is_fst(text) ? open_fst(source, &listener, error) : vcd_reader_open(text, &listener, error);
    const bool opened =
        source->wave != NULL &&
        (signal_table_is_whole(&table) || error_set(error, "out of memory")) &&
        signal_map_find(&source->map, &table, &options->mapping, options->ignored, error);
    signal_table_free(&table);
    if (opened) {
        wave_sampler_init(&source->sampler, source->wave, &source->map);
    }
    return opened || name_the_file(source, error);
}

struct clock_source *clock_source_open(FILE *file, const char *name,
                                       const struct clock_source_options *options,
                                       struct error *error)
{
    struct clock_source *const source = calloc(1, sizeof *source);
    if (source == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    source->name = name;
    trace_reader_init(&source->trace, file, name);
    struct text_stream *const text = &source->trace.text;
    text_stream_fill(text);

    bool opened = true;
    if (ferror(file)) {
        opened = error_set_errno(error, "cannot read %s", name);
    } else if (is_fst(text) || is_vcd(text)) {
        opened = open_wave(source, options, error);
    } else if (file_has_extension(name, ".fst") || file_has_extension(name, ".vcd")) {
        opened = error_set(error, "%s is %s", name,
                           text->filled == 0 ? "empty" : "neither a VCD nor an FST file");
    }
    if (!opened) {
        clock_source_close(source);
        return NULL;
    }
    return source;
}

void clock_source_close(struct clock_source *source)
{
    if (source == NULL) {
        return;
    }
    if (source->wave != NULL) {
        source->wave->close(source->wave);
    }
    if (source->mapped != NULL) {
        munmap(source->mapped, source->mapped_size);
    }
    buffer_free(&source->copy);
    free(source);
}

const char *clock_source_name(const struct clock_source *source)
{
    return source->name;
}

const char *clock_source_signals(const struct clock_source *source)
{
    return source->wave != NULL ? source->map.summary : NULL;
}

static enum trace_status next_line(struct trace_reader *trace, struct trace_reading *reading,
                                   struct error *error)
{
    const enum trace_status status = trace_reader_next(trace, &reading->row, error);
    memcpy(reading->unknown, trace->unknown, sizeof reading->unknown);
    reading->place = trace->line_number;

    size_t length = 0;
    for (const char *c = trace->comment; *c != '\0' && length < sizeof reading->comment - 1; c++) {
        reading->comment[length++] = (char)(*c >= ' ' && *c <= '~' ? *c : '?');
    }
    reading->comment[length] = '\0';
    return status;
}

enum trace_status clock_source_next(struct clock_source *source, struct trace_reading *reading,
                                    struct error *error)
{
    if (source->wave == NULL) {
        return next_line(&source->trace, reading, error);
    }
    const enum trace_status status = wave_sampler_next(&source->sampler, reading, error);
    if (status == TRACE_FAILED) {
        name_the_file(source, error);
    }
    return status;
}
