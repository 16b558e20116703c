#ifndef EJ32_JAVA_TRANSLATION_LIVENESS_H
#define EJ32_JAVA_TRANSLATION_LIVENESS_H

#include "program.h"

/* Whether some path from the bytecode at `index` may read the local before it writes it. */
bool is_local_live(struct linker *linker, const struct method *method, uint32_t index,
                   uint32_t local);

#endif
