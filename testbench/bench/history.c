/*
 * Measures time travel on the built-in Forth: one clock back at clock 10^9, also after long jumps,
 * and the memory that history takes, also under constant host calls. Times are CPU time.
 * Exits 1 if a bound is missed.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "base/clock.h"
#include "debug/debugger.h"
#include "guest/builtin.h"

#define GIGA UINT64_C(1000000000)

enum {
    SLICE = 1 << 22,
    SAMPLES = 40,
    SAMPLE_STRIDE = 13107, /* the samples then span the way between two snapshots */
    MILLISECONDS_ALLOWED = 50,
    MEBIBYTES_ALLOWED = 256,
};

static const char computing[] =
    "create a 4096 allot : fib dup 1 > if dup 1- recurse swap 2 - recurse + then ; "
    ": go begin 4096 0 do i a i + c! loop 15 fib . again ; go";
static const char calling_the_host[] = ": go begin time&date 2drop 2drop 2drop again ; go";
static const char computing_in_a_large_ram[] =
    ": fib dup 1 > if dup 1- recurse swap 2 - recurse + then ; "
    ": go $100000 $e00000 1 fill begin $f00000 $100000 do 22 fib i +! 4096 +loop again ; go";
static const char filling_a_large_ram[] =
    ": go begin $f00000 $100000 do 1 i +! 64 +loop again ; go";

struct bench {
    struct machine *machine;
    struct host *host;
    struct session session;
    struct debugger *debugger;
};

static void require(bool holds, const char *message)
{
    if (!holds) {
        fprintf(stderr, "bench-history: %s\n", message);
        exit(2);
    }
}

static void open_bench(struct bench *bench, const char *program, uint32_t ram_size)
{
    struct error error = {"out of memory"};
    bench->machine = machine_create(&(struct machine_config){.ram_size = ram_size});
    bench->host = host_create(&error);
    require(bench->machine != NULL && bench->host != NULL &&
                host_add_line(bench->host, program, &error),
            error.message);
    memcpy(bench->machine->ram, builtin_image, builtin_image_size);
    bench->session = (struct session){.engine = fast_engine_create(bench->machine, &error),
                                      .port = host_port(bench->host)};
    require(bench->session.engine != NULL, error.message);
    const struct debugger_options options = {.host = bench->host, .until = UINT64_MAX};
    bench->debugger = debugger_create(&bench->session, &options, &error);
    require(bench->debugger != NULL, error.message);
}

static void close_bench(const struct bench *bench)
{
    debugger_destroy(bench->debugger);
    bench->session.engine->ops->destroy(bench->session.engine);
    host_destroy(bench->host);
    free(bench->machine);
}

/* It includes fetching the last clock's record, as a stop in the stepper does. */
static double timed_move(const struct bench *bench, enum move move, uint64_t argument)
{
    const uint64_t start = cpu_nanoseconds();
    enum pause pause = PAUSE_NONE;
    debugger_begin(bench->debugger, move, argument);
    while (pause == PAUSE_NONE) {
        pause = debugger_advance(bench->debugger, SLICE);
    }
    struct clock_record record;
    require(pause == PAUSE_DONE && debugger_recent(bench->debugger, &record, 1) == 1,
            "a move did not arrive");
    return (double)(cpu_nanoseconds() - start) / (double)NANOSECONDS_PER_MILLISECOND;
}

static bool measure_at(const struct bench *bench, const char *title, uint64_t cycle)
{
    const double arrival = timed_move(bench, MOVE_GOTO, cycle);
    double worst = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double time = timed_move(bench, MOVE_BACK, 1);
        worst = time > worst ? time : worst;
        timed_move(bench, MOVE_BACK, SAMPLE_STRIDE);
    }
    printf("%-34s %12" PRIu64 " %10.0f %12.2f %12.1f\n", title, cycle, arrival, worst,
           (double)debugger_history_size(bench->debugger) / (1 << 20));
    fflush(stdout);
    return worst < MILLISECONDS_ALLOWED;
}

int main(void)
{
    struct bench bench;
    struct error error;
    printf("%-34s %12s %10s %12s %12s\n", "", "clock", "goto ms", "back 1 ms", "history MiB");

    open_bench(&bench, computing, builtin_ram_size);
    bool met = measure_at(&bench, "computing", GIGA);
    met &= measure_at(&bench, "  further on", 10 * GIGA);
    met &= measure_at(&bench, "  a long way back", GIGA);
    met &= measure_at(&bench, "  forward through history", 5 * GIGA);
    close_bench(&bench);

    open_bench(&bench, calling_the_host, builtin_ram_size);
    met &= measure_at(&bench, "calling the host all the time", GIGA);
    timed_move(&bench, MOVE_GOTO, debugger_span(bench.debugger).oldest + 1);
    require(debugger_edit(bench.debugger, (struct edit){EDIT_FIELD, FIELD_LESS, 0}, &error),
            error.message);
    met &= measure_at(&bench, "  after an edit at its oldest", GIGA + GIGA / 10);
    close_bench(&bench);

    open_bench(&bench, computing_in_a_large_ram, RAM_SIZE_MAX);
    met &= measure_at(&bench, "16 MiB, writing here and there", GIGA);
    met &= measure_at(&bench, "  further on", 10 * GIGA);
    met &= measure_at(&bench, "  a long way back", GIGA);
    close_bench(&bench);

    open_bench(&bench, filling_a_large_ram, RAM_SIZE_MAX);
    met &= measure_at(&bench, "16 MiB, writing all over", GIGA);
    met &= measure_at(&bench, "  a long way back", GIGA / 2);
    close_bench(&bench);

    open_bench(&bench, calling_the_host, RAM_SIZE_MAX);
    met &= measure_at(&bench, "16 MiB, calling the host", GIGA / 4);
    close_bench(&bench);

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("peak memory of the process: %ld MiB\n", usage.ru_maxrss / 1024);
    met &= usage.ru_maxrss / 1024 < MEBIBYTES_ALLOWED;
    printf("bounds of %d ms and %d MiB: %s\n", MILLISECONDS_ALLOWED, MEBIBYTES_ALLOWED,
           met ? "met" : "missed");
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
