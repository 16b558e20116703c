#include "record/readers/signal_table.h"

#include <string.h>

size_t signal_table_scope_count(const struct signal_table *table)
{
    return table->scopes.size / sizeof(struct table_scope);
}

size_t signal_table_variable_count(const struct signal_table *table)
{
    return table->variables.size / sizeof(struct table_variable);
}

struct table_scope signal_table_scope(const struct signal_table *table, size_t index)
{
    struct table_scope scope;
    memcpy(&scope, table->scopes.bytes + index * sizeof scope, sizeof scope);
    return scope;
}

struct table_variable signal_table_variable(const struct signal_table *table, size_t index)
{
    struct table_variable variable;
    memcpy(&variable, table->variables.bytes + index * sizeof variable, sizeof variable);
    return variable;
}

const char *signal_table_name(const struct signal_table *table, size_t name)
{
    return buffer_text(&table->names) + name;
}

bool signal_table_is_whole(const struct signal_table *table)
{
    return !table->names.failed && !table->scopes.failed && !table->variables.failed;
}

static size_t add_name(struct signal_table *table, const char *name, size_t length)
{
    const size_t offset = table->names.size;
    buffer_append(&table->names, name, length);
    buffer_append_byte(&table->names, '\0');
    return offset;
}

/* Icarus opens a scope anew for each call of $dumpvars that reaches it. */
static size_t find_recent_scope(const struct signal_table *table, const char *name)
{
    enum {
        SCOPES_SEARCHED = 256
    };
    const size_t count = signal_table_scope_count(table);
    for (size_t index = count;
         index-- > table->open_scope + 1 && count - index <= SCOPES_SEARCHED;) {
        const struct table_scope scope = signal_table_scope(table, index);
        if (scope.parent == table->open_scope &&
            strcmp(signal_table_name(table, scope.name), name) == 0) {
            return index;
        }
    }
    return count;
}

static void enter_scope(void *context, const char *name)
{
    struct signal_table *const table = context;
    if (signal_table_is_whole(table)) {
        const size_t index = find_recent_scope(table, name);
        if (index == signal_table_scope_count(table)) {
            const struct table_scope scope = {add_name(table, name, strlen(name)),
                                              table->open_scope};
            buffer_append(&table->scopes, &scope, sizeof scope);
        }
        table->open_scope = index;
    }
}

static void leave_scope(void *context)
{
    struct signal_table *const table = context;
    if (signal_table_is_whole(table)) {
        table->open_scope = signal_table_scope(table, table->open_scope).parent;
    }
}

/* "p [31:0]" and "p[31:0]" are p. "cells[3]" stays as it is, being one of several. */
static void declare(void *context, const char *name, uint32_t width, uint64_t signal)
{
    struct signal_table *const table = context;
    const char *const range = strrchr(name, '[');
    size_t length =
        range != NULL && strchr(range, ':') != NULL ? (size_t)(range - name) : strlen(name);
    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    const struct table_variable variable = {add_name(table, name, length), table->open_scope, width,
                                            signal};
    buffer_append(&table->variables, &variable, sizeof variable);
}

struct wave_listener signal_table_listener(struct signal_table *table)
{
    enter_scope(table, "");
    return (struct wave_listener){enter_scope, leave_scope, declare, table};
}

void signal_table_free(struct signal_table *table)
{
    buffer_free(&table->names);
    buffer_free(&table->scopes);
    buffer_free(&table->variables);
}

/* Returns the new start of a path that is being written from its end. */
static char *put_in_front(const char *path, char *start, const char *name)
{
    if (start > path && *start != '\0' && name[0] != '\0') {
        *--start = '.';
    }
    for (size_t left = strlen(name); left > 0 && start > path; left--) {
        const char character = name[left - 1];
        *--start = (char)(character >= ' ' && character <= '~' ? character : '?');
    }
    return start;
}

void signal_table_path(const struct signal_table *table, size_t scope, const char *name,
                       char path[SIGNAL_PATH_SIZE])
{
    char *start = path + SIGNAL_PATH_SIZE - 1;
    *start = '\0';
    start = put_in_front(path, start, name != NULL ? name : "");
    for (size_t depth = 0; scope != 0 && start > path && depth < SIGNAL_PATH_SIZE; depth++) {
        const struct table_scope inner = signal_table_scope(table, scope);
        start = put_in_front(path, start, signal_table_name(table, inner.name));
        scope = inner.parent;
    }
    memmove(path, start, strlen(start) + 1);
}
