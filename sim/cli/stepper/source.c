#include "cli/stepper/source.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "cli/stepper/state.h"

enum {
    SOURCE_LIMIT = 16 << 20
};

bool source_read(const char *path, struct buffer *text)
{
    struct stat status;
    struct error ignored;
    buffer_truncate(text, 0);
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           text_read(path, SOURCE_LIMIT, text, &ignored);
}

static bool read_source(const struct stepper *stepper, const char *file, struct buffer *text)
{
    bool found = source_read(file, text);
    for (size_t i = 0; i < SOURCE_FOLDERS && !found; i++) {
        const char *const folder = stepper->config.source_folders[i];
        char path[PATH_MAX];
        found = folder != NULL &&
                snprintf(path, sizeof path, "%s/%s", folder, file) < (int)sizeof path &&
                source_read(path, text);
    }
    return found;
}

static const char *skip_lines(const char *text, uint32_t count)
{
    for (; count > 0 && *text != '\0'; count--) {
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return text;
}

static void print_lines(FILE *out, const char *text, struct source_line line, uint32_t context)
{
    uint32_t number = line.number > context ? line.number - context : 1;
    fprintf(out, "%s:\n", line.file);
    for (text = skip_lines(text, number - 1); *text != '\0' && number <= line.number + context;
         text = skip_lines(text, 1), number++) {
        fprintf(out, "%s %4" PRIu32 "  %.*s\n", number == line.number ? "=>" : "  ", number,
                (int)strcspn(text, "\n"), text);
    }
}

bool print_source(const struct stepper *stepper, struct source_line line, uint32_t context)
{
    struct buffer contents = {0};
    const bool is_read = read_source(stepper, line.file, &contents);
    const char *text = is_read ? skip_lines(buffer_text(&contents), line.number - 1) : "";
    const bool found = *text != '\0';
    if (found && context > 0) {
        print_lines(stepper->out, buffer_text(&contents), line, context);
    } else if (found) {
        text += strspn(text, " \t");
        fprintf(stepper->out, "  %.*s", (int)strcspn(text, "\n"), text);
    }
    buffer_free(&contents);
    return found;
}
