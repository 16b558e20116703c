#include "record/place.h"

#include <string.h>

void place_locate(struct place *place, const struct machine *machine, struct names *names)
{
    const uint32_t address = machine->meters.instruction_address;
    names_scan(names, machine->ram, machine->config.ram_size);
    place->instruction = instruction_decode(machine->ram, machine->config.ram_size, address);
    if (place->instruction.code != machine->meters.instruction_code) {
        /* The nop of a reset was never fetched, and an instruction can store over itself. */
        const uint8_t bytes[8] = {machine->meters.instruction_code};
        place->instruction = instruction_decode(bytes, sizeof bytes, 0);
        place->instruction.address = address;
    }
    names_format_instruction(names, &place->instruction, place->text);

    const struct word *const word = names_at(names, address);
    place->word[0] = '\0';
    place->offset = 0;
    if (word != NULL) {
        memcpy(place->word, word->name, sizeof place->word);
        place->offset = address - word->start;
    }
}
