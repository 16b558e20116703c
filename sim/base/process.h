/* Running another program, and a folder for it to work in. */
#ifndef EJ32_BASE_PROCESS_H
#define EJ32_BASE_PROCESS_H

#include <limits.h>

#include "base/error.h"

/*
 * Returns the exit status, 128 plus the signal that ended it, or -1 with errno set if it could not
 * start. It gets no input, and its output goes to stderr. Ctrl-C ends it, but not the caller.
 */
int process_run(const char *const *arguments);

/* The file of this name in the running program's folder, if it is there. */
bool process_find_beside(const char *name, char path[PATH_MAX]);

bool work_folder_create(const char *prefix, char path[PATH_MAX], struct error *error);

/* With all that it holds. */
void work_folder_remove(const char *path);

#endif
