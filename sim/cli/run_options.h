/* The options that every command which runs a machine takes. */
#ifndef EJ32_CLI_RUN_OPTIONS_H
#define EJ32_CLI_RUN_OPTIONS_H

#include "base/options.h"
#include "engine/machine.h"
#include "image/layout.h"

enum {
    OPTION_UNSET = -1,
    RUN_OPTION_GROUPS = 5,
};
#define NO_CYCLE_LIMIT UINT64_MAX

struct script_item {
    bool is_file;
    const char *text;
};

struct run_options {
    const char *image;
    struct image_layout image_layout;
    const char *map;
    const char *dump_ram;
    uint32_t ram_size; /* 0 unless it is given */
    int32_t engine;    /* enum engine_kind; these three may be OPTION_UNSET */
    int32_t io;        /* enum io_mode */
    int32_t divider;   /* enum divider */
    int32_t uart;      /* enum console_kind */
    uint64_t cycles;
    uint64_t max_cycles;
    uint64_t clock_rate; /* 0 for no pacing */
    bool interactive;
    bool sends_ctrl_c;
    bool stats;
    bool allows_wraps;
    struct script_item *script;
    size_t script_count;
    const char **grants;
    size_t grant_count;
    struct option_words arguments; /* for the guest */
};

bool run_options_init(struct run_options *options, int argc, struct error *error);
void run_options_free(struct run_options *options);

/* Fills in at most RUN_OPTION_GROUPS groups, and returns how many. */
size_t run_options_list(struct run_options *options, bool has_console, struct option_group *groups);

/* Refuses outputs that would overwrite an input, or that cannot be written. */
bool run_options_check(const struct run_options *options, const struct command_line *line,
                       struct error *error);

/* Refuses options that the loaded machine contradicts. */
bool run_options_fit(const struct run_options *options, const struct machine_config *config,
                     struct error *error);

#endif
