#include "base/options.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "base/ram_size.h"
#include "base/suggest.h"

enum {
    HELP_COLUMN = 26
};

/* An option together with the settings that it fills. */
struct bound_option {
    const struct option_spec *spec; /* NULL past the last one */
    void *settings;
};

static struct bound_option option_at(const struct command_line *line, size_t index)
{
    for (size_t i = 0; i < line->group_count; i++) {
        const struct option_group *const group = &line->groups[i];
        if (index < group->count) {
            return (struct bound_option){&group->options[index], group->settings};
        }
        index -= group->count;
    }
    return (struct bound_option){0};
}

static void *field_of(struct bound_option option)
{
    return (char *)option.settings + option.spec->offset;
}

static const char *path_of(struct bound_option option, enum option_kind kind)
{
    return option.spec->kind == kind ? *(const char **)field_of(option) : NULL;
}

static bool is_operand(const struct option_spec *spec)
{
    return spec->name[0] != '-';
}

static bool parse_digits(const char **cursor, uint64_t base, uint64_t *number)
{
    const char *text = *cursor;
    *number = 0;
    for (; base == 16 ? isxdigit((unsigned char)*text) : isdigit((unsigned char)*text); text++) {
        const int digit = *text <= '9' ? *text - '0' : tolower((unsigned char)*text) - 'a' + 10;
        if (__builtin_mul_overflow(*number, base, number) ||
            __builtin_add_overflow(*number, digit, number)) {
            return false;
        }
        if (text[1] == '_') {
            text++;
        }
    }
    const bool any = text != *cursor;
    *cursor = text;
    return any;
}

bool options_parse_number(const char *text, uint64_t *number)
{
    static const char multipliers[] = "kMG";
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        text += 2;
        return parse_digits(&text, 16, number) && *text == '\0';
    }
    if (!parse_digits(&text, 10, number)) {
        return false;
    }

    uint64_t exponent = 0;
    const char *const multiplier = *text != '\0' ? strchr(multipliers, *text) : NULL;
    if (multiplier != NULL) {
        exponent = 3 * (uint64_t)(multiplier - multipliers + 1);
        text++;
    } else if (*text == 'e' || *text == 'E') {
        text++;
        if (!parse_digits(&text, 10, &exponent)) {
            return false;
        }
    }
    for (; exponent > 0 && *number != 0; exponent--) {
        if (__builtin_mul_overflow(*number, 10U, number)) {
            return false;
        }
    }
    return *text == '\0';
}

bool options_parse_size(const char *text, uint64_t *size)
{
    const char *const unit = text + strspn(text, "0123456789");
    const bool is_mebi = toupper((unsigned char)*unit) == 'M';
    if (!is_mebi && toupper((unsigned char)*unit) != 'K') {
        return options_parse_number(text, size);
    }
    const char *const rest = unit + 1;
    const bool unit_ends =
        *rest == '\0' || strcasecmp(rest, "B") == 0 || strcasecmp(rest, "iB") == 0;
    return unit > text && unit_ends &&
           !__builtin_mul_overflow(strtoull(text, NULL, 10), is_mebi ? 1U << 20 : 1U << 10, size);
}

static bool parse_choice(const char *choices, const char *value, int32_t *choice)
{
    for (int32_t position = 0; *choices != '\0'; position++) {
        const size_t length = strcspn(choices, "|");
        if (strlen(value) == length && strncmp(choices, value, length) == 0) {
            *choice = position;
            return true;
        }
        choices += length + (choices[length] == '|');
    }
    return false;
}

static bool apply(struct bound_option option, const char *value, struct error *error)
{
    const struct option_spec *const spec = option.spec;
    switch (spec->kind) {
    case OPTION_FLAG:
        *(bool *)field_of(option) = true;
        return true;
    case OPTION_NUMBER:
        return options_parse_number(value, field_of(option)) ||
               error_set(error, "%s needs a whole number from 0 up, not '%s'", spec->name, value);
    case OPTION_CHOICE:
        return parse_choice(spec->value, value, field_of(option)) ||
               error_set(error, "%s needs one of %s, not '%s'", spec->name, spec->value, value);
    case OPTION_CUSTOM:
        return spec->apply(option.settings, value, error);
    default:
        *(const char **)field_of(option) = value;
        return true;
    }
}

