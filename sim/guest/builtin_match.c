#include "guest/builtin_match.h"

#include "guest/builtin.h"

/* Running changes only variables and tables, so nearly all of the image's bytes still match. */
bool builtin_is_loaded(const struct machine *machine)
{
    uint32_t used = 0;
    uint32_t changed = 0;
    for (uint32_t i = 0; i < builtin_image_size; i++) {
        used += builtin_image[i] != 0;
        changed += builtin_image[i] != 0 && machine->ram[i] != builtin_image[i];
    }
    return changed <= used / 8;
}

bool builtin_read_map(const struct machine *machine, struct names *names, struct error *error)
{
    return !builtin_is_loaded(machine) ||
           names_parse_map(names, (const char *)builtin_map, "built-in", error);
}
