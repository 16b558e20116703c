#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

enum {
    SIGNALLED = 128,
    OPEN_FOLDER_LIMIT = 16,
};

static void do_nothing(int signal)
{
    (void)signal;
}

/* Returns an errno value, or 0. */
static int start(const char *const *arguments, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure != 0) {
        return failure;
    }
    failure = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (failure == 0) {
        failure = posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    }
    if (failure == 0) {
        failure =
            posix_spawnp(child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

int process_run(const char *const *arguments)
{
    /* Unlike SIG_IGN, a handler does not pass to the child. */
    struct sigaction before;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART},
              &before);
    pid_t child = 0;
    int status = 0;
    int failure = start(arguments, &child);
    if (failure == 0 && waitpid(child, &status, 0) < 0) {
        failure = errno;
    }
    sigaction(SIGINT, &before, NULL);
    if (failure != 0) {
        errno = failure;
        return -1;
    }
    return WIFSIGNALED(status) ? SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}

bool process_find_beside(const char *name, char path[PATH_MAX])
{
    char own[PATH_MAX];
    return realpath("/proc/self/exe", own) != NULL &&
           snprintf(path, PATH_MAX, "%.*s%s", (int)path_folder_length(own), own, name) < PATH_MAX &&
           access(path, F_OK) == 0;
}

bool work_folder_create(const char *prefix, char path[PATH_MAX], struct error *error)
{
    snprintf(path, PATH_MAX, "%s/%s-XXXXXX", temporary_folder(), prefix);
    return mkdtemp(path) != NULL ||
           error_set_errno(error, "cannot make a folder in %s", temporary_folder());
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void work_folder_remove(const char *path)
{
    nftw(path, remove_entry, OPEN_FOLDER_LIMIT, FTW_DEPTH | FTW_PHYS);
}
