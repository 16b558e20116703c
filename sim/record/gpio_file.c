#include "record/gpio_file.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"

enum {
    FILE_SIZE_MAX = 256 * 1024 * 1024,
    LONGEST_QUOTE = 40,
};

/* Spreadsheets add the last three. */
static const char separators[] = " \t,;\"";

struct reader {
    const char *at;
    const char *origin;
    uint32_t line;
    struct error *error;
};

/* A spreadsheet writes these for a formula that failed. As comments, they would drop their line. */
static bool is_spreadsheet_error(const char *text)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#NULL!"};
    for (size_t i = 0; i < ARRAY_LENGTH(errors); i++) {
        if (starts_with(text, errors[i])) {
            return true;
        }
    }
    return false;
}

static bool at_line_end(struct reader *reader)
{
    reader->at += strspn(reader->at, separators);
    return strchr("#\n", *reader->at) != NULL && !is_spreadsheet_error(reader->at);
}

static bool take_number(struct reader *reader, int radix, const char *wanted, uint64_t *number)
{
    if (at_line_end(reader)) {
        return error_set(reader->error, "%s:%" PRIu32 ": expected %s after the clock",
                         reader->origin, reader->line, wanted);
    }
    const char *const word = reader->at;
    /* A # ends a word, but may begin one: a spreadsheet's error is quoted whole. */
    const size_t length = 1 + strcspn(word + 1, " \t,;\"#\n");
    const char *const digits = word + (radix == 16 && *word == '$');
    char *end = NULL;
    errno = 0;
    *number = strtoull(digits, &end, radix);
    reader->at += length;
    return (isxdigit((unsigned char)*digits) && end == reader->at && errno == 0) ||
           error_set(reader->error, "%s:%" PRIu32 ": expected %s, not '%.*s'", reader->origin,
                     reader->line, wanted, length < LONGEST_QUOTE ? (int)length : LONGEST_QUOTE,
                     word);
}

static bool take_change(struct reader *reader, struct input_change *change)
{
    uint64_t value = 0;
    if (!take_number(reader, 10, "a clock in decimal", &change->cycle) ||
        !take_number(reader, 16, "the pins in hex", &value)) {
        return false;
    }
    if (value > UINT16_MAX) {
        return error_set(reader->error, "%s:%" PRIu32 ": %" PRIx64 " does not fit the 16 pins",
                         reader->origin, reader->line, value);
    }
    change->gpio = (uint16_t)value;
    return at_line_end(reader) ||
           error_set(reader->error, "%s:%" PRIu32 ": a line holds only a clock and the pins",
                     reader->origin, reader->line);
}

/* Of two lines for one clock, the later wins. */
static bool add_change(const struct reader *reader, struct buffer *changes,
                       struct input_change change)
{
    if (changes->size > 0) {
        struct input_change last;
        memcpy(&last, changes->bytes + changes->size - sizeof last, sizeof last);
        if (change.cycle < last.cycle) {
            return error_set(reader->error,
                             "%s:%" PRIu32 ": clock %" PRIu64 " comes after clock %" PRIu64
                             "; the lines must be in order of time",
                             reader->origin, reader->line, change.cycle, last.cycle);
        }
        if (change.cycle == last.cycle) {
            buffer_truncate(changes, changes->size - sizeof last);
        }
    }
    return buffer_append(changes, &change, sizeof change) ||
           error_set(reader->error, "out of memory");
}

bool gpio_file_parse(const char *text, const char *origin, struct buffer *changes,
                     struct error *error)
{
    for (struct reader reader = {text, origin, 1, error}; *reader.at != '\0'; reader.line++) {
        struct input_change change = {0};
        if (!at_line_end(&reader) &&
            !(take_change(&reader, &change) && add_change(&reader, changes, change))) {
            return false;
        }
        reader.at += strcspn(reader.at, "\n");
        reader.at += *reader.at == '\n';
    }
    return true;
}

bool gpio_file_read(const char *path, struct buffer *changes, struct error *error)
{
    struct buffer text = {0};
    const bool read = text_read(path, FILE_SIZE_MAX, &text, error) &&
                      (strlen(buffer_text(&text)) == text.size ||
                       error_set(error, "%s: this is not a text file", path)) &&
                      gpio_file_parse(buffer_text(&text), path, changes, error);
    buffer_free(&text);
    return read;
}

static bool write_change(struct gpio_writer *writer)
{
    const struct machine *const machine = writer->session->engine->machine;
    const uint16_t driven = devices_driven_pins(&machine->devices);
    if (driven == writer->driven) {
        return true;
    }
    writer->driven = driven;
    return fprintf(writer->stream, "%" PRIu64 " %04x\n", machine->cycle, driven) > 0;
}

static bool observe(void *context, const struct clock_record *record)
{
    (void)record;
    return write_change(context);
}

bool gpio_writer_open(struct gpio_writer *writer, const char *path, struct session *session,
                      struct error *error)
{
    *writer = (struct gpio_writer){
        .path = path,
        .stream = fopen(path, "we"),
        .session = session,
        .observer = {.clock = observe, .context = writer, .until = UINT64_MAX},
    };
    if (writer->stream == NULL) {
        return error_set_errno(error, "cannot write %s", path);
    }
    write_change(writer); /* a snapshot's pins may already be driven */
    session_add_observer(session, &writer->observer);
    return true;
}

bool gpio_writer_close(struct gpio_writer *writer, struct error *error)
{
    session_remove_observer(writer->session, &writer->observer);
    const bool failed = fflush(writer->stream) != 0 || ferror(writer->stream);
    return (fclose(writer->stream) == 0 && !failed) ||
           error_set_errno(error, "cannot write %s", writer->path);
}
