/* Calls the hooks of every feature; see struct feature in run.h. */
#ifndef EJ32_CLI_FEATURES_H
#define EJ32_CLI_FEATURES_H

#include "cli/run.h"

/* Makes each feature's state, and adds its options to run->groups from `*group_count` on. */
bool features_create(struct run *run, size_t *group_count);

/* These leave the cause of a failure in run->error. */
bool features_prepare(struct run *run);
bool features_start(struct run *run);

bool features_handle_break(void);
enum stop features_break(struct run *run);

/* Finishes every feature that started, and prints each failure. */
bool features_finish(struct run *run);
void features_release(struct run *run);

#endif
