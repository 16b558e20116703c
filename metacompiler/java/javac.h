/* Java source, through the JDK's compiler. */
#ifndef EJ32_JAVA_JAVAC_H
#define EJ32_JAVA_JAVAC_H

#include "base/buffer.h"

#define JDK_PACKAGE "default-jdk-headless"

/* Appends the folder in which the file's package begins. */
bool javac_source_root(const char *source, struct buffer *root, struct error *error);

/*
 * Returns as process_run does, and sets `error` for -1. Both paths are lists of folders and jars,
 * with colons between them.
 */
int javac_run(const char *const *sources, size_t count, const char *class_path,
              const char *source_path, const char *output_folder, struct error *error);

#endif
