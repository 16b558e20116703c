/* Value change dumps (IEEE 1364), with the string variables that GTKWave and Surfer read. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "record/spool.h"
#include "record/wave_file.h"

enum {
    /* Identifiers are printable characters, less those that start a time or a keyword. */
    FIRST_ID_CHARACTER = '%',
    ID_RADIX = '~' - FIRST_ID_CHARACTER + 1,
    ID_SIZE = 8,
};

_Static_assert(4 * WAVE_TEXT_SIZE + 2 * ID_SIZE < SPOOL_PIECE_MAX, "escaped text is one piece");

struct vcd {
    struct wave_file file;
    uint32_t signal_count;
    bool has_time;
    struct spool spool;
};

static struct spool *spool_of(struct wave_file *file)
{
    return &((struct vcd *)file)->spool;
}

static char *put_id(char *out, uint32_t signal)
{
    do {
        *out++ = (char)(FIRST_ID_CHARACTER + signal % ID_RADIX);
        signal /= ID_RADIX;
    } while (signal > 0);
    return out;
}

static void end_change(struct spool *spool, char *out, uint32_t signal)
{
    out = put_id(out, signal);
    *out++ = '\n';
    spool_end_piece(spool, out);
}

static struct wave_file *open_vcd(const char *path, struct error *error)
{
    struct vcd *const vcd = calloc(1, sizeof *vcd);
    if (vcd == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    if (!spool_open(&vcd->spool, path, error)) {
        free(vcd);
        return NULL;
    }
    vcd->file.format = &vcd_format;
    spool_printf(&vcd->spool, "$version ej32 " EJ32_VERSION " $end\n$timescale 1ps $end\n");
    return &vcd->file;
}

static void enter_scope(struct wave_file *file, const char *name)
{
    spool_printf(spool_of(file), "$scope module %s $end\n", name);
}

static void leave_scope(struct wave_file *file)
{
    spool_printf(spool_of(file), "$upscope $end\n");
}

static void declare(struct wave_file *file, const char *name, uint32_t width)
{
    struct vcd *const vcd = (struct vcd *)file;
    char id[ID_SIZE];
    *put_id(id, vcd->signal_count++) = '\0';
    if (width > 1) {
        spool_printf(&vcd->spool, "$var wire %" PRIu32 " %s %s [%" PRIu32 ":0] $end\n", width, id,
                     name, width - 1);
    } else {
        spool_printf(&vcd->spool, "$var %s 1 %s %s $end\n", width == WAVE_TEXT ? "string" : "wire",
                     id, name);
    }
}

static bool set_time(struct wave_file *file, uint64_t time)
{
    struct vcd *const vcd = (struct vcd *)file;
    if (!vcd->has_time) {
        spool_printf(&vcd->spool, "$enddefinitions $end\n");
        vcd->has_time = true;
    }
    spool_printf(&vcd->spool, "#%" PRIu64 "\n", time);
    return vcd->spool.failure == 0;
}

static void put_bits(struct wave_file *file, uint32_t signal, uint32_t width, uint64_t value)
{
    char *out = spool_begin_piece(spool_of(file));
    if (width == 1) {
        *out++ = value != 0 ? '1' : '0';
    } else {
        *out++ = 'b';
        for (int bit = 63 - __builtin_clzll(value | 1); bit >= 0; bit--) {
            *out++ = (char)('0' + (value >> bit & 1));
        }
        *out++ = ' ';
    }
    end_change(spool_of(file), out, signal);
}

static void put_wide(struct wave_file *file, uint32_t signal, uint32_t width, const uint32_t *words)
{
    char *out = spool_begin_piece(spool_of(file));
    *out++ = 'b';
    for (uint32_t bit = width; bit-- > 0;) {
        *out++ = (char)('0' + (words[bit / 32] >> bit % 32 & 1));
    }
    *out++ = ' ';
    end_change(spool_of(file), out, signal);
}

/* A space would end the value and `$` could start a keyword, so they go in octal. */
static void put_text(struct wave_file *file, uint32_t signal, const char *text)
{
    char *out = spool_begin_piece(spool_of(file));
    *out++ = 's';
    for (; *text != '\0'; text++) {
        if (*text == ' ' || *text == '\\' || *text == '$') {
            *out++ = '\\';
            *out++ = (char)('0' + (*text >> 6));
            *out++ = (char)('0' + (*text >> 3 & 7));
            *out++ = (char)('0' + (*text & 7));
        } else {
            *out++ = *text;
        }
    }
    *out++ = ' ';
    end_change(spool_of(file), out, signal);
}

static bool close_vcd(struct wave_file *file, const char *summary, struct error *error)
{
    spool_printf(spool_of(file), "$comment %s $end\n", summary);
    const bool written = spool_close(spool_of(file), error);
    free(file);
    return written;
}

const struct wave_format vcd_format = {
    .open = open_vcd,
    .enter_scope = enter_scope,
    .leave_scope = leave_scope,
    .declare = declare,
    .set_time = set_time,
    .put_bits = put_bits,
    .put_wide = put_wide,
    .put_text = put_text,
    .close = close_vcd,
};
