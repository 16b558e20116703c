/* Where classes come from: the library first, then the inputs, the jars and the folders. */
#ifndef EJ32_JAVA_INPUT_CLASS_PATH_H
#define EJ32_JAVA_INPUT_CLASS_PATH_H

#include "program.h"

/* The class file's folder joins the class path, and so does the root of its packages. */
void class_path_add_class(struct linker *linker, const char *path, const struct buffer *bytes);
void class_path_add_jar(struct linker *linker, const char *path, const struct buffer *bytes);

/* A failure may leave one open. */
void class_path_close_jar(struct linker *linker);

/* Parsed, with its source file located, but not loaded; NULL if there is none. */
struct class *class_path_find(struct linker *linker, const char *name);

#endif
