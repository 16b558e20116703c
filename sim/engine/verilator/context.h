/* What surrounds one Verilated model: its time, its power-up values, its output and its checks. */
#ifndef EJ32_ENGINE_VERILATOR_CONTEXT_H
#define EJ32_ENGINE_VERILATOR_CONTEXT_H

#include <string>

#include <verilated.h>

extern "C" {
#include "engine/rtl.h"
}

/* Make it just before its model. It starts no threads. */
class Context : public VerilatedContext
{
  public:
    explicit Context(const rtl_options &options);

    /* Call before the model runs or is destroyed: it finds its context through the thread. */
    void make_current()
    {
        Verilated::threadContextp(this);
    }

    /* The array at `scope`, a path below the top module. Throws unless it has `size` bytes. */
    void *find_memory(const std::string &scope, const char *name, size_t size);

    /* Runs an evaluation. Logic that never settles becomes a failed check. */
    template <typename Evaluation> void guard(Evaluation evaluate)
    {
        try {
            evaluate();
        } catch (const Abandoned &) {
            return; /* the failed check has been noted */
        }
    }

    /* Runs the `final` blocks. No run is left to stop, so a check that fails is only printed. */
    template <typename Model> void finish(Model &model)
    {
        make_current();
        ending = true;
        guard([&model] { model.final(); });
    }

    /* For clocks that are not part of the run: what they print or ask for is dropped. */
    void set_muted(bool is_muted)
    {
        muted = is_muted;
    }

    bool wants_to_stop() const
    {
        return stop_pending;
    }

    /*
     * Call after each clock, while the machine is still as that clock found it. Returns what the
     * RTL has asked for since the last call, or STOP_LIMIT.
     */
    enum stop take_stop(const struct machine &machine)
    {
        return stop_pending ? take_pending_stop(machine) : STOP_LIMIT;
    }

    /* The last that was taken, or NULL. */
    const rtl_stop *last_stop() const;
    void forget_stop();

    /* These are for runtime.cpp. A failure outranks $finish, and the first one outranks later ones.
     */
    struct Abandoned {
    };
    void request_stop(enum stop stop, const std::string &message);
    void print(const std::string &text);
    void fail_check(const std::string &place);
    void seed_variable(const char *name);

  private:
    enum stop take_pending_stop(const struct machine &machine);

    const rtl_options &options;
    bool stop_pending = false;
    bool ending = false;
    bool muted = false;
    rtl_stop requested = {};
    rtl_stop taken = {};
    std::string held_error; /* printed by a check that is about to stop the run */
    std::string seeded_name;
};

/* "TOP.ej32_harness.core.alu" is "core.alu", and the top module itself is "". */
std::string path_below_top(const VerilatedScope &scope);

/* power-up.sed has the generated code call this before it gives a variable its first value. */
void seed_power_up(const char *name);

#endif
