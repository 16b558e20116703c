#include "cli/features.h"

#include <stdlib.h>

#include "base/array.h"

extern const struct feature snapshot_feature, rtl_feature, soc_feature, recording_feature,
    trace_feature, wave_feature, lockstep_feature, profile_feature, gpio_feature, parallel_feature,
    stepper_feature;

/* The order of every hook, and of --help. */
static const struct feature *const features[] = {
    &snapshot_feature,
    &rtl_feature,
    &soc_feature, /* after the snapshot, which it refuses */
    &gpio_feature,
    &lockstep_feature,
    &profile_feature,
    &recording_feature,
    &trace_feature,
    &wave_feature,
    &parallel_feature, /* after all that observe clocks, which it refuses */
    &stepper_feature, /* last, because its debugger stands in front of the port and the observers */
    NULL,
};

_Static_assert(ARRAY_LENGTH(features) <= MAX_FEATURES, "raise MAX_FEATURES");

bool features_create(struct run *run, size_t *group_count)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        const struct feature *const feature = features[i];
        run->feature_states[i] = calloc(1, feature->state_size + 1);
        if (run->feature_states[i] == NULL) {
            return error_set(&run->simulator.error, "out of memory");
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
            !features[i]->prepare(run->feature_states[i], run, &run->simulator.error)) {
            return false;
        }
    }
    return true;
}

bool features_start(struct run *run)
{
    for (size_t i = 0; features[i] != NULL; i++) {
        if (features[i]->start != NULL &&
            !features[i]->start(run->feature_states[i], run, &run->simulator.error)) {
            return false;
        }
        run->features_started++;
    }
    return true;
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
