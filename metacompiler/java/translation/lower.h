#ifndef EJ32_JAVA_TRANSLATION_LOWER_H
#define EJ32_JAVA_TRANSLATION_LOWER_H

#include "program.h"

/* Fills the method's routine, and reaches all that it uses. */
void lower_method(struct linker *linker, struct method *method);

#endif
