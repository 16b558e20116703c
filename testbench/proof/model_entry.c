#include "model_entry.h"

#include "engine/model/model.h"

/* For clang, the model's own sources are part of this file, so that each entry has no calls. */
#ifdef WITH_MODEL_SOURCES
#include "engine/devices/devices.c"
#include "engine/machine.c"
#include "engine/model/model.c"
#endif

__attribute__((flatten)) void entry_tick(struct machine *machine, const struct pins *pins,
                                         struct clock_outputs *outputs)
{
    outputs->driven_pins = devices_driven_pins(&machine->devices);
    outputs->output_pins = machine->devices.gpio_dir;
    model_tick(machine, pins, &outputs->record);
}

__attribute__((flatten)) void entry_reset(struct machine *machine)
{
    machine_reset(machine);
}
