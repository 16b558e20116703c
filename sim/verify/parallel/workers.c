#include "verify/parallel/workers.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "verify/lockstep.h"
#include "verify/machine_diff.h"

struct worker {
    struct workers *all;
    pthread_t thread;
    struct machine *machine;
    struct engine *engine; /* NULL if it could not be made */
    struct error error;
};

struct workers {
    struct rtl_options options;

    pthread_mutex_t lock; /* for the verdicts, and for all down to `closing` */
    pthread_cond_t has_work;
    pthread_cond_t has_news;
    struct stretch *queue;
    struct stretch **queue_end;
    size_t ready;
    bool closing;

    /* Verilator's random generators are reseeded all at once, so only one may power up at a time.
     */
    pthread_mutex_t power_lock;

    size_t count;
    struct worker each[];
};

/* The end must be the leader's too, or else the run that was checked is not the one that was made.
 */
static bool check(struct worker *worker, const struct stretch *stretch)
{
    struct engine *const engine = worker->engine;
    machine_copy(worker->machine, stretch->start);
    pthread_mutex_lock(&worker->all->power_lock);
    engine->ops->power_up(engine);
    pthread_mutex_unlock(&worker->all->power_lock);

    const enum stop stop = stretch_replay(stretch, engine);
    return stop == stop_for_state(stretch->end->registers.state) &&
           engine->ops->settle(engine) == STOP_LIMIT &&
           machines_equal(worker->machine, stretch->end);
}

/* Called and left with the lock held. NULL when it is time to stop. */
static struct stretch *take_stretch(struct workers *workers)
{
    while (workers->queue == NULL && !workers->closing) {
        pthread_cond_wait(&workers->has_work, &workers->lock);
    }
    struct stretch *const stretch = workers->closing ? NULL : workers->queue;
    if (stretch != NULL) {
        workers->queue = stretch->next_queued;
        workers->queue_end = workers->queue != NULL ? workers->queue_end : &workers->queue;
    }
    return stretch;
}

static void *work(void *context)
{
    struct worker *const worker = context;
    struct workers *const workers = worker->all;
    worker->engine = lockstep_engine_open(worker->machine, &workers->options, &worker->error);

    pthread_mutex_lock(&workers->lock);
    workers->ready++;
    pthread_cond_signal(&workers->has_news);
    for (struct stretch *stretch; (stretch = take_stretch(workers)) != NULL;) {
        pthread_mutex_unlock(&workers->lock);
        const bool passed = check(worker, stretch);
        pthread_mutex_lock(&workers->lock);
        stretch->verdict = passed ? VERDICT_PASSED : VERDICT_FAILED;
        pthread_cond_signal(&workers->has_news);
    }
    pthread_mutex_unlock(&workers->lock);
    return NULL;
}

/* Signals are for the leader's thread. */
static bool start_worker(struct workers *workers, const struct machine *machine,
                         struct error *error)
{
    struct worker *const worker = &workers->each[workers->count];
    *worker = (struct worker){.all = workers, .machine = machine_clone(machine)};
    if (worker->machine == NULL) {
        return error_set(error, "out of memory");
    }
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    const int cause = pthread_create(&worker->thread, NULL, work, worker);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    if (cause != 0) {
        free(worker->machine);
        return error_set(error, "cannot start job %zu: %s", workers->count + 1, strerror(cause));
    }
    workers->count++;
    return true;
}

static bool wait_until_ready(struct workers *workers, struct error *error)
{
    pthread_mutex_lock(&workers->lock);
    while (workers->ready < workers->count) {
        pthread_cond_wait(&workers->has_news, &workers->lock);
    }
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->count; i++) {
        if (workers->each[i].engine == NULL) {
            *error = workers->each[i].error;
            return false;
        }
    }
    return true;
}

struct workers *workers_create(size_t count, const struct machine *machine,
                               const struct rtl_options *options, struct error *error)
{
    struct workers *const workers = calloc(1, sizeof *workers + count * sizeof(struct worker));
    if (workers == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    workers->options = *options;
    workers->options.messages = NULL; /* each $display would come out of order */
    workers->queue_end = &workers->queue;
    pthread_mutex_init(&workers->lock, NULL);
    pthread_mutex_init(&workers->power_lock, NULL);
    pthread_cond_init(&workers->has_work, NULL);
    pthread_cond_init(&workers->has_news, NULL);

    bool started = true;
    while (started && workers->count < count) {
        started = start_worker(workers, machine, error);
    }
    if (!started || !wait_until_ready(workers, error)) {
        workers_destroy(workers);
        return NULL;
    }
    return workers;
}

void workers_destroy(struct workers *workers)
{
    if (workers == NULL) {
        return;
    }
    pthread_mutex_lock(&workers->lock);
    workers->closing = true;
    pthread_cond_broadcast(&workers->has_work);
    pthread_mutex_unlock(&workers->lock);
    for (size_t i = 0; i < workers->count; i++) {
        pthread_join(workers->each[i].thread, NULL);
    }
    for (size_t i = 0; i < workers->count; i++) {
        engine_destroy(workers->each[i].engine);
        free(workers->each[i].machine);
    }
    pthread_cond_destroy(&workers->has_news);
    pthread_cond_destroy(&workers->has_work);
    pthread_mutex_destroy(&workers->power_lock);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

void workers_submit(struct workers *workers, struct stretch *stretch)
{
    pthread_mutex_lock(&workers->lock);
    stretch->verdict = VERDICT_AWAITED;
    stretch->next_queued = NULL;
    *workers->queue_end = stretch;
    workers->queue_end = &stretch->next_queued;
    pthread_cond_signal(&workers->has_work);
    pthread_mutex_unlock(&workers->lock);
}

enum verdict workers_verdict(struct workers *workers, const struct stretch *stretch, bool waits)
{
    pthread_mutex_lock(&workers->lock);
    while (waits && stretch->verdict == VERDICT_AWAITED) {
        pthread_cond_wait(&workers->has_news, &workers->lock);
    }
    const enum verdict verdict = stretch->verdict;
    pthread_mutex_unlock(&workers->lock);
    return verdict;
}