static struct bound_option find_option(const struct command_line *line, const char *name,
                                       struct error *error)
{
    struct suggestion suggestion = {.typed = name};
    suggestion_offer(&suggestion, "--help");
    suggestion_offer(&suggestion, "--version");

    struct bound_option option;
    for (size_t i = 0; (option = option_at(line, i)).spec != NULL; i++) {
        if (strcmp(option.spec->name, name) == 0) {
            return option;
        }
        if (!is_operand(option.spec)) {
            suggestion_offer(&suggestion, option.spec->name);
        }
    }
    if (suggestion.best != NULL) {
        error_set(error, "unknown option '%s'; did you mean '%s'?", name, suggestion.best);
    } else {
        error_set(error, "unknown option '%s'; '%s --help' lists them", name, line->name);
    }
    return option;
}

/* Takes the option at argv[*index], and moves the index on if its value is the next word. */
static bool take_option(const struct command_line *line, int argc, char **argv, int *index,
                        struct error *error)
{
    const char *const word = argv[*index];
    const char *const equals = strchr(word, '=');
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);

    const struct bound_option option = find_option(line, name, error);
    if (option.spec == NULL) {
        return false;
    }
    const enum option_kind kind = option.spec->kind;
    if (kind == OPTION_FLAG || (kind == OPTION_CUSTOM && option.spec->value == NULL)) {
        return equals == NULL ? apply(option, "", error)
                              : error_set(error, "%s takes no value", name);
    }
    if (equals != NULL) {
        return apply(option, equals + 1, error);
    }
    if (*index + 1 >= argc) {
        return error_set(error, "%s needs a value: %s %s", name, name, option.spec->value);
    }
    return apply(option, argv[++*index], error);
}

/* The operand that the word after `taken` others would fill. */
static struct bound_option find_operand(const struct command_line *line, size_t taken)
{
    struct bound_option option;
    for (size_t i = 0; (option = option_at(line, i)).spec != NULL; i++) {
        if (is_operand(option.spec) && (option.spec->kind == OPTION_CUSTOM || taken-- == 0)) {
            break;
        }
    }
    return option;
}

/* `owner` is the option that names `path`, or NULL. */
static bool protect(const struct command_line *line, const char *path,
                    const struct option_spec *owner, struct error *error)
{
    struct bound_option option;
    for (size_t i = 0; (option = option_at(line, i)).spec != NULL; i++) {
        const struct option_spec *const spec = option.spec;
        const char *const output = path_of(option, OPTION_OUTPUT);
        if (output == NULL || spec == owner || !file_same(output, path)) {
            continue;
        }
        if (owner != NULL && owner->kind == OPTION_OUTPUT) {
            return error_set(error, "%s and %s both write %s", owner->name, spec->name, output);
        }
        if (owner == NULL || spec->may_replace == NULL ||
            strcmp(spec->may_replace, owner->name) != 0) {
            return error_set(error, "%s would overwrite %s, which is also an input", spec->name,
                             output);
        }
    }
    return true;
}

bool options_protect_input(const struct command_line *line, const char *path, struct error *error)
{
    return protect(line, path, NULL, error);
}

bool options_protect_stdout(const struct command_line *line, struct error *error)
{
    static const char stream[] = "/dev/stdout";
    struct bound_option option;
    for (size_t i = 0; (option = option_at(line, i)).spec != NULL; i++) {
        const char *const output = path_of(option, OPTION_OUTPUT);
        if (output != NULL && strcmp(output, stream) != 0 && file_same(output, stream)) {
            return error_set(error, "%s and stdout both write %s", option.spec->name, output);
        }
    }
    return true;
}

static bool check_paths(const struct command_line *line, struct error *error)
{
    struct bound_option option;
    for (size_t i = 0; (option = option_at(line, i)).spec != NULL; i++) {
        const char *const input = path_of(option, OPTION_INPUT);
        const char *const path = input != NULL ? input : path_of(option, OPTION_OUTPUT);
        if (path != NULL && !protect(line, path, option.spec, error)) {
            return false;
        }
    }
    return true;
}

