/*
 * Which variables of a waveform give the columns of a trace.
 *
 * The core is the scope whose variables best fit the usual names. What it lacks is looked for in
 * the scopes above it, and then below. A mapping from the user overrules all that.
 */
#ifndef EJ32_RECORD_READERS_SIGNAL_MAP_H
#define EJ32_RECORD_READERS_SIGNAL_MAP_H

#include "record/readers/signal_table.h"

/* The first are the columns of a trace. */
enum role {
    ROLE_CLK = TRACE_COLUMN_COUNT,
    ROLE_RST,    /* clocks do not count while it is high */
    ROLE_HALTED, /* nor from when this is */
    ROLE_WDATA,  /* these two stand in for `data` */
    ROLE_RDATA,
    ROLE_SCOPE, /* only in a mapping: the core */
    ROLE_COUNT
};

/* What the user has said: for each role, "" or a path such as "!tb.rst_n" or "cpu.state[7:0]". */
struct signal_mapping {
    char paths[ROLE_COUNT][SIGNAL_PATH_SIZE];
};

/* `role` is its name. The path "none" does without the signal. */
bool signal_mapping_set(struct signal_mapping *mapping, const char *role, const char *path,
                        struct error *error);

struct mapped_signal {
    uint32_t width; /* 0 if the role has no signal */
    uint32_t lowest_bit;
    bool inverted;
    uint64_t signal;
};

struct signal_map {
    struct mapped_signal roles[ROLE_COUNT];
    char summary[3 * SIGNAL_PATH_SIZE + 64]; /* the core, the clock and the reset */
};

/* `ignored` has a bit for each column that needs no signal. */
bool signal_map_find(struct signal_map *map, const struct signal_table *table,
                     const struct signal_mapping *mapping, uint32_t ignored, struct error *error);

#endif
