/*
 * Memory that lasts as long as the linker, and failure. Nothing is freed singly, so a failure can
 * jump straight back to the public function that was called.
 */
#ifndef EJ32_JAVA_MEMORY_H
#define EJ32_JAVA_MEMORY_H

#include <stddef.h>

#include "base/error.h"

struct linker;

/* Both name the method and line in hand, if any. The second is for a malformed file. */
_Noreturn void fail_link(struct linker *linker, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void fail_damaged(struct linker *linker, const char *format, ...) PRINTF_LIKE(2, 3);

_Noreturn void fail_to_read(struct linker *linker, const struct error *cause);

/* Zeroed, and never NULL. */
void *allocate(struct linker *linker, size_t count, size_t size);
#define NEW(linker, type) ((type *)allocate(linker, 1, sizeof(type)))
void free_all(struct linker *linker);

char *copy_text(struct linker *linker, const char *text, size_t length);
char *format_text(struct linker *linker, const char *format, ...) PRINTF_LIKE(2, 3);

/* A zeroed struct is an empty list. */
struct list {
    void **items;
    size_t count;
    size_t capacity;
};

void list_add(struct linker *linker, struct list *list, void *item);
bool list_has(const struct list *list, const void *item);

/*
 * Declares `item` and `item_index` for each item in turn, those that the loop itself adds too.
 * `break` acts as `continue` here.
 */
/* NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot have them */
#define FOR_EACH(type, item, list)                                                                 \
    for (size_t item##_index = 0; item##_index < (list).count; item##_index++)                     \
        for (type *item = (list).items[item##_index]; item != NULL; item = NULL)
/* NOLINTEND(bugprone-macro-parentheses) */

enum {
    TABLE_BUCKETS = 1024
};

/* Items by name. A zeroed struct is an empty table. */
struct table {
    struct table_entry *buckets[TABLE_BUCKETS];
};

void *table_find(const struct table *table, const char *name);

/* `name` must last. */
void table_add(struct linker *linker, struct table *table, const char *name, void *item);

#endif
