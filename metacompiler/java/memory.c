#include "memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "program.h"

enum {
    MEMORY_LIMIT = 1024 * 1024 * 1024
};

struct allocation {
    struct allocation *next;
    max_align_t bytes[];
};

struct table_entry {
    const char *name;
    void *item;
    struct table_entry *next;
};

static _Noreturn void give_up(struct linker *linker, enum linker_failure failure, const char *cause)
{
    const struct method *method = linker->place.method;
    if (method == NULL) {
        error_set(linker->error, "%s", cause);
    } else {
        method = method->host != NULL ? method->host : method;
        char line[16] = "";
        if (linker->place.line != 0) {
            snprintf(line, sizeof line, ":%u", linker->place.line);
        }
        error_set(linker->error, "%s%s: in %s.%s: %s", method->owner->source_file, line,
                  method->owner->java_name, method->name, cause);
    }
    linker->failure = failure;
    longjmp(linker->on_failure, 1);
}

void fail_link(struct linker *linker, const char *format, ...)
{
    char cause[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    give_up(linker, LINKER_DOES_NOT_LINK, cause);
}

void fail_damaged(struct linker *linker, const char *format, ...)
{
    char detail[ERROR_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);

    const char *path = linker->file_in_hand;
    if (path == NULL && linker->place.method != NULL) {
        path = linker->place.method->owner->path;
    }
    char cause[ERROR_MESSAGE_SIZE];
    snprintf(cause, sizeof cause, "%s is damaged: %s", path != NULL ? path : "a class file",
             detail);
    give_up(linker, LINKER_BAD_FILE, cause);
}

void fail_to_read(struct linker *linker, const struct error *cause)
{
    give_up(linker, LINKER_BAD_FILE, cause->message);
}

void *allocate(struct linker *linker, size_t count, size_t size)
{
    struct allocation *allocation = NULL;
    if (count <= (MEMORY_LIMIT - linker->allocated_size) / size) {
        allocation = calloc(1, sizeof *allocation + count * size);
    }
    if (allocation == NULL) {
        fail_link(linker, "the linker has run out of memory");
    }
    linker->allocated_size += count * size;
    allocation->next = linker->allocations;
    linker->allocations = allocation;
    return allocation->bytes;
}

void free_all(struct linker *linker)
{
    while (linker->allocations != NULL) {
        struct allocation *const allocation = linker->allocations;
        linker->allocations = allocation->next;
        free(allocation);
    }
}

char *copy_text(struct linker *linker, const char *text, size_t length)
{
    char *const copy = allocate(linker, length + 1, 1);
    return length > 0 ? memcpy(copy, text, length) : copy;
}

char *format_text(struct linker *linker, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *const text = allocate(linker, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void list_add(struct linker *linker, struct list *list, void *item)
{
    if (list->count == list->capacity) {
        list->capacity = list->capacity * 2 + 4;
        void **const items = allocate(linker, list->capacity, sizeof(void *));
        if (list->count > 0) {
            memcpy(items, list->items, list->count * sizeof(void *));
        }
        list->items = items;
    }
    list->items[list->count++] = item;
}

bool list_has(const struct list *list, const void *item)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == item) {
            return true;
        }
    }
    return false;
}

static size_t bucket_of(const char *name)
{
    uint32_t hash = 0;
    for (; *name != '\0'; name++) {
        hash = hash * 31 + (uint8_t)*name;
    }
    return hash % TABLE_BUCKETS;
}

void *table_find(const struct table *table, const char *name)
{
    const struct table_entry *entry = table->buckets[bucket_of(name)];
    while (entry != NULL && strcmp(entry->name, name) != 0) {
        entry = entry->next;
    }
    return entry != NULL ? entry->item : NULL;
}

void table_add(struct linker *linker, struct table *table, const char *name, void *item)
{
    struct table_entry **const bucket = &table->buckets[bucket_of(name)];
    struct table_entry *const entry = NEW(linker, struct table_entry);
    *entry = (struct table_entry){name, item, *bucket};
    *bucket = entry;
}
