#include "input/class_path.h"

#include <strings.h>
#include <unistd.h>
#include <zip.h>

#include "base/file.h"
#include "input/class_file.h"

enum {
    JAR_CONTENTS_LIMIT = 256 * 1024 * 1024
};

struct jar_entry {
    const char *path;
    uint8_t *bytes; /* a NUL follows */
    size_t size;
};

static const char *in_folder(struct linker *linker, const char *folder, const char *name)
{
    return same(folder, ".") ? name : format_text(linker, "%s/%s", folder, name);
}

static const char *folder_of(struct linker *linker, const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash != NULL ? copy_text(linker, path, (size_t)(slash - path)) : ".";
}

static struct class *parse_copy(struct linker *linker, const char *path, const struct buffer *bytes)
{
    const char *const copy = copy_text(linker, buffer_text(bytes), bytes->size);
    return class_file_parse(linker, path, (const uint8_t *)copy, bytes->size);
}

static void add_folder(struct linker *linker, const char *folder)
{
    list_add(linker, &linker->class_folders, (void *)folder);
    list_add(linker, &linker->source_folders, (void *)folder);
}

void class_path_add_class(struct linker *linker, const char *path, const struct buffer *bytes)
{
    struct class *const class = parse_copy(linker, path, bytes);
    list_add(linker, &linker->input_classes, class);
    const char *folder = folder_of(linker, path);
    add_folder(linker, folder);
    if (strchr(class->name, '/') != NULL) {
        for (const char *next = class->name; *next != '\0'; next++) {
            folder = *next == '/' ? in_folder(linker, folder, "..") : folder;
        }
        add_folder(linker, folder);
    }
}

/* A line that begins with a space continues the one before. */
static const char *manifest_main_class(struct linker *linker, const char *manifest)
{
    static const char key[] = "Main-Class:";
    const char *next = manifest;
    while (strncasecmp(next, key, strlen(key)) != 0) {
        next += strcspn(next, "\r\n");
        next += strspn(next, "\r\n");
        if (*next == '\0') {
            return NULL;
        }
    }
    char *const name = allocate(linker, strlen(next), 1);
    size_t length = 0;
    for (next += strlen(key); *next == ' '; next += strspn(next, "\r\n")) {
        for (; strchr("\r\n", *next) == NULL; next++) {
            if (*next != ' ') {
                name[length++] = *next;
            }
        }
    }
    return name;
}

static void read_entry(struct linker *linker, zip_t *jar, const zip_stat_t *status,
                       const char *jar_path)
{
    struct jar_entry *const entry = NEW(linker, struct jar_entry);
    const char *const name = copy_text(linker, status->name, strlen(status->name));
    entry->path = format_text(linker, "%s in %s", name, jar_path);
    entry->size = (size_t)status->size;
    entry->bytes = allocate(linker, entry->size + 1, 1);

    /* Asking for a byte too many reaches the end, where libzip tests the checksum. */
    zip_file_t *const file = zip_fopen_index(jar, status->index, 0);
    if (file == NULL) {
        fail_damaged(linker, "%s: %s", name, zip_strerror(jar));
    }
    const bool is_whole = zip_fread(file, entry->bytes, entry->size) == (zip_int64_t)entry->size &&
                          zip_fread(file, entry->bytes + entry->size, 1) == 0;
    if (zip_fclose(file) != 0 || !is_whole) {
        fail_damaged(linker, "%s does not unpack to its stated size and checksum", name);
    }
    if (table_find(&linker->jar_entries, name) == NULL) {
        table_add(linker, &linker->jar_entries, name, entry);
    }
    if (!file_has_extension(name, ".class") && linker->manifest_main_class == NULL) {
        linker->manifest_main_class = manifest_main_class(linker, (const char *)entry->bytes);
    }
}

