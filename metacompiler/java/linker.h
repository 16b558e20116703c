/*
 * The Java linker: class files in, a memory image out. docs/java.md says how Java maps to the
 * machine. Create a linker, give it the inputs, link, and take the results. After a failure it can
 * only be destroyed.
 *
 * It starts at `main`, and translates each method when something that is linked can call it. Read
 * the parts in this order:
 *
 *     program.h     classes, methods and machine code, as all parts see them
 *     input/        class files and jars, and the bytecode in them
 *     classes.c     loading, field layout, and which method a reference means
 *     reach.c       which classes have objects, and so which methods a virtual call can reach
 *     synthesis/    ordinary bytecode that does the work of each invokedynamic
 *     translation/  flow.c checks a method and finds what is known of each value; lower.c and its
 *                   neighbours turn it into the core's instructions
 *     forth.c       Forth words, for native methods and for the bytecodes that the core lacks
 *     dispatch.c    the routines that choose by class: virtual calls, casts, array stores
 *     output/       addresses, the run-time tables, the map and the listing
 *
 * The collector, the unwinder and the rest of the run-time system are in
 * firmware/java/ej32/runtime.
 */
#ifndef EJ32_JAVA_LINKER_H
#define EJ32_JAVA_LINKER_H

#include "base/buffer.h"

struct linker_settings {
    const char *library;    /* the folder of the compiled class library */
    const char *firmware;   /* the folder with java/, which holds its source, and lib/ */
    const char *main_class; /* NULL: a jar's Main-Class, or else the class that has `main` */
    uint32_t ram_size;      /* 0: see docs/java.md */
    bool collects_always;   /* collect garbage at every allocation */
};

enum linker_failure {
    LINKER_DOES_NOT_LINK = 1, /* the numbers are exit statuses */
    LINKER_BAD_FILE = 2,
};

struct linker;

/* NULL when memory runs out. Each failure's message goes to `error`. */
struct linker *linker_create(const struct linker_settings *settings, struct error *error);
void linker_destroy(struct linker *linker);
enum linker_failure linker_failure(const struct linker *linker);

/* Inputs. `path` names them in messages, and the bytes are copied. */
bool linker_add_class(struct linker *linker, const char *path, const struct buffer *bytes);
bool linker_add_jar(struct linker *linker, const char *path, const struct buffer *bytes);
bool linker_add_forth(struct linker *linker, const char *path);

/* Folders in which to look for class files, and for the source files that the map names. */
bool linker_add_class_folder(struct linker *linker, const char *folder);
bool linker_add_source_folder(struct linker *linker, const char *folder);

bool linker_link(struct linker *linker);

struct linked_image {
    const uint8_t *bytes;
    uint32_t ram_size;
    uint32_t code_size; /* from address 0 to the end of the code */
    uint32_t used_size; /* with the constants and tables */
};

struct linked_image linker_image(const struct linker *linker);

/* The path of each class file, Java source and Forth source in the program; NULL past the last. */
const char *linker_file_read(const struct linker *linker, size_t index);

/* Both append to `text`. */
void linker_write_map(const struct linker *linker, struct buffer *text);
void linker_write_listing(const struct linker *linker, struct buffer *text);

#endif
