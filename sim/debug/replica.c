#include <stdlib.h>
#include <string.h>

#include "debug/state.h"

bool replica_init(struct replica *replica, const struct session *like, engine_factory *create,
                  struct port port, struct error *error)
{
    replica->machine = machine_create(&like->engine->machine->config);
    if (replica->machine == NULL) {
        return error_set(error, "out of memory");
    }
    if (replica->machine->config.ram_size > RAM_SIZE_DEFAULT) {
        /* Takes the page faults now, which would otherwise delay the first step back. */
        memset(replica->machine->ram, 0, replica->machine->config.ram_size);
    }
    replica->session = (struct session){
        .engine = create(replica->machine, error), .port = port, .schedule = like->schedule};
    return replica->session.engine != NULL;
}

void replica_free(struct replica *replica)
{
    engine_destroy(replica->session.engine);
    free(replica->machine);
}

static void reload(struct replica *replica)
{
    replica->session.engine->ops->reload(replica->session.engine);
    replica->on_course = true;
}

void replica_join(struct replica *replica, const struct machine *machine)
{
    if (!replica->on_course || replica->machine->cycle != machine->cycle) {
        machine_copy(replica->machine, machine);
        reload(replica);
    }
}

void replica_approach(struct replica *replica, const struct history *history, uint64_t cycle)
{
    const uint64_t at = replica->machine->cycle;
    if (!replica->on_course || at > cycle || at < history_snapshot_before(history, cycle)) {
        history_restore(history, cycle, replica->machine);
        reload(replica);
    }
}

void replica_hand_over(const struct replica *replica, const struct session *session)
{
    machine_copy(session->engine->machine, replica->machine);
    session->engine->ops->reload(session->engine);
}
