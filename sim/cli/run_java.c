#include "cli/run_java.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/process.h"

enum {
    OWN_ARGUMENT_COUNT = 9 /* the program, three options with their values, "--" and a NULL */
};

static bool is_java(const struct script_item *item)
{
    return item->is_file &&
           (file_has_extension(item->text, ".java") || file_has_extension(item->text, ".class") ||
            file_has_extension(item->text, ".jar"));
}

/* With --image, any file is just input for that. */
bool run_has_java(const struct run *run)
{
    for (size_t i = 0; i < run->options.script_count && run->options.image == NULL; i++) {
        if (is_java(&run->options.script[i])) {
            return true;
        }
    }
    return false;
}

static void take_inputs(struct run_options *options, const char **inputs)
{
    size_t kept = 0;
    for (size_t i = 0; i < options->script_count; i++) {
        const struct script_item item = options->script[i];
        if (is_java(&item) || (item.is_file && file_has_extension(item.text, ".fs"))) {
            *inputs++ = item.text;
            options->image = options->image != NULL ? options->image : item.text;
        } else {
            options->script[kept++] = item;
        }
    }
    options->script_count = kept;
}

static bool link_program(struct run *run, const char *linker, const char *image, const char *map)
{
    struct error *const error = &run->simulator.error;
    const char **const arguments =
        calloc(OWN_ARGUMENT_COUNT + run->options.script_count, sizeof *arguments);
    if (arguments == NULL) {
        return error_set(error, "out of memory");
    }
    char ram_size[16];
    snprintf(ram_size, sizeof ram_size, "%" PRIu32, run->options.ram_size);
    const char *const fixed[] = {linker, "-o", image, "--map", map, "--ram", ram_size};
    size_t count = sizeof fixed / sizeof *fixed - (run->options.ram_size == 0 ? 2 : 0);
    memcpy(arguments, fixed, count * sizeof *fixed);
    arguments[count++] = "--";
    take_inputs(&run->options, arguments + count);

    const int status = process_run(arguments);
    if (status < 0) {
        error_set_errno(error, "cannot run %s", linker);
    } else if (status != EXIT_OK) {
        run->failure_status = status;
    }
    free(arguments);
    return status == EXIT_OK;
}

bool run_load_java(struct run *run)
{
    struct simulator *const simulator = &run->simulator;
    char linker[PATH_MAX];
    char folder[PATH_MAX];
    if (run->options.io == IO_BUFFER) {
        return error_set(&simulator->error, "a Java program runs only with --io uart");
    }
    if (!process_find_beside("ej32-java", linker)) {
        return error_set(&simulator->error,
                         "this ej32 was built without ej32-java: install libzip-dev "
                         "and default-jdk-headless, then run make again");
    }
    if (!work_folder_create("ej32-image", folder, &simulator->error)) {
        return false;
    }
    char image[PATH_MAX + 16];
    char map[PATH_MAX + 16];
    snprintf(image, sizeof image, "%s/java.bin", folder);
    snprintf(map, sizeof map, "%s/java.map", folder);
    const bool loaded = link_program(run, linker, image, map) &&
                        simulator_load_image(simulator, image, &(struct image_layout){0}) &&
                        simulator_load_map(simulator, map);
    work_folder_remove(folder);
    return loaded;
}