static void read_entries(struct linker *linker, zip_t *jar, const char *path)
{
    uint64_t total = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(jar, 0); i++) {
        zip_stat_t status;
        if (zip_stat_index(jar, (zip_uint64_t)i, 0, &status) != 0) {
            fail_damaged(linker, "%s", zip_strerror(jar));
        }
        if (!file_has_extension(status.name, ".class") &&
            strcasecmp(status.name, "META-INF/MANIFEST.MF") != 0) {
            continue;
        }
        total += status.size;
        if (status.size > CLASS_FILE_LIMIT || total > JAR_CONTENTS_LIMIT) {
            fail_damaged(linker, "%s is too large", status.name);
        }
        read_entry(linker, jar, &status, path);
    }
}

static zip_t *open_jar(struct linker *linker, const struct buffer *bytes)
{
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *const source =
        zip_source_buffer_create(buffer_text(bytes), bytes->size, 0, &error);
    zip_t *const jar = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (jar == NULL) {
        const char *const cause = format_text(linker, "%s", zip_error_strerror(&error));
        zip_source_free(source);
        zip_error_fini(&error);
        fail_damaged(linker, "%s", cause);
    }
    return jar;
}

void class_path_add_jar(struct linker *linker, const char *path, const struct buffer *bytes)
{
    linker->file_in_hand = path;
    if (bytes->size == 0) {
        fail_damaged(linker, "it is empty");
    }
    linker->open_jar = open_jar(linker, bytes);
    read_entries(linker, linker->open_jar, path);
    class_path_close_jar(linker);
    linker->file_in_hand = NULL;
    list_add(linker, &linker->source_folders, (void *)folder_of(linker, path));
}

void class_path_close_jar(struct linker *linker)
{
    if (linker->open_jar != NULL) {
        zip_discard(linker->open_jar);
        linker->open_jar = NULL;
    }
}

static struct class *find_in_folder(struct linker *linker, const char *folder, const char *file)
{
    const char *const path = in_folder(linker, folder, file);
    if (access(path, F_OK) != 0) {
        return NULL;
    }
    struct error error;
    buffer_truncate(&linker->scratch, 0);
    if (!file_read(path, CLASS_FILE_LIMIT, &linker->scratch, &error)) {
        fail_to_read(linker, &error);
    }
    return parse_copy(linker, path, &linker->scratch);
}

static struct class *find(struct linker *linker, const char *name)
{
    const char *const file = format_text(linker, "%s.class", name);
    struct class *class = find_in_folder(linker, linker->settings.library, file);
    if (class != NULL) {
        class->is_in_library = true;
        return class;
    }
    FOR_EACH (struct class, input, linker->input_classes) {
        if (same(input->name, name)) {
            return input;
        }
    }
    const struct jar_entry *const entry = table_find(&linker->jar_entries, file);
    if (entry != NULL) {
        return class_file_parse(linker, entry->path, entry->bytes, entry->size);
    }
    for (size_t i = 0; i < linker->class_folders.count && class == NULL; i++) {
        class = find_in_folder(linker, linker->class_folders.items[i], file);
    }
    return class;
}

static const char *find_source(struct linker *linker, const struct class *class)
{
    const char *const in_package =
        in_folder(linker, folder_of(linker, class->name), class->source_file);
    if (class->is_in_library) {
        return format_text(linker, "%s/java/%s", linker->settings.firmware, in_package);
    }
    const char *const names[] = {in_package, class->source_file};
    FOR_EACH (const char, folder, linker->source_folders) {
        for (size_t i = 0; i < 2; i++) {
            const char *const path = in_folder(linker, folder, names[i]);
            if (access(path, R_OK) == 0) {
                return path;
            }
        }
    }
    return class->source_file;
}

struct class *class_path_find(struct linker *linker, const char *name)
{
    struct class *const class = find(linker, name);
    if (class == NULL) {
        return NULL;
    }
    if (!same(class->name, name)) {
        fail_link(linker, "%s holds the class %s, which belongs in %s.class", class->path,
                  class->java_name, class->name);
    }
    class->source_path = find_source(linker, class);
    list_add(linker, &linker->files_read, (void *)class->path);
    list_add(linker, &linker->files_read, (void *)class->source_path);
    return class;
}
