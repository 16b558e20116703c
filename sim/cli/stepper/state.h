/* The inside of a stepper, shared by the files of this folder alone. */
#ifndef EJ32_CLI_STEPPER_STATE_H
#define EJ32_CLI_STEPPER_STATE_H

#include "cli/stepper/stepper.h"

enum {
    DISPLAYS_MAX = 16
};

struct display {
    uint32_t address;
    char name[WORD_NAME_SIZE];
};

struct stepper {
    struct stepper_config config;
    struct debugger *debugger;
    const struct machine *machine;
    struct names *names;
    struct host *host;
    FILE *out;

    struct error error; /* why a command is refused */
    enum stepper_outcome outcome;
    struct buffer words_to_come; /* each follows a space, and is followed by one */
    uint32_t first_free_address; /* of the dictionary, when the stepper began */
    bool mid_line;               /* the guest's output lacks its line end */
    bool told_of_wait;           /* and nothing has been typed since */
    bool saw_mismatch;

    bool has_last_step;
    enum move last_step;
    uint64_t last_count;
    bool last_was_by_lines;

    uint32_t shown[FIELD_COUNT]; /* at the last stop */
    bool shows_hex;
    struct display displays[DISPLAYS_MAX];
    size_t display_count;
};

/* What is left of a command's line. Taking a word writes a NUL into it. */
struct arguments {
    char *rest;
};

/* False refuses the line, with the stepper's error set and nothing changed. */
typedef bool command_action(struct stepper *stepper, struct arguments *arguments);

struct stepper_command {
    const char *name;
    const char *aliases; /* separated by spaces; those of one letter match only in their case */
    const char *usage;
    const char *summary;
    const char *details; /* lines that each end in a newline, or NULL */
    command_action *run;
};

struct command_group {
    const char *title;
    const struct stepper_command *commands;
    size_t count;
};

extern const struct command_group moving_commands, stopping_commands, showing_commands,
    changing_commands, session_commands;

/* commands.c. Both return NULL if there is none. */
const struct stepper_command *command_at(size_t index);
const struct stepper_command *command_find(const char *name);
bool refuse_command(struct stepper *stepper, const char *name);

/* moving.c */
void run_move(struct stepper *stepper, enum move move, uint64_t argument);
void repeat_last_step(struct stepper *stepper);

/* stopping.c */
void print_breakpoint(const struct stepper *stepper, const struct breakpoint *breakpoint);

/* stop_view.c */
void end_guest_line(struct stepper *stepper);
void show_stop(struct stepper *stepper);
void print_field(FILE *stream, enum field field, uint32_t value);
void print_place(const struct stepper *stepper, uint32_t address);
void print_display(const struct stepper *stepper, const struct display *display);

#endif
