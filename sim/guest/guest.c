#include "guest/guest.h"

#include <string.h>

#include "guest/builtin.h"

enum {
    DESCRIPTOR_SIZE = 12
};

/* Release 0.1 jumps from address 0, and loads this stack guard early in its kernel. */
static bool is_forth_0_1(const struct machine *machine)
{
    static const uint8_t load_guard[] = {OP_LDI, 0x5a, 0xfe, 0xc0, 0xde};
    return machine->ram[0] == OP_GOTO &&
           memmem(machine->ram, RAM_SIZE_MIN, load_guard, sizeof load_guard) != NULL;
}

enum guest_kind guest_identify(const struct machine *machine)
{
    static const uint8_t magic_and_version[] = {'e', 'J', '4', 'F', 0, 0, 0, DESCRIPTOR_VERSION};
    const uint8_t *const descriptor = &machine->ram[DESCRIPTOR_ADDRESS];
    if (memcmp(descriptor, magic_and_version, sizeof magic_and_version) == 0) {
        return GUEST_FORTH;
    }
    return is_forth_0_1(machine) ? GUEST_FORTH_0_1 : GUEST_FOREIGN;
}

bool guest_read_builtin_map(const struct machine *machine, struct names *names, struct error *error)
{
    const bool is_builtin = memcmp(&machine->ram[DESCRIPTOR_ADDRESS],
                                   &builtin_image[DESCRIPTOR_ADDRESS], DESCRIPTOR_SIZE) == 0;
    return !is_builtin || names_parse_map(names, (const char *)builtin_map, "built-in", error);
}

bool guest_said_bye(const struct machine *machine)
{
    return machine->registers.state == STATE_HALTED && machine_exit_status(machine) == 0 &&
           guest_identify(machine) != GUEST_FOREIGN;
}
