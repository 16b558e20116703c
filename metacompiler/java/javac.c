#include "javac.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "base/process.h"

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

bool javac_source_root(const char *source, struct buffer *root, struct error *error)
{
    struct buffer text = {0};
    const bool is_read = file_read(source, SOURCE_SIZE_LIMIT, &text, error);
    buffer_printf(root, "%.*s.", (int)path_folder_length(source), source);
    for (size_t depth = package_depth(buffer_text(&text)); depth > 0; depth--) {
        buffer_printf(root, "/..");
    }
    buffer_free(&text);
    return is_read;
}

int javac_run(const char *const *sources, size_t count, const char *class_path,
              const char *source_path, const char *output_folder, struct error *error)
{
    /* The first two make javac start sooner, and -g keeps the names of locals. */
    const char *const options[] = {"javac",
                                   "-J-XX:TieredStopAtLevel=1",
                                   "-J-XX:+UseSerialGC",
                                   "-g",
                                   "-proc:none",
                                   "-encoding",
                                   "UTF-8",
                                   "-Xprefer:source",
                                   "-classpath",
                                   class_path,
                                   "-sourcepath",
                                   source_path,
                                   "-d",
                                   output_folder};
    const char **const arguments = calloc(ARRAY_LENGTH(options) + count + 1, sizeof *arguments);
    if (arguments == NULL) {
        error_set(error, "out of memory");
        return -1;
    }
    memcpy(arguments, options, sizeof options);
    memcpy(arguments + ARRAY_LENGTH(options), sources, count * sizeof *sources);
    const int status = process_run(arguments);
    if (status < 0 && errno == ENOENT) {
        error_set(error, "%s needs javac: install " JDK_PACKAGE, sources[0]);
    } else if (status < 0) {
        error_set_errno(error, "cannot run javac");
    }
    free(arguments);
    return status;
}
