/* The public functions. Each is where a failure below it comes back to. */
#include "linker.h"

#include <stdlib.h>

#include "forth.h"
#include "input/class_path.h"
#include "output/layout.h"
#include "program.h"
#include "start.h"

struct input {
    const char *path;
    const struct buffer *bytes;
};

struct linker *linker_create(const struct linker_settings *settings, struct error *error)
{
    struct linker *const linker = calloc(1, sizeof *linker);
    if (linker == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    linker->settings = *settings;
    linker->error = error;
    return linker;
}

void linker_destroy(struct linker *linker)
{
    if (linker != NULL) {
        class_path_close_jar(linker);
        forth_free(linker);
        buffer_free(&linker->scratch);
        free_all(linker);
        free(linker);
    }
}

enum linker_failure linker_failure(const struct linker *linker)
{
    return linker->failure;
}

/* Apart from `attempt`, so that no temporary lives across its setjmp. */
static void work_on_copy(struct linker *linker, void (*work)(struct linker *, struct input),
                         struct input input)
{
    work(linker, (struct input){copy_text(linker, input.path, strlen(input.path)), input.bytes});
}

static bool attempt(struct linker *linker, void (*work)(struct linker *, struct input),
                    struct input input)
{
    if (setjmp(linker->on_failure) != 0) {
        return false;
    }
    work_on_copy(linker, work, input);
    return true;
}

static void add_class(struct linker *linker, struct input input)
{
    class_path_add_class(linker, input.path, input.bytes);
}

static void add_jar(struct linker *linker, struct input input)
{
    class_path_add_jar(linker, input.path, input.bytes);
}

static void add_forth(struct linker *linker, struct input input)
{
    list_add(linker, &linker->forth_paths, (void *)input.path);
}

static void add_class_folder(struct linker *linker, struct input input)
{
    list_add(linker, &linker->class_folders, (void *)input.path);
}

static void add_source_folder(struct linker *linker, struct input input)
{
    list_add(linker, &linker->source_folders, (void *)input.path);
}

static void link_all(struct linker *linker, struct input unused)
{
    (void)unused;
    forth_compile(linker);
    build_program(linker);
    lay_out_image(linker);
}

bool linker_add_class(struct linker *linker, const char *path, const struct buffer *bytes)
{
    return attempt(linker, add_class, (struct input){path, bytes});
}

bool linker_add_jar(struct linker *linker, const char *path, const struct buffer *bytes)
{
    return attempt(linker, add_jar, (struct input){path, bytes});
}

bool linker_add_forth(struct linker *linker, const char *path)
{
    return attempt(linker, add_forth, (struct input){path, NULL});
}

bool linker_add_class_folder(struct linker *linker, const char *folder)
{
    return attempt(linker, add_class_folder, (struct input){folder, NULL});
}

bool linker_add_source_folder(struct linker *linker, const char *folder)
{
    return attempt(linker, add_source_folder, (struct input){folder, NULL});
}

bool linker_link(struct linker *linker)
{
    return attempt(linker, link_all, (struct input){"", NULL});
}

struct linked_image linker_image(const struct linker *linker)
{
    return linker->result;
}

const char *linker_file_read(const struct linker *linker, size_t index)
{
    return index < linker->files_read.count ? linker->files_read.items[index] : NULL;
}
