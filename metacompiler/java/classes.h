/* Loading classes, and resolving references as chapter 5 of the JVM specification says. */
#ifndef EJ32_JAVA_CLASSES_H
#define EJ32_JAVA_CLASSES_H

#include "program.h"

/* With its supertypes, and its fields laid out. A missing class is an error. */
struct class *load_class(struct linker *linker, const char *name);

/* The same for a class that comes from no file. */
void define_class(struct linker *linker, struct class *class);

bool is_subtype(const struct class *class, const struct class *supertype);

static inline bool is_interface(const struct class *class)
{
    return (class->flags & ACCESS_INTERFACE) != 0;
}

static inline bool is_static(const struct method *method)
{
    return (method->flags & ACCESS_STATIC) != 0;
}

/* The run-time system, whose code has no checks and cannot overflow the stack. */
static inline bool is_runtime(const struct class *class)
{
    return class->is_in_library && starts_with(class->name, "ej32/runtime/");
}

/* The cells that a call takes from the stack, the receiver's too. */
static inline uint32_t argument_cells(const struct method *method)
{
    return method->signature.cell_count + !is_static(method);
}

/* With its header, and rounded up. */
static inline uint32_t size_in_heap(const struct class *class)
{
    return (HEADER_SIZE + class->size + OBJECT_ALIGNMENT - 1) / OBJECT_ALIGNMENT * OBJECT_ALIGNMENT;
}

/* Only those that the class itself declares; NULL if there is none. A NULL descriptor fits all. */
struct method *find_method(const struct class *class, const char *name, const char *descriptor);

/* What a reference means. A missing member is an error. */
struct field *resolve_field(struct linker *linker, struct class *class, const char *name,
                            const char *type);
struct method *resolve_method(struct linker *linker, struct class *class, const char *name,
                              const char *descriptor);

/* The method that a virtual call of `resolved` runs for an object of `class`. */
struct method *select_method(struct linker *linker, struct class *class, struct method *resolved);

/* Of "java/lang/", with its last slash. */
size_t package_prefix_length(const struct class *class);

/* "String.length": the name in maps, and for breakpoints. */
const char *member_name(struct linker *linker, const struct class *class, const char *name);

#endif
