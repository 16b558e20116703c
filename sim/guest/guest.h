/*
 * The contract with the firmware: all that the simulator knows of the program that it runs.
 *
 * Read this file, then dictionary.h for the layout of words in RAM, then names.h, which turns
 * addresses into names. The calls that a guest makes to the host are in host/protocol.h.
 *
 * The project's Forth carries a descriptor of three big-endian cells at DESCRIPTOR_ADDRESS:
 *
 *     "eJ4F"     the magic number
 *     version    1: the dictionary is as in dictionary.h, and a reset keeps the user's words
 *     identity   a checksum of the image as it was built, which running does not change
 */
#ifndef EJ32_GUEST_GUEST_H
#define EJ32_GUEST_GUEST_H

#include "engine/machine.h"
#include "guest/names.h"

enum {
    DESCRIPTOR_ADDRESS = 0xf4,
    DESCRIPTOR_VERSION = 1
};

enum guest_kind {
    GUEST_FOREIGN,   /* also a Forth whose descriptor is newer than this simulator */
    GUEST_FORTH_0_1, /* release 0.1, which has no descriptor and arms no stack traps */
    GUEST_FORTH,
};

enum guest_kind guest_identify(const struct machine *machine);

/* Gives `names` the built-in map if the RAM holds that very build, and else leaves them alone. */
bool guest_read_builtin_map(const struct machine *machine, struct names *names,
                            struct error *error);

/* Whether our Forth has left by `bye`. A reset then starts it again with its dictionary. */
bool guest_said_bye(const struct machine *machine);

/*
 * Whether the instruction that is about to start may be the first of a word that the interpreter
 * runs. `execute` returns into such a word; everything else calls it or jumps to it.
 */
static inline bool guest_executes_after(uint8_t previous_code)
{
    return previous_code == OP_RETURN;
}

#endif
