#include "verify/lockstep_wave.h"

static bool hidden_fault(const struct engine *engine, uint64_t cycle)
{
    const struct mismatch *const found = lockstep_mismatch(engine);
    return found != NULL && (found->kind == MISMATCH_STORAGE || found->kind == MISMATCH_CHECK) &&
           found->cycle == cycle;
}

struct wave_writer *lockstep_wave_open(const char *path, struct engine *engine, struct names *names,
                                       struct error *error)
{
    struct wave_subject subject = {0};
    if (engine_is_lockstep(engine)) {
        subject = (struct wave_subject){lockstep_subject_machine(engine),
                                        lockstep_subject_record(engine), hidden_fault};
    }
    return wave_writer_open(path, engine, subject, names, error);
}

struct lockstep_viewer lockstep_wave_viewer(struct wave_writer *writer)
{
    return (struct lockstep_viewer){wave_writer_begin, wave_writer_clock, writer};
}
