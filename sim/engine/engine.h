/*
 * The one interface to whatever runs a machine: clock model, fast engine, RTL or lockstep.
 *
 * `run` returns before each clock that may use the UART, the host or the device bus, and the caller
 * (engine/session.h) takes that clock with `tick` and the right pins. The exception is
 * `run_with_host`. Each call starts by taking up the machine's `inputs`, which need no `reload`.
 */
#ifndef EJ32_ENGINE_ENGINE_H
#define EJ32_ENGINE_ENGINE_H

#include "base/error.h"
#include "engine/machine.h"

enum stop {
    STOP_LIMIT,    /* the clocks asked for have run */
    STOP_HALT,     /* ext or halt */
    STOP_ILLEGAL,  /* an illegal opcode */
    STOP_PORT,     /* engines only: machine_uses_port holds for the next clock */
    STOP_WATCH,    /* see struct watches */
    STOP_MISMATCH, /* lockstep has found a difference, or a check in the RTL has failed */
    STOP_WAIT,     /* sessions only: the guest wants input that has not come yet */
    STOP_END,      /* the guest wants input after its end, or the RTL has called $finish */
    STOP_FAILED,   /* sessions only: the port or an observer failed, and holds the cause */
};

enum {
    WATCH_EXECUTE = 1,
    WATCH_READ = 2,
    WATCH_WRITE = 4,
    WATCH_SLOTS = RAM_SIZE_DEFAULT,
};

/*
 * Where a debugger wants a closer look. `run` returns STOP_WATCH, without progress if need be, no
 * later than the start of an instruction that is marked, or that loads or stores a marked byte.
 * In a larger RAM, addresses WATCH_SLOTS apart share their marks, which only costs a closer look.
 */
struct watches {
    uint8_t address[WATCH_SLOTS];
    bool opcode[OPCODE_COUNT];
};

/* What the RTL's own code has done to stop a run. */
struct rtl_stop {
    enum stop stop; /* STOP_END for $finish; STOP_MISMATCH for an assertion, $error or $fatal */
    uint64_t cycle; /* the clock that did it, which has been taken */
    uint32_t instruction_address; /* these two are of the instruction that it was part of */
    uint8_t instruction_code;
    char message[ERROR_MESSAGE_SIZE]; /* it starts with the file and the line */
};

enum {
    PROBE_WIDTH_MAX = 1024
};

/* One signal inside the RTL. */
struct probe {
    const char *scope; /* instance names joined by dots */
    const char *name;
    uint32_t width;

    /* The smallest of uint8_t to uint64_t that holds it; or several uint32_t, the lowest first. */
    const void *value;
};

struct probe_list {
    const struct probe *probes; /* grouped by scope */
    size_t count;
    const uint64_t *words; /* all the values lie in these, among other bytes */
    size_t word_count;
};

/* Called twice in each `tick`, when the probes have settled: with clk high, then with clk low. */
struct probe_sampler {
    void (*sample)(void *context, uint64_t cycle, bool clk);
    void *context;
};

/*
 * A short cut to the host, for the calls that need neither the machine nor the clock. `answer`
 * either makes the call, or returns false and has done nothing.
 */
struct quick_host {
    bool (*answer)(void *context, uint32_t function, uint32_t argument, uint32_t *reply);
    void *context;
};

static inline bool quick_host_answers(const struct quick_host *host, uint32_t function,
                                      uint32_t argument, uint32_t *reply)
{
    return host->answer != NULL && host->answer(host->context, function, argument, reply);
}

struct engine;
struct forecast;
struct instruction_log;

struct engine_ops {
    void (*destroy)(struct engine *engine);

    /* Runs until `cycle` is `until`, inside an instruction if need be, or something stops it. */
    enum stop (*run)(struct engine *engine, uint64_t until);

    /* One clock of a running machine. STOP_LIMIT says that nothing else stopped it. */
    enum stop (*tick)(struct engine *engine, const struct pins *pins, struct clock_record *record);

    /* Pulses the reset line; see machine_reset. Only the SoC lacks this and `reload`. */
    void (*reset)(struct engine *engine);

    /* Takes up changes that the caller made to the machine, its config included: see
     * machine_ram_room. */
    void (*reload)(struct engine *engine);

    /*
     * The rest may be NULL.
     *
     * An engine with state of its own keeps the machine current from what it sees being written.
     * `settle` ends a run: it fetches the real RAM and stacks, and lockstep compares them.
     */
    enum stop (*settle)(struct engine *engine);

    /* Call again after changing the watches, and with NULL for none. They must outlive their use.
     */
    void (*set_watches)(struct engine *engine, const struct watches *watches);

    /* Opens the RTL's hierarchy to view. The list lasts as long as the engine. */
    struct probe_list (*attach_sampler)(struct engine *engine, struct probe_sampler sampler);

    /* As `run`, but it may take a clock of `host` itself, if the short cut answers. */
    enum stop (*run_with_host)(struct engine *engine, uint64_t until, struct quick_host host);

    /* As `run`, with a record of each clock. It may stop at any clock, even before the first. */
    void (*forecast)(struct engine *engine, uint64_t until, struct forecast *forecast);

    /*
     * Takes the clocks of a forecast that starts from this machine's state, with idle pins, and
     * returns how many came true. It stops after the first whose record differs, or whose
     * registers, ports, devices or inputs do at its end. Only that one is left in `record`.
     */
    size_t (*follow)(struct engine *engine, const struct forecast *forecast,
                     struct clock_record *record);

    /* As `reload`, but state that the machine does not hold starts afresh, by the x-seed if any. */
    void (*power_up)(struct engine *engine);

    /* The last since the last `reload` or `reset`, or NULL. `follow` stops after its clock too. */
    const struct rtl_stop *(*last_rtl_stop)(const struct engine *engine);

    /* A plugin has its own copy of the tables, so their addresses do not tell engines apart. */
    bool is_lockstep;

    /* As `run`, with a log of the instructions. It may stop at any instruction, even the first. */
    void (*log_instructions)(struct engine *engine, uint64_t until, struct instruction_log *log);
};

/* The first member of each engine's own struct. */
struct engine {
    const struct engine_ops *ops;
    struct machine *machine; /* the caller's */
};

/* Each starts from the machine's present state, or returns NULL with an error. */
typedef struct engine *engine_factory(struct machine *machine, struct error *error);

struct engine *model_engine_create(struct machine *machine, struct error *error);
struct engine *fast_engine_create(struct machine *machine, struct error *error);
struct engine *rtl_engine_create(struct machine *machine, struct error *error);

/* NULL is allowed. */
static inline void engine_destroy(struct engine *engine)
{
    if (engine != NULL) {
        engine->ops->destroy(engine);
    }
}

static inline const struct rtl_stop *engine_rtl_stop(const struct engine *engine)
{
    return engine->ops->last_rtl_stop != NULL ? engine->ops->last_rtl_stop(engine) : NULL;
}

/* `run_with_host`, or `run` for an engine that lacks it. */
static inline enum stop engine_run(struct engine *engine, uint64_t until, struct quick_host host)
{
    const struct engine_ops *const ops = engine->ops;
    return ops->run_with_host != NULL ? ops->run_with_host(engine, until, host)
                                      : ops->run(engine, until);
}

/* Why a machine cannot take another clock, or STOP_LIMIT if it can. */
static inline enum stop stop_for_state(uint8_t state)
{
    if (state == STATE_RUNNING) {
        return STOP_LIMIT;
    }
    return state == STATE_HALTED ? STOP_HALT : STOP_ILLEGAL;
}

#endif
