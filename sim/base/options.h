/* Command lines, from tables that also give --help. */
#ifndef EJ32_BASE_OPTIONS_H
#define EJ32_BASE_OPTIONS_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

/* The field of the group's settings that each kind fills. */
enum option_kind {
    OPTION_FLAG,   /* bool */
    OPTION_TEXT,   /* const char * */
    OPTION_INPUT,  /* const char *: a file that is read */
    OPTION_OUTPUT, /* const char *: a file that is written, so it may not be an input too */
    OPTION_NUMBER, /* uint64_t; see options_parse_number */
    OPTION_CHOICE, /* int32_t: the position of the value in `value`, which reads "one|two" */
    OPTION_CUSTOM, /* none: `apply` is called, each time */
    OPTION_REST,   /* struct option_words: all after a "--" that follows an operand */
};

struct option_words {
    int count;
    char *const *words;
};

/*
 * A name without a leading '-' is an operand. Operands are filled in order and are required, except
 * that a custom one takes all that remain, if any.
 */
struct option_spec {
    const char *name;
    const char *value; /* its name in --help; NULL for a flag or an operand */
    const char *help;
    enum option_kind kind;
    size_t offset;
    bool (*apply)(void *settings, const char *value, struct error *error);
    const char *may_replace; /* the one input option that this output may overwrite */
};

struct option_group {
    const char *title; /* NULL for plain "Options" */
    const struct option_spec *options;
    size_t count;
    void *settings;
};

struct command_line {
    const char *name;     /* "ej32 convert" */
    const char *usage;    /* "[OPTIONS] IN OUT" */
    const char *summary;  /* one line, in lower case, with no full stop */
    const char *details;  /* paragraphs that end in a newline, or NULL */
    const char *examples; /* lines that each end in a newline */
    const struct option_group *groups;
    size_t group_count;
};

enum options_result {
    OPTIONS_OK,
    OPTIONS_HELP,
    OPTIONS_VERSION,
    OPTIONS_ERROR
};

/* argv[0] is skipped. Values follow as the next word or after '='; "--" ends the options. */
enum options_result options_parse(const struct command_line *line, int argc, char **argv,
                                  struct error *error);

void options_print_help(const struct command_line *line, FILE *stream);

/* For inputs that the tables do not show: refuses one that an output option would overwrite. */
bool options_protect_input(const struct command_line *line, const char *path, struct error *error);

/* Refuses an output that is the file behind stdout, unless it is named as a stream. */
bool options_protect_stdout(const struct command_line *line, struct error *error);

/* A whole number: 1000, 1_000, 0x3e8, 1e3 or 1k (also M and G). */
bool options_parse_number(const char *text, uint64_t *number);

/* A number of bytes, where K and M are powers of two: 131072, 0x20000, 128K, 128KiB or 16MB. */
bool options_parse_size(const char *text, uint64_t *size);

/* The value of --ram. */
bool options_parse_ram_size(const char *text, uint32_t *size, struct error *error);

#endif
