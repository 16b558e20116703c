/*
 * The one object that the library, the commands and the panel all drive: a machine with its engine,
 * its host and its names.
 *
 *     simulator_open(&simulator);
 *     simulator_load_forth(&simulator);             loading.c: images and snapshots
 *     simulator_set_engine(&simulator, ENGINE_FAST);
 *     simulator_run(&simulator, until);             running.c
 *     simulator_close(&simulator);
 *
 * A function that returns false has changed nothing, and has left the cause in `error`.
 */
#ifndef EJ32_SIMULATOR_SIMULATOR_H
#define EJ32_SIMULATOR_SIMULATOR_H

#include "engine/rtl.h"
#include "engine/session.h"
#include "guest/guest.h"
#include "host/host.h"
#include "image/layout.h"

enum engine_kind {
    ENGINE_MODEL,
    ENGINE_RTL,
    ENGINE_FAST,
    ENGINE_LOCKSTEP
};

/* Runs clocks in place of session_run: through a debugger, or with the SoC's serial line. */
struct runner {
    enum stop (*run)(void *context, uint64_t until);
    void *context;
};

/* What a Forth that arms no stack traps gets when it overwrites a live cell. */
enum wrap_policy {
    WRAP_STOPS,       /* STOP_END, before any more input or output */
    WRAP_IS_REPORTED, /* it runs on, for someone who is watching */
    WRAP_IS_ALLOWED,
};

struct simulator {
    /* These count from the next load on. An image gets at least `ram_size`. */
    struct machine_config config;
    enum wrap_policy wrap_policy;

    const struct rtl_options *rtl; /* for the engines to come; at first, ej32's own RTL */

    /* A load replaces these, and gives the session a new engine and the host's port. */
    struct machine *machine;
    struct host *host;
    struct session session;
    struct names *names; /* read it through simulator_names */
    char *map_path;      /* NULL unless the map came from a file */
    bool map_chosen;
    enum guest_kind guest;
    struct meters meters_at_load;

    engine_opener *create_engine; /* NULL until an engine is set */
    struct runner runner;         /* zero for session_run */
    struct error error;
};

/* It has a host but no machine yet. The first load keeps that host, with its script and grants. */
bool simulator_open(struct simulator *simulator);

/* Also after a failed open. */
void simulator_close(struct simulator *simulator);

/* Once a machine is loaded, and between any two clocks. */
bool simulator_set_engine(struct simulator *simulator, enum engine_kind kind);
bool simulator_use_engine(struct simulator *simulator, engine_opener *create);

/* Changes the I/O mode or divider of the present machine, and of those to come. */
bool simulator_configure(struct simulator *simulator, enum io_mode io, enum divider divider);

/* The map's names and those now in the dictionary. */
struct names *simulator_names(struct simulator *simulator);

/* loading.c. These three power up a new machine. */
bool simulator_load_forth(struct simulator *simulator);
bool simulator_load_bytes(struct simulator *simulator, const void *bytes, size_t size);
bool simulator_load_image(struct simulator *simulator, const char *path, /* and a map beside it */
                          struct image_layout *layout);
bool simulator_load_map(struct simulator *simulator, const char *path);

/* A snapshot sets the RAM size, I/O mode and divider. One saved after `bye` restarts the Forth. */
bool simulator_load_snapshot(struct simulator *simulator, const char *path);
bool simulator_restore_snapshot(struct simulator *simulator, const void *bytes, size_t size);
bool simulator_save_snapshot(struct simulator *simulator, const char *path);
bool simulator_take_snapshot(struct simulator *simulator, struct buffer *file);

/* running.c. The host's port, for a front end that puts its own in front of it. */
struct port simulator_host_port(struct simulator *simulator);

/* Runs until the machine's `cycle` is `until`, or something stops it. */
enum stop simulator_run(struct simulator *simulator, uint64_t until);

/* Whether the guest has overwritten a live stack cell, against the policy. `error` says where. */
bool simulator_wrapped(struct simulator *simulator, struct error *error);

#endif
