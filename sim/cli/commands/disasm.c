#include <inttypes.h>

#include "base/array.h"
#include "cli/command.h"
#include "cli/image_options.h"
#include "debug/listing.h"
#include "simulator/simulator.h"

struct settings {
    const char *image;
    const char *map;
    const char *word;
    struct image_layout layout;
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

static bool list(struct settings *settings, struct simulator *simulator)
{
    if (!simulator_load_image(simulator, settings->image, &settings->layout) ||
        (settings->map != NULL && !simulator_load_map(simulator, settings->map))) {
        return false;
    }
    image_options_report(&settings->layout, settings->image);
    const struct machine *const machine = simulator->machine;
    const struct names *const names = simulator_names(simulator);
    if (settings->word == NULL) {
        print_range(machine, names, 0, machine->config.ram_size);
        return true;
    }
    const struct word *const word = names_find(names, settings->word);
    if (word == NULL) {
        return error_set(&simulator->error, "%s has no word named '%s'", settings->image,
                         settings->word);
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
    const struct option_group groups[] = {
        {NULL, options, ARRAY_LENGTH(options), &settings},
        image_options_for_reading(&settings.layout),
    };
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &disasm_command, groups, ARRAY_LENGTH(groups), &status)) {
        return status;
    }

    struct simulator simulator;
    const bool listed = simulator_open(&simulator) && list(&settings, &simulator);
    simulator_close(&simulator);
    return listed ? EXIT_OK : command_fail(&simulator.error);
}
