/*
 * The proof that the RTL core and the C model agree on every clock (docs/verification.md).
 *
 * prove.sh has Yosys and clang make a circuit of the core and bitcode of the model, and runs this.
 * Read relation.sv first: it says which state of the model a state of the core stands for. Then
 * obligations.c has the cases of the induction, and clock.c what is compared in each. circuit.c
 * and c_function.c turn the two sides into the formulas of terms.h and unknowns.h.
 */
#include <regex.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "counterexample.h"
#include "translator_test.h"

enum {
    MAX_JOBS = 256,
    PROGRESS_LINES = 10 /* where stderr is not a terminal */
};

/* From the environment; prove.sh describes them. */
struct settings {
    const char *only;
    const char *first;
    const char *cosim;
    uint32_t jobs;
    uint32_t seconds;
    uint32_t test_states;
};

/* What the worker processes share. */
struct progress {
    atomic_size_t next;
    atomic_size_t done;
    atomic_bool refuted;
    enum verdict verdicts[MAX_OBLIGATIONS];
};

static struct obligation obligations[MAX_OBLIGATIONS];

static const char *text_setting(const char *name)
{
    const char *const text = getenv(name);
    return text != NULL ? text : "";
}

static uint32_t number_setting(const char *name, uint32_t usual, uint32_t most)
{
    const char *const text = text_setting(name);
    char *end = NULL;
    const unsigned long number = strtoul(text, &end, 10);
    if (*end != '\0' || number > most) {
        give_up("%s must be a number up to %u, not '%s'", name, most, text);
    }
    return text[0] != '\0' ? (uint32_t)number : usual;
}

static size_t keep_matching(const char *pattern, size_t count)
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0) {
        give_up("'%s' is not a regular expression", pattern);
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (regexec(&compiled, obligations[i].name, 0, NULL, 0) == 0) {
            obligations[kept++] = obligations[i];
        }
    }
    regfree(&compiled);
    if (kept == 0) {
        give_up("no obligation's name matches '%s'", pattern);
    }
    return kept;
}

/* Moves forward those whose subject, such as "iadd" or "devices", the text mentions. */
static void put_first(const char *text, size_t count)
{
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        const struct obligation obligation = obligations[i];
        char subject[sizeof obligation.name] = "";
        sscanf(obligation.name, "%*s %63s", subject);
        if (strcasestr(text, subject) != NULL) {
            memmove(&obligations[front + 1], &obligations[front], (i - front) * sizeof obligation);
            obligations[front++] = obligation;
        }
    }
}

static void show_progress(size_t done, size_t count, const char *name)
{
    if (isatty(STDERR_FILENO)) {
        fprintf(stderr, "\r\033[K%zu of %zu  %s%s", done, count, name,
                done == count ? "\r\033[K" : "");
    } else if (done * PROGRESS_LINES / count != (done - 1) * PROGRESS_LINES / count) {
        fprintf(stderr, "%zu of %zu obligations tried\n", done, count);
    }
}

static void work(struct progress *progress, size_t count, const struct design *design,
                 uint32_t seconds)
{
    for (size_t i = progress->next++; i < count && !progress->refuted; i = progress->next++) {
        progress->verdicts[i] = obligation_decide(&obligations[i], design, seconds);
        if (progress->verdicts[i] == VERDICT_REFUTED) {
            progress->refuted = true;
        }
        show_progress(++progress->done, count, obligations[i].name);
    }
}

/* Stops at the first refutation. A worker that dies leaves its obligation untried. */
static struct progress *decide_all(size_t count, const struct design *design,
                                   const struct settings *settings)
{
    struct progress *const progress =
        mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (progress == MAP_FAILED) {
        give_up("out of memory");
    }
    fflush(stdout);
    for (uint32_t job = 0; job < settings->jobs; job++) {
        if (fork() == 0) {
            work(progress, count, design, settings->seconds);
            _exit(0);
        }
    }
    while (wait(NULL) > 0) {
    }
    if (isatty(STDERR_FILENO)) {
        fputs("\r\033[K", stderr);
    }
    return progress;
}

/* The exit status: 0 if all are proved, 1 if one is refuted, and else 3. */
static int report(const struct progress *progress, size_t count, size_t all)
{
    static const char *const labels[] = {
        [VERDICT_NOT_TRIED] = "not decided",
        [VERDICT_REFUTED] = "REFUTED",
        [VERDICT_VACUOUS] = "VACUOUS, as no state meets the assumptions",
        [VERDICT_UNKNOWN] = "unknown, as the solver ran out of time",
    };
    size_t proved = 0;
    for (size_t i = 0; i < count; i++) {
        const enum verdict verdict = progress->verdicts[i];
        proved += verdict == VERDICT_PROVED;
        if (verdict != VERDICT_PROVED && (verdict != VERDICT_NOT_TRIED || !progress->refuted)) {
            printf("%s: %s\n", obligations[i].name, labels[verdict]);
        }
    }
    if (proved == all) {
        printf("Proved: the core and the model agree on every clock. All %zu obligations hold, and "
               "each can occur.\n",
               all);
    } else if (proved == count) {
        printf("Proved in part: the %zu chosen obligations of %zu hold, and each can occur.\n",
               count, all);
    } else if (!progress->refuted) {
        printf("Not proved: %zu of %zu obligations hold.\n", proved, count);
    }
    if (progress->refuted) {
        return 1;
    }
    return proved == count ? 0 : 3;
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        give_up("usage: prove PARALLEL.btor SERIAL.btor MODEL.bc SNAPSHOT; or use `make prove`");
    }
    const struct settings settings = {
        .only = text_setting("ONLY"),
        .first = text_setting("PROVE_FIRST"),
        .cosim = text_setting("PROVE_COSIM"),
        .jobs = number_setting("JOBS", 1, MAX_JOBS),
        .seconds = number_setting("PROVE_SECONDS", 600, 1000000),
        .test_states = number_setting("PROVE_TEST_STATES", 4, 1000000),
    };
    const struct design design = {{circuit_read(argv[1]), circuit_read(argv[2])},
                                  c_function_read(argv[3], "entry_tick"),
                                  c_function_read(argv[3], "entry_reset")};
    const size_t all = obligations_list(obligations);
    const size_t count = keep_matching(settings.only, all);
    put_first(settings.first, count);
    if (settings.test_states > 0 && !translator_test(&design, settings.test_states)) {
        return 2;
    }

    const struct progress *const progress = decide_all(count, &design, &settings);
    const int status = report(progress, count, all);
    fflush(stdout);
    for (size_t i = 0; i < count && settings.cosim[0] != '\0'; i++) {
        if (progress->verdicts[i] == VERDICT_REFUTED) {
            counterexample_print(&obligations[i], &design, argv[4], settings.cosim,
                                 settings.seconds);
            break;
        }
    }
    return status;
}
