/* ej32-meta: the command line of the metacompiler. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "base/options.h"
#include "base/text.h"
#include "compiler.h"
#include "ting_manual.h"
#include "tool.h"

enum {
    EXIT_DOES_NOT_COMPILE = 1,
    PLACEMENT_LIMIT = 64,
};

struct placement {
    uint32_t address;
    const char *path;
};

struct settings {
    int32_t dialect;
    const char *image;
    const char *map;
    const char *listing;
    const char *sources[META_FILE_LIMIT];
    size_t source_count;
    struct placement placements[PLACEMENT_LIMIT];
    size_t placement_count;
};

static bool add_source(void *context, const char *path, struct error *error)
{
    struct settings *const settings = context;
    if (settings->source_count == META_FILE_LIMIT) {
        return error_set(error, "more than %d source files", META_FILE_LIMIT);
    }
    settings->sources[settings->source_count++] = path;
    return true;
}

static bool add_placement(void *context, const char *value, struct error *error)
{
    struct settings *const settings = context;
    const char *const equals = strchr(value, '=');
    char digits[32];
    uint64_t address = 0;
    if (equals != NULL && equals[1] != '\0' && equals - value < (ptrdiff_t)sizeof digits - 2) {
        const int has_dollar = value[0] == '$';
        snprintf(digits, sizeof digits, "%s%.*s", has_dollar ? "0x" : "",
                 (int)(equals - value) - has_dollar, value + has_dollar);
    } else {
        return error_set(error, "--place takes ADDR=FILE, not '%s'", value);
    }
    if (!options_parse_number(digits, &address) || address >= RAM_SIZE_MAX) {
        return error_set(error, "--place %s: the address must be a number below 0x%x", value,
                         RAM_SIZE_MAX);
    }
    if (settings->placement_count == PLACEMENT_LIMIT) {
        return error_set(error, "more than %d uses of --place", PLACEMENT_LIMIT);
    }
    settings->placements[settings->placement_count++] =
        (struct placement){(uint32_t)address, equals + 1};
    return true;
}

static const struct option_spec options[] = {
    {.name = "SOURCE",
     .help = "Forth source files, compiled in order",
     .kind = OPTION_CUSTOM,
     .apply = add_source},
    {.name = "-o",
     .value = "IMAGE",
     .help = "the image to write: .mif, .hex, .coe or .bin",
     .kind = OPTION_OUTPUT,
     .offset = offsetof(struct settings, image)},
    {.name = "--dialect",
     .value = "ej32|ting",
     .help = "ting compiles the source in C. H. Ting's manual into 8 KiB",
     .kind = OPTION_CHOICE,
     .offset = offsetof(struct settings, dialect)},
    {.name = "--place",
     .value = "ADDR=FILE",
     .help = "copy a file's bytes into the image; repeatable",
     .kind = OPTION_CUSTOM,
     .apply = add_placement},
    {.name = "--map",
     .value = "FILE",
     .help = "write the addresses of words and source lines",
     .kind = OPTION_OUTPUT,
     .offset = offsetof(struct settings, map)},
    {.name = "--listing",
     .value = "FILE",
     .help = "write each source line with its bytes and clocks",
     .kind = OPTION_OUTPUT,
     .offset = offsetof(struct settings, listing)},
};

static int refuse(const struct error *error)
{
    fprintf(stderr, "ej32-meta: %s\n", error->message);
    return EXIT_USAGE;
}

static int compile(struct compiler *compiler, const struct settings *settings)
{
    bool compiles = true;
    for (size_t i = 0; i < settings->source_count && compiles; i++) {
        struct buffer text = {0};
        struct error error;
        if (!text_read(settings->sources[i], META_SOURCE_LIMIT, &text, &error)) {
            buffer_free(&text);
            return refuse(&error);
        }
        if (settings->dialect == DIALECT_TING) {
            ting_manual_extract(&text, settings->sources[i], stderr);
        }
        compiles = compiler_compile(compiler, settings->sources[i], buffer_text(&text), text.size);
        buffer_free(&text);
    }
    if (!compiles || !compiler_finish(compiler)) {
        fprintf(stderr, "%s\n", compiler_message(compiler));
        return EXIT_DOES_NOT_COMPILE;
    }
    return EXIT_SUCCESS;
}

static bool place(struct compiler *compiler, const struct placement *placement, struct error *error)
{
    struct buffer bytes = {0};
    struct error cause;
    const bool placed = file_read(placement->path, RAM_SIZE_MAX, &bytes, error) &&
                        (compiler_place(compiler, placement->address, &bytes, &cause) ||
                         error_set(error, "cannot place %s: %s", placement->path, cause.message));
    buffer_free(&bytes);
    return placed;
}

static bool write_report(const struct compiler *compiler, const char *path,
                         void (*write)(const struct compiler *, struct buffer *),
                         struct error *error)
{
    if (path == NULL) {
        return true;
    }
    struct buffer text = {0};
    write(compiler, &text);
    return tool_write_text(path, &text, error);
}

static bool write_results(struct compiler *compiler, const struct command_line *line,
                          const struct settings *settings, struct error *error)
{
    for (size_t i = 0; compiler_source_path(compiler, i) != NULL; i++) {
        if (!options_protect_input(line, compiler_source_path(compiler, i), error)) {
            return false;
        }
    }
    for (size_t i = 0; i < settings->placement_count; i++) {
        if (!options_protect_input(line, settings->placements[i].path, error) ||
            !place(compiler, &settings->placements[i], error)) {
            return false;
        }
    }
    const struct image *const image = compiler_image(compiler);
    return write_report(compiler, settings->map, compiler_write_map, error) &&
           write_report(compiler, settings->listing, compiler_write_listing, error) &&
           image_write(settings->image, image->bytes, image->size, error);
}

static bool check_settings(const struct command_line *line, const struct settings *settings,
                           struct error *error)
{
    if (settings->source_count == 0) {
        return error_set(error, "no source file given; try 'ej32-meta --help'");
    }
    if (settings->image == NULL) {
        return error_set(error, "no output given; name the image with -o IMAGE");
    }
    for (size_t i = 0; i < settings->source_count; i++) {
        if (!options_protect_input(line, settings->sources[i], error)) {
            return false;
        }
    }
    return image_check_extension(settings->image, error);
}

static int run(const struct command_line *line, const struct settings *settings)
{
    struct error error;
    if (!check_settings(line, settings, &error)) {
        return refuse(&error);
    }
    struct compiler *const compiler = compiler_create((struct compiler_settings){
        .dialect = (enum dialect)settings->dialect, .allow_include = true});
    if (compiler == NULL) {
        error_set(&error, "out of memory");
        return refuse(&error);
    }
    int status = compile(compiler, settings);
    if (status == EXIT_SUCCESS && !write_results(compiler, line, settings, &error)) {
        status = refuse(&error);
    }
    compiler_destroy(compiler);
    return status;
}

int main(int argc, char **argv)
{
    struct settings settings = {0};
    const struct option_group group = {"Options", options, ARRAY_LENGTH(options), &settings};
    const struct command_line line = {
        .name = "ej32-meta",
        .usage = "[OPTIONS] SOURCE... -o IMAGE",
        .summary = "compile Forth source into a memory image for the eJ32",
        .details =
            "The exit status is 1 if the source does not compile, and 2 for bad usage or a\n"
            "file that cannot be read or written. Either leaves an existing image untouched.\n",
        .examples = "ej32-meta hello.fs -o hello.mif\n"
                    "ej32-meta firmware/forth.fs -o forth.bin --map forth.map --listing forth.lst\n"
                    "ej32-meta --dialect ting jfm-manual.txt -o ting.mif\n",
        .groups = &group,
        .group_count = 1,
    };
    int status = EXIT_SUCCESS;
    return tool_start(&line, argc, argv, &status) ? run(&line, &settings) : status;
}
