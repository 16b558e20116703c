/* One Verilated build of the harness, behind an interface that hides which. */
#ifndef EJ32_ENGINE_VERILATOR_SIMULATION_H
#define EJ32_ENGINE_VERILATOR_SIMULATION_H

#include <memory>

#include "engine/verilator/scopes.h"

/* The methods are those of struct engine_ops. */
class Simulation
{
  public:
    virtual ~Simulation() = default;
    virtual enum stop run(uint64_t until) = 0;
    virtual enum stop tick(const pins &inputs, clock_record &record) = 0;
    virtual size_t follow(const forecast &expected, clock_record &record) = 0;
    virtual void reset() = 0;
    virtual void reload() = 0;
    virtual void settle() = 0;
};

/* build.cpp defines one for each build. They throw on failure; plain builds ignore the viewer. */
using SimulationFactory = std::unique_ptr<Simulation>(struct machine &machine, Viewer &viewer);
SimulationFactory create_parallel, create_serial;

/* A quick or coverage plugin leaves these out. */
__attribute__((weak)) SimulationFactory create_parallel_probed, create_serial_probed;

#endif
