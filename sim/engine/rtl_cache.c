#include "engine/rtl_cache.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Starts the script with its answer going down the pipe. Returns 0 or an errno value. */
static int start_script(char *const *arguments, int answer, FILE *messages, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, answer, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (messages != NULL) {
        fflush(messages);
        posix_spawn_file_actions_adddup2(&actions, fileno(messages), STDERR_FILENO);
    } else {
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    const int cause = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

static void read_answer(int fd, char answer[PATH_MAX])
{
    size_t length = 0;
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        count = read(fd, answer + length, PATH_MAX - 1 - length);
        length += count > 0 ? (size_t)count : 0;
    }
    answer[length] = '\0';
}

static bool succeeded(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/* The script answers with the path of the plugin, or with the cause of its failure. */
static const void *run_script(const struct plugin *plugin, const char *const request[4],
                              const struct rtl_options *options, struct error *error)
{
    char script[PATH_MAX];
    if (!plugin_find_file("bridge/cached-build.sh", script)) {
        plugin_explain_absence(plugin, error);
        return NULL;
    }
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        error_set_errno(error, "cannot build %s", options->folder);
        return NULL;
    }
    const char *const arguments[] = {"bash",     script,     request[0], request[1],
                                     request[2], request[3], NULL};
    pid_t child = 0;
    const int cause = start_script((char *const *)arguments, ends[1], options->messages, &child);
    close(ends[1]);
    char answer[PATH_MAX];
    read_answer(ends[0], answer);
    close(ends[0]);

    if (cause != 0) {
        error_set(error, "cannot start bash to build %s: %s", options->folder, strerror(cause));
    } else if (succeeded(child)) {
        return plugin_open(plugin, answer, error);
    } else if (answer[0] != '\0') {
        error_set(error, "%s", answer);
    } else {
        error_set(error, "the build of %s did not finish", options->folder);
    }
    return NULL;
}

static const char *path_of(const void *exported)
{
    Dl_info info;
    return exported != NULL && dladdr(exported, &info) != 0 ? info.dli_fname : "";
}

const void *rtl_cache_load(const struct plugin *plugin, const char *build,
                           const struct rtl_options *options, const void *earlier,
                           struct error *error)
{
    const char *const request[] = {options->wants_speed ? "full" : "quick", options->folder, build,
                                   path_of(earlier)};
    return run_script(plugin, request, options, error);
}

const void *rtl_cache_optimize(const struct plugin *plugin, const void *quick,
                               const struct rtl_options *options, struct error *error)
{
    const char *const request[] = {"optimize", options->folder, path_of(quick), NULL};
    return run_script(plugin, request, options, error);
}
