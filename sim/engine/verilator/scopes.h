/* Finds the public signals of a Verilated model by their names in the RTL. */
#ifndef EJ32_ENGINE_VERILATOR_SCOPES_H
#define EJ32_ENGINE_VERILATOR_SCOPES_H

#include <string>
#include <vector>

#include "engine/verilator/context.h"

/*
 * A copy of a model's signals. It outlives the model, so another can take its place. It is laid out
 * as the first model is, so that a few calls of memcpy bring it up to date.
 */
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
        const uint8_t *source; /* NULL if the present model lacks it */
        size_t size;
        size_t offset; /* in the copy */
    };

    struct Span {
        const uint8_t *source;
        size_t offset;
        size_t size;
    };

    static std::vector<Signal> find_signals(Context &context);
    std::vector<Signal *> sorted_by(bool (*before)(const Signal *, const Signal *));
    void lay_out();
    void join_spans();

    std::vector<Signal> signals;
    std::vector<Span> spans;
    std::vector<uint64_t> copy;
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
