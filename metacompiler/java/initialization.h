/* Lazy initialization of classes. Initializer.java does the part that is left for run time. */
#ifndef EJ32_JAVA_INITIALIZATION_H
#define EJ32_JAVA_INITIALIZATION_H

#include "program.h"

/* Whether a use of `class` by `user`, or at the start if that is NULL, may have to initialize it.
 */
bool may_need_initializing(struct linker *linker, const struct class *class,
                           const struct method *user);

/* A routine that returns at once unless this is the first use. */
struct routine *reach_initializer(struct linker *linker, struct class *class);

#endif
