/* A waveform file as it is read, whatever its format: declarations first, then changes in order. */
#ifndef EJ32_RECORD_READERS_WAVE_READER_H
#define EJ32_RECORD_READERS_WAVE_READER_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "record/trace.h"

enum {
    WAVE_WATCHES_MAX = 24,
    WAVE_WIDTH_MAX = 4096, /* of a signal that is watched */
};

/* Verilog's four values, and the rest of VHDL's nine. */
#define WAVE_BIT_CHARACTERS "01xXzZuUwWlLhH-"

/* Hears the declarations while a file is opened. Variables that hold no bits are left out. */
struct wave_listener {
    void (*enter_scope)(void *context, const char *name);
    void (*leave_scope)(void *context);

    /* The name may end in a range. Variables that show the same signal have the same number. */
    void (*declare)(void *context, const char *name, uint32_t width, uint64_t signal);
    void *context;
};

struct wave_change {
    uint64_t time;
    uint64_t signal;

    /* One character to a bit, the highest first. Leading ones may be left out, as in a VCD. */
    const char *bits;
    size_t length;
};

/* The first member of each format's own struct. Errors do not name the file. */
struct wave_reader {
    /* Call before the first `next`. Changes of other signals may come too. */
    void (*watch)(struct wave_reader *reader, uint64_t signal);
    enum trace_status (*next)(struct wave_reader *reader, struct wave_change *change,
                              struct error *error);
    void (*close)(struct wave_reader *reader);
};

struct wave_format;

/* What fst.so exports. The bytes of the file must outlive its reader. */
struct fst_plugin {
    const struct wave_format *format;
    struct wave_reader *(*open_reader)(const uint8_t *bytes, size_t size,
                                       const struct wave_listener *listener, struct error *error);
};

const struct fst_plugin *fst_plugin_load(struct error *error);

#endif
