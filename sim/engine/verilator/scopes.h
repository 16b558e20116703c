/* Finds the public signals of a Verilated model by their names in the RTL. */
#ifndef EJ32_ENGINE_VERILATOR_SCOPES_H
#define EJ32_ENGINE_VERILATOR_SCOPES_H

#include <deque>
#include <string>
#include <vector>

#include <verilated.h>

extern "C" {
#include "engine/engine.h"
}

/* The context of one model. It starts no threads. */
class Context : public VerilatedContext
{
  public:
    Context();

    /* Call before destroying the model, which signs off with the thread's current context. */
    void make_current();

    /* The array at `scope`, a path below the top module. Throws unless it has `size` bytes. */
    void *find_memory(const std::string &scope, const char *name, size_t size);
};

/* Copies of a model's signals. They outlive the model, so another can take its place. */
class ProbeTable
{
  public:
    /* The first model decides which probes there are; later ones feed those that they have. */
    void connect(Context &context);

    void refresh();
    probe_list list() const;

  private:
    struct Signal {
        std::string scope;
        std::string name;
        uint32_t width;
        const void *source;
        size_t size;
        uint64_t copy;
    };

    static std::deque<Signal> find_signals(Context &context);

    std::deque<Signal> signals;
    std::vector<probe> probes;
};

/* Where a model with public signals shows them. */
struct Viewer {
    ProbeTable probes;
    probe_sampler sampler;

    void sample(uint64_t cycle, bool clk)
    {
        if (sampler.sample != nullptr) {
            probes.refresh();
            sampler.sample(sampler.context, cycle, clk);
        }
    }
};

#endif
