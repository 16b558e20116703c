/* A Java program's values, as ej32-java lays them out; docs/java.md has the layout. */
#ifndef EJ32_GUEST_JAVA_VALUE_H
#define EJ32_GUEST_JAVA_VALUE_H

#include "base/buffer.h"
#include "engine/machine.h"

/* Appends 42, 'c', "text", {1, 2, 3} or Point@1a28. `type` is a descriptor. Safe on any bits. */
void java_value_format(const struct machine *machine, const char *type, uint64_t bits,
                       struct buffer *text);

#endif
