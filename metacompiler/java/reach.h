/*
 * What the image needs. Asking for a thing's routine or symbol is what brings it in.
 *
 * A virtual call reaches a method only for classes that some linked code instantiates (rapid type
 * analysis). That keeps the library small, and leaves most virtual calls with one target.
 */
#ifndef EJ32_JAVA_REACH_H
#define EJ32_JAVA_REACH_H

#include "program.h"

struct routine *reach_method(struct linker *linker, struct method *method);

/* A static method in ej32.runtime, such as "Heap.allocate". */
struct routine *reach_runtime(struct linker *linker, const char *name);

struct routine *reach_virtual(struct linker *linker, struct class *class, struct method *method,
                              bool checks_null);

/* Returns the class's number, which its objects carry. */
struct symbol *reach_instance(struct linker *linker, struct class *class);
struct symbol *reach_class_object(struct linker *linker, struct class *class);

/* Addresses. A preallocated field's is that of its object. */
struct symbol *reach_static(struct linker *linker, struct field *field);
struct symbol *reach_variable(struct linker *linker, const char *type);
struct symbol *reach_string(struct linker *linker, const char *text);

/* A name for the run-time system: its offset in the table of texts. */
struct symbol *reach_text(struct linker *linker, const char *text);

/* The value of a field in Layout.java; for the linker's own use, without marking it as used. */
struct symbol *reach_layout(struct linker *linker, const char *name);
struct symbol *layout_symbol(struct linker *linker, const char *name);

/* Translates all methods reached so far, and those that they reach. */
void translate_reached(struct linker *linker);

#endif
