/* A waveform file as a format sees it: scopes and signals, then changes in order of time. */
#ifndef EJ32_RECORD_WAVE_FILE_H
#define EJ32_RECORD_WAVE_FILE_H

#include <stdint.h>

#include "base/error.h"

enum {
    WAVE_TEXT = 0,             /* the width of a signal that holds text */
    WAVE_TEXT_SIZE = 640,      /* with its NUL */
    WAVE_TIME_PER_CLOCK = 1000 /* picoseconds, so that a time in nanoseconds is a clock's number */
};

/* The first member of each format's own struct. */
struct wave_file {
    const struct wave_format *format;
};

/* Signals are numbered from 0 as they are declared. All of them come before the first time. */
struct wave_format {
    /* `path` must outlive the file. */
    struct wave_file *(*open)(const char *path, struct error *error);

    void (*enter_scope)(struct wave_file *file, const char *name);
    void (*leave_scope)(struct wave_file *file);
    void (*declare)(struct wave_file *file, const char *name, uint32_t width);

    /* False once a write has failed; `close` gives the cause. */
    bool (*set_time)(struct wave_file *file, uint64_t time);
    void (*put_bits)(struct wave_file *file, uint32_t signal, uint32_t width, uint64_t value);

    /* For a signal of more than 64 bits, the lowest word first. */
    void (*put_wide)(struct wave_file *file, uint32_t signal, uint32_t width,
                     const uint32_t *words);
    void (*put_text)(struct wave_file *file, uint32_t signal, const char *printable_ascii);

    /* Puts the summary (see wave_summary.h) near one end of the file, and frees the file. */
    bool (*close)(struct wave_file *file, const char *summary, struct error *error);
};

extern const struct wave_format vcd_format;

/* By the extension. FST comes from a plugin, so it may be missing. */
const struct wave_format *wave_format_for(const char *path, struct error *error);

bool wave_has_extension(const char *path);

#endif
