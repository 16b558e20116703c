/* One Verilated build of the harness, behind an interface that hides which. */
#ifndef EJ32_ENGINE_VERILATOR_SIMULATION_H
#define EJ32_ENGINE_VERILATOR_SIMULATION_H

#include <memory>

#include "engine/verilator/scopes.h"

/* The methods, and the functions below, are those of struct engine_ops. */
class Simulation
{
  public:
    explicit Simulation(const rtl_options &options) : context(options)
    {
    }
    virtual ~Simulation() = default;
    virtual void reset() = 0;
    virtual void reload() = 0;
    virtual void settle() = 0;

    Context context;
};

/*
 * build.cpp defines one for each build. The functions that take clocks are not methods, so that
 * those of an optimized plugin can carry on with a simulation that its quick twin has made.
 */
struct build_code {
    /* Throws on failure. Builds without probes ignore the viewer. */
    std::unique_ptr<Simulation> (*create)(struct machine &machine, const rtl_options &options,
                                          Viewer &viewer);
    enum stop (*run)(Simulation &simulation, uint64_t until);
    enum stop (*tick)(Simulation &simulation, const pins &inputs, clock_record &record);
    size_t (*follow)(Simulation &simulation, const forecast &expected, clock_record &record);
    bool is_quick;
};

/* A plugin has those that it was linked with. */
[[gnu::weak]] extern const build_code parallel_code, serial_code, parallel_probed_code,
    serial_probed_code;

#endif
