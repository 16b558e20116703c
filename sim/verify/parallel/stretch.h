/* A part of a run as the leader logged it: all that it takes to run those clocks again. */
#ifndef EJ32_VERIFY_PARALLEL_STRETCH_H
#define EJ32_VERIFY_PARALLEL_STRETCH_H

#include "base/buffer.h"
#include "engine/engine.h"
#include "host/host.h"

enum verdict {
    VERDICT_NONE,    /* it is still being logged */
    VERDICT_AWAITED, /* a worker has it, or will take it */
    VERDICT_PASSED,  /* or it is another shard's */
    VERDICT_FAILED,
};

struct stretch {
    struct stretch *next;
    struct stretch *next_queued;
    uint64_t first_cycle;
    uint64_t end_cycle;
    bool is_checked; /* by this shard */
    enum verdict verdict;

    struct machine *start; /* NULL if no replay can begin here */
    struct machine *end;   /* NULL unless it is checked */
    struct buffer events;
    struct buffer output; /* the guest's, held back until its clocks have passed */
};

void stretch_destroy(struct stretch *stretch);

/* Before the machine's next clock: its inputs, and the pins if that clock is ticked, else NULL. */
void stretch_note_event(struct stretch *stretch, const struct machine *machine,
                        const struct pins *pins);

/* Takes an engine from the start of the stretch to its end, unless something stops it sooner. */
enum stop stretch_replay(const struct stretch *stretch, struct engine *engine);

/* A byte, or else a line for stderr. */
void stretch_hold_output(struct stretch *stretch, uint64_t cycle, uint8_t byte, const char *line);

/* Passes on what came from clocks before `until`, and drops the rest. False if the output fails. */
bool stretch_release_output(struct stretch *stretch, uint64_t until, struct host_output output);

#endif