static bool take_operand(const struct command_line *line, size_t taken, const char *word,
                         struct error *error)
{
    const struct bound_option operand = find_operand(line, taken);
    if (operand.spec == NULL) {
        return error_set(error, "unexpected '%s'; usage: %s %s", word, line->name, line->usage);
    }
    return apply(operand, word, error);
}

/* False if the command has no use for them. */
static bool take_rest(const struct command_line *line, struct option_words rest)
{
    struct bound_option option;
    for (size_t i = 0; (option = option_at(line, i)).spec != NULL; i++) {
        if (option.spec->kind == OPTION_REST) {
            *(struct option_words *)field_of(option) = rest;
            return true;
        }
    }
    return false;
}

enum options_result options_parse(const struct command_line *line, int argc, char **argv,
                                  struct error *error)
{
    size_t operands = 0;
    bool only_operands = false;
    for (int i = 1; i < argc; i++) {
        const char *const word = argv[i];
        if (operands > 0 && strcmp(word, "--") == 0 &&
            take_rest(line, (struct option_words){argc - i - 1, &argv[i + 1]})) {
            break;
        }
        if (only_operands || word[0] != '-' || word[1] == '\0') {
            if (!take_operand(line, operands++, word, error)) {
                return OPTIONS_ERROR;
            }
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            return OPTIONS_HELP;
        } else if (strcmp(word, "--version") == 0) {
            return OPTIONS_VERSION;
        } else if (!take_option(line, argc, argv, &i, error)) {
            return OPTIONS_ERROR;
        }
    }

    const struct option_spec *const missing = find_operand(line, operands).spec;
    if (missing != NULL && missing->kind != OPTION_CUSTOM) {
        error_set(error, "%s is missing; usage: %s %s", missing->name, line->name, line->usage);
        return OPTIONS_ERROR;
    }
    return check_paths(line, error) ? OPTIONS_OK : OPTIONS_ERROR;
}

static void print_option(const char *name, const char *value, const char *help, FILE *stream)
{
    int width =
        fprintf(stream, "  %s%s%s", name, value != NULL ? " " : "", value != NULL ? value : "");
    if (width > HELP_COLUMN - 2) {
        fputc('\n', stream);
        width = 0;
    }
    fprintf(stream, "%*s%s\n", HELP_COLUMN - width, "", help);
}

void options_print_help(const struct command_line *line, FILE *stream)
{
    fprintf(stream, "Usage: %s %s\n\n%c%s.\n", line->name, line->usage,
            toupper((unsigned char)line->summary[0]), line->summary + 1);
    if (line->details != NULL) {
        fprintf(stream, "\n%s", line->details);
    }
    for (size_t i = 0; i < line->group_count; i++) {
        const struct option_group *const group = &line->groups[i];
        if (group->count > 0) {
            fprintf(stream, "\n%s:\n", group->title != NULL ? group->title : "Options");
        }
        for (size_t j = 0; j < group->count; j++) {
            const struct option_spec *const spec = &group->options[j];
            print_option(spec->name, spec->value, spec->help, stream);
        }
    }

    fputs("\nGeneral:\n", stream);
    print_option("--help", NULL, "show this help", stream);
    print_option("--version", NULL, "show the version", stream);

    fputs("\nExamples:\n", stream);
    for (const char *example = line->examples; *example != '\0';) {
        const size_t length = strcspn(example, "\n");
        fprintf(stream, "  %.*s\n", (int)length, example);
        example += length + (example[length] == '\n');
    }
}

bool options_parse_ram_size(const char *text, uint32_t *size, struct error *error)
{
    uint64_t number = 0;
    if (!options_parse_size(text, &number) || number < RAM_SIZE_MIN || number > RAM_SIZE_MAX ||
        (number & (number - 1)) != 0) {
        return error_set(error, "--ram needs a power of two from 8K to 16M, not '%s'", text);
    }
    *size = (uint32_t)number;
    return true;
}
