#ifndef EJ32_ENGINE_BUILTIN_MATCH_H
#define EJ32_ENGINE_BUILTIN_MATCH_H

#include "engine/machine.h"

/* Whether the RAM holds the built-in Forth, fresh or from a dump or snapshot, so that its map fits.
 */
bool builtin_is_loaded(const struct machine *machine);

#endif
