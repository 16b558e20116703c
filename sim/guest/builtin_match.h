#ifndef EJ32_GUEST_BUILTIN_MATCH_H
#define EJ32_GUEST_BUILTIN_MATCH_H

#include "engine/machine.h"
#include "image/names.h"

/* Whether the RAM holds the built-in Forth, fresh or from a dump or snapshot. */
bool builtin_is_loaded(const struct machine *machine);

/* Gives `names` the built-in map if the RAM holds that Forth, and else leaves them alone. */
bool builtin_read_map(const struct machine *machine, struct names *names, struct error *error);

#endif
