/* What is behind a struct ej32. Private to this folder. */
#ifndef EJ32_LIB_INSTANCE_H
#define EJ32_LIB_INSTANCE_H

#include "lib/ej32.h"
#include "simulator/simulator.h"

struct ej32 {
    struct simulator simulator;
    struct ej32_callbacks callbacks;
    struct observer observer; /* for callbacks.clock */
    bool stop_wanted;         /* by a callback */
};

/* Joins the session and the present host to the callbacks. */
void instance_connect(struct ej32 *machine);

#endif
