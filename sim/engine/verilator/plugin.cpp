/* The RTL as an engine: picks the Verilated build that the machine and its viewer need. */
#include <cstdio>
#include <exception>

#include "engine/verilator/simulation.h"

extern "C" {
#include "engine/rtl.h"
}

namespace
{

struct RtlEngine : engine {
    void (*reset_machine)(struct machine *machine) = nullptr;
    Viewer viewer{};
    bool probed = false;
    enum divider divider = DIVIDER_PARALLEL;
    std::unique_ptr<Simulation> simulation;

    void choose_build()
    {
        divider = machine->config.divider;
        SimulationFactory *const factories[2][2] = {
            {create_parallel, create_parallel_probed},
            {create_serial, create_serial_probed},
        };
        simulation = factories[divider == DIVIDER_SERIAL][probed](*machine, viewer);
    }
};

RtlEngine &self(engine *base)
{
    return *static_cast<RtlEngine *>(base);
}

void destroy(engine *base)
{
    delete &self(base);
}

enum stop run(engine *base, uint64_t until)
{
    return self(base).simulation->run(until);
}

enum stop tick(engine *base, const pins *inputs, clock_record *record)
{
    return self(base).simulation->tick(*inputs, *record);
}

size_t follow(engine *base, const forecast *expected, clock_record *record)
{
    return self(base).simulation->follow(*expected, *record);
}

/* machine_reset sees to the meters; the registers then come from the RTL's own reset. */
void reset(engine *base)
{
    self(base).reset_machine(base->machine);
    self(base).simulation->reset();
}

void reload(engine *base)
{
    if (self(base).divider != base->machine->config.divider) {
        self(base).choose_build();
    } else {
        self(base).simulation->reload();
    }
}

enum stop settle(engine *base)
{
    self(base).simulation->settle();
    return STOP_LIMIT;
}

probe_list attach_sampler(engine *base, probe_sampler sampler)
{
    RtlEngine &rtl = self(base);
    rtl.viewer.sampler = sampler;
    if (!rtl.probed && create_parallel_probed != nullptr) {
        rtl.probed = true;
        rtl.simulation->settle();
        rtl.choose_build();
    }
    return rtl.viewer.probes.list();
}

const engine_ops rtl_ops = {destroy,        run,     tick,    reset,  reload, settle, nullptr,
                            attach_sampler, nullptr, nullptr, follow, false};

engine *create(struct machine *machine, void (*reset_machine)(struct machine *), error *failure)
{
    try {
        auto rtl = std::make_unique<RtlEngine>();
        rtl->ops = &rtl_ops;
        rtl->machine = machine;
        rtl->reset_machine = reset_machine;
        rtl->choose_build();
        return rtl.release();
    } catch (const std::exception &cause) {
        std::snprintf(failure->message, sizeof failure->message, "cannot start the RTL: %s",
                      cause.what());
        return nullptr;
    }
}

} // namespace

extern "C" __attribute__((visibility("default"))) const rtl_plugin ej32_plugin_rtl = {create};
