/*
 * The RTL as an engine: picks the Verilated build that the machine and its viewer need.
 *
 * Read on in build.cpp, which drives one build; context.h has the checks and power-up values, and
 * scopes.h the probes. rules.mk builds it all, for the Makefile and for cached-build.sh alike.
 */
#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include "engine/verilator/simulation.h"

extern "C" {
#include "engine/rtl_plugin.h"

[[gnu::visibility("default")]] extern const rtl_plugin ej32_plugin_rtl;
}

namespace
{

/* A quick build runs this many in about the time that the optimized one takes to compile. */
constexpr uint64_t QUICK_CLOCKS = 8000000;

struct RtlEngine : engine {
    const rtl_options *options = nullptr;
    const rtl_services *services = nullptr;
    const rtl_plugin *plugins[RTL_BUILD_COUNT] = {}; /* that hold each build, once it is found */
    uint64_t quick_clocks[RTL_BUILD_COUNT] = {};     /* run so far */

    Viewer viewer{};
    bool probed = false;
    rtl_build build = RTL_PARALLEL;
    const build_code *code = nullptr;
    std::unique_ptr<Simulation> simulation;

    /* These two throw on failure, and then leave all as it was. */
    void find_plugin(rtl_build wanted)
    {
        error cause = {};
        if (plugins[wanted] == nullptr) {
            plugins[wanted] = ej32_plugin_rtl.builds[wanted] != nullptr
                                  ? &ej32_plugin_rtl
                                  : services->load(&ej32_plugin_rtl, wanted, options, &cause);
        }
        if (plugins[wanted] == nullptr) {
            throw std::runtime_error(cause.message);
        }
    }

    void power_up(bool with_probes)
    {
        const rtl_build wanted = rtl_build_for(machine->config.divider, with_probes);
        find_plugin(wanted);
        simulation = plugins[wanted]->builds[wanted]->create(*machine, *options, viewer);
        code = plugins[wanted]->builds[wanted];
        build = wanted;
        probed = with_probes;
    }

    bool awaits_optimizing() const
    {
        return code->is_quick && options->folder != nullptr && quick_clocks[build] < QUICK_CLOCKS;
    }

    /* If the compiler fails, or is interrupted, the quick build carries on. */
    void count_quick_clocks(uint64_t clocks)
    {
        quick_clocks[build] += clocks;
        error ignored;
        const rtl_plugin *const optimized =
            awaits_optimizing() ? nullptr : services->optimize(plugins[build], options, &ignored);
        if (optimized != nullptr) {
            plugins[build] = optimized;
            code = optimized->builds[build];
        }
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
    RtlEngine &rtl = self(base);
    while (rtl.awaits_optimizing()) {
        const uint64_t start = base->machine->cycle;
        const uint64_t left = QUICK_CLOCKS - rtl.quick_clocks[rtl.build];
        const enum stop stop =
            rtl.code->run(*rtl.simulation, std::min(until, start + std::min(left, ~start)));
        rtl.count_quick_clocks(base->machine->cycle - start);
        if (stop != STOP_LIMIT || base->machine->cycle >= until) {
            return stop;
        }
    }
    return rtl.code->run(*rtl.simulation, until);
}

enum stop tick(engine *base, const pins *inputs, clock_record *record)
{
    RtlEngine &rtl = self(base);
    if (rtl.awaits_optimizing()) {
        rtl.count_quick_clocks(1);
    }
    return rtl.code->tick(*rtl.simulation, *inputs, *record);
}

size_t follow(engine *base, const forecast *expected, clock_record *record)
{
    RtlEngine &rtl = self(base);
    const size_t count = rtl.code->follow(*rtl.simulation, *expected, *record);
    if (rtl.awaits_optimizing()) {
        rtl.count_quick_clocks(count);
    }
    return count;
}

/* machine_reset sees to the meters; the registers then come from the RTL's own reset. */
void reset(engine *base)
{
    self(base).services->reset_machine(base->machine);
    self(base).simulation->reset();
}

/* The caller cannot hear of a failure now, so it stops the next clock. */
void power_up(engine *base)
{
    RtlEngine &rtl = self(base);
    try {
        rtl.power_up(rtl.probed);
    } catch (const std::exception &cause) {
        rtl.simulation->reload();
        rtl.simulation->context.request_stop(STOP_MISMATCH, cause.what());
    }
}

void reload(engine *base)
{
    RtlEngine &rtl = self(base);
    if (rtl.build == rtl_build_for(base->machine->config.divider, rtl.probed)) {
        rtl.simulation->reload();
    } else {
        power_up(base);
    }
}

enum stop settle(engine *base)
{
    self(base).simulation->settle();
    return STOP_LIMIT;
}

/* Without a build that has probes, a waveform still has the signals that every engine shows. */
probe_list attach_sampler(engine *base, probe_sampler sampler)
{
    RtlEngine &rtl = self(base);
    rtl.viewer.sampler = sampler;
    if (!rtl.probed) {
        rtl.simulation->settle();
        try {
            rtl.power_up(true);
        } catch (const std::exception &) {
            return {};
        }
    }
    return rtl.viewer.probes.list();
}

const rtl_stop *last_rtl_stop(const engine *base)
{
    return static_cast<const RtlEngine *>(base)->simulation->context.last_stop();
}

constexpr engine_ops list_operations()
{
    engine_ops ops = {};
    ops.destroy = destroy;
    ops.run = run;
    ops.tick = tick;
    ops.reset = reset;
    ops.reload = reload;
    ops.settle = settle;
    ops.attach_sampler = attach_sampler;
    ops.follow = follow;
    ops.power_up = power_up;
    ops.last_rtl_stop = last_rtl_stop;
    return ops;
}

constexpr engine_ops rtl_ops = list_operations();

engine *create(struct machine *machine, const rtl_options *options, const rtl_services *services,
               error *failure)
{
    try {
        auto rtl = std::make_unique<RtlEngine>();
        rtl->ops = &rtl_ops;
        rtl->machine = machine;
        rtl->options = options;
        rtl->services = services;
        const rtl_build with_probes = rtl_build_for(machine->config.divider, true);
        rtl->power_up(options->wants_probes && ej32_plugin_rtl.builds[with_probes] != nullptr);
        if (options->wants_both_dividers) {
            rtl->find_plugin(rtl_build_for(DIVIDER_PARALLEL, rtl->probed));
            rtl->find_plugin(rtl_build_for(DIVIDER_SERIAL, rtl->probed));
        }
        return rtl.release();
    } catch (const std::exception &cause) {
        std::snprintf(failure->message, sizeof failure->message, "cannot start the RTL: %.900s",
                      cause.what());
        return nullptr;
    }
}

} // namespace

const rtl_plugin ej32_plugin_rtl = {
    create, {&parallel_code, &serial_code, &parallel_probed_code, &serial_probed_code}};
