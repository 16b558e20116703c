#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/command.h"
#include "debug/listing.h"
#include "guest/guest.h"
#include "image/image.h"

struct settings {
    const char *image;
    const char *map;
    const char *word;
};

static const struct option_spec options[] = {
    {.name = "IMAGE",
     .help = "the image to list, in any format",
     .kind = OPTION_INPUT,
     .offset = offsetof(struct settings, image)},
    {"--map", "FILE", "names and source lines; the default is the .map beside the image",
     OPTION_INPUT, .offset = offsetof(struct settings, map)},
    {"--word", "NAME", "list only this word", OPTION_TEXT,
     .offset = offsetof(struct settings, word)},
};

static bool load_image(const char *path, struct machine *machine, struct error *error)
{
    struct image *const image = malloc(sizeof *image);
    if (image == NULL) {
        return error_set(error, "out of memory");
    }
    const bool loaded = image_read(path, image, error);
    if (loaded) {
        machine->config.ram_size = image->size;
        memcpy(machine->ram, image->bytes, image->size);
    }
    free(image);
    return loaded;
}

static bool load_map(const struct settings *settings, const struct machine *machine,
                     struct names *names, struct error *error)
{
    if (settings->map != NULL) {
        return names_read_map(names, settings->map, error);
    }
    char path[PATH_MAX];
    return names_read_map_beside(names, settings->image, path) ||
           guest_read_builtin_map(machine, names, error);
}

static void print_title(const struct names *names, const struct word *word)
{
    struct source_line source;
    printf("%s:", word->name);
    if (names_source_line(names, word->start, &source)) {
        printf("  # %s:%" PRIu32, source.file, source.number);
    }
    putchar('\n');
}

static void print_range(const struct machine *machine, const struct names *names, uint32_t start,
                        uint32_t end)
{
    struct listing listing = listing_from(machine, names, start);
    struct listing_line line;
    bool after_header = true;
    while (listing.address < end && listing_next(&listing, &line)) {
        const struct word *const word = names_at(names, line.address);
        const bool starts_word = word != NULL && word->start == line.address;
        if (!after_header && (starts_word || line.kind == LISTED_HEADER)) {
            putchar('\n');
        }
        if (starts_word) {
            print_title(names, word);
        }
        fputs("  ", stdout);
        listing_print_line(machine, &line, stdout);
        putchar('\n');
        after_header = line.kind == LISTED_HEADER;
    }
}

static bool list(const struct settings *settings, struct machine *machine, struct names *names,
                 struct error *error)
{
    if (!load_image(settings->image, machine, error) ||
        !load_map(settings, machine, names, error)) {
        return false;
    }
    names_scan(names, machine->ram, machine->config.ram_size);
    if (settings->word == NULL) {
        print_range(machine, names, 0, machine->config.ram_size);
        return true;
    }
    const struct word *const word = names_find(names, settings->word);
    if (word == NULL) {
        return error_set(error, "%s has no word named '%s'", settings->image, settings->word);
    }
    print_range(machine, names, word->start, word->end);
    return true;
}

static int disasm_main(int argc, char **argv);

const struct command disasm_command = {
    .name = "disasm",
    .usage = "[OPTIONS] IMAGE",
    .summary = "list an image word by word",
    .details = "Names come from the dictionary in the image and from the metacompiler's map.\n"
               "Inline strings are shown as strings. An image with neither is listed as code.\n",
    .examples = "ej32 disasm eJ32i.mif\n"
                "ej32 disasm build/firmware/forth.bin --word accept\n",
    .main = disasm_main,
};

static int disasm_main(int argc, char **argv)
{
    struct settings settings = {0};
    const struct option_group group = {
        .options = options, .count = ARRAY_LENGTH(options), .settings = &settings};
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &disasm_command, &group, 1, &status)) {
        return status;
    }

    struct error error;
    struct machine *const machine = machine_create(&(struct machine_config){0});
    struct names *const names = names_create();
    const bool listed = machine != NULL && names != NULL ? list(&settings, machine, names, &error)
                                                         : error_set(&error, "out of memory");
    names_destroy(names);
    free(machine);
    return listed ? EXIT_OK : command_fail(&error);
}
