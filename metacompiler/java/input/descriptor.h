/* Descriptors: the class file's notation for types. */
#ifndef EJ32_JAVA_INPUT_DESCRIPTOR_H
#define EJ32_JAVA_INPUT_DESCRIPTOR_H

#include "program.h"

bool is_class_name(const char *name); /* an array's too */
bool is_type(const char *descriptor);
struct signature parse_signature(struct linker *linker, const char *descriptor);

bool is_reference(const char *type);
uint32_t type_cells(const char *type); /* 0 for void */
uint32_t type_size(const char *type);  /* bytes in a field or an element */

/* What the JVM's stack holds for it: I, J, F, D or A; V for void. */
char type_kind(const char *type);

/* Between Ljava/lang/String; and java/lang/String. An array's descriptor is its class name. */
const char *class_name_of(struct linker *linker, const char *type);
const char *type_of_class(struct linker *linker, const char *name);

/* As in source: "java.lang.String", "int[]", "(int, char[])". */
const char *with_dots(struct linker *linker, const char *name);
const char *type_in_source(struct linker *linker, const char *type);
const char *parameters_in_source(struct linker *linker, const char *descriptor);

#endif
