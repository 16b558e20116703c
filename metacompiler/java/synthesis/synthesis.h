/*
 * Ordinary bytecode in place of the JVM's run-time linkage. Each function returns a static method
 * with the descriptor of `site`, a bytecode of `host`.
 */
#ifndef EJ32_JAVA_SYNTHESIS_SYNTHESIS_H
#define EJ32_JAVA_SYNTHESIS_SYNTHESIS_H

#include "program.h"

/* For each bootstrap method that javac uses. Any other is an error. */
struct method *synthesize_call_site(struct linker *linker, struct method *host,
                                    const struct bytecode *site);

struct method *synthesize_enum_lookup(struct linker *linker, struct method *host,
                                      const struct bytecode *site, const struct class *enumeration);

#endif
