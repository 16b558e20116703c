/* What is behind a struct ej32. Private to this folder. */
#ifndef EJ32_LIB_INSTANCE_H
#define EJ32_LIB_INSTANCE_H

#include "engine/session.h"
#include "guest/names.h"
#include "host/host.h"
#include "lib/ej32.h"

struct ej32 {
    struct machine *state;
    struct session session;
    struct host *host;
    struct names *names;
    struct ej32_callbacks callbacks;
    struct observer observer; /* for callbacks.clock */
    bool stop_wanted;         /* by a callback */
    bool map_chosen;          /* the built-in one is tried only when a name is first needed */
    struct error error;
};

/* Joins the session and the present host to the callbacks. */
void instance_connect(struct ej32 *machine);

#endif
