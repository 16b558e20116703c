/*
 * The manual prints two source files whole, the macros and then the dictionary, and also quotes
 * them piece by piece. The whole ones are told by their first lines and by the headings that end
 * them.
 */
#include "ting_manual.h"

#include <string.h>

#include "base/text.h"

static const char macros_start[] = "(ep32s,";
static const char macros_end[] = "EF32i.f";
static const char dictionary_start[] = "\\ eJ32f.f";
static const char dictionary_end[] = "eJ32Isim.f";

static const char code_fence[] = "```";

/* The mask that makes names case-sensitive has lost one of its eight digits. */
static const char slipped_mask[] = "$FFFFFFF ";

struct span {
    const char *start;
    const char *end;
};

static const char *next_line(const char *line)
{
    const char *const end = strchrnul(line, '\n');
    return *end == '\n' ? end + 1 : end;
}

/* The last line that starts with `first` before the next that starts with `heading`. */
static bool find_part(const char *line, const char *first, const char *heading, struct span *part)
{
    part->start = NULL;
    for (; *line != '\0'; line = next_line(line)) {
        if (starts_with(line, first)) {
            part->start = line;
        } else if (part->start != NULL && starts_with(line, heading)) {
            part->end = line;
            return true;
        }
    }
    return false;
}

static bool holds(struct span span, const char *place)
{
    return span.start <= place && place < span.end;
}

/* Where the slip is on this line, or NULL. */
static const char *find_slip(const char *line)
{
    const size_t length = (size_t)(next_line(line) - line);
    return starts_with(line, ":: case ") ? memmem(line, length, slipped_mask, strlen(slipped_mask))
                                         : NULL;
}

static void warn_of_slip(const char *text, const char *path, bool is_mended, FILE *warnings)
{
    size_t number = 1;
    for (const char *line = text; *line != '\0'; line = next_line(line), number++) {
        const char *const slip = find_slip(line);
        if (slip != NULL) {
            fprintf(warnings,
                    "%s:%zu:%td: warning: $FFFFFFF is a scanning slip for $FFFFFFFF, and changes "
                    "one byte of the image; compiled %s\n",
                    path, number, slip - line + 1,
                    is_mended ? "with eight digits, as Ting published it" : "as it stands");
        }
    }
}

/* The scan escapes a leading $, and loses the blank after .( */
static void append_mended(struct buffer *source, const char *line)
{
    const char *const slip = find_slip(line);
    for (const char *place = line; *place != '\n'; place++) {
        if (!starts_with(place, "\\$")) {
            buffer_append_byte(source, (uint8_t)*place);
        }
        if (place == slip) {
            buffer_append_byte(source, 'F');
        }
        if (place > line && starts_with(place - 1, ".(") && place[1] != ' ') {
            buffer_append_byte(source, ' ');
        }
    }
}

void ting_manual_extract(struct buffer *text, const char *path, FILE *warnings)
{
    const char *const all = buffer_text(text);
    struct span macros;
    struct span dictionary;
    const bool is_manual = find_part(all, macros_start, macros_end, &macros) &&
                           find_part(macros.end, dictionary_start, dictionary_end, &dictionary);
    warn_of_slip(all, path, is_manual, warnings);
    if (!is_manual) {
        return;
    }
    struct buffer source = {0};
    for (const char *line = all; line < dictionary.end; line = next_line(line)) {
        if (line == macros.start) {
            /* Ting sets the origin in the file that loads these two. */
            buffer_printf(&source, "$100 org");
        } else if ((holds(macros, line) || holds(dictionary, line)) &&
                   !starts_with(line, code_fence)) {
            append_mended(&source, line);
        }
        buffer_append_byte(&source, '\n');
    }
    buffer_free(text);
    *text = source;
}
