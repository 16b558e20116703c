#ifndef EJ32_JAVA_TRANSLATION_RESOLVE_H
#define EJ32_JAVA_TRANSLATION_RESOLVE_H

#include "program.h"

/* Gives each bytecode its class, field or callee. An invokedynamic becomes an invokestatic. */
void resolve_references(struct linker *linker, struct method *method);

#endif
