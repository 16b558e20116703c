/* The variables that a waveform declares, by their paths. */
#ifndef EJ32_RECORD_READERS_SIGNAL_TABLE_H
#define EJ32_RECORD_READERS_SIGNAL_TABLE_H

#include "base/buffer.h"
#include "record/readers/wave_reader.h"

enum {
    SIGNAL_PATH_SIZE = 512 /* a longer path loses its start */
};

/* Scope 0 is the root, and has no name. A scope comes after its parent. */
struct table_scope {
    size_t name; /* an offset in `names`, as below */
    size_t parent;
};

struct table_variable {
    size_t name; /* without its range */
    size_t scope;
    uint32_t width;
    uint64_t signal;
};

/* A zeroed struct is empty. */
struct signal_table {
    struct buffer names;
    struct buffer scopes;
    struct buffer variables;
    size_t open_scope;
};

/* Fills the table. Afterwards, ask signal_table_is_whole whether memory has lasted. */
struct wave_listener signal_table_listener(struct signal_table *table);
bool signal_table_is_whole(const struct signal_table *table);
void signal_table_free(struct signal_table *table);

size_t signal_table_scope_count(const struct signal_table *table);
size_t signal_table_variable_count(const struct signal_table *table);
struct table_scope signal_table_scope(const struct signal_table *table, size_t index);
struct table_variable signal_table_variable(const struct signal_table *table, size_t index);
const char *signal_table_name(const struct signal_table *table, size_t name);

/* The scope's path, and then the name unless that is NULL; joined by dots, and printable. */
void signal_table_path(const struct signal_table *table, size_t scope, const char *name,
                       char path[SIGNAL_PATH_SIZE]);

#endif
