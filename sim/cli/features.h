/* The parts of a run that options switch on. */
#ifndef EJ32_CLI_FEATURES_H
#define EJ32_CLI_FEATURES_H

#include "cli/run.h"

/*
 * A group of options that every such command takes, and what it does. Each is the file
 * sim/cli/features/NAME.c, which defines `const struct feature NAME_feature`, and has a
 * place in the list in features.c. `state` is zeroed memory for its settings and whatever else it
 * keeps. Any hook may be NULL.
 */
struct feature {
    const char *title;
    const struct option_spec *options;
    size_t option_count;
    size_t state_size;

    /* First of all: may load the simulator in place of the image, or set run->create_engine. */
    bool (*prepare)(void *state, struct run *run, struct error *error);

    /* The engine exists and no clock has run: open files and add observers. */
    bool (*start)(void *state, struct run *run, struct error *error);

    /* After a successful `start`, however the run ended; run->stop says how. */
    bool (*finish)(void *state, struct run *run, struct error *error);

    /* Last of all, and always: frees what the other hooks left. */
    void (*release)(void *state);
};

void *run_feature_state(struct run *run, const struct feature *feature);

/* Makes each feature's state, and adds its options to run->groups from `*group_count` on. */
bool features_create(struct run *run, size_t *group_count);

/* These leave the cause of a failure in the simulator's error. */
bool features_prepare(struct run *run);
bool features_start(struct run *run);

/* Finishes every feature that started, and prints each failure. */
bool features_finish(struct run *run);
void features_release(struct run *run);

#endif
