#include "cli/features.h"

#include <stdlib.h>

#include "base/array.h"
#include "registry.h"

#define DECLARE_FEATURE(name) extern const struct feature name##_feature;
#define LIST_FEATURE(name)    &name##_feature,

FOR_EACH_FEATURE(DECLARE_FEATURE)
static const struct feature *const features[] = {FOR_EACH_FEATURE(LIST_FEATURE) NULL};

_Static_assert(ARRAY_LENGTH(features) <= MAX_FEATURES, "raise MAX_FEATURES");

bool features_create(struct run *run, size_t *group_count)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        const struct feature *const feature = features[i];
        run->feature_states[i] = calloc(1, feature->state_size + 1);
        if (run->feature_states[i] == NULL) {
            return error_set(&run->error, "out of memory");
        }
        run->groups[(*group_count)++] = (struct option_group){
            feature->title, feature->options, feature->option_count, run->feature_states[i]};
    }
    return true;
}

void *run_feature_state(struct run *run, const struct feature *feature)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        if (features[i] == feature) {
            return run->feature_states[i];
        }
    }
    return NULL;
}

bool features_prepare(struct run *run)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        if (features[i]->prepare != NULL &&
            !features[i]->prepare(run->feature_states[i], run, &run->error)) {
            return false;
        }
    }
    return true;
}

bool features_start(struct run *run)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        if (features[i]->start != NULL &&
            !features[i]->start(run->feature_states[i], run, &run->error)) {
            return false;
        }
        run->features_started++;
    }
    return true;
}

bool features_handle_break(void)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        if (features[i]->on_break != NULL) {
            return true;
        }
    }
    return false;
}

enum stop features_break(struct run *run)
{
    enum stop stop = STOP_LIMIT;
    for (size_t i = 0; features[i] != NULL && stop == STOP_LIMIT; i++) {
        if (features[i]->on_break != NULL) {
            stop = features[i]->on_break(run->feature_states[i], run);
        }
    }
    return stop;
}

bool features_finish(struct run *run)
{
    bool all_finished = true;
    for (size_t i = 0; features[i] != NULL && i < run->features_started; i++) {
        struct error error;
        if (features[i]->finish != NULL &&
            !features[i]->finish(run->feature_states[i], run, &error)) {
            command_fail(&error);
            all_finished = false;
        }
    }
    return all_finished;
}

void features_release(struct run *run)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        if (features[i]->release != NULL && run->feature_states[i] != NULL) {
            features[i]->release(run->feature_states[i]);
        }
        free(run->feature_states[i]);
    }
}
