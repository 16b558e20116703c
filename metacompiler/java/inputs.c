#include "inputs.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/process.h"
#include "javac.h"

enum {
    FILE_SIZE_LIMIT = 256 * 1024 * 1024
};

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool is_source(const char *path)
{
    return file_has_extension(path, ".java");
}

static bool is_forth(const char *path)
{
    return file_has_extension(path, ".fs") || file_has_extension(path, ".f") ||
           file_has_extension(path, ".fth") || file_has_extension(path, ".4th");
}

bool inputs_add(struct inputs *inputs, const char *path, struct error *error)
{
    if (!is_source(path) && !is_forth(path) && !is_folder(path) &&
        !file_has_extension(path, ".class") && !file_has_extension(path, ".jar")) {
        return error_set(error, "%s is no .java, .class, .jar or .fs file, and no folder", path);
    }
    if (inputs->count == INPUT_LIMIT) {
        return error_set(error, "more than %d inputs; put the classes in a jar", INPUT_LIMIT);
    }
    inputs->paths[inputs->count++] = path;
    return true;
}

static int status_of(const struct linker *linker, bool has_succeeded)
{
    return has_succeeded ? EXIT_SUCCESS : (int)linker_failure(linker);
}

static int add_binary(struct linker *linker, const char *path, struct error *error)
{
    if (is_forth(path)) {
        return status_of(linker, linker_add_forth(linker, path));
    }
    if (is_folder(path)) {
        return status_of(linker, linker_add_class_folder(linker, path));
    }
    struct buffer bytes = {0};
    int status = LINKER_BAD_FILE;
    if (file_read(path, FILE_SIZE_LIMIT, &bytes, error)) {
        const bool is_jar = file_has_extension(path, ".jar");
        status =
            status_of(linker, (is_jar ? linker_add_jar : linker_add_class)(linker, path, &bytes));
    }
    buffer_free(&bytes);
    return status;
}

static bool add_source_folders(struct linker *linker, const char *source, const char *root)
{
    char folder[PATH_MAX];
    const size_t length = path_folder_length(source);
    snprintf(folder, sizeof folder, "%.*s", length > 0 ? (int)length - 1 : 1,
             length > 0 ? source : ".");
    return linker_add_source_folder(linker, folder) && linker_add_source_folder(linker, root);
}

static int compile(const struct inputs *inputs, const char *library, const char *folder,
                   struct linker *linker, struct error *error)
{
    struct compilation compilation = {.folder = folder};
    int status = EXIT_SUCCESS;
    javac_add_classes(&compilation, library);
    for (size_t i = 0; i < inputs->count && status == EXIT_SUCCESS; i++) {
        const char *const path = inputs->paths[i];
        char root[PATH_MAX];
        if (is_source(path)) {
            status = javac_add_source(&compilation, path, root, error)
                         ? status_of(linker, add_source_folders(linker, path, root))
                         : LINKER_BAD_FILE;
        } else if (!is_forth(path)) {
            javac_add_classes(&compilation, path);
        }
    }
    status = status == EXIT_SUCCESS ? javac_run(&compilation, error) : status;
    javac_free(&compilation);
    return status < 0 ? LINKER_BAD_FILE : status;
}

/* Adds the class files that fit the pattern at any depth of packages, so that `main` is found. */
static int add_compiled(struct linker *linker, const char *folder, const char *name, int length,
                        struct error *error)
{
    enum {
        PACKAGE_DEPTH_LIMIT = 12
    };
    struct buffer pattern = {0};
    int status = EXIT_SUCCESS;
    for (const char *next = folder; *next != '\0'; next++) {
        buffer_printf(&pattern, "%s%c", *next != '/' ? "\\" : "", *next);
    }
    for (int depth = 0; depth <= PACKAGE_DEPTH_LIMIT; depth++) {
        const size_t folder_size = pattern.size;
        glob_t found = {0};
        buffer_printf(&pattern, "/%.*s.class", length, name);
        glob(buffer_text(&pattern), 0, NULL, &found);
        for (size_t i = 0; i < found.gl_pathc && status == EXIT_SUCCESS; i++) {
            status = add_binary(linker, found.gl_pathv[i], error);
        }
        globfree(&found);
        buffer_truncate(&pattern, folder_size);
        buffer_printf(&pattern, "/*");
    }
    buffer_free(&pattern);
    return status;
}

/* `folder` is empty unless there is source. */
static int add_all(const struct inputs *inputs, const char *folder, struct linker *linker,
                   struct error *error)
{
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < inputs->count && status == EXIT_SUCCESS; i++) {
        const char *const path = inputs->paths[i];
        const char *const name = path + path_folder_length(path);
        status = is_source(path)
                     ? add_compiled(linker, folder, name, (int)(strrchr(name, '.') - name), error)
                     : add_binary(linker, path, error);
    }
    return status == EXIT_SUCCESS && *folder != '\0' ? add_compiled(linker, folder, "*", 1, error)
                                                     : status;
}

int inputs_link(const struct inputs *inputs, const char *library, struct linker *linker,
                struct error *error)
{
    char folder[PATH_MAX] = "";
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < inputs->count && *folder == '\0'; i++) {
        if (is_source(inputs->paths[i])) {
            if (!work_folder_create("ej32-java", folder, error)) {
                return LINKER_BAD_FILE;
            }
            status = compile(inputs, library, folder, linker, error);
        }
    }
    status = status == EXIT_SUCCESS ? add_all(inputs, folder, linker, error) : status;
    status = status == EXIT_SUCCESS ? status_of(linker, linker_link(linker)) : status;
    if (*folder != '\0') {
        work_folder_remove(folder);
    }
    return status;
}
