#include "javac.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/array.h"
#include "base/file.h"
#include "base/process.h"
#include "base/text.h"

enum {
    SOURCE_SIZE_LIMIT = 16 * 1024 * 1024
};

/* The number of parts in the name that follows `package` at the start of a line. */
static size_t package_depth(const char *text)
{
    static const char keyword[] = "package ";
    for (const char *line = text; *line != '\0'; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        const size_t length = strcspn(line, ";\r\n");
        if (strncmp(line, keyword, strlen(keyword)) == 0 && line[length] == ';') {
            size_t depth = 1;
            for (size_t i = 0; i < length; i++) {
                depth += line[i] == '.';
            }
            return depth;
        }
    }
    return 0;
}

static void add_to_path(struct buffer *list, const char *entry, size_t length)
{
    buffer_printf(list, "%s%.*s", list->size > 0 ? ":" : "", (int)length, entry);
}

/* javac takes no byte-order mark, and no UTF-16 beside UTF-8. */
static bool needs_plain_copy(const struct buffer *text)
{
    return text->size > 0 && (text->bytes[0] >= 0xef || memchr(text->bytes, 0, text->size) != NULL);
}

static bool write_plain_copy(const struct compilation *compilation, const char *path,
                             const struct buffer *text, char copy[PATH_MAX], struct error *error)
{
    const int length =
        snprintf(copy, PATH_MAX, "%s/%zu", compilation->folder, compilation->source_count);
    if (mkdir(copy, S_IRWXU) != 0) {
        return error_set_errno(error, "cannot make %s", copy);
    }
    snprintf(copy + length, PATH_MAX - (size_t)length, "/%s", path + path_folder_length(path));
    return file_replace(copy, text->bytes, text->size, error);
}

static void find_root(const char *path, const struct buffer *text, char root[PATH_MAX])
{
    int length = snprintf(root, PATH_MAX, "%.*s.", (int)path_folder_length(path), path);
    for (size_t depth = package_depth(buffer_text(text)); depth > 0 && length < PATH_MAX; depth--) {
        length += snprintf(root + length, PATH_MAX - (size_t)length, "/..");
    }
}

bool javac_add_source(struct compilation *compilation, const char *path, char root[PATH_MAX],
                      struct error *error)
{
    struct buffer text = {0};
    char source[PATH_MAX];

    /* To javac, - begins an option and @ a file of them. */
    snprintf(source, sizeof source, "%s%s", strchr("-@", *path) != NULL ? "./" : "", path);
    bool is_added = file_read(path, SOURCE_SIZE_LIMIT, &text, error);
    if (is_added && needs_plain_copy(&text)) {
        is_added = text_normalize(&text, path, error) &&
                   write_plain_copy(compilation, path, &text, source, error);
    }
    if (is_added) {
        find_root(path, &text, root);
        add_to_path(&compilation->source_path, root, strlen(root));
        buffer_append(&compilation->sources, source, strlen(source) + 1);
        compilation->source_count++;
    }
    buffer_free(&text);
    return is_added;
}

void javac_add_classes(struct compilation *compilation, const char *path)
{
    const size_t length =
        file_has_extension(path, ".class") ? path_folder_length(path) : strlen(path);
    add_to_path(&compilation->class_path, length > 0 ? path : ".", length > 0 ? length : 1);
}

int javac_run(const struct compilation *compilation, struct error *error)
{
    const char *const options[] = {
        "javac",
        "-J-XX:TieredStopAtLevel=1", /* these two make it start sooner */
        "-J-XX:+UseSerialGC",
        "-g", /* for the names of locals */
        "-proc:none",
        "-Xprefer:source",
        "-encoding",
        "UTF-8",
        "-classpath",
        buffer_text(&compilation->class_path),
        "-sourcepath",
        buffer_text(&compilation->source_path),
        "-d",
        compilation->folder,
    };
    const char **const arguments =
        calloc(ARRAY_LENGTH(options) + compilation->source_count + 1, sizeof *arguments);
    if (arguments == NULL || compilation->sources.failed) {
        free(arguments);
        error_set(error, "out of memory");
        return -1;
    }
    memcpy(arguments, options, sizeof options);
    const char *source = buffer_text(&compilation->sources);
    for (size_t i = 0; i < compilation->source_count; i++, source += strlen(source) + 1) {
        arguments[ARRAY_LENGTH(options) + i] = source;
    }
    const int status = process_run(arguments);
    if (status < 0 && errno == ENOENT) {
        error_set(error, "%s needs javac: install " JDK_PACKAGE,
                  buffer_text(&compilation->sources));
    } else if (status < 0) {
        error_set_errno(error, "cannot run javac");
    }
    free(arguments);
    return status;
}

void javac_free(struct compilation *compilation)
{
    buffer_free(&compilation->sources);
    buffer_free(&compilation->class_path);
    buffer_free(&compilation->source_path);
}
