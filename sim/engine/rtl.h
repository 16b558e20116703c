/*
 * The RTL as an engine: ej32's own, which `make` has built, or a folder of the user's.
 *
 * Read rtl.c, which finds or builds the plugin, and then verilator/plugin.cpp, which is inside it.
 */
#ifndef EJ32_ENGINE_RTL_H
#define EJ32_ENGINE_RTL_H

#include <stdio.h>

#include "engine/engine.h"

/* A zeroed struct is ej32's own RTL. It must outlive the engines that are made with it. */
struct rtl_options {
    const char *folder; /* its files take the place of ej32's own of the same names */
    FILE *messages;     /* for progress, Verilator's warnings and $display; NULL drops them */

    bool has_x_seed; /* whatever the RTL does not reset starts at random, not at 0 */
    uint64_t x_seed;

    /* What the run will need, so that a folder is built no more often than it must be. */
    bool wants_probes;
    bool wants_both_dividers;
    bool wants_speed;
};

/* An engine_factory, with options. */
typedef struct engine *engine_opener(struct machine *machine, const struct rtl_options *options,
                                     struct error *error);

struct engine *rtl_engine_open(struct machine *machine, const struct rtl_options *options,
                               struct error *error);

/* The plugin that runs the whole SoC (engine/soc.h), or NULL. */
const struct soc_plugin *rtl_load_soc(const struct rtl_options *options, struct error *error);

#endif
