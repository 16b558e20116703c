#include "record/readers/vcd_reader.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORD_SIZE = WAVE_WIDTH_MAX + 2, /* a longer word is cut short, and is no watched value */
    LONGEST_QUOTED_WORD = 24,
};

/* What lies between blanks. It is empty at the end of the file. */
struct word {
    size_t length;
    bool is_last; /* the file ends right behind it, so it may be only a part */
    char text[WORD_SIZE];
};

struct vcd {
    struct wave_reader reader;
    struct text_stream *text;
    uint64_t line_number;
    uint64_t time;
    struct word word;
    struct word code;
};

static bool is_blank(uint8_t byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == DOS_END_OF_FILE;
}

static bool read_word(struct vcd *vcd, struct word *word)
{
    struct text_stream *const text = vcd->text;
    while (text_stream_has_more(text) && is_blank(text->block[text->next])) {
        vcd->line_number += text->block[text->next++] == '\n';
    }
    size_t length = 0;
    for (; text_stream_has_more(text) && !is_blank(text->block[text->next]); text->next++) {
        const uint8_t byte = text->block[text->next];
        word->text[length] = (char)(byte != '\0' ? byte : '?');
        length += length < WORD_SIZE - 1;
    }
    word->text[length] = '\0';
    word->length = length;
    word->is_last = text->next == text->filled;
    return length > 0;
}

static bool word_is(const struct vcd *vcd, const char *text)
{
    return strcmp(vcd->word.text, text) == 0;
}

static bool refuse(const struct vcd *vcd, const char *fault, struct error *error)
{
    if (ferror(vcd->text->file)) {
        return error_set_errno(error, "cannot read it");
    }
    if (vcd->word.length == 0) {
        return error_set(error, "this VCD ends before its $enddefinitions");
    }
    char quoted[LONGEST_QUOTED_WORD + 1] = "";
    for (size_t i = 0; i < vcd->word.length && i < LONGEST_QUOTED_WORD; i++) {
        const char character = vcd->word.text[i];
        quoted[i] = (char)(character >= ' ' && character <= '~' ? character : '?');
    }
    return error_set(error, "line %" PRIu64 " is not part of a VCD: '%s' %s", vcd->line_number,
                     quoted, fault);
}

static void skip_to_end(struct vcd *vcd)
{
    while (!word_is(vcd, "$end") && read_word(vcd, &vcd->word)) {
    }
}

/* Up to nine characters, far more than any simulator uses, give a number of their own. */
static uint64_t signal_of(const char *code)
{
    uint64_t signal = 0;
    for (; *code != '\0'; code++) {
        signal = signal * 131 + (uint8_t)*code;
    }
    return signal;
}

static bool parse_decimal(const char *text, uint64_t *number)
{
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && *end == '\0' && errno == 0;
}

/* $var TYPE WIDTH CODE NAME [RANGE] $end */
static bool read_variable(struct vcd *vcd, const struct wave_listener *listener,
                          struct error *error)
{
    read_word(vcd, &vcd->word);
    const bool holds_bits = !word_is(vcd, "string") && strstr(vcd->word.text, "real") == NULL;
    uint64_t width = 0;
    if (!read_word(vcd, &vcd->word) || !parse_decimal(vcd->word.text, &width) ||
        width > UINT32_MAX) {
        return refuse(vcd, "is not a width", error);
    }
    read_word(vcd, &vcd->code);

    char name[WORD_SIZE] = "";
    for (size_t length = 0; read_word(vcd, &vcd->word) && !word_is(vcd, "$end");) {
        snprintf(name + length, sizeof name - length, "%s", vcd->word.text);
        length = strlen(name);
    }
    if (holds_bits && width > 0) {
        listener->declare(listener->context, name, (uint32_t)width, signal_of(vcd->code.text));
    }
    return true;
}

static bool read_declarations(struct vcd *vcd, const struct wave_listener *listener,
                              struct error *error)
{
    for (bool ended = false; !ended; skip_to_end(vcd)) {
        if (!read_word(vcd, &vcd->word) || vcd->word.text[0] != '$') {
            return refuse(vcd, "is not a declaration", error);
        }
        ended = word_is(vcd, "$enddefinitions");
        if (word_is(vcd, "$scope")) {
            read_word(vcd, &vcd->word);
            read_word(vcd, &vcd->word);
            listener->enter_scope(listener->context, word_is(vcd, "$end") ? "" : vcd->word.text);
        } else if (word_is(vcd, "$upscope")) {
            listener->leave_scope(listener->context);
        } else if (word_is(vcd, "$var") && !read_variable(vcd, listener, error)) {
            return false;
        }
    }
    return true;
}

static bool read_time(struct vcd *vcd, struct error *error)
{
    uint64_t time = 0;
    if (!parse_decimal(vcd->word.text + 1, &time)) {
        return refuse(vcd, "is not a time", error);
    }
    if (time < vcd->time) {
        return refuse(vcd, "is earlier than the time before it", error);
    }
    vcd->time = time;
    return true;
}

/* $dumpvars and its kin only surround changes. Any other command has a body to skip. */
static void read_command(struct vcd *vcd)
{
    if (strncmp(vcd->word.text, "$dump", strlen("$dump")) != 0) {
        skip_to_end(vcd);
    }
}

/* A simulator that was killed may leave half a word, which is taken for the end. */
static enum trace_status next_change(struct wave_reader *reader, struct wave_change *change,
                                     struct error *error)
{
    struct vcd *const vcd = (struct vcd *)reader;
    const char *const text = vcd->word.text;
    while (read_word(vcd, &vcd->word)) {
        if (strchr(WAVE_BIT_CHARACTERS, text[0]) != NULL && vcd->word.length > 1) {
            *change = (struct wave_change){vcd->time, signal_of(text + 1), text, 1};
            return TRACE_ROW;
        }
        if (text[0] == 'b' || text[0] == 'B') {
            if (!read_word(vcd, &vcd->code)) {
                break;
            }
            if (strspn(text + 1, WAVE_BIT_CHARACTERS) != vcd->word.length - 1) {
                refuse(vcd, "is not a binary number", error);
                return TRACE_FAILED;
            }
            *change = (struct wave_change){vcd->time, signal_of(vcd->code.text), text + 1,
                                           vcd->word.length - 1};
            return TRACE_ROW;
        }
        if (strchr("rRsS", text[0]) != NULL) {
            read_word(vcd, &vcd->code);
        } else if (text[0] == '$') {
            read_command(vcd);
        } else if (!vcd->word.is_last &&
                   !(text[0] == '#' ? read_time(vcd, error)
                                    : refuse(vcd, "is not a change", error))) {
            return TRACE_FAILED;
        }
    }
    if (ferror(vcd->text->file)) {
        refuse(vcd, "", error);
        return TRACE_FAILED;
    }
    return TRACE_END;
}

/* Text cannot be skipped, so all changes are passed on. */
static void watch_signal(struct wave_reader *reader, uint64_t signal)
{
    (void)reader;
    (void)signal;
}

static void close_vcd(struct wave_reader *reader)
{
    free(reader);
}

struct wave_reader *vcd_reader_open(struct text_stream *text, const struct wave_listener *listener,
                                    struct error *error)
{
    struct vcd *const vcd = calloc(1, sizeof *vcd);
    if (vcd == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    vcd->reader = (struct wave_reader){watch_signal, next_change, close_vcd};
    vcd->text = text;
    vcd->line_number = 1;
    if (!read_declarations(vcd, listener, error)) {
        free(vcd);
        return NULL;
    }
    return &vcd->reader;
}
