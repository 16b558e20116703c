/* The stepper's commands: a line comes in and text goes out. It owns no terminal and no signal. */
#ifndef EJ32_CLI_STEPPER_STEPPER_H
#define EJ32_CLI_STEPPER_STEPPER_H

#include <stdio.h>

#include "debug/debugger.h"

/* Any of them may be NULL. */
struct stepper_hooks {
    bool (*interrupted)(void); /* asked between slices of clocks; true ends the move */
    void (*sleep)(
        uint64_t nanoseconds); /* may return early; if NULL, a guest's sleep ends a move */
    int (*read_key)(void);     /* at a terminal, for RUN: a byte, or -1 */
};

enum {
    SOURCE_FOLDERS = 3
};

struct stepper_config {
    struct session *session;
    struct debugger_options debugger; /* with a host and names; `until` bounds every command */
    FILE *out;
    FILE *errors;
    FILE *guest_out;
    bool colour;
    bool can_resume;
    struct stepper_hooks hooks;
    const char *source_folders[SOURCE_FOLDERS]; /* where else a map's files may be, or NULL */
};

enum stepper_outcome {
    STEPPER_GO_ON,
    STEPPER_QUIT,
    STEPPER_RESUME, /* the user wants the keyboard to go to the guest */
    STEPPER_FAILED, /* as STOP_FAILED */
};

struct stepper;

struct stepper *stepper_create(const struct stepper_config *config, struct error *error);
void stepper_destroy(struct stepper *stepper);

struct debugger *stepper_debugger(const struct stepper *stepper);

/* Tells of source that the guest will read, so that `break` knows which words are to come. */
void stepper_expect_source(struct stepper *stepper, const char *text);

/* Routes the guest's output, so that the stepper's own can start on a fresh line. */
void stepper_take_host(struct stepper *stepper);

/* Says why a move has paused, if that needs saying, and shows the machine. */
void stepper_report(struct stepper *stepper, enum pause pause);

enum stepper_outcome stepper_execute(struct stepper *stepper, const char *line);

/* As in struct line_editor_hooks. */
const char *stepper_candidate(struct stepper *stepper, const char *line, size_t word_start,
                              size_t index);

bool stepper_saw_mismatch(const struct stepper *stepper);

#endif
