/* A copy of a machine for time travel. Copies share the pages of RAM in which they agree. */
#ifndef EJ32_DEBUG_SAVED_MACHINE_H
#define EJ32_DEBUG_SAVED_MACHINE_H

#include "engine/machine.h"

struct saved_machine;

/*
 * `like` may be NULL, and else has the same size of RAM. `*bytes` counts the memory of all the
 * copies. Returns NULL when memory runs out.
 */
struct saved_machine *saved_machine_create(const struct machine *machine,
                                           const struct saved_machine *like, size_t *bytes);
void saved_machine_destroy(struct saved_machine *saved, size_t *bytes);

void saved_machine_restore(const struct saved_machine *saved, struct machine *machine);

/* Only for a copy that shares no page. Unlike a new one, this cannot fail. */
void saved_machine_overwrite(struct saved_machine *saved, const struct machine *machine);

#endif
