#include "record/profile.h"

#include <stddef.h>

#include "base/array.h"
#include "base/file.h"
#include "cli/features.h"

struct profiling {
    bool to_stderr;
    const char *table_path;
    const char *callgrind_path;
    struct profile *profile;
};

static const struct option_spec options[] = {
    {"--profile", NULL, "print the clocks of each word and opcode on stderr", OPTION_FLAG,
     .offset = offsetof(struct profiling, to_stderr)},
    {"--profile-file", "FILE", "write those tables to a file", OPTION_OUTPUT,
     .offset = offsetof(struct profiling, table_path)},
    {"--callgrind", "FILE", "write the profile for KCachegrind", OPTION_OUTPUT,
     .offset = offsetof(struct profiling, callgrind_path)},
};

static bool start(void *state, struct run *run, struct error *error)
{
    struct profiling *const profiling = state;
    const char *const table = profiling->table_path;
    const char *const callgrind = profiling->callgrind_path;
    if (!profiling->to_stderr && table == NULL && callgrind == NULL) {
        return true;
    }
    if ((table != NULL && !file_check_writable(table, error)) ||
        (callgrind != NULL && !file_check_writable(callgrind, error))) {
        return false;
    }
    profiling->profile = profile_create(&run->simulator.session, simulator_names(&run->simulator));
    return profiling->profile != NULL || error_set(error, "out of memory");
}

static bool write_text(const char *path, const struct buffer *text, struct error *error)
{
    return text->failed ? error_set(error, "out of memory")
                        : path == NULL || file_replace(path, text->bytes, text->size, error);
}

/* One output that fails does not cost the others. */
static bool write_all(const struct profiling *profiling, struct run *run, struct error *error)
{
    struct profile_result result;
    if (!profile_finish(profiling->profile, &result)) {
        return error_set(error, "out of memory for the profile");
    }
    struct buffer text = {0};
    profile_print(&result, &text);
    bool written = write_text(profiling->table_path, &text, error);
    if (profiling->to_stderr && fputs(buffer_text(&text), stderr) == EOF) {
        written = error_set_errno(error, "cannot write the profile");
    }
    if (profiling->callgrind_path != NULL) {
        buffer_truncate(&text, 0);
        profile_print_callgrind(&result, simulator_names(&run->simulator), &text);
        written &= write_text(profiling->callgrind_path, &text, error);
    }
    buffer_free(&text);
    return written;
}

static bool finish(void *state, struct run *run, struct error *error)
{
    const struct profiling *const profiling = state;
    return profiling->profile == NULL || !run->opened || write_all(profiling, run, error);
}

static void release(void *state)
{
    const struct profiling *const profiling = state;
    profile_destroy(profiling->profile);
}

const struct feature profile_feature = {
    .title = "Profile",
    .options = options,
    .option_count = ARRAY_LENGTH(options),
    .state_size = sizeof(struct profiling),
    .start = start,
    .finish = finish,
    .release = release,
};
