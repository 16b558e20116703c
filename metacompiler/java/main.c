/* ej32-java: the command line of the Java linker. */
#include <stdlib.h>
#include <string.h>

#include "../tool.h"
#include "base/array.h"
#include "base/file.h"
#include "base/options.h"
#include "base/plugin.h"
#include "image/image.h"
#include "inputs.h"
#include "javac.h"

struct settings {
    struct inputs inputs;
    struct linker_settings linker;
    const char *image;
    const char *map;
    const char *listing;
    bool prints_sizes;
};

static bool add_input(void *context, const char *path, struct error *error)
{
    return inputs_add(&((struct settings *)context)->inputs, path, error);
}

static bool set_ram_size(void *context, const char *value, struct error *error)
{
    return options_parse_ram_size(value, &((struct settings *)context)->linker.ram_size, error);
}

#define FIELD(name) offsetof(struct settings, name)

static const struct option_spec options[] = {
    {"INPUT", NULL, ".java, .class and .jar files, class folders, and .fs for native methods",
     .kind = OPTION_CUSTOM, .apply = add_input},
    {"-o", "IMAGE", "the image to write: .mif, .hex, .coe or .bin", .kind = OPTION_OUTPUT,
     .offset = FIELD(image)},
    {"--main", "CLASS", "the class to start; the default is a jar's, or the first with main",
     .kind = OPTION_TEXT, .offset = FIELD(linker.main_class)},
    {"--ram", "SIZE", "the image's size; the default is 128K, or less if that would go unused",
     .kind = OPTION_CUSTOM, .apply = set_ram_size},
    {"--map", "FILE", "write the addresses of methods, source lines and locals",
     .kind = OPTION_OUTPUT, .offset = FIELD(map)},
    {"--listing", "FILE", "write each JVM instruction beside what it became", .kind = OPTION_OUTPUT,
     .offset = FIELD(listing)},
    {"--stats", NULL, "print the sizes of the code, the program and the RAM on stderr",
     .kind = OPTION_FLAG, .offset = FIELD(prints_sizes)},
    {"--collect-always", NULL, "run the garbage collector at every allocation, to test it",
     .kind = OPTION_FLAG, .offset = FIELD(linker.collects_always)},
};

static int refuse(const struct error *error, int status)
{
    if (error->message[0] != '\0') {
        fprintf(stderr, "ej32-java: %s\n", error->message);
    }
    return status;
}

static bool write_report(const struct linker *linker, const char *path,
                         void (*write)(const struct linker *, struct buffer *), struct error *error)
{
    if (path == NULL) {
        return true;
    }
    struct buffer text = {0};
    write(linker, &text);
    return tool_write_text(path, &text, error);
}

static bool write_results(const struct linker *linker, const struct command_line *line,
                          const struct settings *settings, struct error *error)
{
    for (size_t i = 0; linker_file_read(linker, i) != NULL; i++) {
        if (!options_protect_input(line, linker_file_read(linker, i), error)) {
            return false;
        }
    }
    const struct linked_image image = linker_image(linker);
    if (settings->prints_sizes) {
        fprintf(stderr, "code %u\nprogram %u\nram %u\n", image.code_size, image.used_size,
                image.ram_size);
    }
    return write_report(linker, settings->map, linker_write_map, error) &&
           write_report(linker, settings->listing, linker_write_listing, error) &&
           image_write(settings->image, image.bytes, image.ram_size, error);
}

static bool check_settings(const struct command_line *line, const struct settings *settings,
                           struct error *error)
{
    if (settings->inputs.count == 0) {
        return error_set(error, "no input given; try 'ej32-java --help'");
    }
    if (settings->image == NULL) {
        return error_set(error, "no output given; name the image with -o IMAGE");
    }
    for (size_t i = 0; i < settings->inputs.count; i++) {
        if (!options_protect_input(line, settings->inputs.paths[i], error)) {
            return false;
        }
    }
    return image_check_extension(settings->image, error);
}

static bool find_part(const char *name, char path[PATH_MAX], struct error *error)
{
    char found[PATH_MAX];
    if (plugin_find_file(name, found) && realpath(found, path) != NULL) {
        return true;
    }
    plugin_explain_absence(&(struct plugin){"java", "the Java class library", JDK_PACKAGE}, error);
    return false;
}

static int run(const struct command_line *line, const struct settings *settings)
{
    struct error error = {""};
    char library[PATH_MAX];
    char firmware[PATH_MAX];
    if (!check_settings(line, settings, &error) || !find_part("java/classes", library, &error) ||
        !find_part("java/firmware", firmware, &error)) {
        return refuse(&error, EXIT_USAGE);
    }
    struct linker_settings linker_settings = settings->linker;
    linker_settings.library = library;
    linker_settings.firmware = firmware;
    struct linker *const linker = linker_create(&linker_settings, &error);
    int status =
        linker != NULL ? inputs_link(&settings->inputs, library, linker, &error) : EXIT_USAGE;
    if (status == EXIT_SUCCESS && !write_results(linker, line, settings, &error)) {
        status = EXIT_USAGE;
    }
    linker_destroy(linker);
    return status == EXIT_SUCCESS ? status : refuse(&error, status);
}

int main(int argc, char **argv)
{
    static struct settings settings;
    const struct option_group group = {"Options", options, ARRAY_LENGTH(options), &settings};
    const struct command_line line = {
        .name = "ej32-java",
        .usage = "[OPTIONS] INPUT... -o IMAGE",
        .summary = "link a Java program into a memory image for the eJ32",
        .details =
            "A class file's folder is its class path. Source needs javac.\n"
            "\n"
            "The exit status is 1 if the program does not compile or link, and 2 for bad usage\n"
            "or a file that is missing or damaged. Either leaves an existing image untouched.\n",
        .examples = "ej32-java Hello.java -o hello.mif\n"
                    "ej32-java app.jar -o app.bin --map app.map --listing app.lst\n"
                    "ej32-java Main.class natives.fs --ram 32K -o main.hex\n",
        .groups = &group,
        .group_count = 1,
    };
    int status = EXIT_SUCCESS;
    return tool_start(&line, argc, argv, &status) ? run(&line, &settings) : status;
}
