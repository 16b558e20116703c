/* The inside of a debugger, shared by the files of this folder alone. */
#ifndef EJ32_DEBUG_STATE_H
#define EJ32_DEBUG_STATE_H

#include "debug/redo.h"
#include "debug/runner.h"
#include "record/call_stack.h"

/* A machine of the debugger's own on a C engine, for running clocks a second time. */
struct replica {
    struct session session;
    struct machine *machine;
    bool on_course; /* its state is that of history at its clock */
};

/* A move by instructions. */
struct stepping {
    uint64_t left;
    uint64_t began;    /* the clock at which the present step did */
    bool runs_to_goal; /* the goal stands in for `calls` */
    uint32_t address;  /* of the instruction in progress */
    uint8_t code;
    int64_t handler_depth;   /* of the return stack in a trap's handler, or 0 outside one */
    struct call_stack calls; /* those that must end before a step is complete */
};

/* A search backward, which looks through ever longer stretches from their start. */
struct search {
    uint64_t left;   /* hits still to be passed */
    uint64_t origin; /* where the search for this hit began */
    uint64_t before; /* only a hit before this clock counts */
    uint64_t from;   /* where the present stretch starts */
    uint64_t found;  /* the last hit in it; 0 for none, since a hit follows a clock */
};

enum stage {
    STAGE_IDLE,
    STAGE_FORWARD,
    STAGE_SEEK, /* the replayer heads for search.from */
    STAGE_SCAN,
    STAGE_LAND, /* the replayer heads for `landing`, and then the machine takes its state */
};

struct debugger {
    struct session *session;
    struct machine *machine;
    struct debugger_options options;
    struct history history;
    struct redo redo;
    uint64_t observed;             /* the session's engine has run the clocks before this one */
    const struct machine *running; /* the one that is asking the port */

    struct replica replayer; /* for moves */
    struct replica viewer;   /* for debugger_recent, which may be called during a move */
    struct replica trial;    /* for debugger_preview */
    struct recent recent;

    struct breakpoints breakpoints;
    struct breakpoints goal;
    uint32_t prepared_version;
    struct monitor monitor;
    struct monitor viewing;
    uint32_t hit;

    enum move move;
    enum stage stage;
    uint64_t target; /* where a move forward ends */
    uint64_t landing;
    enum pause on_landing;
    struct stepping stepping;
    struct search search;
};

static inline uint64_t earlier_of(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

static inline uint64_t clocks_after(uint64_t cycle, uint64_t count)
{
    return cycle + earlier_of(count, UINT64_MAX - cycle);
}

/* replica.c */
bool replica_init(struct replica *replica, const struct session *like, engine_factory *create,
                  struct port port, struct error *error);
void replica_free(struct replica *replica);

/* Gives the replica this machine's state, unless it has it. */
void replica_join(struct replica *replica, const struct machine *machine);

/* Puts the replica at or before `cycle`, as near as it gets without running. */
void replica_approach(struct replica *replica, const struct history *history, uint64_t cycle);

/* Gives the session's machine the replica's state. */
void replica_hand_over(const struct replica *replica, const struct session *session);

/* stepping.c */
void stepping_begin(struct debugger *debugger, uint64_t count);

/* These two change the monitor if they return true. The second is for when its goal is reached. */
bool stepping_try_running_to_goal(struct debugger *debugger);
bool stepping_goes_on(struct debugger *debugger);

/* travel.c */
void travel_begin(struct debugger *debugger, uint64_t cycle, enum pause on_landing);
void travel_begin_search(struct debugger *debugger, uint64_t hits);
enum pause travel_advance(struct debugger *debugger, uint64_t clocks);

#endif
