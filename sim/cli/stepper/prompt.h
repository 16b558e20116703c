/* Feeds a stepper its commands from stdin: with a line editor at a terminal, else line by line. */
#ifndef EJ32_CLI_STEPPER_PROMPT_H
#define EJ32_CLI_STEPPER_PROMPT_H

#include "cli/stepper/stepper.h"
#include "host/console/line_editor.h"

/* Start with `{.stepper = ..., .out = ...}`. */
struct prompt {
    struct stepper *stepper;
    FILE *out;
    const struct line_editor_api *editor_api;
    struct line_editor *editor;
    struct queue input; /* read, and not yet taken */
    struct buffer line;
    bool input_ended;
    bool skips_line_feed; /* the last line ended in CR */
    bool has_begun;
    int failure; /* the errno of a failed read */
};

/* Those that let Ctrl-C, or the break key, stop a move. */
struct stepper_hooks prompt_hooks(void);

/* Until `quit`, `resume`, the end of input or a signal. A failed read sets the error. */
enum stepper_outcome prompt_converse(struct prompt *prompt, struct error *error);

void prompt_free(struct prompt *prompt);

#endif
