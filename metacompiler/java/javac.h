/* Java source, through the JDK's compiler. */
#ifndef EJ32_JAVA_JAVAC_H
#define EJ32_JAVA_JAVAC_H

#include <limits.h>

#include "base/buffer.h"

#define JDK_PACKAGE "default-jdk-headless"

/* Zeroed but for `folder`, it is one with no inputs yet. */
struct compilation {
    const char *folder;    /* a work folder, which gets the class files */
    struct buffer sources; /* paths, each ending in a NUL */
    size_t source_count;
    struct buffer class_path;
    struct buffer source_path;
};

/* Also gives the folder in which the file's package begins. */
bool javac_add_source(struct compilation *compilation, const char *path, char root[PATH_MAX],
                      struct error *error);

/* A folder, a jar, or a class file for its folder. */
void javac_add_classes(struct compilation *compilation, const char *path);

/* Returns as process_run does, and sets `error` for -1. */
int javac_run(const struct compilation *compilation, struct error *error);
void javac_free(struct compilation *compilation);

#endif
